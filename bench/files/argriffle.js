import { flag, interleave, main, option, pInt, pString, required } from "argriffle";
import { findConfig } from "argriffle/files";

const grammar = interleave({
  name: option(pString),
  port: required(pInt),
  verbose: flag({ short: "v" }),
  color: option(pString),
});
const all = main(grammar, { config: [findConfig("riff", { cwd: FOLDER })] });
export const values = all.color === "blue" && all;
