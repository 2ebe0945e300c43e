import type { Atom, Plan, State } from "../grammar/plan.js";
import type { Outcome } from "./build.js";
import type { Place } from "./token.js";

// States are immutable, so live parses share what they have in common. A plan that has read nothing has no state, and
// `optional`, `map`, `check` and `lazy` have the state of their part.

/** A leaf: its latest occurrence, and the `count - 1` before that. */
export interface Hit extends State {
  readonly count: number;
  readonly atom: Atom;
  readonly value: unknown;
  readonly at: number | Place;
  readonly before: Log | undefined;
}

/**
 * Occurrences from number `start` on, as the atom, value and place of each; earlier ones are in `parent`. Hits share a
 * log, and each reads no further than its own count. A linked list would be simpler, but is slow to collect when long.
 */
export interface Log {
  readonly start: number;
  readonly cells: unknown[];
  readonly parent: Log | undefined;
}

/** The step of a `seq`, the round of a `many`, or the choice of an `alt` or `commands`. */
export interface Cursor extends State {
  readonly index: number;
  readonly inner: State | undefined;
  /** The last state of the previous step or round. */
  readonly before: Cursor | undefined;
  /** Where the command word was. */
  readonly at?: number | Place;
}

/** An `interleave`. */
export interface Mix extends State {
  /** The number of parts that are not done. */
  readonly unmet: number;
  /** The part that took the latest positional. Earlier ones get no more. */
  readonly filling: number;
  /** The states of the parts, in a trie whose top level is indexed by `i >> shift`. */
  readonly parts: Trie;
  readonly shift: number;
}

/** A `chain`. */
export interface Link extends State {
  readonly head: State | undefined;
  /** Known whenever the head is done. Absent too when the head's value is refused or unknown. */
  readonly tail: Plan | undefined;
  readonly inner: State | undefined;
  /** What building the head's value found. */
  readonly found: Outcome | undefined;
}

/** A `merged`. Rounds with the same future share a pool, and only the oldest of a pool is offered input. */
export interface Rounds extends State {
  readonly count: number;
  /** Oldest first. */
  readonly pools: readonly Pool[];
  /** The rounds that can read no more. */
  readonly closed: Heap | undefined;
}

export interface Pool {
  readonly future: string;
  readonly size: number;
  readonly heap: Heap;
}

/** A leftist heap of rounds, the oldest on top. */
export interface Heap {
  readonly age: number;
  readonly state: State;
  readonly rank: number;
  readonly left: Heap | undefined;
  readonly right: Heap | undefined;
}

export function meld(a: Heap | undefined, b: Heap | undefined): Heap | undefined {
  if (!a || !b) return a ?? b;
  if (b.age < a.age) return meld(b, a);
  const melded = meld(a.right, b) as Heap;
  const [left, right] = (a.left?.rank ?? 0) < melded.rank ? [melded, a.left] : [a.left, melded];
  return { age: a.age, state: a.state, rank: (right?.rank ?? 0) + 1, left, right };
}

/** A trie keeps the update of one part among thousands cheap. Up to 32 parts, it is a plain array. */
export type Trie = readonly (Trie | State | undefined)[];

export function partOf(mix: Mix | undefined, i: number): State | undefined {
  if (!mix) return undefined;
  let node = mix.parts[i >> mix.shift];
  for (let shift = mix.shift - 5; shift >= 0; shift -= 5) node = (node as Trie | undefined)?.[(i >> shift) & 31];
  return node as State | undefined;
}

/** The states of all `count` parts of an interleave. */
export function partsOf(mix: Mix | undefined, count: number): readonly (State | undefined)[] {
  if (!mix?.shift) return (mix?.parts ?? []) as (State | undefined)[];
  const states = new Array<State | undefined>(count);
  for (let i = 0; i < count; i++) states[i] = partOf(mix, i);
  return states;
}

export function withPart(trie: Trie | undefined, shift: number, i: number, state: State): Trie {
  const copy = trie ? trie.slice() : [];
  const slot = (i >> shift) & 31;
  copy[slot] = shift ? withPart(copy[slot] as Trie | undefined, shift - 5, i, state) : state;
  return copy;
}

/** The states of the steps of a `seq` or the rounds of a `many`, by position. */
export function stepsOf(cursor: Cursor | undefined): (State | undefined)[] {
  const states = new Array<State | undefined>(cursor ? cursor.index + 1 : 0);
  for (let at = cursor; at; at = at.before) states[at.index] = at.inner;
  return states;
}

/** The states of the rounds of a `merged`, in order of starting. */
export function roundsOf(rounds: Rounds | undefined): State[] {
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

/** A log that ends with `hit`. It grows in place, unless another parse has already added to it. */
export function logged({ count, atom, value, at, before: log }: Hit): Log {
  if (!log || log.cells.length !== 3 * (count - 1 - log.start) || log.cells.length > 3000) {
    return { start: count - 1, cells: [atom, value, at], parent: log };
  }
  log.cells.push(atom, value, at);
  return log;
}

export function eachOccurrence(last: Hit, visit: (n: number, atom: Atom, value: unknown, at: Hit["at"]) => void): void {
  let n = last.count - 1;
  visit(n, last.atom, last.value, last.at);
  for (let log = last.before; log; log = log.parent) {
    for (const { start, cells } = log; n > start; ) {
      const i = 3 * (--n - start);
      visit(n, cells[i] as Atom, cells[i + 1], cells[i + 2] as Hit["at"]);
    }
  }
}

/** The occurrences of a leaf, in input order. */
export function hitsOf(last: Hit | undefined): Hit[] {
  const hits = new Array<Hit>(last?.count ?? 0);
  if (last) eachOccurrence(last, (n, atom, value, at) => (hits[n] = { ...last, count: n + 1, atom, value, at }));
  return hits;
}
