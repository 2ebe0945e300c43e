// A config as a source.

import type { Plan } from "../grammar/plan.js";
import type { ConfigSource, Layering } from "../sources/source.js";
import { bind } from "./bind.js";
import type { Document } from "./item.js";
import { reportOf } from "./report.js";
import { ledger, type Site } from "./site.js";

/** Lays a document over a plan, and adds its report to the run's. */
export function lay(document: Document, plan: Plan, layering: Layering): Plan {
  const site: Site = {
    base: [],
    selects: layering.standalone,
    outer: [],
    ledger: ledger(),
    innocent: new Set(),
    probing: 0,
    bind,
    shared: { layering, tails: [], suspects: 0 },
  };
  layering.reports.push(reportOf(document, plan, site));
  return bind(plan, document.items, site, site.ledger.uses);
}

/** A source that reads its document afresh in each run. */
export function sourceOf(load: () => Document): ConfigSource {
  return { kind: "config", apply: (plan, layering) => lay(load(), plan, layering) };
}
