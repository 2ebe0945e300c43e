// A config as a source.

import type { Plan } from "../grammar/plan.js";
import type { Problem } from "../problems/problem.js";
import type { ConfigSource, Layering, Report } from "../sources/source.js";
import { laid } from "./binder/source.js";
import type { Document } from "./formats/document.js";
import { withSentences } from "./sentences.js";

/** Adds a report to the run's, with the sentences that it needs. What it lacks is empty. */
export function addReport(report: Partial<Report>, { reports }: Layering): void {
  const { name = "", problems = () => [], warnings = () => [], excerpted = (problem: Problem) => problem } = report;
  // Two sources may have the same name, and then the place of a refusal by a `check` does not say which is meant.
  const isOwn = (problem: Problem): boolean =>
    problem.code === "check" && problem.name === name && reports.filter((one) => one.name === name).length < 2;
  reports.push({
    name,
    excerpted: (problem) => (isOwn(problem) ? excerpted(problem) : problem),
    problems: () => problems().map((problem) => excerpted(withSentences(problem))),
    warnings: () => warnings().map((warning) => withSentences(warning)),
  });
}

/** Lays a document over a plan. */
export function lay(document: Document, lower: Plan, layering: Layering): Plan {
  const { plan, report } = laid(document, lower, layering);
  addReport(report, layering);
  return plan;
}

/** A source that reads its document afresh in each run. */
export function sourceOf(load: () => Document): ConfigSource {
  return { kind: "config", apply: (plan, layering) => lay(load(), plan, layering) };
}
