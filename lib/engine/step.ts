import { abbreviated } from "../grammar/names.js";
import type { Atom, Chain, Commands, Group, Leaf, Plan, Repeat, State } from "../grammar/plan.js";
import { isRefusal } from "../values/parser.js";
import { interleaveOf, isDone, leads, link, onlyFills, routeOf, skippable, stopsOf } from "./facts.js";
import { future } from "./future.js";
import { type Budget, Limit, MAX_DEPTH, spend } from "./limits.js";
import {
  type Cursor,
  type Heap,
  type Hit,
  type Link,
  logged,
  type Mix,
  meld,
  type Pool,
  partOf,
  type Rounds,
  withPart,
} from "./state.js";
import { HOLE, type Token } from "./token.js";

/** A value that a value parser turned down. */
export interface Refused {
  readonly atom: Atom;
  readonly token: Token;
  readonly reason: string;
}

/** What one token's trip through a plan writes to. */
export interface Trip {
  readonly budget: Budget;
  /** The successors, the most preferred first. A parent wraps, in place, those that its part added. */
  out: State[];
  /** For each successor, what took the token, the position after it, and whether it filled a positional part. */
  taken: { by: Atom | Commands; end: number; fills: boolean }[];
  /** The position after the latest hit. */
  end: number;
  depth: number;
  /** The first value that was turned down. */
  refused: Refused | undefined;
  /** An unknown value hides part of the grammar, so a later word cannot be called unknown. */
  blind: boolean;
}

/** Adds to `trip.out` every state that `plan` can reach from `state` by reading `token`. */
export function step(plan: Plan, state: State | undefined, token: Token, trip: Trip): void {
  spend(trip.budget, 1);
  switch (plan.kind) {
    case "leaf": {
      const hit = stepLeaf(plan, state as Hit | undefined, token, trip);
      if (hit) emit(hit, hit.atom, trip.end, trip);
      return;
    }
    case "interleave":
      return stepInterleave(plan, state as Mix | undefined, token, trip);
    case "seq":
      return stepSeq(plan, state as Cursor | undefined, token, trip);
    case "alt": {
      const at = state as Cursor | undefined;
      if (at) return enter(plan.parts[at.index], at.inner, at.index, undefined, true, token, trip);
      for (const i of routeOf(plan, token)) enter(plan.parts[i], undefined, i, undefined, true, token, trip);
      return;
    }
    case "many": {
      const at = state as Cursor | undefined;
      const next = at ? at.index + 1 : 0;
      if (at) enter(plan.part, at.inner, at.index, at.before, next >= plan.min, token, trip);
      if (next < plan.max && (!at || at.inner?.done))
        enter(plan.part, undefined, next, at, next + 1 >= plan.min, token, trip);
      return;
    }
    case "merged":
      return stepMerged(plan, state as Rounds | undefined, token, trip);
    case "chain":
      return stepChain(plan, (state as Link | undefined) ?? link(plan, undefined), token, trip);
    case "commands":
      return stepCommands(plan, state as Cursor | undefined, token, trip);
    case "optional":
    case "map":
    case "check":
      return step(plan.part, state, token, trip);
    case "lazy":
      return descend(plan.target(), state, token, trip);
    case "pure":
      return;
  }
}

function emit(state: State, by: Atom | Commands, end: number, trip: Trip): void {
  trip.out.push(state);
  trip.taken.push({ by, end, fills: false });
}

function descend(plan: Plan, state: State | undefined, token: Token, trip: Trip): void {
  if (++trip.depth > MAX_DEPTH) throw new Limit(`nesting is past the depth limit of ${MAX_DEPTH}`);
  step(plan, state, token, trip);
  trip.depth--;
}

/** Steps the part under a cursor. `last` says that nothing has to follow that part. */
function enter(
  part: Plan,
  from: State | undefined,
  index: number,
  before: Cursor | undefined,
  last: boolean,
  token: Token,
  trip: Trip,
): void {
  const { out } = trip;
  let n = out.length;
  for (step(part, from, token, trip); n < out.length; n++) {
    const cursor: Cursor = { done: last && out[n].done, index, inner: out[n], before };
    out[n] = cursor;
  }
}

