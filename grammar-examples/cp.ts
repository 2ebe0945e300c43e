// `SOURCE... DEST`, and a check across fields.
import { statSync } from "node:fs";
import { arg, args, flag, interleave, main } from "argriffle";
import { pPath, pPathName } from "argriffle/node";
import { isProgram, print } from "./program.js";

function isDirectory(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export const grammar = interleave({
  verbose: flag({ short: "v", help: "Name each file as it is copied" }),
  recursive: flag({ short: ["r", "R"], help: "Copy directories and what is in them" }),
  force: flag({ short: "f", help: "Replace a file that cannot be opened" }),
  sources: args(pPath, { min: 1, metavar: "SOURCE", help: "What to copy" }),
  dest: arg(pPathName, { help: "Where to; a directory when there are several sources" }),
}).check(({ sources, dest }) => (sources.length > 1 && !isDirectory(dest) ? `${dest} is not a directory` : undefined));

export const settings = { name: "cp", description: "Copy files." };

if (isProgram(import.meta.url)) print(main(grammar, settings));
