import * as A from "argriffle";
import { configObject } from "argriffle/config";
import { expect } from "chai";
import { onlyError, person, texts } from "../config/support.js";
import { argv, failed, parsed, success } from "../support/helpers.js";

const { interleave, option, options, required, flag, field, pString, pInt } = A;
const origins = (grammar, line, settings?) => success(A.run(grammar, argv(line), settings)).origin;

describe("layers", () => {
  it("lets a word outrank a required positional that a lower source supplies, even after args", () => {
    const cp = interleave({ from: A.args(pString, { min: 1 }), to: A.arg(pString, { env: "TO" }) });
    for (const settings of [{ env: { TO: "d" } }, { defaults: { to: "d" } }, { config: [configObject({ to: "d" })] }]) {
      expect(parsed(cp, "a b c", settings)).to.eql({ from: ["a", "b"], to: "c" });
      expect(parsed(cp, "a", settings)).to.eql({ from: ["a"], to: "d" });
    }
    expect(parsed(A.commands({ cp }), "cp a b", { env: { TO: "d" } }).value).to.eql({ from: ["a"], to: "b" });
  });

  const jobs = interleave({ jobs: option(pInt, { default: 2, env: "JOBS" }) });

  it("rank argv, the environment, later configs, earlier ones, settings.defaults, and the entry's default", () => {
    const defaults = { jobs: 3 };
    const all = { defaults, ...texts("jobs = 4", "jobs = 5"), env: { JOBS: "6" } };
    const runs = [
      ["", {}],
      ["", { defaults }],
      ["", { defaults, ...texts("jobs = 4", "") }],
      ["", { ...all, env: {} }],
      ["", all],
      ["--jobs 7", all],
    ];
    expect(runs.map(([line, settings]) => parsed(jobs, line, settings).jobs)).to.eql([2, 3, 4, 5, 6, 7]);
  });

  it("let argv win with a value that equals the default", () => {
    expect(origins(jobs, "", texts("jobs = 6"))("jobs").source).to.equal("config");
    expect(parsed(jobs, "--jobs 2", texts("jobs = 6")).jobs).to.equal(2);
    expect(origins(jobs, "--jobs 2", texts("jobs = 6"))("jobs").source).to.equal("argv");
  });

  it("satisfy a required entry from any source", () => {
    const grammar = interleave({ region: required(pString, { env: "REGION" }) });
    for (const settings of [texts("region = eu"), { env: { REGION: "eu" } }, { defaults: { region: "eu" } }])
      expect(parsed(grammar, "", settings)).to.eql({ region: "eu" });
  });

  it("replace a lower source's list or choice", () => {
    const lower = "port = 1\nints = 1\nints = 2\nelm";
    expect(parsed(person, "--ints 3 --agda", texts(lower))).to.deep.include({ ints: [3], prefers: "agda" });
    expect(parsed(person, "", texts(lower, "ints = 3\nagda"))).to.deep.include({ ints: [3], prefers: "agda" });
    expect(parsed(person, "", { config: [...texts(lower).config, configObject({ ints: [] })] }).ints).to.eql([]);
  });

  it("start a fold from settings.defaults, with the values of the highest source", () => {
    const grammar = interleave({ sum: A.fold(pInt, 0, (sum, n) => sum + n) });
    const settings = { defaults: { sum: 100 }, ...texts("sum = 10") };
    expect([parsed(grammar, "", settings).sum, parsed(grammar, "--sum 1", settings).sum]).to.eql([110, 101]);
  });

  it("withdraw a row that is set to false, and no other", () => {
    expect(parsed(person, "-p1", texts("elm", "elm = false")).prefers).to.equal(undefined);
    expect(parsed(person, "-p1", texts("elm", "agda = false")).prefers).to.equal("elm");
  });

  it("turn off a mapped flag that settings.defaults turned on", () => {
    const grammar = interleave({ color: flag().map((on) => (on ? "on" : "off")) });
    expect(parsed(grammar, "", { defaults: { color: "on" }, ...texts("color = no") }).color).to.equal("off");
  });

  it("run a check once, on all sources together", () => {
    const seen: unknown[] = [];
    const grammar = interleave({ min: required(pInt), max: required(pInt) }).check((value) => void seen.push(value));
    parsed(grammar, "--max 9", texts("min = 5\nmax = 1"));
    expect(seen).to.eql([{ min: 5, max: 9 }]);
  });

  it("report a bad value even where a higher config overrides it", () => {
    expect(onlyError(failed(jobs, "", texts("jobs = x", "jobs = 1"))).name).to.equal("1");
  });

  it("give way to --help", () => {
    expect(A.run(jobs, ["--help"], { ...texts("[["), env: { JOBS: "x" } }).kind).to.equal("help");
  });

  it("share nothing between runs", () => {
    const settings = { defaults: { ints: [1] }, ...texts("port = 1") };
    parsed(person, "", settings).ints.push(2);
    expect(parsed(person, "", settings).ints).to.eql([1]);
    expect(onlyError(failed(person, "")).code).to.equal("missing");
  });

  it("take a default command and a default alternative", () => {
    const tagged = (kind, more) => interleave({ kind: A.pure(kind), ...more });
    const grammar = interleave({
      link: A.alt(tagged("tcp", { port: required(pInt) }), tagged("pipe", { path: option(pString) })),
      command: A.commands({ a: interleave({ n: option(pInt) }), b: A.pure(0) }),
    });
    const defaults = { link: { kind: "tcp", port: 1 }, command: { name: "a", value: { n: 1 } } };
    expect(parsed(grammar, "", { defaults })).to.eql(defaults);
    expect(parsed(grammar, "--path p b", { defaults })).to.eql({
      link: { kind: "pipe", path: "p" },
      command: { name: "b", value: 0 },
    });
  });
});

