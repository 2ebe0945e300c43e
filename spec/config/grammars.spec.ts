import * as A from "argriffle";
import { configObject } from "argriffle/config";
import { mkG } from "argriffle/text";
import { expect } from "chai";
import P from "parsimmon";
import { codes, failed, parsed } from "../support/helpers.js";
import { configured, onlyError, slip, texts } from "./support.js";

const { interleave, seq, alt, many, optional, option, options, required, flag, field, pString, pInt } = A;
const rows = [
  { long: "fast", value: 1 },
  { long: "slow", value: 2 },
];

describe("each kind of entry", () => {
  // The entry, then the same setting as text, as data and as a variable, then the value.
  const table = {
    required: [required(pInt), "x = 1", 1, "1", 1],
    options: [options(pInt), "x = 1\nx = 2", [1, 2], undefined, [1, 2]],
    optionsl: [A.optionsl(pInt), "x = 1\nx = 2", 2, "2", 2],
    optionsf: [A.optionsf(pInt), "x = 1\nx = 2", 1, "1", 1],
    fold: [A.fold(pInt, 10, (sum, n) => sum + n), "x = 1\nx = 2", [1, 2], "3", 13],
    implicit: [option(pString, { implicit: "auto" }), "x", true, undefined, "auto"],
    flag: [flag(), "x", true, "YES", true],
    "flag that is on by default": [flag({ default: true }), "x = off", false, "0", false],
    "negatable flag": [flag({ long: "xx", negatable: true, default: true }), "no-xx", false, undefined, false],
    "flag with a value": [flag({ value: "v" }), "x", true, "1", "v"],
    "required flag": [flag({ required: true }), "x = true", true, "on", true],
    count: [A.count(), "x\nx\nx", 3, "3", 3],
    "count of 0": [A.count({ default: 2 }), "x = 0", 0, "0", 0],
    choose: [A.choose(rows), "slow", "slow", "SLOW", 2],
    "choose by value": [A.choose(rows), "[x]\nslow", 2, "2", 2],
    flags: [A.flags(rows), "slow\nfast", { slow: false, fast: true }, "fast", 1],
    change: [A.change(rows, { default: 0 }), "x = 0", 0, "0", 0],
    arg: [A.arg(pInt, { env: "T_X" }), "x = -1", -1, "-1", -1],
    args: [A.args(pString), "x = -a\nx = --", ["-a", "--"], undefined, ["-a", "--"]],
    rest: [A.rest({ eager: true }), "x = a\nx = --b", ["a", "--b"], undefined, ["a", "--b"]],
    literal: [A.literal("go"), "go", "go", undefined, "go"],
    mkG: [mkG(P.digits.map(Number)), "x = 12", 12, undefined, 12],
    pList: [option(A.pList(pInt)), "x = 1,2", [1, 2], "1,2", [1, 2]],
    pairs: [A.pairs(pInt), "[x]\nA.b = 1", { "A.b": 1 }, "A.b=1", { "A.b": 1 }],
    pMap: [option(A.pMap(pInt)), "x.a = 1\nx.b = 2", { a: 1, b: 2 }, "a=1,b=2", { a: 1, b: 2 }],
    tuple: [seq([A.arg(pInt), A.arg(pString)]), "x.1 = a\nx.0 = 1", [1, "a"], undefined, [1, "a"]],
    map: [required(pInt).map((n) => -n), "x = 1", 1, "1", -1],
    "many of one entry": [many(required(pInt).map((n) => -n)), "x = 1", [1], "1", [-1]],
    "alt of entries": [alt(required(pInt, { long: "n" }), A.arg(pString, { env: "T_X" })), "x = a", "a", "a", "a"],
  };
  for (const [name, [x, text, data, variable, value]] of Object.entries(table)) {
    it(`reads ${name} from every source`, () => {
      const grammar = interleave({ x });
      expect(configured(grammar, text)).to.eql({ x: value });
      expect(parsed(grammar, "", { config: [configObject({ x: data })] })).to.eql({ x: value });
      expect(parsed(grammar, "", { defaults: { x: value } })).to.eql({ x: value });
      if (variable) expect(parsed(grammar, "", { envPrefix: "T", env: { T_X: variable } })).to.eql({ x: value });
    });
  }

  it("takes a row that has its choice's own key as its name", () => {
    const color = A.flags([
      { long: "color", value: "on" },
      { long: "no-color", value: "never" },
    ]);
    for (const text of ["color", "color = yes"]) expect(configured(interleave({ color }), text).color).to.equal("on");
  });

  it("keeps to the bounds of a list", () => {
    const grammar = interleave({ x: A.args(pInt, { min: 1, max: 2 }) });
    expect(slip(grammar, configObject({ x: [] })).code).to.equal("missing");
    expect(slip(grammar, "x = 1\nx = 2\nx = 3")).to.include({ code: "repeated", line: 3 });
  });
});

