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
import { evaluate, type Job, jobOf, pastLimit } from "./job.js";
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
  const [program, words] = [programOf(grammar), wordsOf(input)];
  return typed(
    runJob(jobOf(program, words, settingsForLine(program, words, typed<Settings>(settings ?? NO_SETTINGS)))),
  );
}

/** What a program adds to a run. */
export interface Host {
  /** Told which form of help was asked for. */
  asked(format: string): void;
}

export function runJob(job: Job, host?: Host, outcome = evaluate(job)): OptionResult<unknown> {
  if (outcome.kind === "accepted") {
    const { value, parse, found } = outcome;
    const { unnamed } = job.program;
    if (unnamed.size && !job.layers && !job.rules.env && !job.rules.envPrefix)
      throwGrammarError(
        `nothing can give ${[...unnamed]}: it needs a name, or the run needs a source, such as config: []`,
      );
    const doubtful = outcome.reading.suspects.length ? doubted(job, outcome.reading) : undefined;
    if (doubtful?.problems.length && job.rules.doubtful === "error") return doubtfulFailure(job, doubtful);
    let doubts = job.layers?.warnings();
    if (doubtful) doubts = [...doubtful.problems, ...(doubts ?? [])];
    if (job.words[0] === "--" && hidesOptions(outcome.reading, job.words.slice(1)))
      doubts = [STRAY_END, ...(doubts ?? [])];
    const warnings =
      found.outdated.length || doubts?.length ? warningsFor(found.outdated, doubts ?? [], job.rules) : [];
    return { kind: "success", value, warnings, origin: (path) => originAt(job, parse, path) };
  }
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
