// Flags that share a field, several names for one flag, and paths that must exist.
import { args, flag, flags, interleave, main } from "argriffle";
import { pPath } from "argriffle/node";
import { isProgram, print } from "./program.js";

export const grammar = interleave({
  prompt: flags(
    [
      { short: "i", value: "always", help: "Ask before each removal" },
      { short: "f", long: "force", value: "never", help: "Never ask" },
      { short: "I", value: "once", help: "Ask once" },
    ],
    { default: "always" },
  ),
  recursive: flag({ short: ["r", "R"], help: "Remove directories and what is in them" }),
  files: args(pPath, { min: 1, metavar: "FILE", help: "What to remove" }),
});

export const settings = { name: "rm", description: "Remove files or directories." };

if (isProgram(import.meta.url)) print(main(grammar, settings));
