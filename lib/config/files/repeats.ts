// A run may reach one file twice, as when `--config` names the file that is also found. The file then adds to a list
// only at its higher place, and what is wrong with it is said once.

import { once } from "../../grammar/once.js";
import type { Occurrence, Plan } from "../../grammar/plan.js";
import type { Problem } from "../../problems/problem.js";
import { copy, mergedSoFar, withBodies, withOccurrences, withTails } from "../../sources/fallbacks.js";
import { overlay, type Supply } from "../../sources/overlay.js";
import type { Layering, Report } from "../../sources/source.js";

interface FileReport extends Report {
  /** The same whenever the same part of the same file is read, under any name. */
  readonly identity?: string;
}

/** `plan`, over which the file with this identity has just been laid, and its report added. */
export function countedOnce(identity: string, plan: Plan, layering: Layering): Plan {
  const reports: FileReport[] = layering.reports;
  const earlier = reports.filter((report) => report.identity === identity);
  const own = reports[reports.length - 1];
  const unsaid = (kind: "problems" | "warnings") =>
    once(() => {
      const said = new Set(earlier.flatMap((report) => report[kind]()).map(keyOf));
      return own[kind]().filter((problem) => !said.has(keyOf(problem)));
    });
  reports[reports.length - 1] = { ...own, identity, problems: unsaid("problems"), warnings: unsaid("warnings") };
  return earlier.length ? withoutRepeats(plan, new Set([...earlier, own].map(({ name }) => name))) : plan;
}

function keyOf({ code, line, column, subject }: Problem): string {
  return JSON.stringify([code, line, column, subject]);
}

/** `root`, in which an entry with `merge` has each setting of the file with these `names` only once. */
function withoutRepeats(root: Plan, names: ReadonlySet<string>): Plan {
  const within = (plan: Plan): Plan => overlay(plan, supply, []);
  const supply: Supply = (plan, uses, descend) => {
    if (plan.kind === "commands") return withBodies(plan, within);
    if (plan.kind === "chain") return withTails(plan, plan.part, within);
    if (plan.kind === "many" || plan.kind === "merged") return copy(plan, { part: descend(plan.part, uses) });
    if (plan.kind !== "leaf" || !plan.info.merge || plan.fallback?.kind !== "given") return undefined;
    return withOccurrences(plan, fromLastReading(mergedSoFar(plan), names));
  };
  return within(root);
}

/**
 * Drops what an earlier reading of the file gave. Each reading makes its own place for a line and column, which all the
 * pieces of a text under `split` share.
 */
function fromLastReading(occurrences: readonly Occurrence[], names: ReadonlySet<string>): Occurrence[] {
  const positions = occurrences.map(({ at }) =>
    typeof at === "object" && at.source === "config" && names.has(at.file) ? `${at.line}:${at.column}` : undefined,
  );
  const lastPlace = new Map(positions.map((position, i) => [position, occurrences[i].at]));
  return occurrences.filter(({ at }, i) => positions[i] === undefined || lastPlace.get(positions[i]) === at);
}
