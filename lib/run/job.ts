// The front of the pipeline: expand the line, lay the sources, match the words, build the value.

import { build, newFindings } from "../engine/build.js";
import { type Budget, budgetFor, limitOf, MAX_WORDS, oversized } from "../engine/limits.js";
import type { Findings, Parse } from "../engine/state.js";
import { currentPass, needsStart } from "../grammar/awaiting.js";
import { own } from "../grammar/data.js";
import type { Program } from "../grammar/plan.js";
import type { Problem } from "../problems/problem.js";
import { type Layers, layersFor } from "../sources/layers.js";
import type { Overlaid } from "../sources/line.js";
import type { Spelling } from "../words/dialect.js";
import type { Expanded } from "../words/expansion.js";
import { type Reading, read } from "../words/reading.js";
import { checkSettings, type RunSettings } from "./settings.js";

/** One run's input. */
export interface Job {
  readonly program: Program;
  /** The command line, with its response files read. */
  readonly words: readonly string[];
  readonly expanded: Expanded | undefined;
  readonly rules: RunSettings & Spelling;
  readonly budget: Budget;
}

/** What came of reading the input. Nothing is repaired or worded yet. */
export type Outcome = Accepted | Rejected;

export interface Evaluated {
  readonly job: Job;
  readonly outcome: Outcome;
}

export interface WithLayers {
  /** The sources below the command line, unless the run has none. */
  readonly layers?: Layers | undefined;
}

export interface Accepted extends WithLayers {
  readonly kind: "accepted";
  readonly value: unknown;
  readonly reading: Reading;
  readonly parse: Parse;
  readonly found: Findings;
}

export type Rejected = WithLayers &
  (
    | /** The line asks for help or the version, or has faults, or lacks something. `problems` are in the other sources. */
    { readonly kind: "asked" | "unread"; readonly reading: Reading; readonly problems: readonly Problem[] }
    /** A response file could not be read. */
    | { readonly kind: "unexpanded"; readonly reading: Reading; readonly problems: readonly Problem[] }
    /** A `check` refused a value, or a rule between entries is broken. */
    | { readonly kind: "refused"; readonly parse: Parse; readonly found: Findings }
    /** The line is sound, but another source is not, or the input is past a limit. */
    | { readonly kind: "faulty"; readonly problems: readonly Problem[] }
  );

/** With `configOnly` in its settings, a job has no command line: its config sources are the whole input. */
export function jobOf(program: Program, argv: readonly string[], rules: Job["rules"]): Job {
  const { expand } = rules;
  if (expand && expand.kind !== "expansion") throw new TypeError("settings.expand takes responseFiles()");
  checkSettings(rules, program.plan);
  const expanded = expand?.apply(argv, rules);
  const words = expanded ? expanded.words : argv;
  return { program, words, expanded, rules, budget: budgetFor(words.length) };
}

/** Lays the sources, matches the words, and builds the value. */
export function evaluate(job: Job): Outcome {
  const { program, words, rules, budget } = job;
  try {
    if (words.length > MAX_WORDS) throw oversized();
    const reading = readAlone(job);
    if (reading && !needsVariables(job, reading)) {
      const parse = { plan: program.plan, state: reading.state };
      return outcomeOf(job, { reading, parse, isComplete: reading.done && !reading.faults.length, problems: [] });
    }
    const layers = layersFor(program.plan, words, rules, budget, reading);
    return outcomeOf(job, layers.read(), layers);
  } catch (error) {
    return pastLimit(error);
  }
}

/** The line over the declared plan, unless the settings change that. Most runs need no more, and never load sources/. */
function readAlone({ program, words, rules, budget }: Job): Reading | undefined {
  const hasHelpCommand = rules.builtins?.helpCommand;
  const hasSources = rules.defaults !== undefined || rules.config !== undefined || rules.given !== undefined;
  if (hasSources || (hasHelpCommand && words.includes("help"))) return undefined;
  const reading = read(program.plan, words, rules, budget);
  // A line that is refused may be a slip for `help`.
  return hasHelpCommand && (!reading.done || reading.faults.length) ? undefined : reading;
}

/** It is asked after the line is read, since only then are the variables of its lazy commands known. */
function needsVariables({ program, rules: { env, envPrefix } }: Job, { asked, faults }: Reading): boolean {
  // Help needs none, and reading one may need a permission.
  if (!env || (asked && !faults.length)) return false;
  return !!envPrefix || [...program.variables].some((variable) => own(env, variable));
}

function outcomeOf({ program, expanded, rules }: Job, line: Overlaid, layers?: Layers): Outcome {
  const { reading, parse } = line;
  if (reading.asked) return { kind: "asked", reading, problems: [], layers };
  if (program.awaited.size && !currentPass()) needsStart();
  if (expanded?.problems.length) return { kind: "unexpanded", reading, problems: expanded.problems, layers };
  const problems = layers ? [...layers.problems(), ...line.problems] : line.problems;
  if (!line.isComplete) return { kind: "unread", reading, problems, layers };
  // The author's functions run once, so not while a value has yet to be awaited. A `pConfig` is itself such a value.
  const waits = !rules.configOnly && currentPass()?.isWaiting();
  if (problems.length || waits) return { kind: "faulty", problems, layers };
  const found = newFindings();
  const value = build(parse.plan, parse.state, found);
  if (found.broken) return { kind: "refused", parse, found, layers };
  return { kind: "accepted", value, reading, parse, found, layers };
}

/** The outcome for an exception that stands for a limit. Any other is thrown on. */
export function pastLimit(error: unknown): Rejected & { kind: "faulty" } {
  return { kind: "faulty", problems: [{ code: "limit", reason: limitOf(error) }] };
}
