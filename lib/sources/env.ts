// The environment as a source.

import { own } from "../grammar/data.js";
import { groupPlan, type Leaf, type Plan, type Repeat } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { formerVariablesOf, type Naming, variablesOf } from "../inspect/variables.js";
import type { Place } from "../problems/place.js";
import { overlay, type Supply } from "./overlay.js";
import { settle } from "./settle.js";
import type { Use } from "./source.js";
import { copy, scoped, standingIn, withBodies, withTails } from "./stand-ins.js";

/** The settings that give a run its environment. */
export interface Variables extends Naming {
  readonly env?: { readonly [variable: string]: string | undefined } | undefined;
}

/** The environment of one run, as a source. */
export interface Environment {
  /** `plan`, with variables standing in for what the command line leaves out. */
  apply(plan: Plan): Plan;
  readonly uses: readonly Use[];
  /** The uses within each command and tail. */
  readonly scopes: readonly (readonly Use[])[];
}

export function environment(settings: Variables): Environment {
  const { env, envPrefix } = settings;
  const all: Use[] = [];
  const scopes: Use[][] = [];
  const places = new Map<string, Place>();

  const entry = (leaf: Leaf, uses: Use[]): Plan => {
    const current = variablesOf(leaf, settings);
    const label = [...current, ...formerVariablesOf(leaf, settings)].find((variable) => env && own(env, variable));
    if (!label) return leaf;
    const former = current.includes(label) ? undefined : label;
    const place = places.get(label) ?? { source: "env", variable: label };
    places.set(label, place);
    return settle(leaf, [{ place, label, former, text: `${env?.[label]}` }], uses);
  };

  const scope = (plan: Plan): Plan => {
    const uses: Use[] = [];
    const changed = apply(plan, uses);
    scopes.push(uses);
    return uses.length ? scoped(changed, uses) : changed;
  };

  const supply: Supply = (plan, uses, descend) => {
    switch (plan.kind) {
      case "leaf":
        return entry(plan, uses);
      case "many":
      case "merged": {
        const inner: Use[] = [];
        return rounds(copy(plan, { part: descend(plan.part, inner) }), inner, uses);
      }
      case "commands":
        return withBodies(plan, scope);
      case "chain": {
        const from = uses.length;
        const chain = withTails(plan, descend(plan.part, uses), scope);
        return uses.length > from ? copy(chain, { standIn: undefined }) : chain;
      }
      default:
        return undefined;
    }
  };

  function apply(plan: Plan, uses: Use[]): Plan {
    const { atoms, wild } = reach(plan);
    return env && (envPrefix || wild || atoms.some(({ leaf }) => leaf.info.env || leaf.info.formerly))
      ? overlay(plan, supply, uses)
      : plan;
  }

  return { apply: (plan) => apply(plan, all), uses: all, scopes };
}

/** A variable gives each round a default. Only of a lone entry does it make a round. */
function rounds(plan: Repeat, inner: readonly Use[], uses: Use[]): Plan {
  const { atoms, wild } = reach(plan.part);
  const lone = !wild && plan.min < 2 && atoms.every(({ leaf }) => leaf === atoms[0].leaf);
  const makes = lone && inner[0]?.force === "selects";
  for (const use of inner) uses.push(makes ? use : { ...use, force: "none" });
  return makes ? standingIn(plan, groupPlan("seq", [plan.part])) : plan;
}
