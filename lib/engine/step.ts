// The heart of the engine: every state that one more token can lead to.

import { abbreviated } from "../grammar/names.js";
import type { Atom, Chain, Commands, Group, Plan, Repeat } from "../grammar/plan.js";
import { asLink, isDone, link, selected } from "./build.js";
import { meld, partOf, withPart } from "./containers.js";
import { interleaveOf, leads, onlyFills, routeOf, tables } from "./facts.js";
import { future } from "./future.js";
import { stepLeaf } from "./leaf.js";
import { Limit, MAX_DEPTH, spend } from "./limits.js";
import {
  asCursor,
  asHit,
  asMix,
  asRounds,
  type Cursor,
  type Heap,
  type Link,
  type Mix,
  type Pool,
  type Rounds,
  type State,
} from "./state.js";
import type { Input, Token } from "./token.js";
import type { Trip } from "./trip.js";

/** Adds to `trip.out` every state that `plan` can reach from `state` by reading `token`. */
export function step(plan: Plan, state: State | undefined, token: Token, trip: Trip): void {
  spend(trip.budget, 1);
  switch (plan.kind) {
    case "leaf": {
      const hit = stepLeaf(plan, asHit(state), token, trip);
      if (hit) emit(hit, hit.atom, trip.end, trip);
      return;
    }
    case "interleave":
      return stepInterleave(plan, asMix(state), token, trip);
    case "seq":
      return stepSeq(plan, asCursor(state), token, trip);
    case "alt": {
      const at = asCursor(state);
      if (at) return enter(plan.parts[at.index], at.inner, at.index, undefined, true, token, trip);
      for (const i of routeOf(plan, token)) enter(plan.parts[i], undefined, i, undefined, true, token, trip);
      return;
    }
    case "many": {
      const at = asCursor(state);
      const next = at ? at.index + 1 : 0;
      if (at) enter(plan.part, at.inner, at.index, at.before, next >= plan.min, token, trip);
      if (next < plan.max && (!at || at.inner?.done))
        enter(plan.part, undefined, next, at, next + 1 >= plan.min, token, trip);
      return;
    }
    case "merged":
      return stepMerged(plan, asRounds(state), token, trip);
    case "chain":
      return stepChain(plan, asLink(plan, state), token, trip);
    case "commands":
      return stepCommands(plan, asCursor(state), token, trip);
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
  if (++trip.depth > MAX_DEPTH) throw new Limit({ id: "tooDeep", limit: MAX_DEPTH });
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
    out[n] = { kind: "cursor", done: last && out[n].done, index, inner: out[n], before, at: undefined };
  }
}

function stepInterleave(plan: Group, mix: Mix | undefined, token: Token, trip: Trip): void {
  const { out, taken } = trip;
  const filling = mix ? mix.filling : 0;
  const lacked = mix ? mix.unmet : tables(plan).unmet;
  const bare = token.kind === "setting" ? !token.atom.named : token.kind === "word";
  let blocked = false;
  for (const i of routeOf(plan, token)) {
    const part = plan.parts[i];
    const state = partOf(mix, i);
    const done = isDone(part, state);
    const ordered = bare && leads(part);
    const outOfTurn: boolean = ordered && (i < filling || blocked);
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
      const unmet = lacked + Number(done) - Number(out[n].done);
      const { parts, more } = withPart(mix, i, out[n]);
      out[n] = { kind: "mix", done: unmet === 0, unmet, filling: fills ? i : filling, parts, more };
      taken[n].fills = fills;
    }
  }
}

function stepSeq(plan: Group, at: Cursor | undefined, token: Token, trip: Trip): void {
  const { stops } = tables(plan);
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
      if (source?.heap.left) join(open, source.future, source.size - 1, meld(source.heap.left, source.heap.right));
      if (key) join(open, key, 1, round);
      const done = open.every((pool) => pool.heap.state.done);
      out[n] = { kind: "rounds", done, count: source ? count : count + 1, pools: open, closed: key ? closed : round };
    }
  }
}

function join(pools: Pool[], key: string, size: number, heap: Heap): void {
  const found = pools.findIndex((pool) => pool.future === key);
  const twin = found < 0 ? undefined : pools.splice(found, 1)[0];
  const pool: Pool = { future: key, size: size + (twin?.size ?? 0), heap: meld(heap, twin?.heap) };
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
    out[n] = { ...at, done: out[n].done, inner: out[n] };
  }
}

function stepCommands(plan: Commands, at: Cursor | undefined, token: Token, trip: Trip): void {
  const { out } = trip;
  if (at) {
    let n = out.length;
    if (at.index >= 0) step(plan.commands[at.index].body(), at.inner, token, trip);
    for (; n < out.length; n++) {
      out[n] = { kind: "cursor", done: out[n].done, index: at.index, inner: out[n], before: undefined, at: at.at };
    }
  } else if (token.kind === "word") {
    const index = token.hole && !token.key ? -1 : commandFor(plan, token.key, trip.input);
    if (index === undefined) return;
    trip.blind ||= index < 0;
    emit(selected(plan, index, token.index), plan, token.end, trip);
  }
}

function commandFor({ words, commands }: Commands, key: string, { abbreviations }: Input): number | undefined {
  if (words.has(key) || !abbreviations) return words.get(key);
  const meant = abbreviated(key, [...words.keys()]).flatMap((word) => words.get(word) ?? []);
  const [only, other] = new Set(meant.filter((index) => !commands[index].hidden));
  return other === undefined ? only : undefined;
}
