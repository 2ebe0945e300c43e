import * as v14 from "commander";
import * as v12 from "commander-12";
import * as v15 from "commander-15";

/** Declares a suite for each version of commander, which gets that version's exports and its number. */
export function withEachVersion(title, suite) {
  for (const [version, commander] of [
    [12, v12],
    [14, v14],
    [15, v15],
  ])
    describe(`${title}, with commander ${version}`, () => suite(commander, version));
}

/** A parser as commander's manual has it. */
export const integerIn =
  ({ InvalidArgumentError }) =>
  (text) => {
    if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Not a whole number.");
    return Number(text);
  };

/** The line that a report offers first. */
export const offered = (report) => /^Try: +\S+ ?(.*)$/m.exec(report)?.[1];
