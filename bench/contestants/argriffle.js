import {
  change,
  choose,
  field,
  flag,
  flags,
  interleave,
  option,
  options,
  pBool,
  pNatural,
  pString,
  required,
  run,
} from "argriffle";
import { table } from "./records.js";

/** The value of a run that must succeed. */
export function record(result) {
  if (result.kind !== "success") throw new Error(result.text);
  return result.value;
}

const row = (long, value = long) => ({ long, short: long[0], value });

export function person() {
  const grammar = interleave({
    name: option(pString, { short: "n", default: "nobody" }),
    prefers: choose([row("agda"), row("elm")]),
    ints: options(pNatural, { short: "i" }),
    address: field({
      city: option(pString, { short: "c", default: "Delft" }),
      street: option(pString, { short: "s", default: "Markt" }),
    }),
    port: required(pNatural, { short: "p" }),
    verbose: flag({ short: "v" }),
    mode: change([row("fast"), row("quiet")], { default: "normal" }),
    level: flags([row("one", 1), row("two", 2)], { default: 0 }),
    trace: option(pBool, { long: "debug", short: "d", default: false }),
  });
  return { parse: (argv) => run(grammar, argv), record };
}

export function wide(names) {
  const grammar = interleave(table(names, () => option(pString)));
  return { parse: (argv) => run(grammar, argv), record };
}
