// A long array or object in a JSON file is bound in one pass. It must come out as the same data does from an object.
import * as A from "argriffle";
import { configObject, pConfig, runConfig } from "argriffle/config";
import { configFile } from "argriffle/files";
import { expect } from "chai";
import { failure, inFolder, success } from "../support/helpers.js";
import { saved } from "./support.js";

const { interleave, option, options, pairs, pInt, pString } = A;

const server = interleave({
  host: A.required(pString),
  port: option(pInt, { default: 1, env: "PORT" }).check((port) => (port < 0 ? "negative" : undefined)),
  tls: A.flag({ negatable: true }),
  level: A.count(),
  mode: A.change([
    { long: "fast", value: 1 },
    { long: "slow", value: 2 },
  ]),
  tags: options(pString),
  auth: A.field({ pin: option(pInt, { secret: true }) }),
});
const times = (draw) => Array.from({ length: 1100 }, (_, i) => draw(i));
const record = (i) => ({
  host: `h${i}`,
  tls: i % 2 === 0,
  ...[{ port: i }, { level: 2, mode: "slow" }, { tags: ["a"], auth: { pin: 1 } }][i % 3],
});
const oddRecords = [
  {},
  { port: "x" },
  { port: -1 },
  { hots: "h" },
  { HOST: "i" },
  { host: true },
  { host: null },
  { tags: [] },
  { fast: false },
  { "no-tls": true },
  { auth: 1 },
  { "auth.pin": 2 },
].map((odd) => ({ ...record(0), ...odd }));
const odd = [null, true, "x", 1.5, [], ["a,b"], [""], {}];

/** The kinds that hold records read them in one way, so they share these out. */
const share = (n) => [...oddRecords, null, "x", []].filter((_, i) => i % 3 === n);

/** Each entry, whether it is a map, its ordinary parts, and some others. */
const kinds = {
  "a list": [options(pInt), false, (i) => i, odd],
  "a list of texts": [options(pString, { max: 1100 }), false, String, odd],
  "a pList": [option(A.pList(pString)), false, String, odd],
  "a map": [pairs(pString), true, String, odd],
  "a map of lists": [pairs(A.pList(pString)), true, (i) => ["a", `${i}`], odd],
  "a map of records": [pairs(pConfig(server)), true, record, share(0)],
  "a list of records": [options(pConfig(server)), false, record, share(1)],
  "a repeated sequence": [
    A.many(A.seq({ rate: option(pInt), input: A.arg(pString) })),
    false,
    (i) => ({ ...(i % 2 && { rate: i }), input: "a" }),
    [{ input: "a", rate: 1 }, { rate: 1 }],
  ],
  "a repeated group": [A.many(server), false, record, share(2)],
  "repeated commands": [
    A.many(A.commands({ up: server, down: interleave({}) })),
    false,
    (i) => (i % 2 ? { up: record(i) } : { down: {} }),
    [{ up: {} }, { up: record(0), down: {} }, { dwon: {} }, { down: true }],
  ],
  "records that name their command": [
    options(pConfig(A.commands({ up: server, down: interleave({}) }))),
    false,
    (i) => [{ command: "up", up: record(i) }, { up: record(i), command: "up" }, { command: "down" }][i % 3],
    [{ command: "down", up: record(0) }, { command: "up" }, { command: "x" }],
  ],
  "records with a chain": [
    A.many(A.required(pInt, { long: "size" }).chain((size) => options(pInt, { long: "n", min: size, max: size }))),
    false,
    (i) => ({ size: 1 + (i % 2), n: i % 2 ? [1, 2] : [1] }),
    [{ size: 1, n: [1, 2] }, { size: 1, n: 1, m: 2 }, { n: 1 }],
  ],
  "a list past its max": [options(pInt, { max: 5 }), false, Number, []],
  "a group past its max": [A.many(server, { max: 5 }), false, record, []],
};

describe("a long part of a JSON file", () => {
  inFolder();
  const file = (data, more?) => configFile(saved("c.json", JSON.stringify(data, null, 1)), more);
  const outcome = ({ value, warnings = [], errors = [] }) => [
    value,
    warnings.length,
    errors.map(({ code, subject }) => [code, subject]),
  ];

  for (const [kind, [entry, keyed, draw, others]] of Object.entries(kinds)) {
    it(`is read as any other, for ${kind}`, () => {
      for (const parts of [times(draw), ...others.map((other) => times(draw).with(1050, other))]) {
        const data = { a: keyed ? Object.fromEntries(parts.map((part, i) => [`k${i}`, part])) : parts };
        const [long, plain] = [file(data), configObject(data)].map((source) =>
          outcome(runConfig(interleave({ a: entry }), source, { env: { PORT: "7" } })),
        );
        expect(long, JSON.stringify(parts[1050])).to.eql(plain);
      }
    });
  }

  it("takes just the numbers and words that JSON.parse does, early in a list or late", () => {
    const grammar = interleave({ a: options(A.pFloat), b: options(A.pBool) });
    const rows = [
      ...["0", "-0", "-12", "0.5", "-1e3", "2E+2", "01", "-", "-x", "1.", "1e", ".5", "+1"].map((w) => ["a", "1", w]),
      ...["true", "false", "tru", "falsey", "fals", "True", "nul", "x"].map((word) => ["b", "true", word]),
    ];
    for (const [key, filler, word] of rows)
      for (const index of [0, 1050]) {
        const text = `{"${key}": [${times(() => filler).with(index, word)}]}`;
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
});
