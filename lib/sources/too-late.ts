// Warns where a config sets an entry, such as `--profile`, by which the program has already chosen its config.

import type { Match } from "../engine/match.js";
import type { Parse } from "../engine/state.js";
import { sameData } from "../grammar/same.js";
import { entryFinder, entryValue } from "../inspect/given.js";
import { placeOf } from "../inspect/origin.js";
import { placed } from "../problems/place.js";
import type { Problem } from "../problems/problem.js";
import type { Spelling } from "../words/dialect.js";
import type { ConfigSource } from "./source.js";

/** A source that sets nothing. `seen` has the value that each name had without config, on the line of `match`. */
export function warningIfChanged(seen: ReadonlyMap<string, unknown>, match: Match, spelling: Spelling): ConfigSource {
  const warningsOn = (parse: Parse): Problem[] => {
    const find = entryFinder(parse, match, spelling);
    return [...seen].flatMap(([name, value]): Problem[] => {
      const entry = find(name);
      const at = entry && placeOf(entry);
      if (typeof at !== "object" || at.source !== "config" || sameData(entryValue(entry), value)) return [];
      return [{ code: "syntax", subject: name, reason: { id: "setTooLate" }, ...placed(at) }];
    });
  };
  return {
    kind: "config",
    apply(plan, { reports, finalParse }) {
      reports.push({ name: "", problems: () => [], warnings: () => warningsOn(finalParse()), excerpted: (one) => one });
      return plan;
    },
  };
}
