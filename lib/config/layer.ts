// A config as a source.

import type { Plan } from "../grammar/plan.js";
import type { Problem } from "../problems/problem.js";
import type { ConfigSource, Layering, Report } from "../sources/source.js";
import { laid } from "./binder/source.js";
import type { Document } from "./formats/document.js";
import { withSentences } from "./sentences.js";

/** Adds a report to the run's, with the sentences that it needs. */
export function addReport(report: Report, { reports }: Layering): void {
  const { name } = report;
  // Two sources may have the same name, and then the place of a refusal by a `check` does not say which is meant.
  const isOwn = (problem: Problem): boolean =>
    problem.code === "check" && problem.name === name && reports.filter((one) => one.name === name).length < 2;
  reports.push({
    name,
    excerpted: (problem) => (isOwn(problem) ? report.excerpted(problem) : problem),
    problems: () => report.problems().map((problem) => report.excerpted(withSentences(problem))),
    warnings: () => report.warnings().map((doubt) => withSentences(doubt)),
  });
}

const tops = new WeakMap<Layering, Plan>();

/** Notes the plan that a source gives. */
export function topped(plan: Plan, layering: Layering): Plan {
  tops.set(layering, plan);
  return plan;
}

/** The plan that the highest config so far has given. */
export function topOf(layering: Layering): Plan | undefined {
  return tops.get(layering);
}

/** Lays a document over a plan. */
export function lay(document: Document, lower: Plan, layering: Layering): Plan {
  const { plan, report } = laid(document, lower, layering);
  addReport(report, layering);
  return topped(plan, layering);
}

/** A source that reads its document afresh in each run. */
export function sourceOf(load: () => Document): ConfigSource {
  return { kind: "config", apply: (plan, layering) => lay(load(), plan, layering) };
}
