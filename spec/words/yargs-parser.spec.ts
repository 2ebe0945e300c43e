// With every spelling on, a line means what it means to yargs-parser, but for the differences that docs/migrating.md lists.
import * as A from "argriffle";
import { expect } from "chai";
import fc from "fast-check";
import yargsParser from "yargs-parser";
import { dice } from "../engine/random.js";

const SETTINGS = { spellings: { flagValues: "next", shortEquals: true, anyCase: true } };
const KEYS = ["dryRun", "out", "maxSize", "tag", "logLevel", "all"];
const SHORTS = ["n", "o", "m", "t", "l", "a"];
const TEXTS = ["a", "src/b.ts", "x=1", "two words", "true", "false", "007", "é", "-5"];
const NUMBERS = ["0", "80", "-5", "1.5", "1e3"];

/** For each kind of option: our entry, the list that declares it to yargs-parser, and its values. */
const KINDS = {
  flag: { entry: (info) => A.toggle(info), list: "boolean" },
  count: { entry: (info) => A.count(info), list: "count" },
  text: { entry: (info) => A.optionsl(A.pString, info), list: "string", values: TEXTS },
  number: { entry: (info) => A.optionsl(A.pFloat, info), list: "number", values: NUMBERS },
  list: { entry: (info) => A.options(A.pString, { ...info, variadic: true }), list: "array", values: TEXTS },
  map: { entry: (info) => A.pairs(A.pString, { ...info, joined: "." }), values: ["a", "x=1", "two words"] },
};

const kebab = (key) => key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** One use of an option, in a spelling that both parsers have. */
function spanFor({ key, short, kind }, flags, die) {
  const long = `--${die.pick([key, kebab(key)])}`;
  const letter = `-${die.below(3) || !flags.length ? "" : die.pick(flags).short}${short}`;
  const name = die.pick([long, letter]);
  const value = KINDS[kind].values && die.pick(KINDS[kind].values);
  const onOrOff = die.pick(["true", "false"]);
  if (kind === "flag") return die.pick([[name], [`--no-${kebab(key)}`], [`${name}=${onOrOff}`], [name, onOrOff]]);
  if (kind === "count") return die.pick([[name], [`-${short}${short}`]]);
  if (kind === "map")
    return die.pick([[`--${kebab(key)}.k${die.below(1e4)}`, value], [`--${kebab(key)}.k${die.below(1e4)}=${value}`]]);
  if (kind === "list") return [name, ...Array.from({ length: 1 + die.below(2) }, () => die.pick(["a", "x=1", "007"]))];
  return die.pick([[name, value], [`${name}=${value}`]]);
}

function ours(rows, line) {
  const entries = Object.fromEntries(rows.map(({ key, short, kind }) => [key, KINDS[kind].entry({ short })]));
  const result = A.run(A.interleave({ ...entries, _: A.args(A.pString) }), line, SETTINGS);
  return result.kind === "success" ? result.value : result.errors[0].code;
}

/** Its result in our shape. It gathers a repeated option into an array, of which `optionsl` keeps the last. */
function theirs(rows, line) {
  const lists = { boolean: [], count: [], string: [], number: [], array: [] };
  for (const { key, kind } of rows) lists[KINDS[kind].list]?.push(kebab(key));
  lists.string.push(...rows.filter(({ kind }) => kind === "list").map(({ key }) => kebab(key)));
  const alias = Object.fromEntries(rows.map(({ key, short }) => [kebab(key), [short]]));
  const result = yargsParser(line, { ...lists, alias, configuration: { "parse-positional-numbers": false } });
  const field = ({ key, kind }) =>
    kind === "list" ? (result[key] ?? []) : kind === "map" ? { ...result[key] } : [result[key]].flat().at(-1);
  return { ...Object.fromEntries(rows.map((row) => [row.key, field(row)])), _: result._ };
}

describe("beside yargs-parser", () => {
  it("random lines on random options have the same values", () => {
    fc.assert(
      fc.property(dice, (die) => {
        const rows = KEYS.map((key, i) => ({ key, short: SHORTS[i], kind: die.pick(Object.keys(KINDS)) }));
        const flags = rows.filter(({ kind }) => kind === "flag" || kind === "count");
        const spans = Array.from({ length: die.below(6) }, () =>
          die.below(4) ? spanFor(die.pick(rows), flags, die) : [die.pick(["file", "007", "two words", "x=1"])],
        );
        const line = [...spans.flat(), ...(die.below(5) ? [] : ["--", "--out", "-n"])];
        expect(ours(rows, line), JSON.stringify([line, rows])).to.eql(theirs(rows, line));
      }),
      { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1000) },
    );
  });

  const rows = ["flag", "text", "number", "list", "count", "map"].map((kind, i) => ({
    key: KEYS[i],
    short: SHORTS[i],
    kind,
  }));
  /** Our result, a code or some fields, and some fields of theirs. */
  const DIFFERENCES = {
    "--else": ["unknown-option", {}],
    "--out --dry-run": ["missing-value", { out: "" }],
    "--tag": ["missing-value", { tag: [] }],
    "--all.a": ["missing-value", { all: { a: true } }],
    "--max-size x": ["bad-value", { maxSize: Number.NaN }],
    "--max-size 0x10": ["bad-value", { maxSize: 16 }],
    "--dry-run=maybe": ["bad-value", { dryRun: false }],
    "--dry-run=yes": [{ dryRun: true }, { dryRun: false }],
    "--no-dry-run false": [{ dryRun: true }, { dryRun: false, _: ["false"] }],
    "--no-out": ["unknown-option", { out: false }],
    "--log-level=3": ["unexpected-value", { logLevel: 1 }],
    "--log-level true": [{ _: ["true"] }, { _: [] }],
    "-oa": [{ out: "a" }, { out: "" }],
    "--out -x": [{ out: "-x" }, { out: "" }],
    "--out -": [{ out: "-" }, { out: "", _: ["-"] }],
    "--tag=a b": [{ tag: ["a"], _: ["b"] }, { tag: ["a", "b"] }],
    "--out='a'": [{ out: "'a'" }, { out: "a" }],
    "--DRY_RUN": [{ dryRun: true }, { dryRun: undefined }],
    "--all.a.b=1": [{ all: { "a.b": "1" } }, { all: { a: { b: 1 } } }],
    "--all.a=x --all.a=y": [{ all: { a: "y" } }, { all: { a: ["x", "y"] } }],
    "—out a": ["unknown-option", { _: ["—out", "a"] }],
  };
  for (const [line, [here, there]] of Object.entries(DIFFERENCES)) {
    it(`"${line}" differs`, () => {
      const result = ours(rows, line.split(" "));
      if (typeof here === "string") expect(result).to.equal(here);
      else expect(result).to.deep.include(here);
      expect(theirs(rows, line.split(" ")))
        .to.deep.include(there)
        .and.not.eql(result);
    });
  }
});
