// `run`: the one pipeline, from words to a result.

import { programOf } from "../grammar/compile.js";
import { throwGrammarError } from "../grammar/error.js";
import { type Grammar, typed } from "../grammar/grammar.js";
import type { Problem } from "../problems/problem.js";
import { warningsFor } from "../render/notices.js";
import { hidesOptions } from "../words/lookup.js";
import { wordsOf } from "../words/stream.js";
import { doubted, doubtfulFailure } from "./doubtful.js";
import { failureFor } from "./failure.js";
import { answer, withoutDisputed } from "./help.js";
import { type Accepted, evaluate, type Job, jobOf, pastLimit } from "./job.js";
import { settingsForLine } from "./line-settings.js";
import { originAt } from "./origin.js";
import type { OptionResult } from "./result.js";
import { checkShell, type Settings } from "./settings.js";

const NO_SETTINGS: Settings = {};
const STRAY_END: Problem = { code: "syntax", subject: "--", reason: { id: "strayEnd" } };

/** Reads an argv array, or the stream itself. It touches nothing, and bad input never throws. */
export function run<T>(
  grammar: Grammar<T>,
  input: string | readonly string[],
  settings?: Settings<NoInfer<T>>,
): OptionResult<T> {
  checkShell(settings?.shell);
  const program = programOf(grammar);
  const argv = wordsOf(input);
  const rules = settingsForLine(program, argv, typed<Settings>(settings ?? NO_SETTINGS));
  return typed(runJob(jobOf(program, argv, rules)));
}

/** What a program adds to a run. */
export interface Host {
  /** Told which form of help was asked for. */
  asked(format: string): void;
}

/** The result for an outcome: its value, the text that was asked for, or a failure with its repair. */
export function runJob(job: Job, host?: Host, outcome = evaluate(job)): OptionResult<unknown> {
  if (outcome.kind === "accepted") return successFor(job, outcome);
  if (outcome.kind !== "asked") return failureFor(job, outcome);
  try {
    const literal = withoutDisputed(job, outcome.reading);
    if (literal) return runJob(literal, host);
    host?.asked(outcome.reading.asked ?? "");
    return answer(job, outcome.reading, host !== undefined);
  } catch (error) {
    return failureFor(job, pastLimit(error));
  }
}

function successFor(job: Job, outcome: Accepted): OptionResult<unknown> {
  const { value, reading, parse, layers } = outcome;
  const { unnamed } = job.program;
  if (unnamed.size && !layers && !job.rules.env && !job.rules.envPrefix)
    throwGrammarError(
      `nothing can give ${[...unnamed]}: it needs a name, or the run needs a source, such as config: []`,
    );
  const doubtful = reading.suspects.length ? doubted({ ...job, layers }, reading) : undefined;
  if (doubtful?.problems.length && job.rules.doubtful === "error") return doubtfulFailure(job, doubtful);
  const warnings = warningsOf(job, outcome, doubtful?.problems);
  return { kind: "success", value, warnings, origin: (path) => originAt(job, parse, path) };
}

function warningsOf(
  { words, rules }: Job,
  { reading, found, layers }: Accepted,
  doubtful: readonly Problem[] | undefined,
): string[] {
  const hasStrayEnd = words[0] === "--" && hidesOptions(reading, words.slice(1));
  if (!hasStrayEnd && !doubtful && !layers && !found.outdated.length) return [];
  const problems = [...(hasStrayEnd ? [STRAY_END] : []), ...(doubtful ?? []), ...(layers?.warnings() ?? [])];
  return found.outdated.length || problems.length ? warningsFor(found.outdated, problems, rules) : [];
}
