import { args, flag, interleave, option, pString } from "argriffle";
import { main } from "argriffle/node";

const grammar = interleave({
  title: option(pString, { help: "A title" }),
  token: option(pString, { env: "TOOL_TOKEN", help: "A token" }),
  old: flag({ deprecated: "use --title" }),
  words: args(pString),
});

// Touching the stream makes a pipe non-blocking, as in any program that has logged something.
if (process.env.LONG) process.stdout.write("");
const sections = process.env.LONG ? { Notes: `${"A line of notes.\n".repeat(12_000)}The end.` } : {};

console.log(JSON.stringify(main(grammar, { version: "1.2.3", sections })));
