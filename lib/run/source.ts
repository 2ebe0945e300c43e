// A config as a source.

import type { Document } from "../config/item.js";
import { laid } from "../config/source.js";
import type { Plan } from "../grammar/plan.js";
import { withSentences } from "../render/catalogue/configs.js";
import type { ConfigSource, Layering } from "../sources/source.js";

/** Lays a document over a plan, and adds its report to the run's. */
export function lay(document: Document, lower: Plan, layering: Layering): Plan {
  const { plan, report } = laid(document, lower, layering);
  layering.reports.push({ ...report, problems: () => report.problems().map(withSentences) });
  return plan;
}

/** A source that reads its document afresh in each run. */
export function sourceOf(load: () => Document): ConfigSource {
  return { kind: "config", apply: (plan, layering) => lay(load(), plan, layering) };
}
