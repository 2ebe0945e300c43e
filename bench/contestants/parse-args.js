import { parseArgs } from "node:util";
import { personOf, table } from "./records.js";

export function person() {
  const options = {
    name: { type: "string", short: "n" },
    agda: { type: "boolean", short: "a" },
    elm: { type: "boolean", short: "e" },
    ints: { type: "string", short: "i", multiple: true },
    city: { type: "string", short: "c" },
    street: { type: "string", short: "s" },
    port: { type: "string", short: "p" },
    verbose: { type: "boolean", short: "v" },
    fast: { type: "boolean", short: "f" },
    quiet: { type: "boolean", short: "q" },
    one: { type: "boolean", short: "o" },
    two: { type: "boolean", short: "t" },
    debug: { type: "string", short: "d" },
  };
  return { parse: (args) => parseArgs({ args, options }), record: ({ values }) => personOf(values) };
}

export function wide(names) {
  const options = table(names, () => ({ type: "string" }));
  return { parse: (args) => parseArgs({ args, options }), record: ({ values }) => ({ ...values }) };
}
