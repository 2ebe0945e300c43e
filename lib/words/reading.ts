// The ways to read a command line, and what comes of it.

import { type Budget, budgetFor, NARROW, wider } from "../engine/limits.js";
import type { Plan } from "../grammar/plan.js";
import { Reader } from "./reader.js";
import type { WordRules } from "./rules.js";
import type { Reading, Recovery } from "./spans.js";

export type { Reading };

/** Reads a command line. A match that fails after it has dropped live parses is tried again, wider. */
export function read(
  plan: Plan,
  words: readonly string[],
  rules: Reading["rules"],
  budget: Budget,
  recovery?: Recovery,
): Reading {
  for (let width = NARROW; ; width = wider(width)) {
    const reading = new Reader(plan, words, rules, budget, width, recovery).finish();
    if (!reading.match.truncated || (reading.done && !reading.faults.length)) return reading;
  }
}

/** A reading that goes on to the end and keeps every fault. */
export function readAll(plan: Plan, words: readonly string[], rules: Reading["rules"]): Reading {
  return read(plan, words, rules, budgetFor(words.length), { placeholders: new Set(), maxFaults: Infinity });
}

/** The match, and the end of the options, as they stand before the word at each of `positions`, which must rise. */
export function readUpTo(
  plan: Plan,
  words: readonly string[],
  rules: WordRules,
  budget: Budget,
  recovery: Recovery,
  positions: readonly number[],
): Pick<Reading, "match" | "boundary">[] {
  const reader = new Reader(plan, words, rules, budget, wider(NARROW), recovery);
  return positions.map((end) => {
    reader.readTo(end);
    return { match: reader.match.fork(), boundary: reader.boundary };
  });
}
