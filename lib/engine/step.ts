// The heart of the engine: every state that one more token can lead to.

import type { Adjacent, Atom, Chain, Command, Commands, Group, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { asChain, chainState, isDone, selected } from "./build.js";
import { partOf, withPart } from "./containers.js";
import { commandFor, interleaveOf, leads, onlyFills, routeOf, tables, waysOf } from "./facts.js";
import { stepLeaf } from "./leaf.js";
import { Limit, MAX_DEPTH, spend } from "./limits.js";
import { stepMerged } from "./merged.js";
import {
  asCursor,
  asInterleave,
  asLeaf,
  asMerged,
  type ChainState,
  type CursorState,
  type InterleaveState,
  type State,
} from "./state.js";
import type { Token } from "./token.js";
import { after, newTrip, type Trip } from "./transition.js";
import { positionalsFromSources } from "./walk.js";

/** Adds to `trip.out` every state that `plan` can reach from `state` by reading `token`. */
export function step(plan: Plan, state: State | undefined, token: Token, trip: Trip): void {
  spend(trip.budget, 1);
  switch (plan.kind) {
    case "leaf": {
      const hit = stepLeaf(plan, asLeaf(state), token, trip);
      if (!hit) return;
      const { atom } = hit;
      const bare = token.kind === "word";
      trip.keyword ||= bare && atom.kind === "literal";
      return emit(
        hit,
        atom,
        trip.end,
        bare && atom.kind === "option",
        hit.count <= plan.min && atom.kind !== "option",
        trip,
      );
    }
    case "interleave":
      return stepInterleave(plan, asInterleave(state), token, trip);
    case "seq":
      return stepSeq(plan, asCursor(state), token, trip);
    case "alt": {
      const at = asCursor(state);
      if (at) return enter(plan.parts[at.index], at.inner, at.index, undefined, true, token, trip);
      for (const i of waysOf(plan, token)) enter(plan.parts[i], undefined, i, undefined, true, token, trip);
      return;
    }
    case "many": {
      const at = asCursor(state);
      const next = at ? at.index + 1 : 0;
      if (at) enter(plan.part, at.inner, at.index, at.before, next >= plan.min, token, trip);
      const from = trip.out.length;
      if (next < plan.max && (!at || at.inner?.done))
        enter(plan.part, undefined, next, at, next + 1 >= plan.min, token, trip);
      if (next >= plan.min) spare(from, trip);
      return;
    }
    case "adjacent":
      return stepAdjacent(plan, asCursor(state), token, trip);
    case "merged":
      return stepMerged(plan, asMerged(state), token, trip, step);
    case "chain":
      return stepChain(plan, asChain(plan, state), token, trip);
    case "commands":
      return stepCommands(plan, asCursor(state), token, trip);
    case "optional": {
      const from = trip.out.length;
      step(plan.part, state, token, trip);
      if (!state) spare(from, trip);
      return;
    }
    case "map":
    case "check":
      return step(plan.part, state, token, trip);
    case "lazy":
      return descend(plan.target(), state, token, trip);
    case "pure":
      return;
  }
}

function emit(state: State, by: Atom | Commands, end: number, claimed: boolean, needed: boolean, trip: Trip): void {
  trip.out.push(state);
  trip.taken.push({ by, end, fills: false, claimed, needed });
}

/** The successors from this one on begin something that may be left out, so their positionals need no word. */
function spare(from: number, { taken }: Trip): void {
  for (let n = from; n < taken.length; n++) if (taken[n].by.kind === "positional") taken[n].needed = false;
}

function drop(n: number, { out, taken }: Trip): void {
  out.splice(n, 1);
  taken.splice(n, 1);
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
  before: CursorState | undefined,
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

function stepInterleave(plan: Group, mix: InterleaveState | undefined, token: Token, trip: Trip): void {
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
    if (outOfTurn && !nested && !(state && reach(part).mayClaim)) continue;
    blocked ||= ordered && !outOfTurn && !done && onlyFills(part, state);
    let n = out.length;
    for (step(part, state, token, trip); n < out.length; n++) {
      const fills = !taken[n].claimed && (nested ? taken[n].fills : ordered);
      if (fills && outOfTurn) {
        drop(n--, trip);
        continue;
      }
      const unmet = lacked + Number(done) - Number(out[n].done);
      const { parts, more } = withPart(mix, i, out[n]);
      out[n] = { kind: "interleave", done: unmet === 0, unmet, filling: fills ? i : filling, parts, more };
      taken[n].fills = fills;
    }
  }
}

function stepSeq(plan: Group, at: CursorState | undefined, token: Token, trip: Trip): void {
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

function stepAdjacent({ part }: Adjacent, at: CursorState | undefined, token: Token, trip: Trip): void {
  // Settings have no positions, so they always stand together.
  if (at && at.index !== after(token, trip) && token.kind !== "setting") return;
  const { out, taken } = trip;
  let n = out.length;
  for (step(part, at?.inner, token, trip); n < out.length; n++) {
    // No other source finishes what the line has begun, or half of a point could come from a config.
    const done =
      out[n].done && (token.kind === "setting" || !positionalsFromSources({ plan: part, state: out[n] }).length);
    out[n] = {
      kind: "cursor",
      done,
      index: taken[n].end,
      inner: out[n],
      before: undefined,
      at: undefined,
    };
    taken[n].claimed ||= at !== undefined;
  }
}

function stepChain(plan: Chain, at: ChainState, token: Token, trip: Trip): void {
  const { out } = trip;
  let n = out.length;
  if (!at.inner) {
    for (step(plan.part, at.head, token, trip); n < out.length; n++) {
      const next = chainState(plan, out[n]);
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

/** The first bare word decides. Until it comes, a default command reads what there is, and holds on to it. */
function stepCommands(plan: Commands, at: CursorState | undefined, token: Token, trip: Trip): void {
  const { out, taken } = trip;
  const undecided = !at || at.held !== undefined;
  const bare = token.kind === "word";
  const named =
    !undecided || !bare ? undefined : token.placeholder && !token.key ? -1 : commandFor(plan, token.key, trip.input);
  const index = at ? at.index : (plan.default ?? -1);
  let n = out.length;
  if (index >= 0 && (at || named === undefined)) step(plan.commands[index].body(), at?.inner, token, trip);
  for (; n < out.length; n++) {
    const waits = undecided && (!bare || taken[n].claimed);
    const held = waits ? { token, before: at?.held, count: (at?.held?.count ?? 0) + 1 } : undefined;
    if (named !== undefined && !waits) drop(n--, trip);
    else out[n] = { kind: "cursor", done: out[n].done, index, inner: out[n], before: undefined, at: at?.at, held };
  }
  if (named === undefined) return;
  trip.blind ||= named < 0;
  trip.keyword ||= plan.words.has(token.key);
  const start = selected(plan, named, token.index);
  const states = !at || named < 0 ? [undefined] : named === index ? [at.inner] : again(plan.commands[named], at, trip);
  for (const inner of states)
    emit(inner ? { ...start, done: inner.done, inner } : start, plan, token.end, false, true, trip);
}

/** What a command makes of the options that the default one has held. */
function again({ body }: Command, { held }: CursorState, { budget, input, gap }: Trip): (State | undefined)[] {
  const tokens: Token[] = [];
  for (let link = held; link; link = link.before) tokens.push(link.token);
  let states: (State | undefined)[] = [undefined];
  for (const token of tokens.reverse()) {
    const trip = newTrip(budget, input, gap);
    for (const state of states) step(body(), state, token, trip);
    states = trip.out.filter((_, n) => token.kind !== "word" || trip.taken[n].claimed).slice(0, 32);
  }
  return states;
}
