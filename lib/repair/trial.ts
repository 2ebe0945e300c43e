// A line as the ordinary engine reads it, and the places in it where a rule may propose an edit.

import { type Budget, NARROW, spend, wider } from "../engine/limits.js";
import type { Match } from "../engine/match.js";
import { once } from "../grammar/once.js";
import type { Plan } from "../grammar/plan.js";
import { type Resident, residents } from "../inspect/elsewhere.js";
import { homesOf } from "../inspect/names.js";
import { nextCommands } from "../inspect/next.js";
import type { Naming } from "../inspect/variables.js";
import { MAX_ERRORS } from "../problems/problem.js";
import type { Spelling } from "../words/dialect.js";
import { type Trial as Asking, type Fault, Reading, read, type Span } from "../words/reading.js";
import type { WordRules } from "../words/rules.js";
import type { Word } from "./line.js";

/** How many spans on either side of a fault may have caused it. */
export const REACH = 8;

/** What stays the same throughout one repair. */
export interface Job {
  readonly plan: Plan;
  readonly rules: WordRules & Spelling & Naming & { readonly name?: string | undefined };
  readonly budget: Budget;
  readonly residents: () => readonly Resident[];
}

export function jobFor(plan: Plan, rules: Job["rules"], budget: Budget): Job {
  return { plan, rules, budget, residents: once(() => residents(plan, rules)) };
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
  readonly homes: readonly Resident[];
  /** The engine's state before the word, and whether that may be a command, or an option. */
  readonly match: Match;
  readonly due: boolean;
  readonly open: boolean;
}

export type AtFault = Site & { readonly fault: Fault };

function asking(line: readonly Word[]): Asking {
  const holes = new Set<number>();
  for (let i = 0; i < line.length; i++) if (line[i].made === "hole") holes.add(i);
  return { holes, patience: MAX_ERRORS + 1 };
}

export function trial(job: Job, line: readonly Word[]): Trial {
  const reading = read(
    job.plan,
    line.map(({ text }) => text),
    job.rules,
    job.budget,
    asking(line),
  );
  const { spans, faults } = reading;
  spend(job.budget, 4 * spans.length + line.length / 10);
  return { ...job, line, reading, spans, faults };
}

/** The sites at these positions, which must rise. One pass of the engine is forked at each. */
export function sitesAt(now: Trial, positions: readonly number[]): Site[] {
  const { plan, rules, budget, line, reading, faults, spans } = now;
  const pass = new Reading(plan, reading.words, rules, budget, wider(NARROW), asking(line));
  return positions.map((index) => {
    const match = pass.readTo(index).match.fork();
    const fault = faults.find((one) => one.index === index);
    const span = fault ?? spans.findLast((one) => one.index === index);
    const [due, open] = [nextCommands(match).length > 0, index < pass.boundary];
    const homes = fault?.code === "unknown-option" ? homesOf(now.residents(), line[index].text, rules, fault.name) : [];
    return { ...now, made: undefined, ...line[index], index, span, fault, homes, match, due, open };
  });
}

/** The positions at which the line may be cut, in order: the `REACH` on either side of `index`, and the first few. */
export function cutsNear({ line, spans, faults, reading }: Trial, index: number): number[] {
  const near = spans.filter((span, n) => n < 3 || Math.abs(span.index - index) < 8 * REACH);
  const starts = [...near, ...faults].map((span) => span.index);
  if (line[reading.boundary - 1]?.text === "--") starts.push(reading.boundary - 1);
  const all = [...new Set([0, ...starts, line.length])].sort((a, b) => a - b);
  const at = all.indexOf(index);
  return all.filter((cut, n) => n < 3 || Math.abs(n - at) <= REACH || cut === line.length);
}

/** Whether a span is free text: a positional, or a word of a rest. */
export function isFree({ atom }: Span): boolean {
  return !!atom && atom.kind !== "option" && atom.kind !== "literal";
}

/** Whether a span is a further value of the option before it. */
export function isTrailing({ atom, name }: Span): boolean {
  return !name && atom?.kind === "option";
}
