// Lays a config over a plan.

import type { Plan } from "../grammar/plan.js";
import type { Layering, Report } from "../sources/source.js";
import { bind } from "./bind.js";
import { type Document, problemOf } from "./item.js";
import { reportOf } from "./report.js";
import { ledger, type Site } from "./site.js";

/** Lays a document over a plan, and gives what is to be said of it. */
export function laid(read: Document, plan: Plan, layering: Layering): { plan: Plan; report: Report } {
  const document = { ...withFaults(read), bearings: read.bearings ?? layering.variables };
  const site: Site = {
    base: [],
    selects: layering.standalone,
    outer: [],
    ledger: ledger(),
    innocent: new Set(),
    probing: 0,
    bind,
    shared: { document, layering, tails: [], suspects: 0 },
  };
  return { report: reportOf(document, plan, site), plan: bind(plan, document.items, site, site.ledger.uses) };
}

/** Where every key must be known, a value that cannot be a setting is an error whatever its key. */
function withFaults(document: Document): Document {
  const { items, unknownKeys = "error" } = document;
  if (unknownKeys !== "error" || !items.some(({ fault }) => fault)) return document;
  const faults = items.flatMap((item) => (item.fault ? problemOf(item, item.fault) : []));
  return { ...document, items: items.filter(({ fault }) => !fault), problems: [...document.problems, ...faults] };
}
