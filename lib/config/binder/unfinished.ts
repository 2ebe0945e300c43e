// The error for a round that lacks something.

import { isDone } from "../../engine/build.js";
import type { Parse } from "../../engine/state.js";
import { branches } from "../../engine/walk.js";
import { missing } from "../../inspect/missing.js";
import { type Need, needsOf } from "../../inspect/needs.js";
import type { Problem } from "../../problems/problem.js";

/** `section` is the path of the rounds, if each has a section. */
export function unfinishedRound(parse: Parse, section: readonly string[]): Problem {
  const [need] = needsIn(parse);
  const problem = missing(need, { configOnly: true });
  if (section.length) return { ...problem, reason: { id: "inEachSection", section: section.join(".") } };
  return { ...problem, reason: problem.reason ?? { id: "toFinishRound" } };
}

/** A part that a lower source has begun must be finished even if it loses a conflict, though the round overlooks it. */
function needsIn(parse: Parse): Need[] {
  const { plan, state } = parse;
  const needs = needsOf(parse);
  if (needs.length || isDone(plan, state)) return needs;
  const inner =
    plan.kind === "interleave" && !plan.fallback ? plan.parts.map((part) => ({ plan: part })) : branches(parse);
  return inner.flatMap(needsIn);
}
