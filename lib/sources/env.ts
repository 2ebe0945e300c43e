// The environment as a source.

import { own } from "../grammar/data.js";
import { groupPlan, type Leaf, type Plan, type Repeat } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { formerVariablesOf, variablesOf } from "../inspect/variables.js";
import type { Problem } from "../problems/problem.js";
import { copy, scoped, withBodies, withFallback, withTails } from "./fallbacks.js";
import type { Setting } from "./meaning.js";
import { overlay, type Supply } from "./overlay.js";
import { settle } from "./settle.js";
import { type Layering, problemsOf, type Use, type Variables } from "./source.js";

/** The variables of one run, or of a file, as a source. */
export interface Environment {
  /** `plan`, with variables standing in for what the command line leaves out. */
  apply(plan: Plan): Plan;
  /** What is wrong with those that the run read. */
  problems(layering: Layering): Problem[];
}

/** What a variable is set to, and where, unless it is unset or empty. */
type Lookup = (variable: string) => Pick<Setting, "text" | "place" | "paths"> | undefined;

/** The variables are those of the settings, unless they are `inFile`. */
export function environment(settings: Variables, inFile?: Lookup): Environment {
  const { env, envPrefix } = settings;
  const all: Use[] = [];
  /** The uses within each command and tail. */
  const scopes: Use[][] = [];
  // A place is also an identity, so each variable is looked up once.
  const known = new Map<string, ReturnType<Lookup>>();
  const inEnv: Lookup = (variable) =>
    env && own(env, variable)
      ? { text: `${env[variable]}`, place: { source: "env", variable }, paths: settings }
      : undefined;

  const entry = (leaf: Leaf, uses: Use[]): Plan => {
    const current = variablesOf(leaf, settings);
    for (const label of [...current, ...formerVariablesOf(leaf, settings)]) {
      const set = known.get(label) ?? (inFile ?? inEnv)(label);
      known.set(label, set);
      if (set) return settle(leaf, [{ ...set, label, former: current.includes(label) ? undefined : label }], uses);
    }
    return leaf;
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
        return uses.length > from ? copy(chain, { fallback: undefined }) : chain;
      }
      default:
        return undefined;
    }
  };

  function apply(plan: Plan, uses: Use[]): Plan {
    const { atoms, dynamic } = reach(plan);
    return (env || inFile) && (envPrefix || dynamic || atoms.some(({ leaf }) => leaf.info.env || leaf.info.formerly))
      ? overlay(plan, supply, uses)
      : plan;
  }

  function problems(layering: Layering): Problem[] {
    const entered = scopes.some((uses) => uses.some(({ problem }) => problem)) ? layering.entered() : undefined;
    return problemsOf([all, ...scopes.filter((uses) => entered?.has(uses))].flat());
  }

  return { apply: (plan) => apply(plan, all), problems };
}

/** A variable gives each round a default. Only of a lone entry does it make a round. */
function rounds(plan: Repeat, inner: readonly Use[], uses: Use[]): Plan {
  const { atoms, dynamic } = reach(plan.part);
  const lone = !dynamic && plan.min < 2 && atoms.every(({ leaf }) => leaf === atoms[0].leaf);
  const makes = lone && inner[0]?.force === "selects";
  for (const use of inner) uses.push(makes ? use : { ...use, force: "none" });
  return makes ? withFallback(plan, groupPlan("seq", [plan.part])) : plan;
}
