// A failure names each cause once.
import {
  arg,
  args,
  commands,
  flag,
  interleave,
  many,
  optional,
  options,
  pairs,
  pEnum,
  pInt,
  pString,
  required,
  rest,
  run,
  seq,
} from "argriffle";
import { configText } from "argriffle/config";
import { expect } from "chai";
import fc from "fast-check";
import { codes, failed } from "../support/helpers.js";
import { damaged, dice, withSources } from "./generate.js";
import { corrected, hasBlank, mends } from "./support.js";

const files = args(pString);

mends("commands that each take positionals", commands({ deploy: files, fetch: files }), [
  ["a.txt b.txt", "unknown-command", "<deploy|fetch> a.txt b.txt"],
]);

mends("a rest that is required", interleave({ run: flag(), cmd: rest() }, { requires: { run: ["cmd"] } }), [
  ["--run", "missing", "--run -- <CMD>"],
]);

mends("a repetition that lacks several rounds", many(required(pInt, { long: "at" }), { min: 2 }), [
  ["", "missing", "--at <INT> --at <INT>"],
]);

describe("a failure", () => {
  it("asks once for a positional that another entry would take", () => {
    const grammar = interleave({ all: flag(), files, out: optional(arg(pString)) }, { requires: { all: ["out"] } });
    expect(failed(grammar, "--all x").errors.map(({ message }) => message)).to.eql(["<OUT> is required with --all"]);
  });

  it("gives a stray word to a rest that is required", () => {
    const grammar = interleave({ run: flag(), cmd: rest() }, { requires: { run: ["cmd"] } });
    expect(failed(grammar, "--run x").repaired).to.eql(["--run", "--", "x"]);
  });

  it("says that the options have ended, where no order would do", () => {
    const { errors } = failed(seq({ file: arg(pString), out: required(pString) }), "a --out b", { permute: false });
    expect(errors.map(({ message }) => message)).to.eql([
      "--out b: is not read as an option, because the options end at the first positional",
    ]);
  });

  it("has at least one error and none twice, and a line without a blank parses", () => {
    const holds = (roll) => {
      const { grammar, spans, env, config, rules } = withSources(roll);
      const settings = { ...rules, env, envPrefix: "T", config: [configText(config)] };
      let slipped = spans;
      for (let slips = roll.below(3); slips--; ) slipped = damaged(roll, slipped);
      const typed = slipped.flat();
      const result = run(grammar, typed, settings);
      if (result.kind !== "failure") return;
      const { errors, repaired, alternatives } = result;
      const context = `${JSON.stringify([typed, env, config, rules])}\n${result.text}`;
      const said = errors.map(({ message, index, line, variable }) => `${[message, index, line, variable]}`);
      expect(said, context).not.to.be.empty;
      expect(new Set(said).size, context).to.equal(said.length);
      expect(result.text, context).not.to.match(/the input is not accepted|stopped at the limit/);
      if (repaired) expect(corrected(typed, errors), context).to.eql(repaired);
      for (const line of repaired && !hasBlank(repaired) ? [repaired, ...alternatives] : alternatives)
        expect(run(grammar, line, settings).kind, context).not.to.equal("failure");
    };
    fc.assert(
      fc.property(dice, (start) => holds(start())),
      { seed: 7, numRuns: Number(process.env.REPAIR_RUNS ?? 300), endOnFailure: true },
    );
  });
});

const spelt = interleave({
  dryRun: flag(),
  define: pairs(pInt, { joined: ":" }),
  tag: pairs(pInt, { joined: "." }),
  sizes: options(pInt, { split: "," }),
  colors: options(pEnum(["red", "green"]), { split: "," }),
});

mends(
  "further spellings",
  spelt,
  [
    ["--dyr-run=false", "unknown-option", "--dry-run=false"],
    ["--dyr-run false", "unknown-option", "--dry-run false"],
    ["--dry-run=maybe", "bad-value", "<--dry-run|nothing>"],
    ["--defin:A=1", "unknown-option", "--define:A=1"],
    ["--define.A=1", "unknown-option", "--define:A=1"],
    ["--define:A=x", "bad-value", "--define <KEY=INT>"],
    ["--define:", "missing-value", "--define <KEY=INT>"],
    ["--define: A=1", "syntax", "--define A=1"],
    ["--tga.team 1", "unknown-option", "--tag.team 1"],
    ["--tag.team web", "bad-value", "--tag.team <INT>"],
    ["--tag.team", "missing-value", "--tag.team <INT>"],
    ["--sizes 1,x,3", "bad-value", "--sizes 1 --sizes <INT> --sizes 3"],
    ["--colors red,gren", "bad-value", "--colors red,green"],
  ],
  { spellings: { flagValues: "next" } },
);

describe("several bad pieces of one word", () => {
  it("each have an error", () => {
    expect(codes(failed(spelt, "--sizes=x,2,y"))).to.eql(["bad-value", "bad-value"]);
  });
});
