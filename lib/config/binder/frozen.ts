// Turns a parse of settings into a fallback.

import { occurrencesOf } from "../../engine/containers.js";
import { givenIn } from "../../engine/rules.js";
import { asLeaf, type Parse } from "../../engine/state.js";
import { branches } from "../../engine/walk.js";
import { groupPlan, type Plan } from "../../grammar/plan.js";
import { copy, occurring } from "../../sources/fallbacks.js";

/** A plan that gives the value of `parse`, with its places, and reads nothing. */
export function frozen(parse: Parse): Plan {
  const { plan, state } = parse;
  if (!state) return plan;
  const parts = branches(parse).map(frozen);
  const [part, tail] = parts;
  switch (plan.kind) {
    case "leaf":
      return occurring(plan, occurrencesOf(asLeaf(state)));
    case "interleave":
    case "seq": {
      const { rules: relations } = plan;
      const supplied = relations && branches(parse).map((branch) => givenIn(branch.state));
      return copy(plan, { parts, fallback: undefined, rules: relations && supplied && { ...relations, supplied } });
    }
    case "many":
    case "merged":
      return groupPlan("seq", parts);
    case "map":
    case "check":
      return copy(plan, { part, fallback: undefined });
    case "chain":
      return copy(plan, { part, tail: () => tail, fallback: undefined });
    case "alt":
    case "adjacent":
    case "optional":
    case "lazy":
      return part;
    case "commands":
    case "pure":
      // Neither takes a setting here.
      return plan;
  }
}
