import { natural, permutation, text } from "../contestants/parsimmon.js";

const parse = permutation([
  { long: "name", value: text },
  { long: "port", value: natural, required: true },
  { long: "verbose", short: "v" },
]);

export const values = parse(process.argv.slice(2));
