import { stripVTControlCharacters } from "node:util";
import {
  alt,
  arg,
  args,
  choose,
  command,
  commands,
  count,
  field,
  flag,
  interleave,
  lazy,
  literal,
  many,
  option,
  optional,
  options,
  pEnum,
  pInt,
  pString,
  pure,
  required,
  rest,
  run,
  seq,
} from "argriffle";
import { configText } from "argriffle/config";
import { expect } from "chai";
import fc from "fast-check";
import { eastAsianWidth } from "get-east-asian-width";
import { argv } from "../support/helpers.js";

function help(grammar, line = "--help", settings = {}) {
  const result = run(grammar, argv(line), { name: "tool", width: 100, ...settings });
  expect(result.kind, result.text).to.equal("help");
  return result.text;
}

const cells = (text) => [...text].reduce((sum, character) => sum + eastAsianWidth(character.codePointAt(0)), 0);

describe("the usage line", () => {
  const usage = (grammar, line?, settings?) =>
    help(grammar, line, settings).split("\n\n")[0].replace("Usage: tool ", "");
  const [a, b] = ["a", "b"].map((short) => flag({ short, long: false, required: true }));
  const word = arg(pString, { metavar: "X" });
  const shared = lazy(() => word);
  const endless = () => seq([word, optional(lazy(endless))]);

  for (const [expected, grammar] of [
    ["-a -b", seq([a, b])],
    ["(-a | -b <X>)", alt(a, seq([b, word]))],
    ["[-a | -b]", alt(a, b, pure(0))],
    ["[-a | -b]...", many(alt(a, b))],
    ["(-a | -b)...", many(alt(a, b), { min: 1 })],
    ["((-a | -b) (x | y))...", many(seq([alt(a, b), alt(literal("x"), literal("y"))]), { min: 1 })],
    ["[-a [<X>]]...", many(seq([a, optional(word)]))],
    ["[<X>]...", optional(args(pString, { metavar: "X" }))],
    ["<X> <X>", seq([shared, shared])],
    ["<X> [<X> [...]]", endless()],
    [
      "(-a <X> | -b)",
      choose(["a", "b"].map((short) => ({ short, value: short }))).chain((is) => (is === "a" ? word : pure(0))),
    ],
    ["[-a] ...", optional(a).chain(() => word)],
    ["<X> ...", word.chain(() => a)],
    ["-a", alt(a, flag({ long: "internal", required: true, hidden: true }))],
    ["<X> [-- <ARGS>...]", interleave({ word, args: rest() })],
    ["[<ARGS>...]", interleave({ args: rest({ eager: true }) })],
    ["[OPTIONS] -a <X>", interleave({ word, a, x: flag(), y: flag(), z: flag() })],
  ]) {
    it(expected, () => expect(usage(grammar)).to.equal(expected));
  }

  it("names a recursive part, and defines it", () => {
    const sum = lazy(() => alt(arg(pInt, { metavar: "N" }), seq([literal("add"), sum, sum])));
    expect(usage(sum)).to.equal("<EXPR>\nwhere <EXPR> = <N> | add <EXPR> <EXPR>");
  });

  it("keeps, around a command, what must be given there", () => {
    const inner = commands({ add: word, list: interleave({}) });
    const grammar = interleave({ debug: flag(), command: optional(commands({ remote: inner })), way: alt(a, b) });
    expect(usage(grammar, "remote add --help")).to.equal("(-a | -b) remote add [OPTIONS] <X>");
    expect(usage(seq([word, inner]), "x list --help")).to.equal("<X> list");
    expect(usage(alt(a, inner), "add --help")).to.equal("add <X>");
  });

  it("shows options that may only precede a command before it", () => {
    const grammar = seq({ debug: flag(), command: commands({ add: word }) });
    expect(usage(grammar, "add --help")).to.equal("[--debug] add <X>");
  });

  it("places a command that a chain leads to", () => {
    expect(
      usage(
        word.chain(() => commands({ go: a })),
        "x go --help",
      ),
    ).to.equal("... go -a");
  });

  it("places a command that stands in a recursive part", () => {
    const line = lazy(() => alt(seq([literal("time"), line]), commands({ go: a })));
    expect(usage(line, "time go --help")).to.equal("... go -a");
  });

  it("does not demand what the settings give a default", () => {
    expect(usage(interleave({ port: required(pInt) }), "--help", { defaults: { port: 80 } })).to.equal(
      "[--port <INT>]",
    );
  });
});

