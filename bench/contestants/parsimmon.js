// A permutation parser as one would write it in plain Parsimmon: any option, many times, and then the counts are checked.
import P from "parsimmon";
import { personOf } from "./records.js";

const end = P.string("\0");
export const text = P.regexp(/[^\0]*/);
export const natural = P.regexp(/\d+/).map(Number);

/** A parser of argv for entries of the form `{ long, short, value, repeats, required }`. */
export function permutation(entries) {
  const parser = P.alt(...entries.map(occurrence)).many();
  return (argv) => {
    const given = {};
    for (const [{ long, repeats }, value] of parser.tryParse(`${argv.join("\0")}\0`)) {
      if (repeats) (given[long] ??= []).push(value);
      else if (Object.hasOwn(given, long)) throw new Error(`--${long} is repeated`);
      else given[long] = value;
    }
    const missing = entries.find(({ long, required }) => required && !Object.hasOwn(given, long));
    if (missing) throw new Error(`--${missing.long} is missing`);
    return given;
  };
}

function occurrence(entry) {
  const long = P.string(`--${entry.long}`);
  const name = entry.short ? long.or(P.string(`-${entry.short}`)) : long;
  const value = entry.value ? P.oneOf("\0=").then(entry.value) : P.succeed(true);
  return P.seqMap(name, value, end, (_, read) => [entry, read]);
}

export function person() {
  const entries = [
    { long: "name", value: text },
    { long: "ints", value: natural, repeats: true },
    { long: "city", value: text },
    { long: "street", value: text },
    { long: "port", value: natural, required: true },
    { long: "debug", value: P.regexp(/true|false/) },
    ...["agda", "elm", "verbose", "fast", "quiet", "one", "two"].map((long) => ({ long })),
  ];
  return { parse: permutation(entries.map((entry) => ({ ...entry, short: entry.long[0] }))), record: personOf };
}

export function wide(names) {
  return { parse: permutation(names.map((long) => ({ long, value: text }))), record: (given) => given };
}
