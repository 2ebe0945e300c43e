// Cuts the outermost interleave into units that are matched apart, and puts their states together again.

import { type Atom, type Group, groupPlan, type Layout, type Plan, type Route, type Spine } from "../grammar/plan.js";
import { childrenOf, reach } from "../grammar/reach.js";
import { pString } from "../values/scalars.js";
import { isDone, skippable } from "./build.js";
import { interleaveOf } from "./facts.js";
import { MAX_WORDS } from "./limits.js";
import type { InterleaveState, State } from "./state.js";

export function layoutOf(root: Plan): Layout {
  return (root.layout ??= cutUp(root));
}

function cutUp(root: Plan): Layout {
  const { atoms, dynamic } = reach(root);
  // A text piece may read any word, so a grammar that has one is a single unit.
  const cut = !atoms.some((atom) => atom.kind === "text");
  const units: Plan[] = [];
  const split = (plan: Plan): Spine | undefined => {
    const group = cut && plan.kind !== "leaf" && spineOf(plan);
    if (!group) return void units.push(plan);
    const first = units.length;
    const nested = group.parts.map(split);
    const needed = group.parts.flatMap((part, i) => (part.kind === "leaf" && part.min < 2 && skippable(part) ? [] : i));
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
  const letters: Route[] = [];
  units.forEach((part, i) => {
    const own = part.kind === "leaf" ? part.atoms : reach(part).atoms;
    const competes =
      !cut ||
      (dynamic && reach(part).dynamic) ||
      own.some((atom) => atom.kind === "literal" || !atom.named || atom.moreValues);
    if (competes) shared.push(i);
    const unit = competes ? shared[0] : i;
    const direct = !competes && !dynamic && isPlain(part);
    for (const atom of own) {
      for (const name of atom.named ? atom.allNames : []) {
        const route = routeTo(atom, name, unit, direct);
        routes.set(name, route);
        if (direct && name.length === 2) letters[name.charCodeAt(1)] = route;
      }
    }
  });
  const competing = shared.map((i) => units[i]);
  if (shared.length > 1) units[shared[0]] = groupPlan("interleave", competing);
  const [unit = -1] = shared;
  const [atom, other] = isPlain(units[unit]) ? reach(units[unit]).atoms : [];
  const bare = atom?.kind === "positional" && !atom.startsRest && !other ? routeTo(atom, "", unit, true) : undefined;
  return {
    scans: dynamic || !cut,
    spine,
    units,
    shared,
    routes,
    letters,
    bare,
    dynamic,
    vacant: units.map(() => undefined),
  };
}

export function routeTo(atom: Atom, name: string, unit: number, direct: boolean): Route {
  const { leaf, parser } = atom;
  return {
    atom,
    name,
    unit,
    least: leaf.min,
    takes: atom.takes,
    room: direct ? Math.min(leaf.max, MAX_WORDS) | 0 : 0,
    parser: parser === pString ? undefined : parser,
  };
}

function isPlain(unit: Plan | undefined): boolean {
  return unit?.kind === "leaf" && !unit.mayWarn && !unit.resolvesPath;
}

/** What has a fallback must show whether it read anything, and what is endless has no last part, so neither is cut. */
function spineOf(plan: Plan): Group | undefined {
  if (plan.fallback || !interleaveOf(plan)) return undefined;
  return plan.kind === "interleave" ? plan : childrenOf(plan).map(spineOf)[0];
}

/** Puts the states of the units back into the shape of the interleave that they were cut from. */
export function assemble(
  { parts: plans, first, size, needed, nested }: Spine,
  states: readonly (State | undefined)[],
): InterleaveState {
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
  return { kind: "interleave", done: unmet === 0, unmet, filling: 0, parts, more: undefined };
}