describe("groups in a config", () => {
  const link = alt(
    interleave({ tcp: required(pInt), wait: flag() }),
    interleave({ pipe: required(pString), wait: flag() }),
  );

  it("select the alternative that has their keys", () => {
    expect(configured(link, "wait\npipe = p")).to.eql({ pipe: "p", wait: true });
    expect(slip(link, "tcp = 1\npipe = p")).to.include({ code: "conflict", subject: "pipe", other: "tcp" });
    expect(slip(link, "tpc = 1").suggestions).to.eql(["tcp"]);
  });

  it("give way to the alternative that a higher source selects", () => {
    expect(parsed(link, "--pipe p", texts("tcp = 1\nwait"))).to.eql({ pipe: "p", wait: true });
    expect(parsed(link, "--wait", texts("tcp = 1", "pipe = p"))).to.eql({ pipe: "p", wait: true });
  });

  it("open an optional group, which must then be complete", () => {
    const grammar = interleave({
      tls: optional(field({ cert: required(pString), key: required(pString), v: flag() })),
    });
    expect(configured(grammar, "[tls]\nv = false")).to.eql({ tls: undefined });
    expect(parsed(grammar, "--key k", texts("cert = c")).tls).to.eql({ cert: "c", key: "k", v: false });
    expect(slip(grammar, "tls.cert = c")).to.include({ code: "missing", subject: "key" });
  });
});

describe("commands in a config", () => {
  const grammar = interleave({
    build: option(pString),
    command: A.commands({
      serve: A.command(interleave({ port: required(pInt) }), { aliases: ["s"] }),
      build: interleave({ out: option(pString) }),
    }),
  });
  const serve = { name: "serve", value: { port: 1 } };

  it("are selected by a section, where there is no command line", () => {
    for (const text of ["[serve]\nport = 1", "s.port = 1", "[command.serve]\nport = 1"])
      expect(configured(grammar, text).command).to.eql(serve);
    expect(configured(grammar, "build = x\n[build]")).to.eql({
      build: "x",
      command: { name: "build", value: { out: undefined } },
    });
    expect(slip(grammar, "[serve]\n[build]").code).to.equal("conflict");
  });

  it("get only defaults from a section, under a command line", () => {
    const settings = texts("[serve]\nport = 1\n[build]\nout = o");
    expect(parsed(grammar, "serve", settings).command).to.eql(serve);
    expect(codes(failed(grammar, "", settings))).to.eql(["missing"]);
  });

  it("open an optional group by a section only if they have a default", () => {
    const table = { go: A.interleave({ k: A.option(A.pInt) }), stop: A.interleave({ k: A.option(A.pInt) }) };
    const maybe = A.optional(A.commands(table, { default: "go" }));
    expect(parsed(maybe, "", texts("[go]\nk = 1"))).to.eql({ name: "go", value: { k: 1 } });
    expect(parsed(maybe, "", texts("[stop]\nk = 1")).name).to.equal("go");
    expect(parsed(A.optional(A.commands(table)), "", texts("[stop]\nk = 1"))).to.equal(undefined);
  });

  it("are selected by name, unless the command line has another", () => {
    const settings = texts("command = serve\n[build]\nout = o\n[serve]\nport = 1");
    expect(parsed(grammar, "", settings).command).to.eql(serve);
    expect(parsed(grammar, "build", settings).command).to.eql({ name: "build", value: { out: "o" } });
  });

  it("are selected by the key command, when they are the whole grammar", () => {
    const whole = A.commands({ serve: A.pure(1), build: A.pure(2) }, { default: "serve" });
    expect(parsed(whole, "", texts("command = build"))).to.eql({ name: "build", value: 2 });
  });

  it("report a slip once, by its whole key, though another command runs", () => {
    expect(onlyError(failed(grammar, "build", texts("[serve]\nprot = 1")))).to.include({ subject: "serve.prot" });
    expect(slip(grammar, "command = sevre").suggestions).to.eql(["serve"]);
    expect(slip(grammar, "[sevre]\nport = 1").suggestions).to.eql(["serve"]);
  });

  it("make a round each, inside a repetition", () => {
    const steps = interleave({ steps: many(A.commands({ a: interleave({ n: option(pInt) }), b: A.pure(0) })) });
    const value = [
      { name: "a", value: { n: 1 } },
      { name: "b", value: 0 },
      { name: "a", value: { n: 2 } },
    ];
    expect(configured(steps, "[a]\nn = 1\n[b]\n[a]\nn = 2").steps).to.eql(value);
    expect(configured(steps, configObject({ steps: [{ a: { n: 1 } }, { b: {} }, { a: { n: 2 } }] })).steps).to.eql(
      value,
    );
    expect(parsed(steps, "b a", texts("[a]\nn = 2")).steps).to.eql(value.slice(1));
  });
});

