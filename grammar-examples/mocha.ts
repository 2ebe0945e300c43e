// Options that are passed on to another program, a toggle, and options that exclude each other.
import {
  args,
  flag,
  interleave,
  main,
  option,
  options,
  optionsl,
  pMap,
  pNatural,
  pString,
  pValue,
  toggle,
} from "argriffle";
import { isProgram, print } from "./program.js";

const isForNode = (word: string) => word.startsWith("--") && process.allowedNodeEnvironmentFlags.has(word);

const pTime = pValue({
  type: "TIME",
  parse(text) {
    const [, amount, unit] = /^(\d{1,9})(ms|s)?$/.exec(text) ?? [];
    if (!amount) throw new Error("expected a time such as 500 or 2s");
    return Number(amount) * (unit === "s" ? 1000 : 1);
  },
});

const which = { heading: "Which tests" };
const report = { heading: "The report" };

export const grammar = interleave(
  {
    bail: flag({ short: "b", help: "Stop at the first failure" }),
    timeout: optionsl(pTime, { short: "t", default: 2000, help: "How long a test may take" }),
    require: options(pString, { short: "r", metavar: "MODULE", help: "Load this before the tests" }),
    parallel: flag({ short: "p", help: "Share the files among several processes" }),
    jobs: option(pNatural, { short: "j", metavar: "N", defaultText: "all cores but one", help: "How many of those" }),
    watch: flag({ short: "w", help: "Start over after each edit" }),
    grep: option(pString, { ...which, short: "g", metavar: "REGEXP", help: "Those whose titles match" }),
    fgrep: option(pString, { ...which, short: "f", metavar: "TEXT", help: "Those whose titles hold this" }),
    invert: flag({ ...which, short: "i", help: "The others instead" }),
    recursive: flag({ ...which, help: "Those in deeper folders too" }),
    ignore: options(pString, { ...which, metavar: "GLOB", help: "None from these files" }),
    reporter: option(pString, { ...report, short: "R", metavar: "NAME", default: "spec", help: "Its form" }),
    reporterOption: options(pMap(pString), { ...report, short: "O", help: "Settings for that form" }),
    color: toggle({ ...report, short: "c", defaultText: "on a terminal", help: "Colour it" }),
    files: args(pString, { metavar: "SPEC", help: "Files, folders or globs with tests" }),
    // After `files`, which takes every bare word, this gets only the options.
    node: args(pString, { unknown: isForNode, metavar: "NODE-FLAG", help: "Passed on to Node; attach a value with =" }),
  },
  { conflicts: [["grep", "fgrep"]] },
);

export const settings = {
  name: "mocha",
  version: "1.0.0",
  description: "Run tests.",
  builtins: { version: ["-V", "--version"] },
};

if (isProgram(import.meta.url)) print(main(grammar, settings));
