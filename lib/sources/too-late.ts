// Warns where a config or a prompt gives an entry, such as `--profile`, by which the config has already been chosen.

import type { Match } from "../engine/match.js";
import type { Parse } from "../engine/state.js";
import { sameData } from "../grammar/same.js";
import { entryFinder, entryValue } from "../inspect/given.js";
import { placeOf } from "../inspect/origin.js";
import { placed } from "../problems/place.js";
import type { Problem } from "../problems/problem.js";
import type { Spelling } from "../words/dialect.js";
import type { ConfigSource } from "./source.js";

/** The entries that the function `config` asked for, by name, as they stood then. */
export type Asked = ReadonlyMap<string, Parse | undefined>;

/** A source that sets nothing, and warns of each entry that ends up with another value. `match` has read the line. */
export function warningIfChanged(asked: Asked, match: Match, spelling: Spelling): ConfigSource {
  const warningsOn = (parse: Parse): Problem[] => {
    const find = entryFinder(parse, match, spelling);
    return [...asked].flatMap(([name, before]) => warningFor(name, before, find(name)));
  };
  return {
    kind: "config",
    apply(plan, { reports, finalParse }) {
      reports.push({ name: "", problems: () => [], warnings: () => warningsOn(finalParse()), excerpted: (one) => one });
      return plan;
    },
  };
}

function warningFor(name: string, before: Parse | undefined, after: Parse | undefined): Problem[] {
  const at = after && placeOf(after);
  const isFromConfig = typeof at === "object" && at.source === "config";
  const isLate = isFromConfig || (at !== undefined && (!before || placeOf(before) === undefined));
  if (!isLate || sameData(entryValue(before), entryValue(after))) return [];
  return [{ code: "syntax", subject: name, reason: { id: "setTooLate" }, ...(isFromConfig && placed(at)) }];
}