describe("repeated groups in a config", () => {
  const round = seq({ rate: option(pInt, { env: "RATE" }), mute: flag({ default: true }), input: required(pString) });
  const rounds = [
    { rate: 8, mute: false, input: "a" },
    { rate: undefined, mute: true, input: "b" },
  ];
  for (const [name, repeat] of Object.entries({ many, merged: A.merged })) {
    const grammar = interleave({ jobs: repeat(round) });

    it(`${name}: each repeat of the section is a round, with its keys in any order`, () => {
      expect(configured(grammar, "[jobs]\ninput = a\nmute = no\nrate = 8\n[jobs]\ninput = b").jobs).to.eql(rounds);
      expect(configured(grammar, configObject({ jobs: rounds })).jobs).to.eql(rounds);
    });

    it(`${name}: without sections, keys are read in order`, () => {
      expect(configured(grammar, "rate = 8\nmute = no\ninput = a\ninput = b").jobs).to.eql(rounds);
    });

    it(`${name}: one slip is one error`, () => {
      expect(slip(grammar, "[jobs]\ninput = a\n[jobs]\nrate = 8")).to.include({ code: "missing", line: 3 });
      expect(slip(grammar, "input = a\nrate = 8")).to.include({ code: "missing", line: 2 });
      for (const text of ["[jobs]\ninptu = a", "rate = 8\ninptu = a", "[jobs]\ninput = 'a", "rate = x\ninput = a"])
        slip(grammar, text);
    });

    it(`${name}: a higher source replaces all the rounds, and a variable is a default for each`, () => {
      expect(parsed(grammar, "--input b", texts("[jobs]\nrate = 8\ninput = a")).jobs).to.eql([rounds[1]]);
      expect(parsed(grammar, "", { config: [...texts("input = a").config, configObject({ jobs: [] })] }).jobs).to.eql(
        [],
      );
      for (const text of ["[jobs]\ninput = b", "input = b"])
        expect(configured(grammar, text, { env: { RATE: "3" } }).jobs[0].rate).to.equal(3);
    });
  }

  it("reach an entry that is a whole round by its long name", () => {
    const grammar = interleave({
      step: many(alt(required(pInt, { long: "wait" }), required(pString, { long: "say" }))),
    });
    expect(configured(grammar, "[step]\nsay = 1\n[step]\nwait = 2").step).to.eql(["1", 2]);
  });

  it("keep to their bounds", () => {
    const grammar = interleave({ jobs: many(round, { min: 2, max: 2 }) });
    expect(slip(grammar, "[jobs]\ninput = a").message).to.include("at least 2 times");
    expect(slip(grammar, "[jobs]\ninput = a\n".repeat(3))).to.include({ code: "repeated", line: 5 });
  });

  it("take an array of tuples", () => {
    const points = [
      [1, 2],
      [3, 4],
    ];
    const grammar = interleave({ points: many(seq([A.arg(pInt), A.arg(pInt)])) });
    expect(configured(grammar, configObject({ points }))).to.eql({ points });
  });

  it("nest as deep as a recursive grammar goes", () => {
    const tree = A.lazy(() => seq({ id: required(pInt), kids: many(tree), end: flag({ required: true }) }));
    const node = (id, ...kids) => ({ id, kids, end: true });
    const value = node(1, node(2, node(3), node(4, node(5))), node(6));
    expect(configured(tree, configObject(value))).to.eql(value);
  });
});

