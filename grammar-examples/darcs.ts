// Commands, with options that may stand on either side of the command word.
import {
  arg,
  args,
  command,
  commands,
  flag,
  flags,
  interleave,
  main,
  option,
  optional,
  pEnum,
  pString,
} from "argriffle";
import { pPath } from "argriffle/node";
import { isProgram, print } from "./program.js";

const initialize = interleave({
  repodir: option(pPath, { default: ".", help: "Where the repository is" }),
});

const record = interleave({
  patchName: option(pString, { short: "m", metavar: "NAME", help: "What to call the patch" }),
  author: option(pString, { short: "A", metavar: "EMAIL", help: "Who wrote it" }),
  all: flag({ short: "a", help: "Record every change without asking" }),
  askDeps: flag({ help: "Ask for extra dependencies" }),
  files: args(pPath, { metavar: "FILE", help: "Record only the changes to these" }),
});

const help = interleave({
  topic: optional(arg(pEnum(["initialize", "record", "patterns", "environment"]), { help: "What to explain" })),
});

export const grammar = interleave({
  debug: flag({ help: "Show debugging output" }),
  verbosity: flags(
    [
      { short: "q", long: "quiet", value: "quiet", help: "Say less" },
      { short: "v", long: "verbose", value: "verbose", help: "Say more" },
    ],
    { default: "normal" },
  ),
  prehook: option(pString, { metavar: "COMMAND", help: "Run this first" }),
  command: commands({
    initialize: command(initialize, { help: "Make a directory a repository", aliases: ["init"] }),
    record: command(record, { help: "Make a patch from the changes" }),
    help: command(help, { help: "Explain a topic" }),
  }),
});

export const settings = {
  name: "darcs",
  version: "1.0.0",
  description: "A revision control system.",
  examples: [{ command: "darcs record -a -m 'Fix the build'", help: "Record every change as one patch." }],
};

if (isProgram(import.meta.url)) print(main(grammar, settings));
