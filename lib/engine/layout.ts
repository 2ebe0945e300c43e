import { namesOf } from "../grammar/checks.js";
import { type Atom, groupPlan, isNamed, type Plan, reach, type State } from "../grammar/plan.js";
import { isDone } from "./facts.js";
import type { Mix } from "./state.js";

/**
 * The outermost interleave, cut into units that are matched independently. Its parts share no names, so each is a unit
 * of its own, except that all the parts which compete for bare words form one.
 */
export interface Layout {
  /** Whether the root is cut at all. Text pieces may read any word, so a grammar that has one is a single unit. */
  readonly cut: boolean;
  readonly units: Plan[];
  /** The parts that make up the shared unit, which has the place of the first. */
  readonly shared: number[];
  readonly routes: Map<string, Route>;
  readonly wild: boolean;
}

/** Where a name leads. */
export interface Route {
  readonly atom: Atom;
  readonly name: string;
  readonly unit: number;
}

export function layoutOf(root: Plan): Layout {
  if (root.memo.layout) return root.memo.layout as Layout;
  const { atoms, wild } = reach(root);
  const cut = !atoms.some((atom) => atom.kind === "text");
  const units: Plan[] = [];
  const split = (plan: Plan): void => {
    const spine = cut && spineOf(plan);
    if (spine) spine.parts.forEach(split);
    else units.push(plan);
  };
  split(root);
  const shared: number[] = [];
  const routes = new Map<string, Route>();
  units.forEach((part, i) => {
    const own = part.kind === "leaf" ? part.atoms : reach(part).atoms;
    const competes =
      !cut || (wild && reach(part).wild) || own.some((atom) => atom.kind === "literal" || !isNamed(atom));
    if (competes) shared.push(i);
    const unit = competes ? shared[0] : i;
    if (part.kind !== "leaf") for (const [name, atom] of namesOf(part)) routes.set(name, { atom, name, unit });
    else
      for (const atom of own) if (isNamed(atom)) for (const name of atom.names) routes.set(name, { atom, name, unit });
  });
  if (shared.length > 1)
    units[shared[0]] = groupPlan(
      "interleave",
      shared.map((i) => units[i]),
    );
  const layout: Layout = { cut, units, shared, routes, wild };
  root.memo.layout = layout;
  return layout;
}

/** The interleave that `plan` is, once the wrappers that have no state of their own are taken off. */
function spineOf(plan: Plan): { readonly parts: readonly Plan[] } | undefined {
  if (plan.fallback) return undefined;
  if (plan.kind === "interleave") return plan;
  if (plan.kind === "lazy") return plan.endless ? undefined : spineOf(plan.target());
  return plan.kind === "map" || plan.kind === "check" ? spineOf(plan.part) : undefined;
}

/** Puts the states of the parts back into the shape of `plan`. */
export function assemble(
  plan: Plan,
  states: readonly (State | undefined)[],
  next: { part: number },
): State | undefined {
  const spine = plan.kind !== "leaf" && spineOf(plan);
  if (!spine) return states[next.part++];
  const parts = new Array<State | undefined>(spine.parts.length);
  let unmet = 0;
  for (let i = 0; i < parts.length; i++) {
    const part = spine.parts[i];
    parts[i] = part.kind === "leaf" ? states[next.part++] : assemble(part, states, next);
    if (!isDone(part, parts[i])) unmet++;
  }
  const mix: Mix = { done: unmet === 0, unmet, filling: 0, parts, shift: 0 };
  return mix;
}
