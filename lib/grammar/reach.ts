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

function visit(plan: Plan, found: Reach): void {
  if (plan.kind === "leaf") {
    for (const atom of plan.atoms) {
      found.atoms.push(atom);
      found.takesAnyWord ||= !atom.names.length || !!atom.moreValues;
      found.mayClaim ||= !!atom.moreValues;
    }
  } else if (plan.kind !== "lazy" || !found.plans.includes(plan)) {
    found.plans.push(plan);
    if (plan.kind === "commands" || plan.kind === "chain" || (plan.kind === "lazy" && plan.unbounded)) {
      found.dynamic = found.takesAnyWord = found.mayClaim = true;
    }
    found.mayClaim ||= plan.kind === "adjacent";
    for (const part of childrenOf(plan)) visit(part, found);
  }
}