/** Offers `token` to each atom of a leaf. */
export function stepLeaf(leaf: Leaf, before: Hit | undefined, token: Token, trip: Trip): Hit | undefined {
  if ((before ? before.count : 0) >= leaf.max) return undefined;
  for (let i = 0; i < leaf.atoms.length; i++) {
    const atom = leaf.atoms[i];
    if (token.extra?.only?.includes(atom) === false) continue;
    if (atom.kind === "text" || token.kind === "text") {
      const piece =
        token.kind === "word" && token.extra?.given ? { ...HOLE, end: token.end } : token.extra?.scan?.(atom);
      if (piece) return occur(atom, before, piece.value, piece.end, token, trip);
    } else {
      const reading = (atom.takes !== "value" && token.extra?.valueless) || token;
      if (addresses(reading, atom)) return stepAtom(atom, before, reading, trip);
    }
  }
  return undefined;
}

function addresses(token: Token, atom: Atom): boolean {
  if (token.kind === "name") {
    if (atom.depth !== token.depth || !atom.names.includes(token.key)) return false;
    return atom.takes === "attached" || (atom.takes === "nothing") === (token.value === undefined);
  }
  // A literal with a dash arrives as a name. As a word it is data that follows the end of the options.
  return atom.kind === "positional" || (atom.kind === "literal" && atom.value === token.key && !/^-./s.test(token.key));
}

/** One more occurrence of an atom that `token` is known to address. */
export function stepAtom(atom: Atom, before: Hit | undefined, token: Token, trip: Trip): Hit | undefined {
  if (before && before.count >= atom.leaf.max) return undefined;
  let value = atom.value;
  const given = token.extra?.given;
  if (given) {
    value = given.value;
  } else if (atom.parser && token.value !== undefined) {
    value = atom.parser.read(token.value, token.extra?.abbreviations);
    if (isRefusal(value)) {
      trip.refused ??= { atom, token, reason: value.reason };
      return undefined;
    }
  }
  return occur(atom, before, value, token.end, token, trip);
}

function occur(atom: Atom, before: Hit | undefined, value: unknown, end: number, token: Token, trip: Trip): Hit {
  const count = before ? before.count + 1 : 1;
  trip.end = end;
  return {
    done: count >= atom.leaf.min,
    count,
    atom,
    value,
    at: token.extra?.place ?? token.index,
    before: before && logged(before),
  };
}

function stepInterleave(plan: Group, mix: Mix | undefined, token: Token, trip: Trip): void {
  const { out, taken } = trip;
  const from = mix ?? untouched(plan);
  let blocked = false;
  for (const i of routeOf(plan, token)) {
    const part = plan.parts[i];
    const state = partOf(from, i);
    const done = isDone(part, state);
    const ordered = token.kind === "word" && leads(part);
    const outOfTurn: boolean = ordered && (i < from.filling || blocked);
    // The parts of a nested interleave count as parts of this one, so it says which of its successors filled one.
    const nested = ordered && interleaveOf(part) !== undefined;
    if (outOfTurn && !nested) continue;
    blocked ||= ordered && !outOfTurn && !done && onlyFills(part, state);
    let n = out.length;
    for (step(part, state, token, trip); n < out.length; n++) {
      const fills = nested ? taken[n].fills : ordered;
      if (fills && outOfTurn) {
        out.splice(n, 1);
        taken.splice(n--, 1);
        continue;
      }
      const unmet = from.unmet + Number(done) - Number(out[n].done);
      const parts = withPart(from.parts, from.shift, i, out[n]);
      const next: Mix = { done: unmet === 0, unmet, filling: fills ? i : from.filling, parts, shift: from.shift };
      out[n] = next;
      taken[n].fills = fills;
    }
  }
}

function untouched(plan: Group): Mix {
  if (!plan.memo.start) {
    const unmet = plan.parts.filter((part) => !skippable(part)).length;
    let shift = 0;
    while (plan.parts.length > 32 << shift) shift += 5;
    const parts = new Array(Math.min(plan.parts.length, 32)).fill(undefined);
    const mix: Mix = { done: unmet === 0, unmet, filling: 0, parts, shift };
    plan.memo.start = mix;
  }
  return plan.memo.start as Mix;
}

