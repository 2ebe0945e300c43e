// The front of the pipeline: expand, layer, match, build.

import { build, newFindings } from "../engine/build.js";
import { type Budget, budgetFor, limitOf, MAX_WORDS, oversized } from "../engine/limits.js";
import type { Findings, Parse } from "../engine/state.js";
import { currentPass, needsStart } from "../grammar/awaiting.js";
import { own } from "../grammar/data.js";
import type { Program } from "../grammar/plan.js";
import type { Problem } from "../problems/problem.js";
import { type Layers, layered, type Overlaid } from "../sources/layers.js";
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
  /** The sources below the command line, once they are laid over the plan. */
  layers: Layers | undefined;
}

/** What came of reading the input. Nothing is repaired or worded yet. */
export type Outcome = Accepted | Rejected;

export interface Evaluated {
  readonly job: Job;
  readonly outcome: Outcome;
}

export interface Accepted {
  readonly kind: "accepted";
  readonly value: unknown;
  readonly reading: Reading;
  readonly parse: Parse;
  readonly found: Findings;
}

export type Rejected =
  /** The line asks for help or the version, or has faults, or lacks something. `problems` are in the other sources. */
  | { readonly kind: "asked" | "unread"; readonly reading: Reading; readonly problems: readonly Problem[] }
  /** A response file could not be read. */
  | { readonly kind: "unexpanded"; readonly reading: Reading; readonly problems: readonly Problem[] }
  /** A `check` refused a value. */
  | { readonly kind: "refused"; readonly parse: Parse; readonly found: Findings }
  | { readonly kind: "faulty"; readonly problems: readonly Problem[] };

/** A `configOnly` job has no command line: its config sources are the whole input. */
export function jobOf(program: Program, typed: readonly string[], settings: RunSettings, configOnly = false): Job {
  const { expand } = settings;
  if (expand && expand.kind !== "expansion") throw new TypeError("settings.expand takes responseFiles()");
  checkSettings(settings, program.plan);
  const expanded = expand?.apply(typed);
  const words = expanded ? expanded.words : typed;
  const rules = configOnly ? { ...settings, configOnly } : settings;
  return { program, words, expanded, rules, budget: budgetFor(words.length), layers: undefined };
}

const NONE: readonly Problem[] = [];

/** Layers the sources, matches the words, and builds the value. */
export function evaluate(job: Job): Outcome {
  const { words, expanded } = job;
  try {
    if (words.length > MAX_WORDS) throw oversized();
    const { reading, parse, problems: unfinished } = readJob(job);
    if (reading.asked) return { kind: "asked", reading, problems: [] };
    if (job.program.awaited.size && !currentPass()) needsStart();
    if (expanded?.problems.length) return { kind: "unexpanded", reading, problems: expanded.problems };
    const problems = job.layers?.problems();
    if (reading.faults.length || !reading.done) return { kind: "unread", reading, problems: problems ?? [] };
    if (problems?.length || unfinished.length)
      return { kind: "faulty", problems: [...(problems ?? []), ...unfinished] };
    // The author's functions run once, so not while some word has yet to be judged.
    if (!job.rules.configOnly && currentPass()?.isWaiting()) return { kind: "faulty", problems: NONE };
    const found = newFindings();
    const value = build(parse.plan, parse.state, found);
    return found.broken ? { kind: "refused", parse, found } : { kind: "accepted", value, reading, parse, found };
  } catch (error) {
    return pastLimit(error);
  }
}

/** Reads the command line over the other sources. A run in which those have nothing to say does not load their code. */
function readJob(job: Job): Overlaid {
  const { program, words, rules, budget } = job;
  const { defaults, config, env, envPrefix, builtins } = rules;
  const plain = defaults === undefined && !rules.configOnly;
  let alone =
    plain && !(builtins?.helpCommand && words.includes("help")) ? read(program.plan, words, rules, budget) : undefined;
  // A refused line may be a slip for `help`.
  if (builtins?.helpCommand && (!alone?.done || alone.faults.length)) alone = undefined;
  // Only after the reading are the lazy commands that the line names compiled, and their variables known.
  // Help needs no other source, and reading one may need a permission.
  const helps = alone?.asked && !alone.faults.length;
  const varied = !helps && env && (envPrefix || [...program.variables].some((variable) => own(env, variable)));
  if (alone && (helps || (config === undefined && !varied)))
    return { reading: alone, parse: { plan: program.plan, state: alone.state }, problems: NONE };
  job.layers = layered(program.plan, words, rules, rules.configOnly === true, budget, alone);
  return job.layers.read();
}

/** The outcome for an exception that stands for a limit. Any other is thrown on. */
export function pastLimit(error: unknown): Rejected & { kind: "faulty" } {
  return { kind: "faulty", problems: [{ code: "limit", reason: limitOf(error) }] };
}
