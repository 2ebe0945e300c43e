// Lays a config over a plan.

import type { Plan, Program } from "../../grammar/plan.js";
import type { Layering, Report } from "../../sources/source.js";
import type { Document } from "../formats/document.js";
import { bind } from "./bind.js";
import { type Binding, Cache, type RecordReading } from "./context.js";
import { newLog } from "./log.js";
import { readAlone } from "./records.js";
import { reportOf } from "./report.js";

const NONE: ReadonlySet<never> = new Set();

/** Lays a document over a plan, and gives what is to be said of it. */
export function laid(read: Document, plan: Plan, layering: Layering): { plan: Plan; report: Report } {
  const document = read.paths ? read : { ...read, paths: layering.variables };
  const binding: Binding = { document, layering, bind, readRecord, cache: new Cache(), compared: 0 };
  const log = newLog(true);
  const selects = layering.configOnly;
  const context = { base: [], selects, outer: [], log, inOtherTails: NONE, isContested: false, probes: 0, binding };
  return { plan: bind(plan, document.items, context, log.uses), report: reportOf(document, plan, log, layering) };
}

function readRecord(program: Program, section: Document): RecordReading {
  const apply = (lower: Plan, layering: Layering): Plan => {
    const { plan, report } = laid(section, lower, layering);
    layering.reports.push(report);
    return plan;
  };
  return readAlone(program, { kind: "config", apply });
}
