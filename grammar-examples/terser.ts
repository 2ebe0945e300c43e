// Optional values in the next word, each a list of settings that a value parser reads: `-c passes=2,unsafe`.
import { args, flag, interleave, main, option, pairs, pNatural, pString, pValue } from "argriffle";
import { isProgram, print } from "./program.js";

/** A name, and perhaps a value. A comma within quotes or brackets belongs to the value. */
const SETTING = /([\w$]+)(?:=((?:'[^']*'|"[^"]*"|\[[^\]]*\]|[^,'"[])+))?(?:,|$)/gy;

const pSettings = pValue({
  type: "SETTINGS",
  parse(text): Record<string, string | true> {
    const found = [...text.matchAll(SETTING)];
    if (found.map(([whole]) => whole).join("") !== text) throw new Error("expected NAME[=VALUE],...");
    return Object.fromEntries(found.map(([, name, value]) => [name, value ?? true]));
  },
  print: (record) =>
    Object.entries(record)
      .map(([name, value]) => (value === true ? name : `${name}=${value}`))
      .join(","),
});

/** A step that is off when absent, `true` when bare, and else has its settings. */
const step = (help: string, short?: string) => option(pSettings, { short, implicit: true, separate: true, help });

export const grammar = interleave({
  compress: step("Rewrite the code in shorter forms", "c"),
  mangle: step("Shorten the names of variables", "m"),
  mangleProps: step("Shorten the names of properties"),
  format: step("Choose how the result is laid out", "f"),
  sourceMap: step("Write a map back to the sources"),
  comments: option(pString, {
    implicit: true,
    separate: true,
    metavar: "FILTER",
    help: "Keep licence notices, or the comments that match",
  }),
  define: pairs(pString, { short: "d", help: "Replace a global name with a piece of code" }),
  ecma: option(pNatural, { metavar: "YEAR", help: "The newest syntax to write" }),
  module: flag({ help: "Read the sources as modules" }),
  toplevel: flag({ help: "Change the outermost names too" }),
  nameCache: option(pString, { metavar: "FILE", help: "Remember the short names here between runs" }),
  output: option(pString, { short: "o", metavar: "FILE", defaultText: "stdout", help: "Where the result goes" }),
  files: args(pString, { metavar: "FILE", defaultText: "stdin", help: "The sources, in order" }),
});

export const settings = {
  name: "terser",
  version: "1.0.0",
  description: "Make JavaScript smaller.",
  builtins: { version: ["-V", "--version"] },
};

if (isProgram(import.meta.url)) print(main(grammar, settings));
