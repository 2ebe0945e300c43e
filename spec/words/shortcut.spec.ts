// A word that takes the shortcut means what it means to the reader.
import * as A from "argriffle";
import { expect } from "chai";
import fc from "fast-check";
import { dice } from "../engine/random.js";

const ENTRIES = {
  verbose: [A.flag({ short: "v" }), A.count({ short: "v" }), A.flag({ short: "v", negatable: true })],
  port: [A.option(A.pInt, { short: "p" }), A.optionsl(A.pInt, { short: "p" }), A.option(A.pInt, { formerly: ["-p"] })],
  tag: [
    A.options(A.pString, { short: "t", max: 2 }),
    A.options(A.pString, { short: "t", split: "," }),
    A.options(A.pString, { short: "t", variadic: true }),
    A.optionsf(A.pString),
  ],
  mode: [A.option(A.pEnum(["fast", "slow"]), { implicit: "slow" }), A.option(A.pString, { greedy: true, default: "" })],
  out: [A.option(A.pString, { resolvePath: true }), A.option(A.pString, { deprecated: true }), A.literal("--out")],
  files: [A.args(A.pString), A.args(A.pInt, { max: 2 }), A.args(A.pString, { unknown: true }), A.rest({ eager: true })],
};
const SPANS = `-v, --verbose, -vv, --no-verbose, --verbose=1, -v false, -p 1, -p2, --port=3, --port -4, -p x, -t a,b, -t=a,
  --tag=, --tag b, --tag -v, --mode, --mode=fast, --mode=f, --out ~/x, --out, a, 5, 6, -, --, -7, av, —verbose, é, --else`;
const SETTINGS = [
  {},
  {},
  { abbreviations: true },
  { style: "single-dash" },
  { env: { HOME: "/h" } },
  { permute: false },
];

describe("the shortcut for common words", () => {
  it("gives the values, origins and warnings that the reader gives", () => {
    let successes = 0;
    fc.assert(
      fc.property(dice, (die) => {
        const keys = Object.keys(ENTRIES);
        const grammar = A.interleave(Object.fromEntries(keys.map((key) => [key, die.pick(ENTRIES[key])])));
        // As a step of a seq, the grammar is not cut into units, so none of its entries has the shortcut.
        const whole = A.seq({ only: grammar });
        for (let n = 0; n < 8; n++) {
          const line = Array.from({ length: die.below(5) }, () => die.pick(SPANS.split(/,\s+/)).split(" ")).flat();
          const settings = die.pick(SETTINGS);
          // Nor does any grammar have it under `spellings`, even one that turns nothing on.
          const without = { ...settings, spellings: {} };
          const [short, cut, uncut] = [
            A.run(grammar, line, settings),
            A.run(grammar, line, without),
            A.run(whole, line, settings),
          ];
          expect([cut.kind, uncut.kind], line.join(" ")).to.deep.equal([short.kind, short.kind]);
          if (short.kind !== "success") continue;
          successes++;
          expect([cut.value, uncut.value.only], line.join(" ")).to.deep.equal([short.value, short.value]);
          expect([cut.warnings, uncut.warnings], line.join(" ")).to.deep.equal([short.warnings, short.warnings]);
          for (const key of keys)
            expect([cut.origin(key), uncut.origin(`only.${key}`)]).to.deep.equal([
              short.origin(key),
              short.origin(key),
            ]);
        }
      }),
      { seed: 1, numRuns: 200 },
    );
    expect(successes).to.be.above(400);
  });
});
