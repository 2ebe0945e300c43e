// What lies below a plan, within one scope.

import type { Plan, Reach } from "./plan.js";

/** The plans directly below, in the same scope. */
export function childrenOf(plan: Plan): readonly Plan[] {
  if (plan.kind === "lazy") return plan.unbounded ? [] : [plan.target()];
  return "parts" in plan ? plan.parts : "part" in plan ? [plan.part] : [];
}

export function reach(plan: Plan): Reach {
  if (plan.reach) return plan.reach;
  const found: Reach = { atoms: [], plans: [], dynamic: false, takesAnyWord: false, mayClaim: false, names: undefined };
  visit(plan, found);
  return (plan.reach = found);
}

function visit(at: Plan, found: Reach): void {
  if (at.kind === "leaf") {
    for (const atom of at.atoms) {
      found.atoms.push(atom);
      found.takesAnyWord ||= !atom.names.length || !!atom.moreValues;
      found.mayClaim ||= !!atom.moreValues;
    }
  } else if (at.kind !== "lazy" || !found.plans.includes(at)) {
    found.plans.push(at);
    if (at.kind === "commands" || at.kind === "chain" || (at.kind === "lazy" && at.unbounded)) {
      found.dynamic = found.takesAnyWord = found.mayClaim = true;
    }
    found.mayClaim ||= at.kind === "adjacent";
    for (const part of childrenOf(at)) visit(part, found);
  }
}
