import { type Atom, type Commands, type Leaf, type Parse, type Plan, reach, type State } from "../grammar/plan.js";
import { isDone, link } from "./facts.js";
import type { Match } from "./match.js";
import { type Cursor, type Hit, type Link, type Rounds, stepsOf } from "./state.js";
import { HOLE, token } from "./token.js";
import { branches, hitsIn } from "./walk.js";

/** Something that the input still lacks: occurrences of an entry, a command, or one of several ways on. */
export type Need = {
  /** What began the round that it would finish. */
  readonly round?: Atom | undefined;
} & (
  | { readonly kind: "leaf"; readonly leaf: Leaf; readonly count: number }
  | { readonly kind: "commands"; readonly commands: Commands; readonly name?: string }
  | { readonly kind: "either"; readonly ways: readonly Need[][] }
);

/** Stands for a way on that recurses before it ends, and so is never the shortest. */
const ENDLESS: Need = { kind: "either", ways: [] };

export function sizeOf(needs: readonly Need[]): number {
  return needs.reduce((sum, need) => sum + (need.kind === "either" ? Math.min(1000, ...need.ways.map(sizeOf)) : 1), 0);
}

/** The least that would make a parse done, in order. */
export function needsOf({ plan, state }: Parse, trail: readonly Plan[] = []): Need[] {
  if (isDone(plan, state)) return [];
  const untouched = !state && !plan.fallback;
  if (plan.kind === "leaf" && (state || untouched))
    return [{ kind: "leaf", leaf: plan, count: plan.min - ((state as Hit | undefined)?.count ?? 0) }];
  if (plan.kind === "commands" && untouched) return [{ kind: "commands", commands: plan }];
  if (plan.kind === "alt" && untouched)
    return [{ kind: "either", ways: plan.parts.map((part) => needsOf({ plan: part }, trail)) }];
  if (plan.kind === "lazy" && untouched) {
    const again = trail.includes(plan) || trail.filter((outer) => outer.kind === "lazy" && outer.endless).length > 2;
    return again ? [ENDLESS] : needsOf({ plan: plan.target() }, [...trail, plan]);
  }
  if (plan.kind === "merged" && state) {
    return (state as Rounds).pools.flatMap(({ heap, size }) =>
      Array(Math.min(size, 100))
        .fill(unfinished({ plan: plan.part, state: heap.state }))
        .flat(),
    );
  }
  if (plan.kind === "many" && (state || untouched)) {
    const at = state as Cursor | undefined;
    const open = at ? unfinished({ plan: plan.part, state: at.inner }) : [];
    const short = Math.min(plan.min - (at ? at.index + 1 : 0), 100);
    if (short <= 0) return open;
    const round = needsOf({ plan: plan.part }, trail);
    if (!round.length) round.push(anyOf(plan.part));
    return [...open, ...Array(short).fill(round).flat()];
  }
  return branches({ plan, state }).flatMap((branch) => needsOf(branch, trail));
}

/** The needs of a round that has begun. */
function unfinished(parse: Parse): Need[] {
  const needs = needsOf(parse);
  const hits = needs.length ? hitsIn(parse) : [];
  const first = hits.reduce((a, b) => (b.at < a.at ? b : a), hits[0]);
  return needs.map((need) => ({ round: first?.atom, ...need }));
}

/** A round reads at least one word, even if all of it is optional. */
function anyOf(round: Plan): Need {
  const { atoms, plans } = reach(round);
  const commands = plans.find((inner) => inner.kind === "commands");
  const leaves = [...new Set(atoms.map(({ leaf }) => leaf))];
  if (commands && !leaves.length) return { kind: "commands", commands };
  return { kind: "either", ways: leaves.map((leaf) => [{ kind: "leaf", leaf, count: 1 }]) };
}

/** The least that would make a match done. Where live parses each lack one thing, any of those will do. */
export function lacking(match: Match): Need[] {
  const { units, shared } = match.layout;
  const needs: Need[] = [];
  // A parse that has gone past a positional cannot come back to it.
  const passed = (need: Need): boolean =>
    need.kind === "leaf" &&
    need.leaf.atoms[0].kind === "positional" &&
    !match.probe(token("word", " ", "", 0, { given: HOLE })).includes(need.leaf.atoms[0]);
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

/** The parse of a match that is nearest to done. */
export function nearest(match: Match): Parse {
  const state = match.state((plan, states) => {
    const sizes = states.map((candidate) => sizeOf(needsOf({ plan, state: candidate })));
    return states[sizes.indexOf(Math.min(...sizes))];
  });
  return { plan: match.plan, state };
}

/** The first of the shortest ways. */
function least(ways: readonly (Need[] | undefined)[]): Need[] | undefined {
  return ways.reduce((best, way) => (way && (!best || sizeOf(way) < sizeOf(best)) ? way : best), undefined);
}

/** The least that must come before a parse can reach a `wanted` atom, or `undefined` when it never can. */
export function leadUp(
  plan: Plan,
  state: State | undefined,
  wanted: (atom: Atom) => boolean,
  trail: readonly Plan[] = [],
): Need[] | undefined {
  const into = (part: Plan, inner?: State): Need[] | undefined => leadUp(part, inner, wanted, trail);
  const after = (first: Need[], then: Need[] | undefined): Need[] | undefined => then && [...first, ...then];
  const any = (parses: readonly Parse[]): Need[] | undefined =>
    least(parses.map((parse) => into(parse.plan, parse.state)));
  const at = state as Cursor | undefined;
  switch (plan.kind) {
    case "leaf":
      return plan.atoms.some(wanted) && ((state as Hit | undefined)?.count ?? 0) < plan.max ? [] : undefined;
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
        any((state as Rounds | undefined)?.pools.map(({ heap }) => ({ plan: plan.part, state: heap.state })) ?? []) ??
        into(plan.part)
      );
    case "chain": {
      const { head, tail, inner } = (state as Link | undefined) ?? link(plan, undefined);
      return (inner ? undefined : into(plan.part, head)) ?? (tail && into(tail, inner));
    }
    case "lazy":
      if (state) return into(plan.target(), state);
      return plan.endless || trail.includes(plan)
        ? undefined
        : leadUp(plan.target(), undefined, wanted, [...trail, plan]);
    case "optional":
    case "map":
    case "check":
      return into(plan.part, state);
    case "interleave":
    case "commands":
    case "pure":
      return any(branches({ plan, state }));
  }
}
