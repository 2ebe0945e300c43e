// What is wrong with a call, in the tool's own keys and with no command line to try.

import { occurrencesIn } from "../engine/walk.js";
import { missing } from "../inspect/missing.js";
import { nearest, needsOf } from "../inspect/needs.js";
import type { Problem } from "../problems/problem.js";
import { failure } from "../render/errors.js";
import { diagnose } from "../run/failure.js";
import type { Accepted, Job, Rejected } from "../run/job.js";
import { CALL, isInCall } from "./arguments.js";
import { isWithheld } from "./offered.js";
import { SAYS } from "./sentences.js";
import type { Served, Tool } from "./tools.js";

/** The problems of a call that the engine has refused. No line is searched for, since no word is at fault. */
export function problemsOf(job: Job, outcome: Rejected): readonly Problem[] {
  const rules = { ...job.rules, configOnly: true };
  if (!("reading" in outcome)) return diagnose({ ...job, rules }, outcome).problems;
  const { problems, reading } = outcome;
  // What a misspelt key was meant for is not also missing.
  const meant = problems.flatMap(({ suggestions = [] }) => suggestions);
  const lacking = needsOf(nearest(reading.match))
    .map((need) => missing(need, rules))
    .map((problem) => ({ ...problem, expected: [...new Set(problem.expected)] }))
    .map((problem) => ({ ...problem, subject: problem.expected.length === 1 ? problem.expected[0] : problem.subject }))
    .filter(({ subject }) => !meant.some((key) => `${subject}.`.startsWith(`${key}.`)));
  if (reading.faults.length) return [{ code: "check", reason: SAYS.otherCommand }];
  return diagnose({ ...job, rules }, { kind: "faulty", problems: [...problems, ...lacking] }).problems;
}

/**
 * The problems of a call that the engine has accepted, though not as it was meant. A fixed option may take a command's
 * word for its value, and two alternatives may share a key that is secret in only one of them.
 */
export function overreachOf({ value, parse }: Accepted, tool: Tool, { root, fixed }: Served): readonly Problem[] {
  if (root.selectedIn(value) !== tool.command) return [{ code: "check", reason: SAYS.otherCommand }];
  return occurrencesIn(parse)
    .filter(({ atom, at }) => isInCall(at) && isWithheld(atom.leaf, fixed.entries))
    .map(({ atom }) => ({ code: "check", subject: atom.leaf.key, reason: SAYS.notForCalls }));
}

/** A line for each problem. Those in the server's config name their file, and show none of it. */
export function textOf(problems: readonly Problem[], { rules }: Job): string {
  const placed = problems.map((problem) => (problem.name === CALL ? { ...problem, name: undefined } : problem));
  return failure(placed, [], [], rules)
    .errors.map(({ message }) => message)
    .join("\n");
}
