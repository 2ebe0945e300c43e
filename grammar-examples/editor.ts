// An awk-like editor: one FILE and one DELIM feed two sub-records, and no -i, a bare -i and -i.bak all differ.
import { arg, interleave, main, option, optional, pString } from "argriffle";
import { pPathName } from "argriffle/node";
import { isProgram, print } from "./program.js";

export const grammar = interleave({
  inPlace: option(pString, {
    long: false,
    short: "i",
    implicit: true,
    metavar: "SUFFIX",
    help: "Edit FILE in place, keeping a backup if given a SUFFIX",
  }),
  delimiter: option(pString, {
    long: false,
    short: "d",
    default: " ",
    metavar: "DELIM",
    help: "What separates fields",
  }),
  expr: arg(pString, { help: "What to do to each line" }),
  file: optional(arg(pPathName, { help: "What to read, instead of standard input" })),
})
  .check(({ inPlace, file }) => (inPlace !== undefined && file === undefined ? "-i needs a FILE to edit" : undefined))
  .map(({ inPlace, delimiter, expr, file }) => ({
    expr,
    input: { file, delimiter },
    output: {
      file: inPlace === undefined ? undefined : file,
      backup: typeof inPlace === "string" ? file + inPlace : undefined,
      delimiter,
    },
  }));

export const settings = { name: "editor", description: "Edit the fields of each line." };

if (isProgram(import.meta.url)) print(main(grammar, settings));
