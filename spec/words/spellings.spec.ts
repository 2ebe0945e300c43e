// The spellings that GNU's rules lack.
import * as A from "argriffle";
import { pConfig } from "argriffle/config";
import { expect } from "chai";
import { argv, codes, failed, parsed, reads, refuses, success } from "../support/helpers.js";

const tool = A.interleave({
  dryRun: A.flag({ short: "n" }),
  cache: A.flag({ negatable: true, default: true }),
  color: A.toggle(),
  level: A.flag({ value: 9, default: 1 }),
  verbose: A.count({ short: "v" }),
  out: A.option(A.pString, { short: "o" }),
  mode: A.option(A.pEnum(["fast", "Slow"])),
  lib: A.option(A.pList(A.pEnum(["dom", "es2020"]))),
  files: A.args(A.pString),
});

describe('flagValues: "attached"', () => {
  const settings = { spellings: { flagValues: "attached" } };
  reads(
    tool,
    {
      "--dry-run=false": { dryRun: false },
      "--dry-run=YES": { dryRun: true },
      "--dry-run --dry-run=0": { dryRun: false },
      "-vn=off": { dryRun: false, verbose: 1 },
      "--cache=no": { cache: false },
      "--no-cache=false": { cache: true },
      "--no-cache=true": { cache: false },
      "--color=false": { color: false },
      "--level=false": { level: 1 },
      "--level=true": { level: 9 },
      "--dry-run=maybe": "bad-value",
      "--dry-run=": "bad-value",
      "--verbose=false": "unexpected-value",
    },
    settings,
  );

  it("does not count a flag that is off as given", () => {
    const both = A.interleave({ a: A.flag({ long: "all" }), b: A.flag({ long: "one" }) }, { conflicts: [["a", "b"]] });
    expect(parsed(both, "--all=false --one", settings)).to.eql({ a: false, b: true });
    expect(codes(failed(both, "--all=true --one", settings))).to.eql(["conflict"]);
  });

  it("does not take false for a flag that is required", () => {
    expect(codes(failed(A.interleave({ yes: A.flag({ required: true }) }), "--yes=false", settings))).to.eql([
      "bad-value",
    ]);
  });

  it("turns off what a variable has turned on", () => {
    const grammar = A.interleave({ wipe: A.flag({ env: "WIPE" }) });
    expect(parsed(grammar, "--wipe=false", { ...settings, env: { WIPE: "1" } })).to.eql({ wipe: false });
  });

  it("still warns of a former name", () => {
    const grammar = A.interleave({ cache: A.toggle({ formerly: ["--memo"] }) });
    const { value, warnings } = success(A.run(grammar, ["--memo=false"], settings));
    expect([value, warnings.length]).to.eql([{ cache: false }, 1]);
  });
});

describe('flagValues: "next"', () => {
  reads(
    tool,
    {
      "--dry-run false a": { dryRun: false, files: ["a"] },
      "-vn true": { dryRun: true, files: [] },
      "--no-cache false": { cache: true },
      "--dry-run no": { dryRun: true, files: ["no"] },
      "--dry-run -- false": { dryRun: true, files: ["false"] },
      "--dry-run=true false": { dryRun: true, files: ["false"] },
    },
    { spellings: { flagValues: "next" } },
  );
});

describe("shortEquals", () => {
  reads(
    tool,
    {
      "-o=a": { out: "a" },
      "-no=a=b": { out: "a=b", dryRun: true },
      "-o=": { out: "" },
      "-o==a": { out: "=a" },
      "-o =a": { out: "=a" },
    },
    { spellings: { shortEquals: true } },
  );
});

describe("anyCase", () => {
  const settings = { spellings: { anyCase: true } };
  reads(
    tool,
    {
      "--dryRun": { dryRun: true },
      "--DRY_RUN --noCache": { dryRun: true, cache: false },
      "--OUT=A": { out: "A" },
      "--mode FAST": { mode: "fast" },
      "--mode slow": { mode: "Slow" },
      "--lib DOM,ES2020": { lib: ["dom", "es2020"] },
      "--out --dryRun": "missing-value",
      "-N": "unknown-option",
    },
    settings,
  );

  it("lets an exact name or choice win, and refuses one that could be two", () => {
    const twins = A.interleave({
      a: A.flag({ long: "re-set" }),
      b: A.flag({ long: "reset" }),
      unit: A.option(A.pEnum(["mb", "MB"])),
    });
    expect(parsed(twins, "--reset --unit MB", settings)).to.eql({ a: false, b: true, unit: "MB" });
    expect(codes(failed(twins, "--RESET", settings))).to.eql(["ambiguous"]);
    expect(codes(failed(twins, "--unit Mb", settings))).to.eql(["bad-value"]);
  });

  it("reads built-in options, and the single-dash style", () => {
    expect(A.run(tool, ["--HELP"], settings).kind).to.equal("help");
    expect(parsed(tool, "-dryRun", { ...settings, style: "single-dash" })).to.include({ dryRun: true });
  });

  refuses(tool, ["--dryRun", "--mode FAST", "--dry-run=false"]);
});

