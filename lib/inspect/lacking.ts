// What a match still lacks, and what must come before a given atom.

import { asChain, isDone } from "../engine/build.js";
import { stepsOf } from "../engine/containers.js";
import type { Match } from "../engine/match.js";
import { asCursor, asLeaf, asMerged, type Parse, type State } from "../engine/state.js";
import { anyValue } from "../engine/token.js";
import { branches } from "../engine/walk.js";
import type { Atom, Plan } from "../grammar/plan.js";
import { type Need, needsOf, sizeOf } from "./needs.js";

/** The least that would make a match done. Where live parses each lack one thing, any of those will do. */
export function lacking(match: Match): Need[] {
  const { units, shared } = match.layout;
  const needs: Need[] = [];
  // A parse that has gone past a positional cannot come back to it.
  const passed = (need: Need): boolean =>
    need.kind === "leaf" &&
    need.leaf.atoms[0].kind === "positional" &&
    !match.probe(anyValue()).includes(need.leaf.atoms[0]);
  units.forEach((plan, unit) => {
    const states = match.candidates(unit);
    if (shared.includes(unit, 1) || states.some((state) => isDone(plan, state))) return;
    const ways = states.map((state) => needsOf({ plan, state })).sort((a, b) => sizeOf(a) - sizeOf(b));
    const single = ways.filter((way) => way.length === 1 && !passed(way[0]));
    if (single.length > 1) needs.push({ kind: "either", ways: single, round: single[0][0].round });
    else needs.push(...(single[0] ?? ways[0]));
  });
  return needs;
}

/** The first of the shortest ways. */
export function least(ways: readonly (Need[] | undefined)[]): Need[] | undefined {
  return ways.reduce((best, way) => (way && (!best || sizeOf(way) < sizeOf(best)) ? way : best), undefined);
}

/** The least that must come before a match can take a `wanted` atom by this name, or as a bare word. */
export function wayTo(match: Match, name: string | undefined, wanted: (atom: Atom) => boolean): Need[] | undefined {
  const { units, shared } = match.layout;
  const unit = (name ? match.find(name)?.unit : shared[0]) ?? -1;
  return unit < 0 ? undefined : least(match.candidates(unit).map((state) => leadUp(units[unit], state, wanted)));
}

/** The least that must come before a parse can reach a `wanted` atom, or `undefined` when it never can. */
function leadUp(
  plan: Plan,
  state: State | undefined,
  wanted: (atom: Atom) => boolean,
  unfolded: readonly Plan[] = [],
): Need[] | undefined {
  const into = (part: Plan, inner?: State): Need[] | undefined => leadUp(part, inner, wanted, unfolded);
  const after = (first: Need[], then: Need[] | undefined): Need[] | undefined => then && [...first, ...then];
  const any = (parses: readonly Parse[]): Need[] | undefined =>
    least(parses.map((parse) => into(parse.plan, parse.state)));
  const at = asCursor(state);
  switch (plan.kind) {
    case "leaf":
      return plan.atoms.some(wanted) && (asLeaf(state)?.count ?? 0) < plan.max ? [] : undefined;
    case "seq": {
      const steps = stepsOf(at);
      const passed: Need[] = [];
      let best: Need[] | undefined;
      for (let i = at?.index ?? 0; i < plan.parts.length && !(best && best.length <= passed.length); i++) {
        best = least([best, after(passed, into(plan.parts[i], steps[i]))]);
        passed.push(...needsOf({ plan: plan.parts[i], state: steps[i] }));
      }
      return best;
    }
    case "alt":
      return at ? into(plan.parts[at.index], at.inner) : any(plan.parts.map((part) => ({ plan: part })));
    case "many":
      if (!at) return into(plan.part);
      return (
        into(plan.part, at.inner) ??
        (at.index + 1 < plan.max ? after(needsOf({ plan: plan.part, state: at.inner }), into(plan.part)) : undefined)
      );
    case "merged":
      return (
        any(asMerged(state)?.pools.map(({ heap }) => ({ plan: plan.part, state: heap.state })) ?? []) ?? into(plan.part)
      );
    case "chain": {
      const { head, tail, inner } = asChain(plan, state);
      return (inner ? undefined : into(plan.part, head)) ?? (tail && into(tail, inner));
    }
    case "lazy":
      if (state) return into(plan.target(), state);
      return plan.unbounded || unfolded.includes(plan)
        ? undefined
        : leadUp(plan.target(), undefined, wanted, [...unfolded, plan]);
    case "optional":
      return into(plan.part, state);
    default:
      return any(branches({ plan, state }));
  }
}
