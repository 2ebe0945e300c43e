// The least that would make a parse done.

import { isDone } from "../engine/build.js";
import type { Match } from "../engine/match.js";
import { asCursor, asLeaf, type Parse } from "../engine/state.js";
import { branches, occurrencesIn, positionalsFromSources } from "../engine/walk.js";
import type { Atom, Commands, Leaf, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";

/** Something that the input still lacks: occurrences of an entry, a command, or one of several ways on. */
export type Need = {
  /** What began the round that it would finish. */
  readonly round?: Atom | undefined;
} & (
  | { readonly kind: "leaf"; readonly leaf: Leaf; readonly count: number }
  | { readonly kind: "commands"; readonly commands: Commands }
  | { readonly kind: "either"; readonly ways: readonly Need[][] }
);

/** Stands for a way on that recurses before it ends, and so is never the shortest. */
const ENDLESS: Need = { kind: "either", ways: [] };

export function sizeOf(needs: readonly Need[]): number {
  return needs.reduce((sum, need) => sum + (need.kind === "either" ? Math.min(1000, ...need.ways.map(sizeOf)) : 1), 0);
}

/** The least that would make a parse done, in order. */
export function needsOf({ plan, state }: Parse, unfolded: readonly Plan[] = []): Need[] {
  if (isDone(plan, state)) return [];
  const untouched = !state && !plan.fallback;
  // The first word for an entry takes the place of all that a lower source gave it, unless they add up.
  if (plan.kind === "leaf" && (state || untouched || !plan.info.merge))
    return [{ kind: "leaf", leaf: plan, count: plan.min - (asLeaf(state)?.count ?? 0) }];
  if (plan.kind === "commands" && untouched) return [{ kind: "commands", commands: plan }];
  if (plan.kind === "alt" && untouched)
    return [{ kind: "either", ways: plan.parts.map((part) => needsOf({ plan: part }, unfolded)) }];
  if (plan.kind === "lazy" && untouched) {
    const again =
      unfolded.includes(plan) || unfolded.filter((outer) => outer.kind === "lazy" && outer.unbounded).length > 2;
    return again ? [ENDLESS] : needsOf({ plan: plan.target() }, [...unfolded, plan]);
  }
  if (plan.kind === "adjacent" && state) {
    const begun = { plan: plan.part, state: asCursor(state)?.inner };
    const needs = needsOf(begun);
    return unfinished(
      begun,
      needs.length ? needs : positionalsFromSources(begun).map((leaf) => ({ kind: "leaf", leaf, count: leaf.min })),
    );
  }
  if (plan.kind === "merged" && state?.kind === "merged") {
    return state.pools.flatMap(({ heap, size }) =>
      Array(Math.min(size, 100))
        .fill(unfinished({ plan: plan.part, state: heap.state }))
        .flat(),
    );
  }
  if (plan.kind === "many" && (state || untouched)) {
    const at = asCursor(state);
    const open = at ? unfinished({ plan: plan.part, state: at.inner }) : [];
    const short = Math.min(plan.min - (at ? at.index + 1 : 0), 100);
    if (short <= 0) return open;
    const round = needsOf({ plan: plan.part }, unfolded);
    if (!round.length) round.push(anyOf(plan.part));
    return [...open, ...Array(short).fill(round).flat()];
  }
  return branches({ plan, state }).flatMap((branch) => needsOf(branch, unfolded));
}

/** The needs of a round that has begun. */
function unfinished(parse: Parse, needs = needsOf(parse)): Need[] {
  const occurrences = needs.length ? occurrencesIn(parse) : [];
  const first = occurrences.reduce((a, b) => (b.at < a.at ? b : a), occurrences[0]);
  return needs.map((need) => ({ round: first?.atom, ...need }));
}

/** What would give a part of which all may be optional: a command, or any entry. One with no name counts if `withNameless`. */
export function anyOf(part: Plan, withNameless = false): Need {
  const { atoms, plans } = reach(part);
  const given = atoms.filter(({ kind, names }) => withNameless || kind !== "option" || names.length);
  const leaves = new Set(given.map(({ leaf }) => leaf));
  const ways = [...leaves].map((leaf): Need[] => [{ kind: "leaf", leaf, count: 1 }]);
  for (const commands of plans) if (commands.kind === "commands") ways.push([{ kind: "commands", commands }]);
  return ways.length === 1 ? ways[0][0] : { kind: "either", ways };
}

/** The parse of a match that is nearest to done. */
export function nearest(match: Match): Parse {
  const state = match.state((plan, states) => {
    const sizes = states.map((candidate) => sizeOf(needsOf({ plan, state: candidate })));
    return states[sizes.indexOf(Math.min(...sizes))];
  });
  return { plan: match.plan, state };
}
