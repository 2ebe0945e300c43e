/**
 * Each contestant is a module with two functions, and each of them declares a grammar and returns `{ parse, record }`:
 *
 * - `person()`: the nine entries of grammar-examples/person.ts;
 * - `wide(names)`: one string option for each name.
 *
 * Only `parse(argv)` is timed. `record(result)` brings the library's own result to the common shape for checking, so no
 * peer pays for that.
 */
export const CONTESTANTS = {
  argriffle: "argriffle",
  arg: "arg",
  mri: "mri",
  "parse-args": "util.parseArgs",
  commander: "commander",
  "yargs-parser": "yargs-parser",
  optique: "Optique",
  parsimmon: "Parsimmon",
  loop: "hand-written loop",
};

/** The loop is the floor, not a rival. */
export const isPeer = (id) => id !== "argriffle" && id !== "loop";

export const load = (id) => import(`./${id}.js`);
