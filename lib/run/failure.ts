// The end of the pipeline for input that is not accepted: repair, then wording.

import { refusals } from "../inspect/refusals.js";
import type { Failure } from "../problems/errors.js";
import type { Problem, Shown } from "../problems/problem.js";
import { failure } from "../render/errors.js";
import { repair } from "../repair/search.js";
import { jobFor, secretsAfter, trial } from "../repair/trial.js";
import { MASK } from "../secrets/mask.js";
import type { Reading } from "../words/reading.js";
import { closest } from "../words/spelling.js";
import { type Job, pastLimit, type Rejected } from "./job.js";

/** What is wrong with the input, and the command line that mends it if there is one. */
interface Diagnosis {
  readonly problems: readonly Problem[];
  readonly repaired?: readonly Shown[] | undefined;
}

export function failureFor(job: Job, verdict: Rejected): Failure {
  const { problems, repaired } = diagnose(job, verdict);
  return failure(problems, repaired, job.words, job.rules);
}

export function diagnose(job: Job, verdict: Rejected): Diagnosis {
  try {
    switch (verdict.kind) {
      case "asked":
      case "unread":
        return mended(job, verdict.reading, verdict.problems);
      case "unexpanded":
        return unexpanded(job, verdict.reading, verdict.problems);
      case "refused":
        return located(job, refusals(verdict.found, verdict.parse, job.rules));
      case "faulty":
        return located(job, verdict.problems);
    }
  } catch (error) {
    return pastLimit(error);
  }
}

/** For a command line that was not accepted, after the `earlier` problems of other sources. */
function mended(job: Job, { match }: Reading, earlier: readonly Problem[]): Diagnosis {
  // With a source unread, what the input seems to lack says nothing.
  const partial = earlier.some(({ code }) => code === "unreadable" || code === "syntax" || code === "limit");
  const { problems, words } = repair(match.plan, job.words, job.rules, job.budget, partial);
  return located(job, [...earlier, ...problems], earlier.length ? undefined : words);
}

/** For response files that could not be read. The name of one may be a secret that starts with `@`. */
function unexpanded({ words, rules, budget }: Job, { match }: Reading, problems: readonly Problem[]): Diagnosis {
  const line = words.map((text, from) => ({ text, from }));
  const secrets = secretsAfter(words, trial(jobFor(match.plan, rules, budget, true), line));
  return {
    problems: problems.map((one) => (one.subject && secrets.has(one.index ?? -1) ? { ...one, subject: MASK } : one)),
  };
}

/** Adds to each problem its place in a file and its suggestion, and writes the line as it must be typed. */
function located({ expanded, layers }: Job, found: readonly Problem[], repaired?: readonly Shown[]): Diagnosis {
  const plain = repaired?.map(({ text }) => text) ?? [];
  const typed = expanded?.escaped(plain) ?? plain;
  const retyped = (word: string): string => typed[plain.indexOf(word)] ?? word;
  const problems = found.map(({ correction, ...problem }) => ({
    ...suggesting(layers?.excerpted(problem) ?? problem),
    ...expanded?.placeOf(problem.index ?? -1),
    correction: correction && { ...correction, words: correction.words.map(retyped) },
  }));
  return { problems, repaired: repaired?.map((word, i) => ({ ...word, text: typed[i] })) };
}

function suggesting({ written, ...problem }: Problem): Problem {
  const [like] = written === undefined ? [] : closest(written, problem.expected ?? [], String);
  return like ? { ...problem, suggestions: [like.candidate] } : problem;
}
