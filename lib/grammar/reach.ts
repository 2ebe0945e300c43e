// What lies below a plan, within one scope.

import type { Plan, Reach } from "./plan.js";

/** The plans directly below, in the same scope. */
export function below(plan: Plan): readonly Plan[] {
  if (plan.kind === "lazy") return plan.endless ? [] : [plan.target()];
  return "parts" in plan ? plan.parts : "part" in plan ? [plan.part] : [];
}

export function reach(plan: Plan): Reach {
  if (plan.reach) return plan.reach;
  const found: Reach = { atoms: [], plans: [], wild: false, open: false, claims: false, names: undefined };
  const visit = (at: Plan): void => {
    if (at.kind === "leaf") {
      for (const atom of at.atoms) {
        found.atoms.push(atom);
        found.open ||= !atom.names.length || !!atom.trails;
        found.claims ||= !!atom.trails;
      }
    } else if (at.kind !== "lazy" || !found.plans.includes(at)) {
      found.plans.push(at);
      if (at.kind === "commands" || at.kind === "chain" || (at.kind === "lazy" && at.endless)) {
        found.wild = found.open = found.claims = true;
      }
      found.claims ||= at.kind === "adjacent";
      for (const part of below(at)) visit(part);
    }
  };
  visit(plan);
  plan.reach = found;
  return found;
}
