// Keeps a file that a run reaches twice from adding to a list twice.

import type { Occurrence, Plan } from "../../grammar/plan.js";
import { copy, heldBy, occurring, withBodies, withTails } from "../../sources/fallbacks.js";
import { overlay, type Supply } from "../../sources/overlay.js";

/** `root`, in which an entry whose sources add up has each setting of one file only at its highest place. `names` are the file's. */
export function withoutRepeats(root: Plan, names: ReadonlySet<string>): Plan {
  const spotOf = ({ at }: Occurrence): string | undefined =>
    typeof at === "object" && at.source === "config" && names.has(at.file) ? `${at.line}:${at.column}` : undefined;
  const within = (plan: Plan): Plan => overlay(plan, supply, []);
  const supply: Supply = (plan, uses, descend) => {
    if (plan.kind === "commands") return withBodies(plan, within);
    if (plan.kind === "chain") return withTails(plan, plan.part, within);
    if (plan.kind === "many" || plan.kind === "merged") return copy(plan, { part: descend(plan.part, uses) });
    if (plan.kind !== "leaf" || !plan.info.merge || plan.fallback?.kind !== "given") return undefined;
    const given = heldBy(plan);
    const spots = given.map(spotOf);
    const last = new Map(spots.map((spot, i) => [spot, i]));
    return occurring(
      plan,
      given.filter((_, i) => spots[i] === undefined || last.get(spots[i]) === i),
    );
  };
  return within(root);
}
