import { required, unparse } from "argriffle";
import { expect } from "chai";
import fc from "fast-check";
import { codes, failed, parsed } from "../support/helpers.js";

const holder = (parser) => required(parser, { long: "value" });

/** Each pair is a word and the value that it gives. */
export function accepts(parser, ...pairs) {
  for (const [word, value] of pairs) expect(parsed(holder(parser), [`--value=${word}`]), word).to.eql(value);
}

/** Why a word is a bad value. */
export function reason(parser, word) {
  const result = failed(holder(parser), [`--value=${word}`]);
  expect(codes(result), word).to.eql(["bad-value"]);
  return result.errors[0].reason;
}

export function refuses(parser, ...words) {
  for (const word of words) expect(reason(parser, word), word).to.match(/\w/);
}

export function roundTrips(parser, values) {
  const grammar = holder(parser);
  const back = (value) => void expect(parsed(grammar, unparse(grammar, value))).to.eql(value);
  fc.assert(fc.property(values, back), { seed: 1, numRuns: 100 });
}
