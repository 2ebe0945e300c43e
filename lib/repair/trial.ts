// A line as the ordinary engine reads it, and the places in it where a rule may propose an edit.

import { type Budget, spend } from "../engine/limits.js";
import type { Match } from "../engine/match.js";
import type { Violation } from "../engine/state.js";
import { once } from "../grammar/once.js";
import type { Command, Plan } from "../grammar/plan.js";
import { allAtoms, builtFor, hasLazyCommands, type ScopedAtom } from "../inspect/elsewhere.js";
import { type Beyond, homesOf, type Names, namesAt } from "../inspect/names.js";
import type { Need } from "../inspect/needs.js";
import { nextCommands } from "../inspect/next.js";
import type { Naming } from "../inspect/variables.js";
import { MAX_ERRORS } from "../problems/problem.js";
import type { Spelling } from "../words/dialect.js";
import { read, readUpTo } from "../words/reading.js";
import type { WordRules } from "../words/rules.js";
import type { Fault, Reading, Recovery, Span } from "../words/spans.js";
import type { Wording } from "./likeness.js";
import type { Word } from "./line.js";
import { wordingsOfCommand } from "./wordings.js";

/** How many words on either side of a fault may have caused it. */
export const REACH = 12;

/** The first few words of a line are always within reach, since they hold its commands. */
const OPENING_WORDS = 3;

/** What stays the same throughout one repair. */
export interface Job {
  readonly plan: Plan;
  readonly rules: WordRules & Spelling & Naming & { readonly name?: string | undefined };
  readonly budget: Budget;
  /** A source could not be read, or only the start of the line is, so nothing can be called missing. */
  readonly isPartial: boolean;
  hasLazyCommands(): boolean;
  /** `wordingsOfCommand`, worked out once for each command. */
  readonly wordingsOf: (command: Command) => Wording[];
  /** The atoms of the whole grammar, less those of the lazy commands that this match has not entered. */
  atomsFor(match: Match): readonly ScopedAtom[];
}

export function jobFor(plan: Plan, rules: Job["rules"], budget: Budget, isPartial = false): Job {
  const known = new Map<string, readonly ScopedAtom[]>();
  const atomsFor = (match: Match): readonly ScopedAtom[] => {
    const key = `${match.scopes().flatMap(({ command, table }) => (command?.lazy ? [table?.depth, command.name] : []))}`;
    const atoms = known.get(key) ?? allAtoms(plan, rules, builtFor(match));
    known.set(key, atoms);
    return atoms;
  };
  const wordings = new Map<Command, Wording[]>();
  const wordingsOf = (command: Command): Wording[] => {
    const found = wordings.get(command) ?? wordingsOfCommand(command);
    wordings.set(command, found);
    return found;
  };
  return { plan, rules, budget, isPartial, wordingsOf, hasLazyCommands: once(() => hasLazyCommands(plan)), atomsFor };
}

/** A line and its reading. */
export interface Trial extends Job, Pick<Beyond, "allAtoms">, Pick<Reading, "spans" | "faults"> {
  readonly line: readonly Word[];
  readonly reading: Reading;
}

/** A trial, with what is left to mend when it has no fault. */
export interface Unmended extends Trial {
  /** What it lacks, if it has no fault, and what rules it breaks, if it lacks nothing. */
  readonly needs: readonly Need[];
  readonly violations: readonly Violation[];
  /** An earlier edit has moved a word, or put one before another. */
  readonly isRearranged: boolean;
  /** After a guess at a name, an earlier edit has supplied something that the line then lacked. */
  readonly isSupplied: boolean;
}

/** A place in a trial, with the word there. */
export interface Site extends Trial, Word {
  readonly index: number;
  /** What was read from there, or what was at fault. A `--` is neither. */
  readonly span: Span | undefined;
  readonly fault: Fault | undefined;
  /** The engine's state before the word, and whether that may be a command, or an option. */
  readonly match: Match;
  readonly commandIsDue: boolean;
  readonly optionsAreOpen: boolean;
  /** The options, commands and literals that the word may be. */
  names(): Names;
  /** For an option that is not in scope, the other commands that have it. */
  homes(): readonly ScopedAtom[];
}

export type AtFault = Site & { readonly fault: Fault };

function recoveryFor(line: readonly Word[]): Recovery {
  const placeholders = new Set<number>();
  for (let i = 0; i < line.length; i++) if (line[i].made === "placeholder") placeholders.add(i);
  return { placeholders, maxFaults: MAX_ERRORS + 1 };
}

export function trial(job: Job, line: readonly Word[]): Trial {
  const words = line.map(({ text }) => text);
  const reading = read(job.plan, words, job.rules, job.budget, recoveryFor(line));
  const { spans, faults, match } = reading;
  spend(job.budget, 4 * spans.length + line.length / 10);
  return { ...job, line, reading, spans, faults, allAtoms: () => job.atomsFor(match) };
}

/** The sites at these positions, which must rise. One pass of the engine is forked at each. */
export function sitesAt(now: Trial, positions: readonly number[]): Site[] {
  const { plan, rules, budget, line, reading, faults, spans } = now;
  const stops = readUpTo(plan, reading.words, rules, budget, recoveryFor(line), positions);
  return positions.map((index, n) => {
    const { match, boundary } = stops[n];
    const { text, from, made } = line[index];
    const fault = faults.find((one) => one.index === index);
    const { code, name = "" } = fault ?? {};
    return {
      ...now,
      text,
      from,
      made,
      index,
      span: fault ?? spans.findLast((one) => one.index === index),
      fault,
      match,
      commandIsDue: nextCommands(match).length > 0,
      optionsAreOpen: index < boundary,
      names: once(() => namesAt({ match, rules }, index < boundary)),
      homes: once(() => (code === "unknown-option" && text.startsWith(name) ? homesOf(now, name) : [])),
    };
  });
}

/** The positions at which the line may be cut, in order: those within `REACH` of `index`, the first few and the end. */
export function cutsNear({ line, spans, faults, reading: { boundary } }: Trial, index: number): number[] {
  const starts = [...spans, ...faults]
    .map((span) => span.index)
    .concat(line[boundary - 1]?.text === "--" ? boundary - 1 : []);
  const near = starts.filter((cut) => cut < OPENING_WORDS || Math.abs(cut - index) <= REACH);
  return [...new Set([0, ...near, line.length])].sort((a, b) => a - b);
}

/** The position after the last word that may be an option. */
export function endOfOptions({ line, reading: { boundary } }: Trial): number {
  return Math.min(line.length, line[boundary - 1]?.text === "--" ? boundary - 1 : boundary);
}

/** Whether a span is free text: a positional, or a word of a rest. */
export function isFree({ atom }: Span): boolean {
  return !!atom && atom.kind !== "option" && atom.kind !== "literal";
}