describe("a chain in a config", () => {
  const tails = {
    disk: interleave({ size: required(pInt) }),
    cloud: interleave({ size: option(pString), bucket: option(pString) }),
  };
  const grammar = interleave({
    store: option(A.pEnum(["disk", "cloud"]), { default: "disk" }).chain((kind) => tails[kind]),
  });

  it("gives keys to the tail that any source selects", () => {
    expect(configured(grammar, "bucket = b\nstore = cloud").store).to.eql({ size: undefined, bucket: "b" });
    expect(configured(grammar, "[store]\nsize = 1").store).to.eql({ size: 1 });
    expect(parsed(grammar, "--size 1", texts("store = disk")).store).to.eql({ size: 1 });
  });

  it("is not judged by a tail that the run does not take", () => {
    expect(parsed(grammar, "--store cloud", texts("size = big")).store.size).to.equal("big");
    expect(parsed(grammar, "", texts("size = big", "store = cloud")).store.size).to.equal("big");
    expect(parsed(grammar, "--store cloud", { envPrefix: "T", env: { T_SIZE: "big" } }).store.size).to.equal("big");
    expect(slip(grammar, "size = big").code).to.equal("bad-value");
  });

  it("knows the keys of every tail, unless it selects one itself", () => {
    expect(configured(grammar, "size = 1\nbucket = b").store).to.eql({ size: 1 });
    expect(slip(grammar, "store = disk\nsize = 1\nbucket = b").subject).to.equal("bucket");
  });

  it("reports a bad value in a tail that is built anew each time", () => {
    const fresh = option(pString, { long: "kind" }).chain(() => interleave({ size: required(pInt) }));
    expect(slip(fresh.map(String), "size = big").code).to.equal("bad-value");
    expect(slip(fresh, "", { envPrefix: "T", env: { T_SIZE: "big" } }).variable).to.equal("T_SIZE");
    expect(slip(fresh, "size = 1\nzzz = 1").subject).to.equal("zzz");
  });

  it("reports one slip once", () => {
    expect(slip(grammar, "szie = 1").suggestions).to.eql(["size"]);
    expect(slip(grammar, "store = clod\nbucket = b").suggestions).to.eql(["cloud"]);
  });
});

describe("configObject", () => {
  const grammar = interleave({
    a: option(pString, { default: "d" }),
    list: option(A.pList(pString)),
    map: A.pairs(pString),
  });
  const read = (object) => configured(grammar, configObject(object));

  it("reads scalars as their text, and null as unset", () => {
    const table = [
      [1.5, "1.5"],
      [false, "false"],
      [10n, "10"],
      [new Date(0), "1970-01-01T00:00:00.000Z"],
      [null, "d"],
    ];
    for (const [a, text] of table) expect(read({ a }).a).to.equal(text);
  });

  it("reads own keys only, and keeps __proto__ as data", () => {
    expect(read(Object.create({ a: "inherited" })).a).to.equal("d");
    expect(Object.entries(read(JSON.parse('{"map": {"__proto__": "x"}}')).map)).to.eql([["__proto__", "x"]]);
    expect(slip(grammar, configObject(JSON.parse('{"__proto__": {"polluted": 1}}'))).code).to.equal("unknown-key");
    expect(Object.keys(Object.prototype)).to.eql([]);
  });

  const cycle = { a: {} };
  cycle.a = cycle;
  const refused = [
    [[], "must be an object"],
    [{ a: ["x"] }, "not a list"],
    [{ a: { b: 1 } }, "not a section"],
    [{ a: () => 1 }, "a function is not a setting"],
    [{ a: new Date(Number.NaN) }, "date is not valid"],
    [{ list: ["a,b"] }, "holds the separator"],
    [{ list: ["a", null] }, "cannot hold null"],
    [{ list: [""] }, "only item is empty"],
    [{ map: { "a=b": "c" } }, "cannot be a key"],
    [cycle, "contains itself"],
  ] as const;
  for (const [object, cause] of refused)
    it(`refuses with "${cause}"`, () => expect(slip(grammar, configObject(object)).message).to.include(cause));

  it("stops at depth, and at shared values that repeat without end", () => {
    const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 1);
    expect(slip(grammar, configObject({ a: nested(50_000, (a) => [a]) })).message).to.include("limit");
    expect(slip(grammar, configObject(nested(60, (a) => ({ a, b: a })))).code).to.equal("limit");
  });
});

