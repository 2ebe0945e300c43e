import { isDeepStrictEqual, parseArgs } from "node:util";
import { args, fromParseArgs, GrammarError, interleave, pString, run, unparse } from "argriffle";
import { expect } from "chai";
import fc from "fast-check";
import { argv, failed, parsed } from "../support/helpers.js";
import { page } from "../support/pages.js";

const LONGS = ["all", "dryRun", "dry-run", "no-color", "out", "x", "v", "valueOf"];
const SHORTS = [..."aovZé"];

const row = fc
  .constantFrom(["string", "d"], ["string", ""], ["boolean", true], ["boolean", false])
  .chain(([type, absent]) =>
    fc.constantFrom(
      { type },
      { type, default: absent },
      { type, multiple: true },
      { type, multiple: true, default: [absent] },
    ),
  );
const table = fc
  .tuple(
    fc.shuffledSubarray(LONGS, { minLength: 6 }),
    fc.shuffledSubarray(SHORTS, { minLength: 4 }),
    fc.array(row, { minLength: 8, maxLength: 8 }),
  )
  .map(([longs, shorts, rows]) =>
    Object.fromEntries(longs.map((long, i) => [long, { ...rows[i], ...(shorts[i] && { short: shorts[i] }) }])),
  );

const value = fc.constantFrom("", "a", "b c", "-", "--", "=", "a=b", "-q", "--all");
const long = fc.constantFrom(...LONGS).map((name) => `--${name}`);
const bundle = fc
  .string({ unit: fc.constantFrom(...SHORTS, "x"), minLength: 1, maxLength: 3 })
  .map((letters) => `-${letters}`);
const attached = fc.oneof(
  fc.tuple(long, value).map((parts) => parts.join("=")),
  fc.tuple(bundle, value).map((parts) => parts.join("")),
);
const line = fc.array(fc.oneof(long, bundle, value, attached), { minLength: 1, maxLength: 4 });

/** What Node gives, with absent options as `undefined`; or the error that it throws. */
function node(options, words, allowPositionals) {
  try {
    const { values, positionals } = parseArgs({ options, args: words, allowPositionals });
    return { values: Object.fromEntries(Object.keys(options).map((key) => [key, values[key]])), positionals };
  } catch (error) {
    return error;
  }
}

const ours = (options, words, allowPositionals) =>
  run(
    allowPositionals
      ? interleave({ values: fromParseArgs(options), positionals: args(pString) })
      : fromParseArgs(options).map((values) => ({ values, positionals: [] })),
    words,
  );