function stepSeq(plan: Group, at: Cursor | undefined, token: Token, trip: Trip): void {
  const stops = stopsOf(plan);
  const current = at ? at.index : -1;
  const furthest = !at || at.inner?.done ? stops[current + 1] : current;
  for (const i of routeOf(plan, token)) {
    if (i > furthest) break;
    const last = stops[i + 1] === plan.parts.length;
    if (i === current) enter(plan.parts[i], at?.inner, i, at?.before, last, token, trip);
    else if (i > current) enter(plan.parts[i], undefined, i, at, last, token, trip);
  }
}

function stepMerged(plan: Repeat, rounds: Rounds | undefined, token: Token, trip: Trip): void {
  const { out } = trip;
  const { count = 0, pools = [], closed } = rounds ?? {};
  for (let i = 0; i <= pools.length; i++) {
    // After the open rounds comes a new one.
    const source: Pool | undefined = pools[i];
    let n = out.length;
    for (step(plan.part, source?.heap.state, token, trip); n < out.length; n++) {
      const key = future(plan.part, out[n], trip.budget);
      const age = source ? source.heap.age : count;
      const round: Heap = { age, state: out[n], rank: 1, left: key ? undefined : closed, right: undefined };
      const open = pools.filter((pool) => pool !== source);
      const rest = source && meld(source.heap.left, source.heap.right);
      if (rest) join(open, source.future, source.size - 1, rest);
      if (key) join(open, key, 1, round);
      const done = open.every((pool) => pool.heap.state.done);
      const next: Rounds = { done, count: source ? count : count + 1, pools: open, closed: key ? closed : round };
      out[n] = next;
    }
  }
}

function join(pools: Pool[], key: string, size: number, heap: Heap): void {
  const found = pools.findIndex((pool) => pool.future === key);
  const twin = found < 0 ? undefined : pools.splice(found, 1)[0];
  const pool: Pool = { future: key, size: size + (twin?.size ?? 0), heap: meld(heap, twin?.heap) as Heap };
  pools.splice(pools.findLastIndex((other) => other.heap.age < pool.heap.age) + 1, 0, pool);
}

function stepChain(plan: Chain, at: Link, token: Token, trip: Trip): void {
  const { out } = trip;
  let n = out.length;
  if (!at.inner) {
    for (step(plan.part, at.head, token, trip); n < out.length; n++) {
      const next = link(plan, out[n]);
      // Each new head is built afresh, at a cost that grows with what it has read.
      spend(trip.budget, next.found?.cost ?? 0);
      trip.blind ||= next.done && !next.tail;
      out[n] = next;
    }
  }
  if (!at.tail) return;
  for (descend(at.tail, at.inner, token, trip); n < out.length; n++) {
    const next: Link = { ...at, done: out[n].done, inner: out[n] };
    out[n] = next;
  }
}

function stepCommands(plan: Commands, at: Cursor | undefined, token: Token, trip: Trip): void {
  const { out } = trip;
  if (at) {
    let n = out.length;
    if (at.index >= 0) step(plan.commands[at.index].body(), at.inner, token, trip);
    for (; n < out.length; n++) {
      const next: Cursor = {
        done: out[n].done,
        index: at.index,
        inner: out[n],
        before: undefined,
        at: at.at as number,
      };
      out[n] = next;
    }
  } else if (token.kind === "word" && !token.extra?.only) {
    // An empty hole is a command that is not known.
    const index = token.extra?.given && !token.key ? -1 : commandFor(plan, token);
    if (index === undefined) return;
    trip.blind ||= index < 0;
    const done = index < 0 || skippable(plan.commands[index].body());
    const next: Cursor = { done, index, inner: undefined, before: undefined, at: token.index };
    emit(next, plan, token.end, trip);
  }
}

function commandFor({ words, commands }: Commands, { key, extra }: Token): number | undefined {
  if (words.has(key) || !extra?.abbreviations) return words.get(key);
  const meant = abbreviated(key, [...words.keys()]).map((word) => words.get(word) as number);
  const [only, other] = new Set(meant.filter((index) => !commands[index].hidden));
  return other === undefined ? only : undefined;
}
