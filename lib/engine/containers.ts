// The persistent tries, lists and heaps inside states: adding to them, and reading them out in order.

import type { Occurrence } from "../grammar/plan.js";
import type { CursorState, LeafState, MergedState, State, Trie } from "./state.js";

/** The state of one part of an interleave. */
export function partOf(trie: Trie | undefined, i: number): State | undefined {
  return trie?.more && i >= 32 ? partOf(trie.more[i & 31], (i >> 5) - 1) : trie?.parts[i];
}

/** The states of all `count` parts of an interleave. */
export function partsOf(trie: Trie | undefined, count: number): readonly (State | undefined)[] {
  if (!trie?.more) return trie?.parts ?? [];
  const states = new Array<State | undefined>(count);
  for (let i = 0; i < count; i++) states[i] = partOf(trie, i);
  return states;
}

export function withPart(trie: Trie | undefined, i: number, state: State): Trie {
  if (i < 32) {
    const parts = trie ? trie.parts.slice() : [];
    parts[i] = state;
    return { parts, more: trie?.more };
  }
  const more = trie?.more?.slice() ?? [];
  more[i & 31] = withPart(more[i & 31], (i >> 5) - 1, state);
  return { parts: trie?.parts ?? [], more };
}

/** The states of the steps of a `seq` or the rounds of a `many`, by position. */
export function stepsOf(cursor: CursorState | undefined): (State | undefined)[] {
  const states = new Array<State | undefined>(cursor ? cursor.index + 1 : 0);
  for (let at = cursor; at; at = at.before) states[at.index] = at.inner;
  return states;
}

/** The states of the rounds of a `merged`, in order of starting. */
export function roundsOf(rounds: MergedState | undefined): State[] {
  const states = new Array<State>(rounds?.count ?? 0);
  const heaps = rounds ? [rounds.closed, ...rounds.pools.map((pool) => pool.heap)] : [];
  while (heaps.length) {
    const heap = heaps.pop();
    if (!heap) continue;
    states[heap.age] = heap.state;
    heaps.push(heap.left, heap.right);
  }
  return states;
}

/** The occurrences of a leaf, in input order. */
export function occurrencesOf(last: LeafState | undefined): Occurrence[] {
  const occurrences = new Array<Occurrence>(last ? last.count : 0);
  let at: LeafState["before"] = last;
  for (let n = occurrences.length - 1; n >= 0 && at; n--) {
    occurrences[n] = "kind" in at ? at : at[n];
    if ("kind" in at) at = at.before;
  }
  return occurrences;
}

/** The state of a leaf after these occurrences. */
export function leafStateAfter(given: readonly Occurrence[], min: number): LeafState | undefined {
  const last = given.at(-1);
  if (!last) return undefined;
  const { atom, value, at, former } = last;
  return {
    kind: "leaf",
    done: given.length >= min,
    count: given.length,
    atom,
    value,
    at,
    former,
    before: given,
    open: undefined,
  };
}