describe("fromParseArgs", () => {
  it("agrees with util.parseArgs on random tables and lines, but for the listed differences", () => {
    let accepted = 0;
    const samples = fc.sample(fc.tuple(table, line, fc.boolean()), {
      seed: 1,
      numRuns: 1000,
    });
    for (const sample of samples) {
      const [options, words, allowPositionals] = sample;
      const result = ours(...sample);
      let expected = node(...sample);
      // Node wants a value that begins with a dash attached.
      for (let typed = words; result.kind === "success" && /ambiguous/.test(expected.message); ) {
        const at = typed.findIndex((_, i) => /ambiguous/.test(node(options, typed.slice(0, i + 2), true).message));
        typed = typed.toSpliced(at, 2, typed[at] + (typed[at].startsWith("--") ? "=" : "") + typed[at + 1]);
        expected = node(options, typed, allowPositionals);
      }
      // Node reads a dash inside a bundle as the end of the options.
      if (result.kind === "failure" && words.some((word) => /^-[^-]+-/.test(word))) {
        const { tokens } = parseArgs({ options, args: words, strict: false, tokens: true });
        if (tokens.some(({ kind, index }) => kind === "option-terminator" && words[index] !== "--")) continue;
      }
      expect(result.value, JSON.stringify(sample)).to.eql(expected instanceof Error ? undefined : expected);
      if (result.kind === "success") accepted++;
    }
    expect(accepted / samples.length).to.be.within(0.15, 0.85);
  });

  it("differs on odd names and words only as the manual says, and in each such way", () => {
    const longs = ["all", "x", "1", "h", "help", "no-all", "a.b", "é", "😀", "__proto__", "constructor", "a b", ""];
    const shorts = [..."ax1h.=- —😀"];
    const words = [
      "",
      "a",
      "-",
      "--",
      "=a",
      "-q",
      "-5",
      "-.5",
      "-1x",
      "—all",
      "−1",
      "\x04",
      "@f",
      "---",
      "--help",
      "-h",
    ];
    const tables = fc
      .array(fc.tuple(fc.constantFrom(...longs), row, fc.option(fc.constantFrom(...shorts), { freq: 2 })), {
        maxLength: 3,
      })
      .map((rows) => Object.fromEntries(rows.map(([name, one, short]) => [name, short ? { ...one, short } : one])));
    const cases = tables.chain((options) => {
      const letters = Object.entries(options).map(([name, { short = name }]) => short);
      const [name, letter, word] = [Object.keys(options), letters, words].map((list) => fc.constantFrom("q", ...list));
      const forms = [
        [word],
        ["--", name],
        ["--", name, "=", word],
        ["-", letter],
        ["-", letter, letter],
        ["-", letter, word],
      ];
      const typed = forms.map((form) =>
        fc.tuple(...form.map((part) => (typeof part === "string" ? fc.constant(part) : part))),
      );
      return fc.tuple(
        fc.constant(options),
        fc.array(
          fc.oneof(...typed).map((parts) => parts.join("")),
          { maxLength: 3 },
        ),
      );
    });

    /** By a phrase from its row in the manual: whether that difference explains a case. */
    const listed = {
      "two rows with one short name": ({ result }) => /both declare/.test(result.message),
      "a name that is empty": ({ result }) => /malformed name/.test(result.message),
      "two UTF-16 units": ({ options, line }) =>
        Object.values(options).some(({ short }) => short === "😀") || line.some((word) => /^-(?!-).*😀/.test(word)),
      "`--help`, `-h`": ({ result }) => result.kind === "help",
      "`--sort -age`": ({ theirs }) => /ambiguous/.test(theirs.message),
      "`-f-`": ({ result, line }) => result.kind === "failure" && line.some((word) => /^-[^-]+-/.test(word)),
      "`—force`": ({ result, line }) => result.kind === "failure" && line.some((word) => /^[—−]/.test(word)),
      "`-5`": ({ theirs, result }) => /Unknown option '-[\d.]'/.test(theirs.message) && result.kind === "success",
      "where `.` is a short name": ({ result }) => result.value?.positionals.some((word) => /^-\.\d/.test(word)),
      "`__proto__`": ({ options, result }) => Object.hasOwn(options, "__proto__") && result.kind === "success",
    };
    const found = new Set();
    const rare = [{ all: { type: "string", short: "." } }, ["-.5"]];
    for (const [options, line] of fc.sample(cases, { seed: 1, numRuns: 2000, examples: [rare] })) {
      const theirs = node(options, line, true);
      let result: object;
      try {
        result = ours(options, line, true);
      } catch (error) {
        result = error;
      }
      if (theirs instanceof Error ? result.kind === "failure" : isDeepStrictEqual(result.value, theirs)) continue;
      const why = Object.keys(listed).find((phrase) => listed[phrase]({ options, line, theirs, result }));
      expect(why, JSON.stringify([options, line])).to.be.a("string");
      found.add(why);
    }
    expect([...found]).to.have.members(Object.keys(listed));
    for (const phrase of found) expect(page("docs/migrating.md").prose).to.include(phrase);
  });

  describe("differs from it", () => {
    const options = { sort: { type: "string" }, force: { type: "boolean", short: "f" } };
    const both = (words) => [node(options, argv(words), true), ours(options, argv(words), true)];

    it("in taking a value that begins with a dash, and a negative positional", () => {
      for (const words of ["--sort -age", "-5"]) {
        const [theirs, result] = both(words);
        expect(theirs).to.be.an("error");
        expect(result.kind).to.equal("success");
      }
    });

    it("in refusing a typographic dash, and a dash inside a bundle", () => {
      for (const words of ["—force", "-f-"]) {
        const [theirs, result] = both(words);
        expect(theirs).not.to.be.an("error");
        expect(result.kind).to.equal("failure");
      }
    });

    it("in giving a plain object with every key", () => {
      expect(parsed(fromParseArgs(options), "")).to.eql({ sort: undefined, force: undefined });
    });

    it("in keeping the table's order, and in copying a default", () => {
      const table = { a: { type: "string", multiple: true, default: ["d"] }, b: { type: "boolean" } };
      const [theirs, values] = [parseArgs({ options: table, args: ["-b"] }).values, parsed(fromParseArgs(table), "-b")];
      expect([theirs, values].map((one) => Object.keys(one).join(""))).to.eql(["ba", "ab"]);
      expect([theirs.a === table.a.default, values.a === table.a.default]).to.eql([true, false]);
    });

    it("in taking a row that Node finds ill typed", () => {
      for (const more of [{ default: 1 }, { multiple: 1 }, { short: undefined }, { short: ["a", "b"] }]) {
        const table = { out: { type: "string", ...more } };
        expect(node(table, [], false)).to.be.an("error");
        expect(parsed(fromParseArgs(table), "")).to.eql({ out: more.default });
      }
    });

    it("in refusing a short name that two rows share", () => {
      expect(() => run(fromParseArgs({ ...options, fast: options.force }), [])).to.throw(GrammarError, "-f");
    });
  });

  it("adds help, repair and unparse", () => {
    const grammar = fromParseArgs({
      output: { type: "string", help: "Where to write" },
      v: { type: "boolean", multiple: true },
    });
    expect(run(grammar, ["--help"]).text).to.match(/--output.*Where to write/);
    expect(failed(grammar, "--ouptut a").repaired).to.eql(["--output", "a"]);
    const value = { output: "a", v: [true, true] };
    expect(parsed(grammar, unparse(grammar, value))).to.eql(value);
  });

  it("takes no table for an empty one, as Node does", () => expect(parsed(fromParseArgs(undefined), "")).to.eql({}));

  it("names a row with a wrong type", () => {
    for (const n of [{ type: "number" }, {}, undefined])
      expect(() => fromParseArgs({ n })).to.throw(GrammarError, "n must");
  });
});