describe("help", () => {
  it("gives each entry's type, choices, default and variable, and whether it is required or repeats", () => {
    const grammar = interleave({
      port: required(pInt, { metavar: "N", env: "PORT", help: "The port" }),
      city: option(pEnum(["Amsterdam", "Rotterdam", "San Remo"]), { default: "San Remo" }),
      lang: options(pString, { default: ["en", ""] }),
      color: flag({ negatable: true, default: true }),
      verbose: count({ short: "v" }),
      old: flag({ deprecated: "use --lang" }),
    });
    const text = help(grammar, "--help", { width: 200 }).replace(/ +/g, " ");
    expect(text).to.include("--port <N> The port [type: INT] [required] [env: PORT]\n");
    expect(text).to.include("[one of: Amsterdam, Rotterdam, San Remo] [default: San Remo]\n");
    expect(text).to.include('--lang <STRING> [repeatable] [default: en, ""]\n');
    expect(text).to.include("--[no-]color [default: on]\n");
    expect(text).to.include("-v, --verbose [repeatable]\n");
    expect(text).to.include("--old [deprecated: use --lang]\n");
  });

  it("is for the innermost command, whatever is wrong with the line", () => {
    const grammar = interleave({
      user: required(pString),
      command: commands({ push: interleave({ times: option(pInt, { long: "n" }) }) }),
    });
    expect(help(grammar, "push --n bad --help extra")).to.match(
      /^Usage: tool --user <STRING> push .*Options:\s+--n <INT>/s,
    );
  });

  it("lists the options that a command inherits, under the names that it leaves them", () => {
    const push = interleave({ value: option(pString, { short: "v" }) });
    const grammar = interleave({ verbose: flag({ short: "v" }), command: commands({ push }) });
    expect(help(grammar, "push -h")).to.match(/-v, --value <STRING>\n\nGlobal options:\n +--verbose\n/);
  });

  it("does not list for a command the options of an alternative to it", () => {
    const grammar = alt(interleave({ list: flag({ required: true }) }), commands({ add: interleave({}) }));
    expect(help(grammar, "add -h")).to.not.include("--list");
  });

  it("leaves out what is hidden or secret", () => {
    const grammar = interleave({
      internal: flag({ hidden: true }),
      pin: option(pEnum(["1234", "5678"]), { secret: true, default: "1234" }).chain(() => interleave({ more: flag() })),
      command: commands({ go: interleave({}), debug: command(interleave({}), { hidden: true }) }),
    });
    expect(help(grammar))
      .to.include("--pin")
      .and.not.match(/internal|1234|5678|debug/);
  });

  it("is the same whatever the environment and the config hold", () => {
    const push = interleave({
      token: required(pString, { env: "TOKEN" }),
      key: option(pString),
      all: flag({ env: "ALL" }),
    });
    const grammar = interleave({ user: option(pString, { env: "WHO" }), command: commands({ push }) });
    const sources = { env: { TOKEN: "t0", WHO: "w0", ALL: "1" }, config: [configText("[push]\nkey = k0")] };
    for (const line of ["--help", "push --help", "push --help=groff"])
      expect(help(grammar, line, sources)).to.equal(help(grammar, line));
  });

  it("builds no lazy command but the one that it describes", () => {
    const built = [];
    const body = (name) =>
      command(
        lazy(() => built.push(name) && interleave({ all: flag() })),
        { help: `Does ${name}` },
      );
    const grammar = commands({ push: body("push"), pull: body("pull") });
    expect(help(grammar, "--help", { env: {}, envPrefix: "T" })).to.include("Does pull");
    expect(built).to.eql([]);
    help(grammar, "push --help", { env: {}, envPrefix: "T" });
    expect(built).to.eql(["push"]);
  });

  it("has the description, field headings, examples and extra sections, in that order", () => {
    const grammar = interleave({ db: field({ host: option(pString) }, { prefix: "db", heading: "Database" }) });
    const settings = { description: "Serves.", examples: ["tool --db-host x"], sections: { Bugs: "Some." } };
    expect(help(grammar, "-h", settings)).to.match(
      /^Serves\.\n.*Database:\n +--db-host.*Examples:\n {2}tool --db-host x\n\nBugs:\n {2}Some\.\n$/s,
    );
  });

  it("aligns and wraps Japanese text by display width", () => {
    const text = "設定ファイルの場所を指定します。省略すると、現在のフォルダーから探します。";
    const grammar = interleave({ 名前: flag({ help: text }), all: flag({ help: text }) });
    const lines = help(grammar, "--help", { width: 40, description: text }).split("\n");
    expect(Math.max(...lines.map(cells))).to.be.within(38, 40);
    const rows = lines.slice(lines.indexOf("Options:") + 1, -2);
    const starts = rows.map((row) => /^ +(--\S+ +)?/.exec(row)[0]);
    expect(new Set(starts.map(cells)).size).to.equal(1);
    expect(rows.map((row, i) => row.slice(starts[i].length)).join("")).to.equal(text + text);
    expect(lines.filter((line) => /^ *[、。]/.test(line))).to.eql([]);
  });

  it("fits any width, loses no text, and differs in colour by the codes alone", () => {
    const text = fc.string({ unit: fc.constantFrom("a", "bcdefgh", " ", "\n", "語", "。", "[", "-"), maxLength: 40 });
    const property = fc.property(text, text, fc.integer({ min: 20, max: 90 }), (prose, metavar, width) => {
      const grammar = interleave({
        one: required(pString, { help: prose, metavar, env: "ONE" }),
        two: option(pString, { default: prose }),
      });
      const settings = { width, description: prose, examples: [prose], sections: { [metavar]: prose } };
      const plain = help(grammar, "--help", settings);
      expect(Math.max(...plain.split("\n").map(cells))).to.be.at.most(width);
      expect(plain.replace(/\s/g, "")).to.include(`${prose.replace(/\s/g, "")}[required][env:ONE]`);
      expect(plain).to.not.match(/ $/m);
      expect(stripVTControlCharacters(help(grammar, "--help", { ...settings, color: true }))).to.equal(plain);
    });
    fc.assert(property, { seed: 6, numRuns: 150 });
  });

  it("shows control characters, and does not send them", () => {
    const odd = "x\x1b[2J\x07\u202e";
    const grammar = interleave({
      all: field({ it: option(pEnum([odd]), { help: odd, default: odd }) }, { heading: odd }),
    });
    const text = help(grammar, "--help", { name: odd, description: odd, examples: [odd], sections: { [odd]: odd } });
    expect(text)
      .to.include("x\\x1b[2J\\x07\\u202e")
      .and.not.match(/[\x1b\x07\u202e]/);
  });
});
