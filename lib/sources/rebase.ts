// Carries a parse of the command line alone over to the plan that has the sources, so that they only fill what it left open.

import { chainState } from "../engine/build.js";
import { leafStateAfter, occurrencesOf, partOf, roundsOf } from "../engine/containers.js";
import type { ChainState, CursorState, Heap, LeafState, MergedState, Parse, State } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import type { Chain, Leaf, Plan, Repeat } from "../grammar/plan.js";
import { childrenOf, reach } from "../grammar/reach.js";
import { sameData } from "../grammar/same.js";
import { type Need, needsOf } from "../inspect/needs.js";
import { mergedSoFar, merges } from "./fallbacks.js";

/** Thrown, and caught in `rebased`, where a source gives a chain another tail than the one that read some words. */
const OTHER_TAIL = Symbol();

/** The same words, read by the same entries of `plan`. There is no such parse if the sources change a chain's tail. */
export function rebased(plan: Plan, state: State | undefined): Parse | undefined {
  try {
    return { plan, state: stateFor(plan, state) };
  } catch (error) {
    if (error === OTHER_TAIL) return undefined;
    throw error;
  }
}

/** A state fits any copy of its plan, but for the tails that it holds, and the lists that add to the sources'. */
function stateFor(plan: Plan, state: State | undefined): State | undefined {
  if (!state || !(reach(plan).dynamic || merges(plan))) return state;
  if (plan.kind === "leaf" && state.kind === "leaf") return afterSources(plan, state);
  if (plan.kind === "chain" && state.kind === "chain") return chainStateFor(plan, state);
  if (plan.kind === "merged" && state.kind === "merged") return mergedStateFor(plan, state);
  if (plan.kind === "interleave" && state.kind === "interleave")
    return { ...state, parts: plan.parts.map((part, i) => stateFor(part, partOf(state, i))), more: undefined };
  const partAt = partFinder(plan);
  if (partAt && state.kind === "cursor") return cursorFor(partAt, state);
  // The rest have the state of their one part.
  return stateFor(plan.kind === "lazy" ? plan.target() : childrenOf(plan)[0], state);
}

function afterSources(leaf: Leaf, state: LeafState): State {
  return leafStateAfter(mergedSoFar(leaf).concat(occurrencesOf(state)), leaf.min) ?? state;
}

function chainStateFor(chain: Chain, { head, value, inner }: ChainState): State {
  const fresh = chainState(chain, stateFor(chain.part, head));
  if (!inner || !fresh.tail) return fresh;
  if (!sameData(fresh.value, value)) throw OTHER_TAIL;
  return { ...fresh, inner: stateFor(fresh.tail, inner) };
}

/** No more is to be read, so every round is closed. */
function mergedStateFor({ part }: Repeat, state: MergedState): State {
  let closed: Heap | undefined;
  for (const [age, round] of roundsOf(state).entries())
    closed = { age, state: stateFor(part, round) ?? round, rank: 1, left: closed, right: undefined };
  return { ...state, pools: [], closed };
}

/** For a plan whose state is a cursor: the part under a cursor with some index. */
function partFinder(plan: Plan): ((index: number) => Plan) | undefined {
  if (plan.kind === "seq" || plan.kind === "alt") return (index) => plan.parts[index];
  if (plan.kind === "commands") return (index) => plan.commands[index].body();
  return plan.kind === "many" || plan.kind === "adjacent" ? () => plan.part : undefined;
}

function cursorFor(partAt: (index: number) => Plan, last: CursorState): State | undefined {
  const cursors: CursorState[] = [];
  for (let at: CursorState | undefined = last; at; at = at.before) cursors.push(at);
  let before: CursorState | undefined;
  for (const at of cursors.reverse()) before = { ...at, inner: stateFor(partAt(at.index), at.inner), before };
  return before;
}

/** What a rebased parse lacks: a source may have begun a group, or chosen a command, that the line does not finish. */
export function unfinishedIn(parse: Parse): Need[] {
  return parse.state ? branches(parse).flatMap(unfinishedIn) : needsOf(parse);
}
