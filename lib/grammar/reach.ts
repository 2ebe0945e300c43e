// What lies below a plan, within one scope.

import type { Plan, Reach } from "./plan.js";

/** The plans directly below, in the same scope. */
export function childrenOf(plan: Plan): readonly Plan[] {
  if (plan.kind === "lazy") return plan.unbounded ? [] : [plan.target()];
  return "parts" in plan ? plan.parts : "part" in plan ? [plan.part] : [];
}

export function reach(plan: Plan): Reach {
  if (plan.reach) return plan.reach;
  // A leaf lends its own atoms, because a large interleave asks this of each.
  const atoms = plan.kind === "leaf" ? plan.atoms : [];
  const found: Reach = { atoms, plans: [], dynamic: false, takesAnyWord: false, mayClaim: false, names: undefined };
  visit(plan, found);
  return (plan.reach = found);
}

function visit(at: Plan, found: Reach): void {
  if (at.kind === "leaf") {
    const { atoms } = at;
    for (let i = 0; i < atoms.length; i++) {
      const { names, moreValues: trails } = atoms[i];
      if (found.atoms !== atoms) found.atoms.push(atoms[i]);
      found.takesAnyWord ||= !names.length || !!trails;
      found.mayClaim ||= !!trails;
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
