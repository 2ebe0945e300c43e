// Carries a parse of the command line alone over to the plan that has the sources, so that they only fill what it left open.

import { chainState } from "../engine/build.js";
import { leafStateAfter, occurrencesOf, partOf, roundsOf } from "../engine/containers.js";
import { asLeaf, type CursorState, type Heap, type Parse, type State } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import type { Plan } from "../grammar/plan.js";
import { childrenOf, reach } from "../grammar/reach.js";
import { sameData } from "../grammar/same.js";
import { type Need, needsOf } from "../inspect/needs.js";
import { heldBy, merges } from "./fallbacks.js";

/** Thrown where a source gives a chain another tail than the one that read some words. */
const OTHER_TAIL = Symbol();

/** The same words, read by the same entries of `plan`. There is no such parse if the sources change a chain's tail. */
export function rebased(plan: Plan, state: State | undefined): Parse | undefined {
  try {
    return { plan, state: relinked(plan, state) };
  } catch (error) {
    if (error === OTHER_TAIL) return undefined;
    throw error;
  }
}

/** A state fits any copy of its plan, but for the tails that it holds, and the lists that add to the sources'. */
function relinked(plan: Plan, state: State | undefined): State | undefined {
  if (!state || !(reach(plan).dynamic || merges(plan))) return state;
  if (plan.kind === "leaf") return leafStateAfter(heldBy(plan).concat(occurrencesOf(asLeaf(state))), plan.min);
  if (plan.kind === "chain" && state.kind === "chain") {
    const fresh = chainState(plan, relinked(plan.part, state.head));
    if (!state.inner || !fresh.tail) return fresh;
    if (!sameData(fresh.value, state.value)) throw OTHER_TAIL;
    return { ...fresh, inner: relinked(fresh.tail, state.inner) };
  }
  if (plan.kind === "interleave" && state.kind === "interleave") {
    return { ...state, parts: plan.parts.map((part, i) => relinked(part, partOf(state, i))), more: undefined };
  }
  if (plan.kind === "merged" && state.kind === "merged") {
    const heap = (left: Heap | undefined, round: State, age: number): Heap => {
      return { age, state: relinked(plan.part, round) ?? round, rank: 1, left, right: undefined };
    };
    return { ...state, pools: [], closed: roundsOf(state).reduce(heap, undefined) };
  }
  const partAt = partFinder(plan);
  if (!partAt || state.kind !== "cursor")
    return relinked(plan.kind === "lazy" ? plan.target() : childrenOf(plan)[0], state);
  const cursors: CursorState[] = [];
  for (let at: CursorState | undefined = state; at; at = at.before) cursors.push(at);
  const step = (before: CursorState | undefined, at: CursorState): CursorState => ({
    ...at,
    inner: relinked(partAt(at.index), at.inner),
    before,
  });
  return cursors.reduceRight(step, undefined);
}

/** For a plan whose state is a cursor: the part under a cursor with some index. */
function partFinder(plan: Plan): ((index: number) => Plan) | undefined {
  if (plan.kind === "seq" || plan.kind === "alt") return (index) => plan.parts[index];
  if (plan.kind === "commands") return (index) => plan.commands[index].body();
  return plan.kind === "many" || plan.kind === "adjacent" ? () => plan.part : undefined;
}

/** What a rebased parse lacks: a source may have begun a group, or chosen a command, that the line does not finish. */
export function unfinishedIn(parse: Parse): Need[] {
  return parse.state ? branches(parse).flatMap(unfinishedIn) : needsOf(parse);
}
