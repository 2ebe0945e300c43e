// Rounds share their plans, and a long list keeps only so many of its errors and warnings. Neither may show.
import * as A from "argriffle";
import { configObject, explain, pConfig, runConfig } from "argriffle/config";
import { configFile } from "argriffle/files";
import { expect } from "chai";
import { codes, failure, inFolder, success } from "../support/helpers.js";
import { onlyError, saved } from "./support.js";

const { interleave, option, options, pairs, required, pInt, pString } = A;

const server = interleave({
  host: required(pString),
  port: option(pInt, { default: 1, env: "PORT" }).check((port) => (port < 0 ? "negative" : undefined)),
  tls: A.flag({ negatable: true }),
  level: A.count(),
  mode: A.change([
    { long: "fast", value: 1 },
    { long: "slow", value: 2 },
  ]),
  tags: options(pString, { default: ["t"] }),
  auth: A.field({ pin: option(pInt, { secret: true }) }),
});
const times = (draw) => Array.from({ length: 1100 }, (_, i) => draw(i));
const record = (i) => ({
  host: `h${i}`,
  tls: i % 2 === 0,
  ...[{ port: i }, { level: 2, mode: "slow" }, { tags: ["a"], auth: { pin: 1 } }][i % 3],
});
const kind = (tail) => required(A.pEnum(["a", "b"]), { long: "kind" }).chain(tail);
const loose = (key) => interleave({ [key]: option(pInt) });

describe("the rounds of a repetition", () => {
  inFolder();
  const rounds = {
    entries: [server, [record(0), record(1), record(2), { host: "h", tags: [] }, { host: "h", fast: false }]],
    "nothing at all": [loose("a"), [{}, { a: 1 }, {}]],
    alternatives: [A.alt(loose("a"), loose("b")), [{ b: 1 }, {}, { a: 2 }, { b: 3 }]],
    "an optional group": [interleave({ o: A.optional(loose("a")) }), [{}, { o: { a: 1 } }, {}]],
    "a map and a check": [
      loose("a")
        .check(() => undefined)
        .map(Object.values),
      [{ a: 1 }, {}],
    ],
    rules: [
      interleave(
        { port: option(pInt, { env: "PORT" }), socket: option(pString), tls: A.flag() },
        { conflicts: [["port", "socket"]], requires: { tls: ["port"] } },
      ),
      [{ socket: "s" }, {}, { port: 1, tls: true }],
    ],
    commands: [A.commands({ up: server, down: loose("a") }), [{ up: record(0) }, { down: {} }, { down: { a: 1 } }]],
    "a chain": [kind((word) => loose(word)), [{ kind: "a", a: 1 }, { kind: "b", b: 2 }, { kind: "a" }]],
    "inner rounds": [
      interleave({ sub: A.many(A.alt(loose("a"), loose("b"))) }),
      [{ sub: [{ a: 1 }, { b: 2 }] }, {}, { sub: [] }, { sub: [{ b: 1 }] }],
    ],
  };
  for (const [name, [round, records]] of Object.entries(rounds)) {
    it(`each give the value and the origins that they would alone, with ${name}`, () => {
      const lines = records.map((data) => JSON.stringify(data));
      const read = (grammar, text) => success(runConfig(grammar, configFile(saved("c.json", text))));
      const table = (grammar, result) => explain(grammar, result).replace(/ +/g, " ");
      const grammar = interleave({ all: A.many(round) });
      const whole = read(grammar, `{"all": [${lines.join(",\n")}]}`);
      const alone = lines.map((line, i) => read(round, "\n".repeat(i) + line));
      expect(whole.value.all).to.eql(alone.map(({ value }) => value));
      const rows = alone.map((result, i) => table(round, result).replace(/^(?=.)/gm, `all.${i}.`));
      expect(table(grammar, whole).replace(/(\.\d) /g, "$1.value ")).to.equal(
        rows.join("").replace(/(\.\d) /g, "$1.value "),
      );
    });
  }

  it("take a variable as their default, unless they have what conflicts with it", () => {
    const grammar = interleave({ all: A.many(rounds.rules[0]) });
    const { value } = success(runConfig(grammar, configObject({ all: rounds.rules[1] }), { env: { PORT: "7" } }));
    expect(value.all.map(({ port }) => port)).to.eql([undefined, 7, 1]);
  });

  it("report a broken rule, a failed check, and a bad variable of a command", () => {
    const all = (round, records, env?) =>
      codes(runConfig(interleave({ all: A.many(round) }), configObject({ all: records }), { env }));
    expect(all(rounds.rules[0], [{ port: 1, tls: true }, { tls: true }])).to.eql(["missing"]);
    expect(all(server, [record(0), { host: "h", port: -1 }])).to.eql(["check"]);
    expect(all(rounds.commands[0], [{ down: {} }, { up: { host: "h" } }], { PORT: "x" })).to.eql(["bad-value"]);
  });

  it("ask for the tail of each head once", () => {
    let tails = 0;
    const grammar = interleave({ all: A.many(kind(() => interleave({ n: option(pInt), id: A.pure(++tails) }))) });
    success(runConfig(grammar, configObject({ all: times((i) => ({ kind: "ab"[i % 2], n: i })) })));
    expect(tails).to.be.below(10);
  });
});

