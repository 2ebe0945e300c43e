// The heart of the engine: every state that one more token can lead to.

import type { Adjacent, Alt, Chain, Group, Plan, Repeat } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { asChain, chainState, isDone } from "./build.js";
import { stepCommands } from "./commands.js";
import { partOf, withPart } from "./containers.js";
import { alternativesFor, beginsWithPositional, interleaveOf, onlyFills, partsFor, tables } from "./facts.js";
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
  cursor,
  type InterleaveState,
  type State,
} from "./state.js";
import type { Token } from "./token.js";
import { deadEnd, endBefore, leadingTo, type StepContext, type Transition, wrapped } from "./transition.js";
import { positionalsFromSources } from "./walk.js";

/** Every way in which `plan` can read `token` from `state`, the most preferred first. */
export function step(plan: Plan, state: State | undefined, token: Token, context: StepContext): readonly Transition[] {
  spend(context.budget, 1);
  switch (plan.kind) {
    case "leaf": {
      const only = stepLeaf(plan, asLeaf(state), token, context.input);
      return only ? [only] : [];
    }
    case "interleave":
      return stepInterleave(plan, asInterleave(state), token, context);
    case "seq":
      return stepSeq(plan, asCursor(state), token, context);
    case "alt":
      return stepAlt(plan, asCursor(state), token, context);
    case "many":
      return stepMany(plan, asCursor(state), token, context);
    case "merged":
      return stepMerged(plan, asMerged(state), token, context, step);
    case "adjacent":
      return stepAdjacent(plan, asCursor(state), token, context);
    case "chain":
      return stepChain(plan, asChain(plan, state), token, context);
    case "commands":
      return stepCommands(plan, asCursor(state), token, context, step);
    case "optional": {
      const transitions = step(plan.part, state, token, context);
      return state ? transitions : transitions.map(notNeeded);
    }
    case "map":
    case "check":
      return step(plan.part, state, token, context);
    case "lazy":
      return step(plan.target(), state, token, deeper(context));
    case "pure":
      return [];
  }
}

/** A positional that begins something optional does not need its word. */
function notNeeded(one: Transition): Transition {
  return one.by.kind === "positional" ? { ...one, needed: false } : one;
}

function deeper({ budget, input, gap, depth }: StepContext): StepContext {
  if (depth >= MAX_DEPTH) throw new Limit({ id: "tooDeep", limit: MAX_DEPTH });
  return { budget, input, gap, depth: depth + 1 };
}

/** Puts the transitions of a part under a cursor at `index`. `last` says that nothing has to follow that part. */
function under(transitions: readonly Transition[], index: number, last: boolean, before?: CursorState): Transition[] {
  return wrapped(transitions, (one) => leadingTo(cursor(index, one.state, last && one.state.done, before), one));
}

/** Any part may read the token, but the parts that begin with a positional take bare words in their order. */
function stepInterleave(
  plan: Group,
  from: InterleaveState | undefined,
  token: Token,
  context: StepContext,
): Transition[] {
  const filling = from ? from.filling : 0;
  const unmet = from ? from.unmet : tables(plan).unmet;
  const bare = token.kind === "setting" ? !token.atom.named : token.kind === "word";
  const transitions: Transition[] = [];
  // An earlier part must have a positional, so no later one may have this word.
  let blocked = false;
  for (const i of partsFor(plan, token)) {
    const part = plan.parts[i];
    const state = partOf(from, i);
    const wasDone = isDone(part, state);
    const ordered = bare && beginsWithPositional(part);
    const outOfTurn: boolean = ordered && (i < filling || blocked);
    // The parts of a nested interleave count as parts of this one, so it says which of its transitions fill one.
    const nested = ordered && interleaveOf(part) !== undefined;
    // Out of turn, a part may still take a word that it claims.
    if (outOfTurn && !nested && !(state && reach(part).mayClaim)) continue;
    blocked ||= ordered && !outOfTurn && !wasDone && onlyFills(part, state);
    const own = wrapped(step(part, state, token, context), (one) => {
      const fills = !one.claimed && (nested ? one.fills : ordered);
      if (fills && outOfTurn) return deadEnd(one);
      const left = unmet + Number(wasDone) - Number(one.state.done);
      const { parts, more } = withPart(from, i, one.state);
      const next: State = { kind: "interleave", done: !left, unmet: left, filling: fills ? i : filling, parts, more };
      return leadingTo(next, one, fills);
    });
    transitions.push(...own);
  }
  return transitions;
}

