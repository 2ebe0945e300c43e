// Lays a config over a plan.

import type { Plan } from "../../grammar/plan.js";
import type { Layering, Report } from "../../sources/source.js";
import type { Document } from "../formats/document.js";
import { bind } from "./bind.js";
import { reportOf } from "./report.js";
import { admitted, ledger, type Site } from "./site.js";

/** Lays a document over a plan, and gives what is to be said of it. */
export function laid(read: Document, plan: Plan, layering: Layering): { plan: Plan; report: Report } {
  const document = { ...read, problems: [...read.problems], paths: read.paths ?? layering.variables };
  const site: Site = {
    base: [],
    selects: layering.configOnly,
    outer: [],
    ledger: ledger(),
    innocent: new Set(),
    probing: 0,
    bind,
    shared: { document, layering, tails: [], deferred: [], suspects: 0 },
  };
  const items = admitted(document.items, site.shared);
  return { report: reportOf({ ...document, items }, plan, site), plan: bind(plan, items, site, site.ledger.uses) };
}
