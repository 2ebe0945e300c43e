// Any run finds the faults of every command, and not only of those that its line names.
import * as A from "argriffle";
import { expect } from "chai";
import fc from "fast-check";
import { dice } from "../engine/random.js";

const KEYS = ["a", "b", "ab", "noAb", "dbAb", "db-ab", "aB", "x y", "cd", "ef", "gh", "ij", "kl"];
const LONGS = [undefined, undefined, undefined, undefined, undefined, "ab", "no-ab", ["cd", "mn"], false, "-x"];
const SHORTS = [undefined, undefined, undefined, undefined, undefined, "a", "c", ["b", "d"], "e", "ab"];

/** A grammar from few names, so that they often clash. */
function randomGrammar(die, depth) {
  const info = { long: die.pick(LONGS), short: die.pick(SHORTS), formerly: die.below(12) ? undefined : ["--cd"] };
  const part = () => randomGrammar(die, depth - 1);
  const record = () => Object.fromEntries([0, 1].map(() => [die.pick(KEYS), part()]));
  const leaves = [
    () => A.flag(info),
    () => A.flag({ ...info, negatable: true }),
    () => A.option(A.pString, info),
    () => A.options(A.pString, { ...info, variadic: true }),
    () => A.flags([{ ...info, value: 1 }]),
    () => A.arg(A.pString),
    () => A.rest(),
    () => A.literal(die.pick(["to", "--ab"])),
  ];
  const branches = [
    () => A.interleave(record()),
    () => A.interleave(record()),
    () => A.field(record(), { prefix: "db" }),
    () => A.interleave({ cd: A.required(A.pString), ef: part() }, { conflicts: [["cd", "ef"]] }),
    () => A.seq([part(), part()]),
    () => A.alt(part(), part()),
    () => A.many(part()),
    () => A.commands({ one: part(), two: A.command(part(), { aliases: [die.pick(["one", "2", "3", "4"])] }) }),
  ];
  return die.pick(depth > 0 && (depth > 1 || die.below(3)) ? branches : leaves)();
}

function faultOf(grammar, line, settings?) {
  try {
    A.run(grammar, line, settings);
    return undefined;
  } catch (error) {
    expect(error).to.be.instanceOf(A.GrammarError);
    return error.message;
  }
}

describe("a command that the line does not name", () => {
  it("is faulty just when it is so as a whole program", () => {
    const counts = { faulty: 0, sound: 0 };
    fc.assert(
      fc.property(dice, (die) => {
        const body = randomGrammar(die, 1 + die.below(2));
        const alone = faultOf(body, [], { config: [] }) !== undefined;
        const aside = faultOf(A.commands({ go: A.pure(1), other: body }), ["go"], { config: [] }) !== undefined;
        counts[alone ? "faulty" : "sound"]++;
        expect(aside).to.equal(alone);
      }),
      { seed: 1, numRuns: 1500 },
    );
    expect(Math.min(counts.faulty, counts.sound)).to.be.above(300);
  });

  it("still makes known what it needs of a run", () => {
    const beside = (entry) => A.commands({ go: A.pure(1), other: A.interleave({ token: entry }) });
    expect(faultOf(beside(A.option(A.pAsync({ parse: async (text) => text }))), ["go"])).to.match(/only under start/);
    expect(faultOf(beside(A.option(A.pString, { long: false })), ["go"])).to.match(/nothing can give token/);
    const result = A.run(beside(A.required(A.pString, { env: "TOKEN" })), ["othr"], { env: { TOKEN: "t" } });
    expect(result.repaired).to.deep.equal(["other"]);
  });
});