describe("a prefix that ends in a dot or a colon", () => {
  const grammar = A.interleave({
    db: A.field({ port: A.option(A.pInt), tls: A.field({ on: A.toggle() }, { prefix: "tls:" }) }, { prefix: "db." }),
  });
  reads(grammar, { "--db.port 1 --no-db.tls:on": { db: { port: 1, tls: { on: false } } } });

  it("keeps the name with a dash, as a former one", () => {
    const { value, warnings } = success(A.run(grammar, argv("--db.-port 1 --db.-tls:-on")));
    expect(value).to.eql({ db: { port: 1, tls: { on: true } } });
    expect(warnings[0]).to.equal("--db.-port is deprecated: use --db.port");
  });

  it("keeps its variables and its config keys", () => {
    expect(parsed(grammar, "", { envPrefix: "APP_", env: { APP_DB_PORT: "2" } }).db.port).to.equal(2);
    const inner = A.interleave({ all: A.option(pConfig(grammar)) });
    for (const key of ["db.port", "db.-port"]) expect(parsed(inner, `--all ${key}=3`).all.db.port, key).to.equal(3);
  });
});

describe("joined", () => {
  const bundler = A.interleave({
    define: A.pairs(A.pString, { joined: ":" }),
    external: A.options(A.pString, { joined: ":" }),
    tag: A.pairs(A.pString, { joined: "." }),
    exact: A.flag({ long: "tag.all" }),
    out: A.option(A.pString),
    files: A.args(A.pString),
  });
  reads(bundler, {
    "--define:DEBUG=false --external:fs": { define: { DEBUG: "false" }, external: ["fs"] },
    "--define:process.env.A=a=b": { define: { "process.env.A": "a=b" } },
    "--external:node:fs --external:a=b --external c": { external: ["node:fs", "a=b", "c"] },
    "--tag.team web --tag.a.b=c f": { tag: { team: "web", "a.b": "c" }, files: ["f"] },
    "--tag.all f": { tag: {}, exact: true, files: ["f"] },
    "--tag.team": "missing-value",
    "--tag.team --out a": "missing-value",
    "--external:": "missing-value",
    "--define:=a": "bad-value",
    "--out --external:fs": "missing-value",
    "--tag:team=web": "unknown-option",
  });

  it("goes only to the alternative that is joined, where two share a name", () => {
    const [byFile, forAll] = [
      A.pairs(A.pString, { long: "loader", joined: ":" }),
      A.option(A.pString, { long: "loader" }),
    ];
    for (const grammar of [A.alt(byFile, forAll), A.alt(forAll, byFile)]) {
      expect(parsed(grammar, "--loader:.js=jsx")).to.eql({ ".js": "jsx" });
      expect(parsed(grammar, "--loader=ts")).to.equal("ts");
    }
  });

  it("is shadowed by a command's own name", () => {
    const grammar = A.interleave({
      tag: A.options(A.pString, { joined: ":" }),
      command: A.commands({ go: A.interleave({ tag: A.option(A.pString) }) }),
    });
    expect(parsed(grammar, "--tag:a go").tag).to.eql(["a"]);
    failed(grammar, "go --tag:a");
  });

  reads(bundler, { "-define:A=1": { define: { A: "1" } } }, { style: "single-dash" });
  reads(bundler, { "--DEFINE:Ab=1": { define: { Ab: "1" } } }, { spellings: { anyCase: true } });
});

describe("split", () => {
  const grammar = A.interleave({
    tag: A.options(A.pString, { split: ",", env: "TAGS", default: ["any"] }),
    users: A.options(A.pString, { split: " ", env: "USERS" }),
    port: A.options(A.pInt, { split: ",", max: 3, variadic: true }),
    ids: A.args(A.pInt, { split: "," }),
  });
  reads(grammar, {
    "--tag a,b --tag c": { tag: ["a", "b", "c"] },
    "--tag a,,b": { tag: ["a", "", "b"] },
    "--tag=": { tag: [] },
    "--tag= --tag a --tag=": { tag: ["a"] },
    "1,2 3": { ids: [1, 2, 3] },
    "--port 1,2 3 4": { port: [1, 2, 3], ids: [4] },
  });
  refuses(grammar, ["--port 1,2,3,4"]);

  it("names the piece that is bad", () => {
    expect(failed(grammar, "--port 1,x").errors[0].reason).to.match(/^item 2: /);
  });

  it("counts pieces towards min", () => {
    const two = A.args(A.pInt, { split: ",", min: 2 });
    expect(parsed(two, "1,2")).to.eql([1, 2]);
    failed(two, "1");
    failed(two, [""]);
  });

  it("cuts variables and config strings", () => {
    const env = { TAGS: "a,b", USERS: " ann \t bob\n" };
    expect(parsed(grammar, "", { env })).to.deep.include({ tag: ["a", "b"], users: ["ann", "bob"] });
    expect(parsed(grammar, "", { env: { USERS: " " } }).users).to.eql([]);
    const inner = A.interleave({ all: A.option(pConfig(grammar)) });
    expect(parsed(inner, ["--all", 'users = "ann bob"']).all.users).to.eql(["ann", "bob"]);
  });
});

describe("a faulty declaration of a spelling", () => {
  const faults = {
    "split on one value": () => A.option(A.pString, { split: "," }),
    "split on pairs": () => A.pairs(A.pString, { split: "," }),
    "an empty split": () => A.options(A.pString, { split: "" }),
    "split at the separator of its values": () => A.options(A.pList(A.pInt), { split: "," }),
    "joined by another character": () => A.options(A.pString, { joined: "/" }),
    "joined on a positional": () => A.args(A.pString, { joined: ":" }),
    "otherKeys on a list": () => A.options(A.pString, { otherKeys: true }),
    "an unknown spelling": () => A.run(tool, [], { spellings: { camelCase: true } }),
    "flagValues: true": () => A.run(tool, [], { spellings: { flagValues: true } }),
    "doubtful: false": () => A.run(tool, [], { doubtful: false }),
  };
  for (const [name, act] of Object.entries(faults))
    it(`throws for ${name}`, () => expect(act).to.throw(A.GrammarError));
});
