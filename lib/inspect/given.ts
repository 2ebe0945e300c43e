// The value that an entry has so far, on a line that may be unfinished or have mistakes.

import { build, newFindings } from "../engine/build.js";
import type { Match } from "../engine/match.js";
import type { Parse } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { readings, type Spelling } from "../words/dialect.js";
import { nearest } from "./needs.js";

/**
 * The value of the option with the name `typed`, or of the positional with that key. Of several such entries, the
 * innermost and latest counts. One whose value is refused has none.
 */
export function givenValue(match: Match, typed: string, spelling: Spelling): unknown {
  const name = readings(typed, spelling).find((one) => match.find(one)) ?? typed;
  const entry = entriesIn(nearest(match))
    .filter(({ plan }) => isCalled(plan, name))
    .sort((a, b) => depthOf(a) - depthOf(b))
    .at(-1);
  const findings = newFindings();
  const value = entry && build(entry.plan, entry.state, findings);
  return findings.broken ? undefined : value;
}

function entriesIn(parse: Parse): Parse[] {
  return parse.plan.kind === "leaf" ? [parse] : branches(parse).flatMap(entriesIn);
}

function isCalled(plan: Plan, name: string): boolean {
  return reach(plan).atoms.some(
    ({ kind, names, leaf }) => names.includes(name) || (leaf.key === name && (kind !== "option" || !names.length)),
  );
}

function depthOf({ plan }: Parse): number {
  return reach(plan).atoms[0].depth;
}
