// The end of the pipeline for input that is not accepted: repair, then wording.

import { own } from "../grammar/data.js";
import type { Plan } from "../grammar/plan.js";
import { refusals } from "../inspect/refusals.js";
import type { Failure } from "../problems/errors.js";
import { MAX_ERRORS, type Problem, type Shown } from "../problems/problem.js";
import { failure } from "../render/errors.js";
import { maskedLine, maskedProblem, type Secrets, secretsOfLine, secretsOfParse } from "../render/masking.js";
import { report } from "../repair/report.js";
import { type Node, search } from "../repair/search.js";
import { jobFor, trial } from "../repair/trial.js";
import { layersFor } from "../sources/layers.js";
import { asTyped } from "../words/expansion.js";
import type { Reading } from "../words/reading.js";
import { closest } from "../words/spelling.js";
import { doubtsAbout } from "./doubtful.js";
import { type Job, pastLimit, type Rejected, type WithLayers } from "./job.js";

/** What is wrong with the input, and the command lines that mend it, the likeliest first. */
interface Diagnosis {
  readonly problems: readonly Problem[];
  readonly lines?: readonly (readonly Shown[])[];
}

export function failureFor(job: Job, outcome: Rejected): Failure {
  const { problems, lines = [] } = diagnose(job, outcome);
  if (!problems.length) return failure([NO_CAUSE], [], job.words, job.rules);
  return failure(distinct(problems), lines, job.words, job.rules);
}

/** The last resort, since a failure without an error would read as "0 problems". */
const NO_CAUSE: Problem = { code: "check", reason: { id: "noCause" } };

/** Each round of a repetition may break the same rule. Problems with a correction are distinct already. */
function distinct(problems: readonly Problem[]): Problem[] {
  const seen = new Set<string>();
  const kept: Problem[] = [];
  for (const problem of problems) {
    const { correction, commands, expected, ...said } = problem;
    const key = correction
      ? `${kept.length}`
      : JSON.stringify(said, (_, part) => (typeof part === "bigint" ? `${part}` : part));
    if (!seen.has(key)) kept.push(problem);
    if (seen.add(key).size > MAX_ERRORS) break;
  }
  return kept;
}

/** A job, with the sources that were laid under its line, if any were. */
type Layered = Job & WithLayers;

export function diagnose(plain: Job, outcome: Rejected): Diagnosis {
  const job = { ...plain, layers: outcome.layers };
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
function refused(job: Layered, { parse, found }: Rejected & { kind: "refused" }): Diagnosis {
  const repair = found.violations.length && !job.rules.configOnly ? mended(job, parse.plan, []) : undefined;
  // With the other sources laid over it, the line may have a second reading, in which the search finds nothing wrong.
  if (repair?.problems.length) return repair;
  return masked(located(job, refusals(found, job.rules)), secretsOfParse(parse));
}

/** For a command line that was not accepted, after the `earlier` problems of other sources. */
function mended(job: Layered, plan: Plan, earlier: readonly Problem[]): Diagnosis {
  const { found, others } = withSourcesOfRepair(job, { found: searched(job, plan, earlier), others: earlier });
  const { problems, lines = [] } = withoutDoubts(job, report(found, job.words));
  const secrets = secretsOfLine(found.map((last) => [...last.steps.map(([before]) => before), last]));
  return masked(located(job, [...others, ...problems], others.length ? [] : lines), secrets);
}

/** Under `doubtful: "error"` a doubtful line would fail in its turn, so each offer is put as it was probably meant. */
function withoutDoubts(job: Layered, { problems, offers }: ReturnType<typeof report>): Diagnosis {
  const settled = offers.map(({ words, reading }) => {
    const isSuspect = job.rules.doubtful === "error" && reading?.suspects.length && !reading.asked;
    const doubts = isSuspect ? doubtsAbout(words, reading, job) : undefined;
    return doubts?.problems.length ? doubts : { problems: [], lines: [words] };
  });
  const lines = settled[0]?.lines.length ? settled.flatMap(({ lines }) => lines.slice(0, 1)) : [];
  return { problems: [...problems, ...(settled[0]?.problems ?? [])], lines };
}

/** The lines that a search found, and the problems in the other sources. */
interface Attempt {
  readonly found: readonly Node[];
  readonly others: readonly Problem[];
}

function searched({ words, rules, budget }: Job, plan: Plan, others: readonly Problem[]): Node[] {
  const isPartial = others.some(({ code }) => code === "unreadable" || code === "syntax" || code === "limit");
  return search(jobFor(plan, rules, budget, isPartial), words);
}

/** What the sources say depends on the line: a repaired one may name a config file, or reach a command's variables. */
function withSourcesOfRepair(job: Layered, first: Attempt): Attempt {
  const { rules, budget, program } = job;
  const [best] = first.found;
  const { cost, steps, left } = best;
  const { env } = rules;
  const hasSources = job.layers || (env && [...program.variables].some((variable) => own(env, variable)));
  // A bad value counts only if its command runs, and the repaired line may run another.
  const mayDiffer = first.others.every(({ code }) => code === "bad-value") && steps.some(([, edit]) => !edit.sure);
  if (!hasSources || !mayDiffer || left) return first;
  // What was supplied for want of a source must not overrule that source.
  const { line, reading } = steps.map(([node]) => node).find(({ faults }) => !faults.length) ?? best;
  const layers = layersFor(program.plan, reading.words, rules, budget);
  layers.read();
  // A blank is no file's name.
  const others = layers.problems().filter(({ name }) => !line.some(({ blank, text }) => blank && text === name));
  const found = searched(job, layers.plan, others);
  const isBetter = !found[0].left && (found[0].cost <= cost || !job.layers);
  return { found: isBetter ? found : first.found, others };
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
function located({ expanded, layers }: Layered, found: readonly Problem[], lines: Diagnosis["lines"] = []): Diagnosis {
  const typed = lines.map((line) => asTyped(line, expanded));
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
