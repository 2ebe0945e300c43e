import type { Settings } from "../argv/settings.js";
import type { Place } from "../engine/token.js";
import { own } from "../grammar/data.js";
import { groupPlan, type Plan, reach } from "../grammar/plan.js";
import { variableOf } from "../render/labels.js";
import { copy, overlay, type Supply, type Use, withBodies, withTails } from "./overlay.js";
import { settle } from "./settle.js";

/** `root`, with the environment standing in for what the command line leaves out. */
export function withEnv(root: Plan, { env, envPrefix }: Settings, all: Use[]): Plan {
  const { atoms, wild } = reach(root);
  if (!env || !(envPrefix || wild || atoms.some(({ leaf }) => leaf.info.env))) return root;
  const places = new Map<string, Place>();
  const later = (plan: Plan): Plan => overlay(plan, supply, all);
  const supply: Supply = (plan, uses, descend) => {
    switch (plan.kind) {
      case "leaf": {
        const label = variableOf(plan, envPrefix);
        const text = label && own(env, label);
        if (!label || !text) return plan;
        const place = places.get(label) ?? { source: "env", variable: label };
        places.set(label, place);
        return settle(plan, [{ place, label, text: `${text}` }], uses);
      }
      case "many":
      case "merged": {
        // A variable gives each round a default. Only of a lone entry does it make a round.
        const inner: Use[] = [];
        const part = descend(plan.part, inner);
        const lone = part.kind === "leaf" && inner.length > 0;
        uses.push(...inner.map((use) => ({ ...use, passive: use.passive || !lone })));
        return copy(plan, { part, fallback: lone ? () => ({ plan: groupPlan("seq", [part]) }) : plan.fallback });
      }
      case "commands":
        return withBodies(plan, later);
      case "chain":
        return withTails(plan, descend(plan.part, uses), later);
      default:
        return undefined;
    }
  };
  return later(root);
}
