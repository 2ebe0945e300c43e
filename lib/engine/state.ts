// What a plan has read so far.

import type { Command, Given, Occurrence, Plan } from "../grammar/plan.js";
import type { Place } from "../problems/place.js";
import type { Message } from "../problems/problem.js";
import type { Token } from "./token.js";

/**
 * States are immutable, so live parses share what they have in common. A plan that has read nothing has no state, and
 * `optional`, `map`, `check` and `lazy` have the state of their part. In each, `done` says that the input may end here.
 */
export type State = LeafState | CursorState | InterleaveState | ChainState | MergedState;

/** A plan with what it has read. */
export interface Parse {
  readonly plan: Plan;
  readonly state?: State | undefined;
}

/** A leaf: its latest occurrence, and the `count - 1` before that. The count is 0 after an empty word under `split`. */
export interface LeafState extends Occurrence {
  readonly kind: "leaf";
  readonly done: boolean;
  readonly count: number;
  /** The occurrence before it or, from another source, a list that starts with the occurrences before it. */
  readonly before: LeafState | readonly Occurrence[] | undefined;
  /** The position at which a bare word would be a further value, and whether it would replace an implicit one. */
  readonly open: { readonly at: number; readonly replaces: boolean } | undefined;
}

/** The step of a `seq`, the round of a `many`, the choice of an `alt` or `commands`, or where an `adjacent` has got to. */
export interface CursorState {
  readonly kind: "cursor";
  readonly done: boolean;
  /** The number of that part, round, alternative or command. For an `adjacent`, the position after its last token. */
  readonly index: number;
  readonly inner: State | undefined;
  /** The last state of the previous step or round. */
  readonly before: CursorState | undefined;
  /** Where the command word was. */
  readonly at: number | Place | undefined;
  /** What a default command has read while a command word may still come. That command would read it again. */
  readonly held?: Held | undefined;
}

export function cursor(index: number, inner: State | undefined, done: boolean, before?: CursorState): CursorState {
  return { kind: "cursor", done, index, inner, before, at: undefined, held: undefined };
}

/** Tokens, the latest first. */
export interface Held {
  readonly token: Token;
  readonly before: Held | undefined;
  readonly count: number;
}

/** An `interleave`. */
export interface InterleaveState extends Trie {
  readonly kind: "interleave";
  readonly done: boolean;
  /** The number of parts that are not done. */
  readonly unmet: number;
  /** The part that took the latest positional. Earlier ones get no more. */
  readonly filling: number;
}

/** The states of parts. Past the first 32 they may be spread over `more`, so that changing one of thousands is cheap. */
export interface Trie {
  readonly parts: readonly (State | undefined)[];
  readonly more: readonly (Trie | undefined)[] | undefined;
}

/** A `chain`. */
export interface ChainState {
  readonly kind: "chain";
  readonly done: boolean;
  readonly head: State | undefined;
  /** Known whenever the head is done. Absent too when the head's value is refused or unknown. */
  readonly tail: Plan | undefined;
  /** The value of the head, which selected it. */
  readonly value?: unknown;
  readonly inner: State | undefined;
  /** What building the head's value found. */
  readonly found: Findings | undefined;
}

/** A `merged`. Rounds with the same state key share a pool, and only the oldest of a pool is offered input. */
export interface MergedState {
  readonly kind: "merged";
  readonly done: boolean;
  readonly count: number;
  /** Oldest first. */
  readonly pools: readonly Pool[];
  /** The rounds that can read no more. They need no order, so they are only linked through `left`. */
  readonly closed: Heap | undefined;
}

export interface Pool {
  readonly key: string;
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

/** What building a value finds besides the value. */
export interface Findings {
  /** How many values were refused or unknown. No function of the author's sees one. */
  broken: number;
  /** The work that it took, in steps. */
  cost: number;
  /** Only the checks are wanted, so a `map` that feeds none is left alone. */
  checksOnly: boolean;
  readonly refusals: (Parse & { message: Message; path?: string })[];
  readonly violations: Violation[];
  /** What was used that deserves a warning. */
  readonly outdated: Outdated[];
}

export type Outdated = Occurrence | { readonly command: Command; readonly at: CursorState["at"] };

/** A rule that a parse breaks: two parts are given that conflict, or `part` is not given though it must be. */
export type Violation =
  | { readonly kind: "conflict"; readonly given: Given; readonly other: Given }
  /** With no `because`, the part is a required entry that has no option, and so no word can supply it. */
  | { readonly kind: "missing"; readonly part: Plan; readonly because: Given | undefined };

// A plan's kind decides the kind of its state. These say so to the type checker.

export const asLeaf = (state: State | readonly Occurrence[] | undefined): LeafState | undefined =>
  state && "kind" in state && state.kind === "leaf" ? state : undefined;
export const asCursor = (state: State | undefined): CursorState | undefined =>
  state?.kind === "cursor" ? state : undefined;
export const asInterleave = (state: State | undefined): InterleaveState | undefined =>
  state?.kind === "interleave" ? state : undefined;
export const asMerged = (state: State | undefined): MergedState | undefined =>
  state?.kind === "merged" ? state : undefined;
