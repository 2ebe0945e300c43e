// Reads the command line over a plan that has the sources. A line that parses by itself keeps that reading, so that no
// source can change which entry has which word.

import type { Budget } from "../engine/limits.js";
import type { Parse } from "../engine/state.js";
import { occurrencesIn } from "../engine/walk.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { missing } from "../inspect/missing.js";
import { nearest, needsOf } from "../inspect/needs.js";
import type { Problem } from "../problems/problem.js";
import { type Reading, read } from "../words/reading.js";
import type { WordRules } from "../words/rules.js";
import { rebased, unfinishedIn } from "./rebase.js";

/** A command line, and how to read it. */
export interface Line {
  readonly words: readonly string[];
  readonly rules: WordRules;
  readonly budget: Budget;
  /** Its reading without the environment and config. An empty line needs none. */
  readonly alone: Reading | undefined;
}

/** A command line that has been read over the sources. */
export interface Overlaid {
  readonly reading: Reading;
  /** The words of that reading, with the sources filled in. */
  readonly parse: Parse;
  /** The line has no fault, and lacks nothing that a word must give. */
  readonly isComplete: boolean;
  /** What the sources have begun and the line does not finish, though it parses. */
  readonly problems: readonly Problem[];
}

export function readOver(plan: Plan, { words, rules, budget, alone }: Line): Overlaid {
  const parsesAlone = alone?.done && !alone.faults.length && !alone.asked;
  const kept = parsesAlone ? rebased(plan, alone.state) : undefined;
  const needs = kept ? unfinishedIn(kept) : [];
  if (alone && kept && !needs.length) return { reading: alone, parse: kept, isComplete: true, problems: [] };
  const reading = read(plan, words, rules, budget);
  const parse = nearest(reading.match);
  // A match is not done while a source has begun a group, but nothing is needed of one that loses a conflict.
  if (reading.faults.length || needsOf(parse).length) return { reading, parse, isComplete: false, problems: [] };
  const problems = needs.map((need) => missing(need, rules));
  return { reading, parse: kept ?? rebased(plan, parse.state) ?? parse, isComplete: true, problems };
}

/** The warning for a word that an alternative keeps as data in `parse`, though the sources complete its command. */
export function shadowedCommand(parse: Parse, { words, rules, budget }: Line): Problem[] {
  if (!words.length) return [];
  const { plans } = reach(parse.plan);
  if (!plans.some((plan) => plan.kind === "alt" && reach(plan).dynamic)) return [];
  const index = words.findIndex((word) => plans.some((plan) => plan.kind === "commands" && plan.words.has(word)));
  const isData = (one: Parse): boolean => occurrencesIn(one).some(({ at }) => at === index);
  if (index < 0 || !isData(parse)) return [];
  const { state } = read(parse.plan, words, rules, budget);
  return isData({ ...parse, state })
    ? []
    : [{ code: "syntax", subject: words[index], reason: { id: "notTheCommand" } }];
}