/** The current part reads on or, if it is done, a later one starts, up to the first that cannot be skipped. */
function stepSeq(plan: Group, from: CursorState | undefined, token: Token, context: StepContext): Transition[] {
  const { stops } = tables(plan);
  const current = from ? from.index : -1;
  const furthest = !from || from.inner?.done ? stops[current + 1] : current;
  const transitions: Transition[] = [];
  for (const i of partsFor(plan, token)) {
    if (i > furthest) break;
    if (i < current) continue;
    const [state, before] = i === current ? [from?.inner, from?.before] : [undefined, from];
    const last = stops[i + 1] === plan.parts.length;
    transitions.push(...under(step(plan.parts[i], state, token, context), i, last, before));
  }
  return transitions;
}

/** The first token starts a parse for each alternative that can read it, and each parse then stays in its own. */
function stepAlt(plan: Alt, from: CursorState | undefined, token: Token, context: StepContext): Transition[] {
  const transitions: Transition[] = [];
  for (const i of from ? [from.index] : alternativesFor(plan, token))
    transitions.push(...under(step(plan.parts[i], from?.inner, token, context), i, true));
  return transitions;
}

/** The open round reads on or, if it is done, a new one starts. */
function stepMany(plan: Repeat, from: CursorState | undefined, token: Token, context: StepContext): Transition[] {
  const { part, min, max } = plan;
  const rounds = from ? from.index + 1 : 0;
  const open = from ? under(step(part, from.inner, token, context), from.index, rounds >= min, from.before) : [];
  if (rounds >= max || (from && !from.inner?.done)) return open;
  const started = under(step(part, undefined, token, context), rounds, rounds + 1 >= min, from);
  return [...open, ...(rounds >= min ? started.map(notNeeded) : started)];
}

/** Once open, it reads only the token right after its last. Its cursor holds that position. */
function stepAdjacent(
  { part }: Adjacent,
  from: CursorState | undefined,
  token: Token,
  context: StepContext,
): Transition[] {
  // Settings have no positions, so they always stand together.
  const isSetting = token.kind === "setting";
  if (from && !isSetting && from.index !== endBefore(token, context)) return [];
  return wrapped(step(part, from?.inner, token, context), (one) => {
    // No other source finishes what the line has begun, or half of a point could come from a config.
    const done = one.state.done && (isSetting || !positionalsFromSources({ plan: part, state: one.state }).length);
    return { ...one, state: cursor(one.end, one.state, done), claimed: one.claimed || from !== undefined };
  });
}

/** The head reads on until the tail has begun. The tail may begin whenever the head is done. */
function stepChain(plan: Chain, from: ChainState, token: Token, context: StepContext): Transition[] {
  const inHead = wrapped(from.inner ? [] : step(plan.part, from.head, token, context), (one) => {
    const state = chainState(plan, one.state);
    // Each new head is built afresh, at a cost that grows with what it has read.
    spend(context.budget, state.found?.cost ?? 0);
    return { ...one, state, hasUnknownScope: one.hasUnknownScope || (state.done && !state.tail) };
  });
  const inTail = wrapped(from.tail ? step(from.tail, from.inner, token, deeper(context)) : [], (one) => ({
    ...one,
    state: { ...from, done: one.state.done, inner: one.state },
  }));
  return [...inHead, ...inTail];
}