describe("a long part of a JSON file", () => {
  inFolder();
  const file = (data, more?) => configFile(saved("c.json", JSON.stringify(data, null, 1)), more);
  const keyed = (parts) => Object.fromEntries(parts.map((part, i) => [`k${i}`, part]));
  const step = A.commands({ up: interleave({ n: option(pInt), s: option(pString) }), down: interleave({}) });
  /** Each entry, and what writes a list of numbers or other values for it. */
  const shapes = {
    "a list": [(parser) => options(parser), (values) => values],
    "a map": [(parser) => pairs(parser), keyed],
    rounds: [(parser) => A.many(interleave({ n: option(parser) })), (values) => values.map((n) => ({ n }))],
    records: [(parser) => pairs(pConfig(interleave({ n: option(parser) }))), (all) => keyed(all.map((n) => ({ n })))],
    "rounds of commands": [
      (parser) => A.many(A.commands({ up: interleave({ n: option(parser) }) })),
      (values) => values.map((n) => ({ up: { n } })),
    ],
  };
  for (const [name, [entry, write]] of Object.entries(shapes)) {
    const read = (parser, values) => runConfig(interleave({ all: entry(parser) }), file({ all: write(values) }));

    it(`has its late error or warning, and stops after many, in ${name}`, () => {
      expect(onlyError(read(pInt, times(Number).with(1050, "x")))).to.include({ code: "bad-value" });
      expect(success(read(pString, times(String).with(1050, true))).warnings).to.have.length(1);
      expect(
        codes(
          read(
            pInt,
            times(() => "x"),
          ),
        ),
      ).to.eql([...Array(20).fill("bad-value"), "limit"]);
    });
  }

  it("goes to the alternative that takes all of it, however late that shows", () => {
    for (const [entry, write] of Object.values(shapes).slice(0, 3)) {
      const way = (parser) => interleave({ all: entry(parser) }).map(() => parser.type);
      const data = { all: write(times(Number).with(1050, "x")) };
      expect(success(runConfig(A.alt(way(pInt), way(pString)), file(data))).value).to.equal("STRING");
    }
  });

  it("has its unknown keys reported, however many they are, and however late", () => {
    const rounds = (round, all, unknownKeys?) =>
      runConfig(interleave({ all: A.many(round) }), file({ all }, { unknownKeys }));
    expect(
      success(
        rounds(
          loose("a"),
          times((b) => ({ b })),
          "warn",
        ),
      ).warnings,
    ).to.have.length(21);
    const late = times((a) => ({ kind: "a", a })).with(1050, { kind: "a", other: 1 });
    expect(onlyError(rounds(kind(loose), late))).to.include({ code: "unknown-key", subject: "all.other" });
  });

  it("has one error for all the items that are too many", () => {
    const read = (entry, all) => runConfig(interleave({ all: entry }), file({ all }));
    expect(onlyError(read(options(pInt, { max: 5 }), times(Number)))).to.include({ code: "repeated", line: 8 });
    expect(codes(read(option(A.pList(pString)), times(String).with(1050, {})))).to.eql(["repeated"]);
    expect(codes(read(options(pInt, { max: 2 }), ["x", 1, 2, 3]))).to.eql(["bad-value", "repeated"]);
  });

  it("is read once in the tail of a chain", () => {
    let reads = 0;
    const counted = A.pValue({ type: "N", parse: () => ++reads });
    const grammar = kind(() => interleave({ ids: options(counted) }));
    expect(success(runConfig(grammar, file({ kind: "a", ids: times(Number) }))).value.ids).to.have.length(1100);
    expect(reads).to.equal(1100);
  });

  it("names the one bad value in 400 rounds of commands", () => {
    const all = Array.from({ length: 400 }, (_, i) => ({ up: { n: i === 300 ? "x" : i, s: "s" } }));
    const error = onlyError(A.run(interleave({ all: A.many(step) }), [], { config: [file({ all })] }));
    expect(error).to.include({ code: "bad-value", subject: "all.up.n", line: 1805 });
  });

  it("takes just the numbers and words that JSON.parse does", () => {
    const grammar = interleave({ a: options(A.pFloat), b: options(A.pBool) });
    const rows = [
      ...["0", "-0", "-12", "0.5", "-1e3", "2E+2", "01", "-", "-x", "1.", "1e", ".5", "+1"].map((w) => ["a", "1", w]),
      ...["true", "false", "tru", "falsey", "fals", "True", "nul", "x"].map((word) => ["b", "true", word]),
    ];
    for (const [key, filler, word] of rows) {
      const text = `{"${key}": [${filler}, ${word}, ${filler}]}`;
      const { value, errors } = runConfig(grammar, configFile(saved("c.json", text)));
      let expected = ["syntax"];
      try {
        expected = JSON.parse(text)[key];
      } catch {}
      expect(value?.[key] ?? errors.map(({ code }) => code), word).to.eql(expected);
    }
  });

  it("gives each value its place, in a section and in a command too", () => {
    const grammar = A.commands({ up: interleave({ ids: options(pInt), servers: A.many(server) }) });
    const source = file({ t: { up: { ids: times(Number), servers: times(() => ({ host: "h" })) } } }, { section: "t" });
    const { origin } = success(runConfig(grammar, source));
    expect(origin("value.ids.1050")).to.eql({ source: "config", file: "c.json", line: 1055, column: 5 });
    expect(origin("value.servers.1.host")).to.include({ line: 1111 });
  });

  it("adds to the other keys of its entry in order, and to other sources", () => {
    const grammar = interleave({ ids: options(pInt, { merge: true }) });
    const config = [
      file({ ids: times(Number) }),
      configFile(saved("d.json", JSON.stringify({ IDS: -1, ids: times(Number) }))),
    ];
    expect(success(A.run(grammar, ["--ids=5"], { config })).value.ids).to.eql([
      ...times(Number),
      -1,
      ...times(Number),
      5,
    ]);
  });

  it("keeps its secrets out of errors", () => {
    const grammar = interleave({ jobs: option(pInt), servers: A.many(server) });
    for (const pin of [424242, "x424242"]) {
      const data = { jobs: "x", servers: times(record).with(0, { host: "h", auth: { pin } }) };
      for (const source of [file(data), configFile(saved("m.json", JSON.stringify(data)))])
        expect(JSON.stringify(failure(runConfig(grammar, source)))).not.to.include("424242");
    }
  });

  it("keeps out of errors a secret that only a command or a tail has", () => {
    const secret = interleave({ pin: option(pInt, { secret: true }) });
    const rounds = [
      [A.commands({ up: secret }), { up: { pin: 424242 } }],
      [A.required(pString, { long: "kind" }).chain(() => secret), { kind: "k", pin: 424242 }],
    ];
    for (const [round, data] of rounds) {
      const grammar = interleave({ jobs: option(pInt), all: A.many(round) });
      const source = configFile(saved("m.json", JSON.stringify({ jobs: "x", all: times(() => data) })));
      expect(JSON.stringify(failure(runConfig(grammar, source)))).not.to.include("424242");
    }
  });

  it("keeps out of errors a secret in an array of tuples", () => {
    const pair = A.seq([required(pInt, { long: "id" }), required(pInt, { long: "pin", secret: true })]);
    const grammar = interleave({ jobs: option(pInt), all: A.many(pair) });
    const source = configFile(saved("m.json", JSON.stringify({ jobs: "x", all: [[1, 424242]] })));
    expect(JSON.stringify(failure(runConfig(grammar, source)))).not.to.include("424242");
  });
});
