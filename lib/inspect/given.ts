// What a line has given so far, though it may be unfinished or have mistakes: its commands, and the values of entries.

import { build, newFindings } from "../engine/build.js";
import type { Match } from "../engine/match.js";
import { asCursor, type Parse } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { readings, type Spelling } from "../words/dialect.js";
import { nearest } from "./needs.js";

/** Finds the option with some name, or the positional with that key. Of several, the innermost and latest counts. */
export function entryFinder(parse: Parse, match: Match, spelling: Spelling): (typed: string) => Parse | undefined {
  const entries = entriesIn(parse).sort((a, b) => depthOf(a) - depthOf(b));
  return (typed) => {
    const name = readings(typed, spelling).find((one) => match.find(one)) ?? typed;
    return entries.findLast(({ plan }) => isCalled(plan, name));
  };
}

/** The value of an entry. One whose value is refused has none. */
export function entryValue(entry: Parse | undefined): unknown {
  const findings = newFindings();
  const value = entry && build(entry.plan, entry.state, findings);
  return findings.broken ? undefined : value;
}

/** The value of the entry with a name or key, in the parse of a match that is nearest to done. */
export function givenValue(match: Match, typed: string, spelling: Spelling): unknown {
  return entryValue(entryFinder(nearest(match), match, spelling)(typed));
}

/** The names of the commands that a parse has entered, by their words or by default. */
export function commandsIn(parse: Parse): string[] {
  const { plan, state } = parse;
  if (!reach(plan).dynamic) return [];
  const command = plan.kind === "commands" ? plan.commands[asCursor(state)?.index ?? -1] : undefined;
  return [...(command ? [command.name] : []), ...branches(parse).flatMap(commandsIn)];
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
