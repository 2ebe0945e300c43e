// A grammar that is cut into units reads a line as it does when it is matched whole.
import * as A from "argriffle";
import { expect } from "chai";
import fc from "fast-check";
import { dice } from "./random.js";

const ENTRIES = {
  verbose: [A.flag({ short: "v" }), A.count({ short: "v" }), A.flag({ short: "v", negatable: true })],
  port: [A.option(A.pInt, { short: "p" }), A.optionsl(A.pInt, { short: "p" }), A.option(A.pInt, { formerly: ["-p"] })],
  tag: [A.options(A.pString, { short: "t" }), A.options(A.pString, { short: "t", max: 2 }), A.optionsf(A.pString)],
  mode: [A.option(A.pEnum(["fast", "slow"]), { implicit: "slow" }), A.option(A.pString, { greedy: true, default: "" })],
  out: [A.option(A.pString, { resolvePath: true }), A.option(A.pString, { deprecated: true }), A.literal("--out")],
  files: [A.args(A.pString), A.args(A.pInt, { max: 2 }), A.args(A.pString, { unknown: true }), A.rest({ eager: true })],
};
const SPANS =
  `-v, --verbose, -vv, --no-verbose, --verbose=1, -p 1, -p2, --port=3, --port -4, -p x, -t a, --tag=, --tag b, --tag -v,
  --mode, --mode=fast, --mode=f, --out ~/x, --out, a, 5, 6, -, --, -7, av, —verbose, é, --else`.split(/,\s+/);
const SETTINGS = [
  {},
  {},
  { permute: false },
  { abbreviations: true },
  { style: "single-dash" },
  { env: { HOME: "/h" } },
];

describe("the outermost interleave", () => {
  it("gives the values, origins and warnings that it gives as a step of a seq, where it is one unit", () => {
    let successes = 0;
    fc.assert(
      fc.property(dice, (die) => {
        const keys = Object.keys(ENTRIES);
        const grammar = A.interleave(Object.fromEntries(keys.map((key) => [key, die.pick(ENTRIES[key])])));
        const stepped = A.seq({ only: grammar });
        for (let n = 0; n < 8; n++) {
          const line = Array.from({ length: die.below(5) }, () => die.pick(SPANS).split(" ")).flat();
          const settings = die.pick(SETTINGS);
          const [short, long] = [grammar, stepped].map((one) => A.run(one, line, settings));
          expect(short.kind, line.join(" ")).to.equal(long.kind);
          if (short.kind !== "success") continue;
          successes++;
          expect([short.value, short.warnings], line.join(" ")).to.deep.equal([long.value.only, long.warnings]);
          for (const key of keys) expect(short.origin(key)).to.deep.equal(long.origin(`only.${key}`));
        }
      }),
      { seed: 1, numRuns: 250 },
    );
    expect(successes).to.be.above(500);
  });
});
