import yargsParser from "yargs-parser";
import { named, personOf } from "./records.js";

export function person() {
  const settings = {
    string: ["name", "city", "street", "debug"],
    number: ["ints", "port"],
    boolean: ["agda", "elm", "verbose", "fast", "quiet", "one", "two"],
    alias: {
      name: "n",
      agda: "a",
      elm: "e",
      ints: "i",
      city: "c",
      street: "s",
      port: "p",
      verbose: "v",
      fast: "f",
      quiet: "q",
      one: "o",
      two: "t",
      debug: "d",
    },
  };
  return { parse: (argv) => yargsParser(argv, settings), record: personOf };
}

export function wide(names) {
  return { parse: (argv) => yargsParser(argv, { string: names }), record: named };
}