describe("the environment", () => {
  const grammar = interleave({
    db: field({ port: option(pInt, { default: 1 }) }, { prefix: "db" }),
    tags: options(pString),
    pin: option(pInt, { env: "PIN", secret: true }),
    local: flag({ env: false }),
  });
  const under = (env) => ({ envPrefix: "APP", env });

  it("names variables by envPrefix, unless an entry says otherwise", () => {
    const value = parsed(grammar, "", under({ APP_DB_PORT: "2", APP_TAGS: "a,b", PIN: "3", APP_LOCAL: "1" }));
    expect(value).to.eql({ db: { port: 2 }, tags: ["a,b"], pin: 3, local: false });
  });

  it("counts an empty or inherited variable as unset", () => {
    expect(parsed(grammar, "", under({ APP_DB_PORT: "" })).db.port).to.equal(1);
    expect(parsed(interleave({ a: option(pString, { env: "constructor" }) }), "", { env: {} }).a).to.equal(undefined);
  });

  it("names the variable in an error, and never a secret's value", () => {
    const error = onlyError(failed(grammar, "", under({ APP_DB_PORT: "x" })));
    expect(error).to.include({ code: "bad-value", variable: "APP_DB_PORT" });
    expect(error.message).to.include("APP_DB_PORT");
    expect(JSON.stringify(failed(grammar, "", under({ PIN: "hunter2" })))).not.to.include("hunter2");
  });

  it("is judged only by the command that runs", () => {
    const tool = A.commands({ a: interleave({ size: option(pInt) }), b: interleave({ size: option(pString) }) });
    expect(parsed(tool, "b", under({ APP_SIZE: "big" })).value.size).to.equal("big");
    expect(onlyError(failed(tool, "a", under({ APP_SIZE: "big" }))).variable).to.equal("APP_SIZE");
  });
});

describe("origin", () => {
  it("gives the word, the variable, or the file and line", () => {
    const origin = origins(person, "--elm -p 1", {
      ...texts("\n[address]\n city = x"),
      envPrefix: "P",
      env: { P_NAME: "a" },
    });
    expect(["port", "name", "address.city", "address.street"].map(origin)).to.eql([
      { source: "argv", index: 1, word: "-p" },
      { source: "env", variable: "P_NAME" },
      { source: "config", file: "1", line: 3, column: 2 },
      { source: "default" },
    ]);
  });

  it("reaches into lists, maps, rounds, commands and mapped values", () => {
    const grammar = interleave({
      list: options(pInt),
      "a.b": A.pairs(pInt, { long: "define" }),
      jobs: A.many(A.seq({ id: required(pInt) })),
      off: flag(),
      box: field({ side: option(pInt) }).map(({ side }) => ({ area: side })),
      command: A.commands({ go: interleave({ n: option(pInt) }) }),
    });
    const lines = [
      "list = 1",
      "list = 2",
      "define = x.y=1",
      "define = z=2",
      "id = 1",
      "id = 2",
      "off = no",
      "side = 1",
      "command = go",
      "go.n = 1",
    ];
    const paths = [
      "list.0",
      "list.1",
      "a.b.x.y",
      "a.b.z",
      "jobs.0.id",
      "jobs.1",
      "off",
      "box.area",
      "command.name",
      "command.value.n",
    ];
    const origin = origins(grammar, "", texts(lines.join("\n")));
    expect(paths.map((path) => origin(path).line)).to.eql(lines.map((_, i) => i + 1));
  });

  it("gives the highest source of a value that has several", () => {
    expect(origins(person, "-p1 --street s", texts("city = c"))("address").source).to.equal("argv");
  });

  it("knows where a list was emptied", () => {
    expect(origins(person, "-p1", { config: [configObject({ ints: [] })] })("ints")).to.eql({
      source: "config",
      file: "config",
    });
  });

  it("throws for a field that the value does not have", () => {
    expect(() => origins(person, "-p1")("address.town")).to.throw(A.GrammarError, "address.town");
  });
});
