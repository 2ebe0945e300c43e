// A line as the ordinary engine reads it, and the places in it where a rule may propose an edit.

import { type Budget, spend } from "../engine/limits.js";
import type { Match } from "../engine/match.js";
import { once } from "../grammar/once.js";
import type { Plan } from "../grammar/plan.js";
import { allAtoms, type ScopedAtom } from "../inspect/elsewhere.js";
import { type Beyond, homesOf } from "../inspect/names.js";
import { nextCommands } from "../inspect/next.js";
import type { Naming } from "../inspect/variables.js";
import { MAX_ERRORS } from "../problems/problem.js";
import type { Spelling } from "../words/dialect.js";
import { type Reading, read, readUpTo } from "../words/reading.js";
import type { WordRules } from "../words/rules.js";
import type { Recovery as Asking, Fault, Span } from "../words/spans.js";
import type { Word } from "./line.js";

/** How many words on either side of a fault may have caused it. */
export const REACH = 12;

/** What stays the same throughout one repair. */
export interface Job extends Beyond {
  readonly plan: Plan;
  readonly rules: WordRules & Spelling & Naming & { readonly name?: string | undefined };
  readonly budget: Budget;
}

export function jobFor(plan: Plan, rules: Job["rules"], budget: Budget): Job {
  return { plan, rules, budget, allAtoms: once(() => allAtoms(plan, rules)) };
}

/** A line and its reading. */
export interface Trial extends Job, Pick<Reading, "spans" | "faults"> {
  readonly line: readonly Word[];
  readonly reading: Reading;
}

/** A place in a trial, with the word there. */
export interface Site extends Trial, Word {
  readonly index: number;
  /** What was read from there, or what was at fault. A `--` is neither. */
  readonly span: Span | undefined;
  readonly fault: Fault | undefined;
  /** For an option that is not in scope, the other commands that have it. */
  readonly homes: readonly ScopedAtom[];
  /** The engine's state before the word, and whether that may be a command, or an option. */
  readonly match: Match;
  readonly due: boolean;
  readonly open: boolean;
}

export type AtFault = Site & { readonly fault: Fault };

function asking(line: readonly Word[]): Asking {
  const holes = new Set<number>();
  for (let i = 0; i < line.length; i++) if (line[i].made === "hole") holes.add(i);
  return { placeholders: holes, maxFaults: MAX_ERRORS + 1 };
}

export function trial(job: Job, line: readonly Word[]): Trial {
  const words = line.map(({ text }) => text);
  const reading = read(job.plan, words, job.rules, job.budget, asking(line));
  const { spans, faults } = reading;
  spend(job.budget, 4 * spans.length + line.length / 10);
  return { ...job, line, reading, spans, faults };
}

/** The sites at these positions, which must rise. One pass of the engine is forked at each. */
export function sitesAt(now: Trial, positions: readonly number[]): Site[] {
  const { plan, rules, budget, line, reading, faults, spans } = now;
  const stops = readUpTo(plan, reading.words, rules, budget, asking(line), positions);
  return positions.map((index, n) => {
    const { match, boundary } = stops[n];
    const fault = faults.find((one) => one.index === index);
    const span = fault ?? spans.findLast((one) => one.index === index);
    const [due, open] = [nextCommands(match).length > 0, index < boundary];
    const { code, name = "" } = fault ?? {};
    const homes = code === "unknown-option" && line[index].text.startsWith(name) ? homesOf(now, name) : [];
    return { ...now, ...line[index], index, span, fault, homes, match, due, open };
  });
}

/** The positions at which the line may be cut, in order: those within `REACH` of `index`, the first few and the end. */
export function cutsNear({ line, spans, faults, reading: { boundary } }: Trial, index: number): number[] {
  const starts = [...spans, ...faults]
    .map((span) => span.index)
    .concat(line[boundary - 1]?.text === "--" ? boundary - 1 : []);
  const near = starts.filter((cut) => cut < 3 || Math.abs(cut - index) <= REACH);
  return [...new Set([0, ...near, line.length])].sort((a, b) => a - b);
}

/** Whether a span is free text: a positional, or a word of a rest. */
export function isFree({ atom }: Span): boolean {
  return !!atom && atom.kind !== "option" && atom.kind !== "literal";
}