describe("a round that lacks a key", () => {
  const grammar = interleave({ tracks: many(seq({ rate: option(pInt), input: required(pString) })) });

  it("names the section, or the key that began it", () => {
    expect(slip(grammar, "[tracks]\nrate=2").message).to.equal("config:1:1: input is required in each [tracks]");
    expect(slip(grammar, "input=a\nrate=2").message).to.equal(
      "config:2:1: input is required to finish the group that rate began",
    );
  });
});

describe("settings that contradict each other", () => {
  const table = [
    [A.choose(rows), ["fast=true\nfast=false", "fast=false\nfast", "x=fast\nfast=no"]],
    [A.flags(rows), ["fast\nfast=false"]],
    [flag({ required: true }), ["x\nx=false"]],
    [A.count(), ["x=2\nx=3", "x\nx=0", "x=2\nx"]],
  ] as const;
  for (const [x, all] of table) {
    for (const text of all) {
      it(`name both places in ${JSON.stringify(text)}`, () => {
        const error = { code: "repeated", line: 2, other: "at config:1:1" };
        expect(slip(interleave({ x }), text)).to.include(error);
        expect(slip(many(seq({ x, input: required(pString) })), `${text}\ninput=a`)).to.include(error);
      });
    }
  }

  it("are none when they concern different rows or sources", () => {
    expect(configured(interleave({ x: A.choose(rows) }), "fast=false\nslow=true").x).to.equal(2);
    expect(parsed(interleave({ x: A.count() }), "", texts("x=2", "x=3")).x).to.equal(3);
  });
});

describe("a check that quotes a secret default", () => {
  const secret = option(pString, { secret: true });
  const table = {
    "an entry": [secret, "hunter2"],
    "a list": [options(pString, { secret: true }), ["hunter2", "hunter22"]],
    "a mapped entry": [secret.map(String), "hunter2"],
    "a repeated group": [many(seq({ pw: required(pString, { secret: true }) })), [{ pw: "hunter2" }]],
    "the entry itself": [option(pString, { secret: true, default: "hunter2" }), undefined],
  };
  for (const [name, [x, value]] of Object.entries(table)) {
    it(`masks that of ${name}`, () => {
      const grammar = interleave({ user: option(pString), x }).check((all) => JSON.stringify(all));
      const { message } = onlyError(failed(grammar, "", { defaults: { user: "ada", x: value } }));
      expect(message).to.include('"<SECRET>"').and.include("ada").and.not.include("2");
    });
  }
});

describe("a group under a rule", () => {
  const withRule = (first) => A.interleave({ first, other: A.flag() }, { conflicts: [["first", "other"]] });

  it("must be finished in a round once a variable has begun it", () => {
    const login = A.interleave({ user: A.option(A.pString, { env: "USER" }), pin: A.required(A.pInt) });
    const grammar = A.interleave({ all: A.many(withRule(A.optional(login))) });
    expect(slip(grammar, "[all]\nother", { env: { USER: "u" } })).to.include({ code: "missing", subject: "pin" });
  });

  it("counts as given though its first list is emptied", () => {
    const grammar = withRule(A.interleave({ tags: A.options(A.pString), port: A.option(A.pInt) }));
    expect(slip(grammar, configObject({ first: { tags: [], port: 1 }, other: true })).code).to.equal("conflict");
  });
});

describe("a value of the wrong shape", () => {
  it("is refused whichever of two alternatives that have its key is meant", () => {
    const way = (word) => interleave({ tag: required(A.pEnum([word])), all: options(pString) });
    for (const tag of ["p", "q"]) {
      const { errors } = A.run(alt(way("p"), way("q")), [], { config: [configObject({ tag, all: ["a", { k: 1 }] })] });
      expect(errors.map(({ code, subject }) => [code, subject])).to.eql([["bad-value", "all"]]);
    }
  });

  it("is one error in the tail of a chain", () => {
    const tail = interleave({ db: field({ host: option(pString) }) });
    const grammar = required(pString, { long: "kind" }).chain(() => tail);
    const { errors } = A.run(grammar, [], { config: [configObject({ kind: "k", db: 1 })] });
    expect(errors.map(({ code, subject }) => [code, subject])).to.eql([["bad-value", "db"]]);
  });
});
