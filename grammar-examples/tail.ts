// A value parser of your own, and an option whose value is optional.
import { args, flags, interleave, main, option, pEnum, pInt, pValue } from "argriffle";
import { pFile } from "argriffle/node";
import { isProgram, print } from "./program.js";

const pLines = pValue({
  type: "[+]N",
  parse(text) {
    if (!/^\+?\d{1,15}$/.test(text)) throw new Error("expected N or +N");
    return { from: text.startsWith("+") ? "start" : "end", count: Number(text) };
  },
  print: ({ from, count }) => `${from === "start" ? "+" : ""}${count}`,
});

export const grammar = interleave({
  lines: option(pLines, {
    short: "n",
    default: { from: "end", count: 10 },
    help: "The last N lines, or all from line N",
  }),
  follow: option(pEnum(["name", "descriptor"]), {
    short: "f",
    implicit: "descriptor",
    help: "Keep reading as the file grows",
  }),
  headers: flags(
    [
      { short: "q", long: ["quiet", "silent"], value: "quiet", help: "Never print file names" },
      { short: "v", long: "verbose", value: "verbose", help: "Always print file names" },
    ],
    { default: "quiet" },
  ),
  pid: option(pInt, { help: "With --follow, stop when this process ends" }),
  files: args(pFile, { metavar: "FILE", help: "What to read" }),
});

export const settings = { name: "tail", description: "Print the last part of files." };

if (isProgram(import.meta.url)) print(main(grammar, settings));
