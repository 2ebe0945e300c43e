import { type Atom, below, type Group, groupPlan, isNamed, type Plan, reach, type State } from "../grammar/plan.js";
import { interleaveOf, isDone, skippable } from "./facts.js";
import type { Mix } from "./state.js";

/**
 * The outermost interleave, cut into units that are matched independently. Its parts share no names, so each is a unit
 * of its own, except that all the parts which compete for bare words form one.
 */
export interface Layout {
  /** Whether the root is cut at all. Text pieces may read any word, so a grammar that has one is a single unit. */
  readonly cut: boolean;
  readonly spine: Spine | undefined;
  readonly units: Plan[];
  /** The parts that make up the shared unit, which has the place of the first. */
  readonly shared: number[];
  readonly routes: Map<string, Route>;
  readonly wild: boolean;
}

/** An interleave that is cut into the `size` units from `first` on. */
interface Spine {
  readonly parts: readonly Plan[];
  readonly first: number;
  readonly size: number;
  /** The parts that may not be done. */
  readonly needed: readonly number[];
  /** Those of its parts that are cut in turn, if any is. */
  readonly nested: readonly (Spine | undefined)[] | undefined;
}

/** Where a name leads. */
export interface Route {
  readonly atom: Atom;
  readonly name: string;
  readonly unit: number;
  /** `atom` takes a value, but the name is also open, in another command, without one. */
  readonly rival?: Route;
}

export function layoutOf(root: Plan): Layout {
  return (root.memo.layout ??= cutUp(root)) as Layout;
}

function cutUp(root: Plan): Layout {
  const { atoms, wild } = reach(root);
  const cut = !atoms.some((atom) => atom.kind === "text");
  const units: Plan[] = [];
  const split = (plan: Plan): Spine | undefined => {
    const group = cut && plan.kind !== "leaf" && spineOf(plan);
    if (!group) return void units.push(plan);
    const first = units.length;
    const nested = group.parts.map(split);
    const needed = group.parts.flatMap((part, i) => (part.kind === "leaf" && skippable(part) ? [] : i));
    return {
      parts: group.parts,
      first,
      needed,
      nested: nested.some(Boolean) ? nested : undefined,
      size: units.length - first,
    };
  };
  const spine = split(root);
  const shared: number[] = [];
  const routes = new Map<string, Route>();
  units.forEach((part, i) => {
    const own = part.kind === "leaf" ? part.atoms : reach(part).atoms;
    const competes =
      !cut || (wild && reach(part).wild) || own.some((atom) => atom.kind === "literal" || !isNamed(atom));
    if (competes) shared.push(i);
    const unit = competes ? shared[0] : i;
    for (const atom of own) {
      if (isNamed(atom)) for (const name of atom.names) routes.set(name, { atom, name, unit });
    }
  });
  const competing = shared.map((i) => units[i]);
  if (shared.length > 1) units[shared[0]] = groupPlan("interleave", competing);
  return { cut, spine, units, shared, routes, wild };
}

/** What has a stand-in must show whether it read anything, and what is endless has no last part, so neither is cut. */
function spineOf(plan: Plan): Group | undefined {
  if (plan.fallback || !interleaveOf(plan)) return undefined;
  return plan.kind === "interleave" ? plan : below(plan).map(spineOf)[0];
}

/** Puts the states of the units back into the shape of the interleave that they were cut from. */
export function assemble(
  { parts: plans, first, size, needed, nested }: Spine,
  states: readonly (State | undefined)[],
): Mix {
  let parts = states;
  if (nested || size < states.length) {
    const own = new Array<State | undefined>(plans.length);
    for (let i = 0, next = first; i < own.length; i++) {
      const inner = nested?.[i];
      own[i] = inner ? assemble(inner, states) : states[next];
      next += inner ? inner.size : 1;
    }
    parts = own;
  }
  let unmet = 0;
  for (let n = 0; n < needed.length; n++) if (!isDone(plans[needed[n]], parts[needed[n]])) unmet++;
  return { done: unmet === 0, unmet, filling: 0, parts, shift: 0 };
}
