// What a run knows of the files that it has laid over its plan.

import type { Plan } from "../../grammar/plan.js";
import type { Problem } from "../../problems/problem.js";
import type { Layering, Report } from "../../sources/source.js";
import { topped } from "../layer.js";
import { withoutRepeats } from "./again.js";

const visits = new WeakMap<Layering, Map<string, Report[]>>();

/**
 * `plan`, over which a file has just been laid. `identity` is the same whenever that part of that file is. If it was laid
 * before, it adds to a list only here, and what was said of it then is not said again.
 */
export function visited(identity: string, plan: Plan, layering: Layering): Plan {
  const { reports } = layering;
  const known = visits.get(layering) ?? new Map<string, Report[]>();
  const earlier = known.get(identity) ?? [];
  const own = reports[reports.length - 1];
  visits.set(layering, known.set(identity, [...earlier, own]));
  if (!earlier.length) return plan;
  const spotOf = ({ code, line, column, subject }: Problem): string => JSON.stringify([code, line, column, subject]);
  const fresh = (kind: "problems" | "warnings") => () => {
    const said = new Set(earlier.flatMap((report) => report[kind]()).map(spotOf));
    return own[kind]().filter((problem) => !said.has(spotOf(problem)));
  };
  reports[reports.length - 1] = { ...own, problems: fresh("problems"), warnings: fresh("warnings") };
  return topped(withoutRepeats(plan, new Set([...earlier, own].map(({ name }) => name))), layering);
}
