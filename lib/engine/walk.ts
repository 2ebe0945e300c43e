// Walks a parse from the top down.

import type { Leaf, Occurrence, Plan } from "../grammar/plan.js";
import { asChain, fallbackOf, skippable } from "./build.js";
import { occurrencesOf, partOf, partsOf, roundsOf, stepsOf } from "./containers.js";
import { type Ruling, ruling } from "./rules.js";
import { asCursor, asInterleave, asLeaf, asMerged, type Parse } from "./state.js";

/** A parse within a parse, and the key under which its value lands, if it has one of its own. */
export interface Branch extends Parse {
  readonly key?: string | number | undefined;
}

/** The parses directly below a parse. */
export function branches({ plan, state }: Parse): Branch[] {
  const fallback = state ? undefined : fallbackOf(plan);
  if (fallback) return [fallback];
  const at = asCursor(state);
  switch (plan.kind) {
    case "interleave":
    case "seq": {
      const steps = plan.kind === "seq" ? stepsOf(at) : undefined;
      return (rulingOn({ plan, state })?.parts ?? plan.parts).map((part, i) => ({
        key: plan.keys?.[i] ?? i,
        plan: part,
        state: steps ? steps[i] : partOf(asInterleave(state), i),
      }));
    }
    case "alt": {
      const part: Plan | undefined = at ? plan.parts[at.index] : plan.parts.find(skippable);
      return part ? [{ plan: part, state: at?.inner }] : [];
    }
    case "many":
    case "merged":
      return (plan.kind === "many" ? stepsOf(at) : roundsOf(asMerged(state))).map((round, key) => ({
        key,
        plan: plan.part,
        state: round,
      }));
    case "optional":
      return state ? [{ plan: plan.part, state }] : [];
    case "adjacent":
      return [{ plan: plan.part, state: at?.inner }];
    case "map":
    case "check":
      return [{ plan: plan.part, state }];
    case "chain": {
      const { head, tail, inner } = asChain(plan, state);
      return [{ plan: plan.part, state: head }, ...(tail ? [{ plan: tail, state: inner }] : [])];
    }
    case "commands":
      return at && at.index >= 0 ? [{ key: "value", plan: plan.commands[at.index].body(), state: at.inner }] : [];
    case "lazy":
      return [{ plan: plan.target(), state }];
    case "leaf":
    case "pure":
      return [];
  }
}

/** What came of the rules of a group, if it is one that has any. */
export function rulingOn({ plan, state }: Parse): Ruling | undefined {
  if (plan.kind !== "interleave" || !plan.rules) return undefined;
  return ruling(plan, plan.rules, partsOf(asInterleave(state), plan.parts.length));
}

/** Every occurrence of every entry in a parse. */
export function occurrencesIn(parse: Parse, found: Occurrence[] = []): Occurrence[] {
  if (parse.plan.kind === "leaf") for (const one of occurrencesOf(asLeaf(parse.state))) found.push(one);
  for (const branch of branches(parse)) occurrencesIn(branch, found);
  return found;
}

/** The required positionals that have read nothing, and so are supplied by a fallback. Repetitions are not entered. */
export function positionalsFromSources(parse: Parse): Leaf[] {
  const { plan, state } = parse;
  if (plan.kind === "leaf") return !state && plan.min > 0 && plan.atoms[0].kind === "positional" ? [plan] : [];
  return plan.kind === "many" || plan.kind === "merged" ? [] : branches(parse).flatMap(positionalsFromSources);
}
