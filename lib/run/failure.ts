// The end of the pipeline for input that is not accepted: repair, then wording.

import { own } from "../grammar/data.js";
import type { Plan } from "../grammar/plan.js";
import { refusals } from "../inspect/refusals.js";
import type { Failure } from "../problems/errors.js";
import type { Problem, Shown } from "../problems/problem.js";
import { failure } from "../render/errors.js";
import { maskedLine, maskedProblem, type Secrets, secretsOfLine, secretsOfParse } from "../render/masking.js";
import { report } from "../repair/report.js";
import { search } from "../repair/search.js";
import { jobFor, trial } from "../repair/trial.js";
import { layered } from "../sources/layers.js";
import type { Reading } from "../words/reading.js";
import { closest } from "../words/spelling.js";
import { type Job, pastLimit, type Rejected } from "./job.js";

/** What is wrong with the input, and the command lines that mend it, the likeliest first. */
interface Diagnosis {
  readonly problems: readonly Problem[];
  readonly lines?: readonly (readonly Shown[])[];
}

export function failureFor(job: Job, outcome: Rejected): Failure {
  const { problems, lines = [] } = diagnose(job, outcome);
  return failure(problems, lines, job.words, job.rules);
}

export function diagnose(job: Job, outcome: Rejected): Diagnosis {
  try {
    switch (outcome.kind) {
      case "asked":
      case "unread":
        return mended(job, outcome.reading.match.plan, outcome.problems);
      case "unexpanded":
        return unexpanded(job, outcome.reading, outcome.problems);
      case "refused":
        return refused(job, outcome);
      case "faulty":
        return located(job, outcome.problems);
    }
  } catch (error) {
    return pastLimit(error);
  }
}

/** For input that was read to its end, and then broke a rule or a `check`. */
function refused(job: Job, { parse, found }: Rejected & { kind: "refused" }): Diagnosis {
  const repair = found.violations.length && !job.rules.configOnly ? mended(job, parse.plan, []) : undefined;
  // With the other sources laid over it, the line may have a second reading, in which the search finds nothing wrong.
  if (repair?.problems.length) return repair;
  return masked(located(job, refusals(found, job.rules)), secretsOfParse(parse));
}

/** For a command line that was not accepted, after the `earlier` problems of other sources. */
function mended(job: Job, plan: Plan, earlier: readonly Problem[]): Diagnosis {
  const { words, rules, budget, program } = job;
  let others = earlier;
  const over = (whole: Plan) => {
    // With a source unread, what the input seems to lack says nothing.
    const partial = others.some(({ code }) => code === "unreadable" || code === "syntax" || code === "limit");
    return search(jobFor(whole, rules, budget), words, partial);
  };
  let found = over(plan);
  // What the sources say depends on the line: it may name a config file, or reach a command that has variables.
  const [{ line, reading, cost, steps, left }] = found;
  const { env } = rules;
  const sourced = job.layers || (env && [...program.variables].some((variable) => own(env, variable)));
  // A bad value counts only if its command runs, and the mended line may run another.
  if (sourced && others.every(({ code }) => code === "bad-value") && !left && steps.some(([, edit]) => !edit.sure)) {
    const layers = layered(program.plan, reading.words, rules, false, budget);
    layers.read();
    // A blank is no file's name.
    others = layers.problems().filter(({ name }) => !line.some(({ blank, text }) => blank && text === name));
    const again = over(layers.plan);
    if (!again[0].left && (again[0].cost <= cost || !job.layers)) found = again;
  }
  const { problems, lines } = report(found, words);
  const secrets = secretsOfLine(found.map((last) => [...last.steps.map(([before]) => before), last]));
  return masked(located(job, [...others, ...problems], others.length ? [] : lines), secrets);
}

/** For response files that could not be read. The name of one may be a secret that starts with `@`. */
function unexpanded({ words, rules, budget }: Job, { match }: Reading, problems: readonly Problem[]): Diagnosis {
  const line = words.map((text, from) => ({ text, from }));
  const quoted = problems.map((problem): Problem => {
    const from = problem.index ?? -1;
    return problem.subject && line[from] ? { ...problem, subject: { id: "words", words: [line[from]] } } : problem;
  });
  return masked({ problems: quoted }, secretsOfLine([[trial(jobFor(match.plan, rules, budget), line)]]));
}

function masked({ problems, lines = [] }: Diagnosis, secrets: Secrets): Diagnosis {
  return {
    problems: problems.map((problem) => maskedProblem(problem, secrets)),
    lines: lines.map((line) => maskedLine(line, secrets)),
  };
}

/** Adds to each problem its place in a file and its suggestion, and writes the line as it must be typed. */
function located({ expanded, layers }: Job, found: readonly Problem[], lines: Diagnosis["lines"] = []): Diagnosis {
  const escaped = (line: readonly Shown[]): readonly Shown[] =>
    expanded?.escaped(line.map(({ text }) => text)).map((text, i) => ({ ...line[i], text })) ?? line;
  const typed = lines.map(escaped);
  const retyped = (word: Shown): Shown => {
    const at = lines[0]?.findIndex(({ text }) => text === word.text);
    return { ...word, text: typed[0]?.[at]?.text ?? word.text };
  };
  const problems = found.map(({ correction, ...problem }) => ({
    ...suggesting(layers?.excerpted(problem) ?? problem),
    ...expanded?.placeOf(problem.index ?? -1),
    correction: correction && { ...correction, words: correction.words.map(retyped) },
  }));
  return { problems, lines: typed };
}

function suggesting({ written, ...problem }: Problem): Problem {
  const [like] = written === undefined ? [] : closest(written, problem.expected ?? [], String);
  return like ? { ...problem, suggestions: [like.candidate] } : problem;
}
