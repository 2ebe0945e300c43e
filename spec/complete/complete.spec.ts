import fs from "node:fs";
import { mock } from "node:test";
import {
  adjacent,
  alt,
  arg,
  args,
  choose,
  command,
  commands,
  field,
  flag,
  interleave,
  lazy,
  literal,
  many,
  option,
  options,
  pairs,
  pEnum,
  pList,
  pString,
  pValue,
  required,
  rest,
  seq,
  toggle,
} from "argriffle";
import { configObject } from "argriffle/config";
import { completionScript } from "argriffle/docs";
import { responseFiles } from "argriffle/files";
import { main, pDir, pFile } from "argriffle/node";
import { expect } from "chai";
import { grammar as deploy } from "../../grammar-examples/deploy.js";
import { grammar as find } from "../../grammar-examples/find.js";
import { inFolder, started } from "../support/helpers.js";

/** What `main` writes before it exits, given a query. */
function reply(grammar, query, settings = {}) {
  const { argv } = process;
  const exit = new Error("exit");
  let text = "";
  process.argv = ["node", "tool", "--argriffle-complete", ...query];
  mock.method(fs, "writeSync", (_, bytes) => {
    text += bytes;
    return bytes.length;
  });
  mock.method(process, "exit", (status) => {
    throw status ? new Error(text) : exit;
  });
  try {
    expect(() => main(grammar, settings)).to.throw(exit);
  } finally {
    mock.reset();
    process.argv = argv;
  }
  return text;
}

/** The candidates for the end of `line`, but for the injected options, and `<file>` or `<dir>` for paths. */
const offers = (grammar, line, settings?) =>
  reply(grammar, ["words", ...line.split(" ")], settings)
    .split("\n")
    .flatMap((row) => (row.startsWith("word\t") ? row.split("\t")[1] : /^(file|dir)$/.test(row) ? `<${row}>` : []))
    .filter((word) => !/^--?(h|help|completion)$/.test(word))
    .sort();

describe("what completion offers", () => {
  inFolder({ "more.rsp": "--name x" });
  const person = interleave({
    name: option(pString),
    tags: options(pString, { long: "tag" }),
    prefers: choose([
      { long: "agda", value: 1 },
      { long: "elm", value: 2 },
    ]),
    internal: flag({ hidden: true }),
    old: flag({ deprecated: true }),
  });

  it("leaves out options that are used up, in conflict, hidden or deprecated", () => {
    expect(offers(person, "-")).to.eql(["--agda", "--elm", "--name", "--tag"]);
    expect(offers(person, "--name x --tag y --elm -")).to.eql(["--tag"]);
  });

  it("goes on after a mistake", () => {
    expect(offers(person, "--nmae --elm -")).to.eql(["--name", "--tag"]);
  });

  it("still offers an option that the environment supplies", () => {
    expect(offers(person, "--n", { envPrefix: "P", env: { P_NAME: "Ada" } })).to.eql(["--name"]);
  });

  it("is the next step of a sequence", () => {
    const pairs = many(seq({ from: required(pString), to: required(pString) }));
    expect(["", "--from a ", "--from a --to b "].map((line) => offers(pairs, line))).to.eql([
      ["--from"],
      ["--to"],
      ["--from"],
    ]);
    expect(offers(seq([literal("go"), arg(pEnum(["up", "down"]))]), "go ")).to.eql(["down", "up"]);
  });

  it("follows a chain, and a recursion in the single-dash style", () => {
    expect(offers(deploy, "--provider ssh --")).to.eql(["--dry-run", "--host", "--port"]);
    expect(offers(find, "( -not -", { style: "single-dash" })).to.eql(["-name", "-not", "-type"]);
    expect(offers(find, "-type ", { style: "single-dash" })).to.eql(["d", "f"]);
  });

  it("has the values of every live alternative, and of no other", () => {
    const way = (name, modes) => interleave({ [name]: flag({ required: true }), mode: option(pEnum(modes)) });
    const grammar = alt(way("tcp", ["fast"]), way("pipe", ["slow"]));
    expect(offers(grammar, "--mode ")).to.eql(["fast", "slow"]);
    expect(offers(grammar, "--pipe --mode ")).to.eql(["slow"]);
    expect(offers(grammar, "--pipe --mode=")).to.eql(["slow"]);
  });

  it("is commands first, then their options and the inherited ones, building no other command", () => {
    const grammar = interleave({
      debug: flag(),
      command: commands({
        push: command(interleave({ force: flag() }), { aliases: ["up"] }),
        pull: lazy(() => expect.fail("built")),
        secret: command(interleave({}), { hidden: true }),
      }),
    });
    expect(offers(grammar, "")).to.eql(["pull", "push", "up"]);
    expect(offers(grammar, "up --")).to.eql(["--debug", "--force"]);
  });

  it("is paths for a path and in a rest, and no option after --", () => {
    const grammar = interleave({ into: option(pDir), files: args(pFile) });
    expect(["", "--into ", "-- -"].map((line) => offers(grammar, line))).to.eql([["<file>"], ["<dir>"], ["<file>"]]);
    expect(offers(interleave({ all: flag(), tail: rest() }), "-- --a")).to.eql(["<file>"]);
  });

  it("is an optional value only when attached, and the next item of a list", () => {
    const color = option(pEnum(["on", "off"]), { implicit: "on" });
    const grammar = interleave({ color, days: option(pList(pEnum(["mon", "tue"]))) });
    expect(["--color=o", "--color o", "--days mon,t"].map((line) => offers(grammar, line))).to.eql([
      ["off", "on"],
      [],
      ["mon,tue"],
    ]);
  });

  it("is never a secret's choices", () => {
    expect(offers(interleave({ pin: option(pEnum(["1234"]), { secret: true }) }), "--pin ")).to.eql([]);
  });

  it("covers the injected options", () => {
    expect(offers(person, "--help=")).to.eql(["groff", "pager", "plain"]);
    expect(offers(person, "--completion ")).to.eql(["bash", "fish", "nushell", "powershell", "zsh"]);
    expect(offers(person, "--v", { version: "1" })).to.eql(["--version"]);
  });

  it("reads response files, and completes their names", () => {
    const settings = { expand: responseFiles() };
    expect(offers(person, "@more.rsp --elm -", settings)).to.eql(["--tag"]);
    expect(reply(person, ["words", "@m"], settings)).to.equal("keep\t@\nfile\n");
  });

  it("runs no map or check", () => {
    const never = () => expect.fail("ran");
    expect(offers(person.check(never).map(never), "--elm --n")).to.eql(["--name"]);
  });
});

describe("the completion protocol, on which installed scripts depend", () => {
  const complete = (prefix) => [
    { value: `${prefix} 1`, help: "First\tline\nfile" },
    `${prefix}\nfile`,
    `${prefix}\x1b[2J`,
    "other",
  ];
  const grammar = interleave({ ref: option(pValue({ parse: String, complete })), into: option(pDir) });

  it("answers words with tagged lines, which no candidate can forge", () => {
    expect(reply(grammar, ["words", "--ref=v"])).to.equal("keep\t--ref=\nword\tv 1\tFirst line\n");
    expect(reply(grammar, ["words", "--into", ""])).to.equal("dir\n");
  });

  it("answers bash with the text that replaces its piece, whatever COMP_WORDBREAKS holds", () => {
    expect(reply(grammar, ["bash", "tool --ref=a:b", "b"])).to.equal("word\tb\\ 1\t\n");
    expect(reply(grammar, ["bash", "tool --ref=a:b", "--ref=a:b"])).to.equal("word\t--ref=a:b\\ 1\t\n");
    expect(reply(grammar, ["bash", "tool --ref o\\", "o\\"])).to.equal("word\to\\ 1\t\nword\tother\t\n");
  });

  it("passes over bash's redirections", () => {
    expect(reply(grammar, ["bash", "tool --into 2>log > out ", ""])).to.equal("dir\n");
    expect(reply(grammar, ["bash", "tool --into > ", ""])).to.equal("file\n");
  });

  it("answers a form that it does not know with nothing", () => {
    expect(reply(grammar, ["later", "--r"]) + reply(grammar, [])).to.equal("");
  });

  it("has no script for another shell, or for no name", () => {
    expect(() => completionScript("toString", { name: "x" })).to.throw(TypeError, /bash/);
    expect(() => completionScript("bash", {})).to.throw(TypeError, /name/);
  });
});

describe("completion under main", () => {
  it("passes over an async completer, even one that rejects", () => {
    const slow = pValue({ parse: String, choices: ["a"], complete: () => Promise.reject(new Error("offline")) });
    expect(offers(interleave({ x: option(slow), y: option(pList(slow)) }), "-x ")).to.eql(["a"]);
    expect(offers(interleave({ y: option(pList(slow)) }), "-y ")).to.eql([]);
  });

  it("tells a completer about earlier words", () => {
    const tag = pValue({ parse: String, complete: (_, { given }) => [`${given("--repo")}-1`] });
    expect(offers(interleave({ repo: option(pString), tag: option(tag) }), "--repo=r --tag ")).to.eql(["r-1"]);
  });

  it("offers nothing from outside an adjacent group that is unfinished", () => {
    const grammar = interleave({ v: flag(), at: adjacent(seq({ from: required(pString), to: required(pString) })) });
    expect([offers(grammar, "--from a -"), offers(grammar, "--from a --to b -")]).to.eql([["--to"], ["-v"]]);
  });

  it("knows conflicts, variadic values, a default command, and what is old", () => {
    const size = options(pEnum(["big", "small"]), { variadic: true, formerly: ["--scale"] });
    const serve = interleave({ json: flag(), quiet: flag(), size }, { conflicts: [["json", "quiet"]] });
    const site = commands(
      { serve, build: interleave({}), old: command(interleave({}), { deprecated: true }) },
      { default: "serve" },
    );
    expect(offers(site, "")).to.eql(["build", "serve"]);
    expect(offers(site, "--json ")).to.eql(["serve"]);
    expect(offers(site, "--json --")).to.eql(["--json", "--size"]);
    expect(offers(site, "serve --size big ")).to.eql(["big", "small"]);
    expect(offers(site, "help b", { builtins: { helpCommand: true } })).to.eql(["build"]);
  });
});

describe("completion beside a rest that starts at an unknown option", () => {
  it("offers the options that the word begins", () => {
    expect(offers(interleave({ verbose: flag(), words: rest({ unknown: true }) }), "--verb")).to.eql(["--verbose"]);
  });
});

describe("completion of a command word", () => {
  const never = lazy(() => expect.fail("built"));
  const table = { serve: interleave({ json: flag() }), push: command(never, { help: "Send", aliases: ["up"] }) };

  it("goes by the command's own info", () => {
    const sources = { env: { T_JSON: "1" }, envPrefix: "T", builtins: { helpCommand: true } };
    for (const words of [["pu"], ["help", "pu"], ["nope", "pu"]])
      expect(reply(commands(table), ["words", ...words], sources)).to.equal("word\tpush\tSend\n");
    expect(offers(commands(table), "push")).to.eql(["push"]);
    expect(offers(commands(table, { default: "serve" }), "--json ")).to.eql(["push", "serve", "up"]);
  });
});

describe("the order and case of candidates", () => {
  const level = option(pEnum(["low", "medium", "High"]));
  const grammar = interleave({ level, V: flag(), v: flag(), command: commands({ zip: seq([]), deploy: seq([]) }) });
  const values = (...query) => reply(grammar, query).match(/(?<=^word\t)[^\t]+/gm) ?? [];

  it("is alphabetical for names, and the author's for values", () => {
    expect(values("words", "")).to.eql(["deploy", "zip"]);
    expect(values("words", "--level", "")).to.eql(["low", "medium", "High"]);
  });

  it("is ignored where the shell asks for that, but for short options", () => {
    expect([values("words", "DEP"), values("anycase", "DEP")]).to.eql([[], ["deploy"]]);
    expect([values("anycase", "--level=h"), values("anycase", "-V")]).to.eql([["High"], ["-V"]]);
    expect(values("bash", "tool --LEVEL", "--LEVEL", "anycase")).to.eql(["--level"]);
  });
});

describe("completion with other spellings", () => {
  const colors = pEnum(["red", "green"]);
  const grammar = interleave({
    tag: options(colors, { short: "t", split: "," }),
    external: options(pEnum(["fs", "os"]), { joined: ":" }),
    paint: pairs(colors, { joined: "." }),
    pin: pairs(colors, { secret: true }),
    db: field({ port: option(pString) }, { prefix: "db." }),
    dryRun: flag(),
    cache: toggle(),
    agree: flag({ required: true }),
    more: args(colors, { split: "+" }),
  });

  /** The whole words that the end of `line` may become. */
  const words = (line, spellings?, more?) => {
    const text = reply(grammar, ["words", ...line.split(" ")], { spellings, ...more });
    const kept = /^keep\t(.*)/.exec(text)?.[1] ?? "";
    return (text.match(/(?<=^word\t)[^\t]+/gm) ?? []).map((value) => kept + value).join(" ");
  };

  for (const [line, expected, spellings, more] of [
    ["--tag red,", "red,red red,green"],
    ["--tag=red,red,g", "--tag=red,red,green"],
    ["-tred,g", "-tred,green"],
    ["red+g", "red+green"],
    ["--external:", "--external:fs --external:os"],
    ["--external:o", "--external:os"],
    ["--external ", "fs os"],
    ["-external:o", "-external:os", {}, { style: "single-dash" }],
    ["--paint.door=g", "--paint.door=green"],
    ["--paint door=g", "door=green"],
    ["--paint.door g", "green"],
    ["--paint.g", ""],
    ["--paint g", ""],
    ["--pin a=", ""],
    ["--db", "--db.port"],
    ["--dry-run=", ""],
    ["--dry-run=", "--dry-run=true --dry-run=false", { flagValues: "attached" }],
    ["--no-cache=f", "--no-cache=false", { flagValues: "attached" }],
    ["--agree=", "--agree=true", { flagValues: "attached" }],
    ["--dry-run ", "red green", { flagValues: "attached" }],
    ["--dry-run ", "red green true false", { flagValues: "next" }],
    ["--dry-run true ", "red green", { flagValues: "next" }],
    ["-t=g", ""],
    ["-t=g", "-t=green", { shortEquals: true }],
    ["--dryR", ""],
    ["--dryR", "--dry-run", { anyCase: true }],
    ["--DRY_", "--dry-run", { anyCase: true }],
    ["-dryR", "-dry-run", { anyCase: true }, { style: "single-dash" }],
    ["--TAG=GR", "--TAG=green", { anyCase: true }],
    ["--External:F", "--External:fs", { anyCase: true }],
    ["-T", "", { anyCase: true }],
  ]) {
    it(`gives "${expected}" for "${line}" under ${JSON.stringify(spellings ?? {})}`, () =>
      expect(words(line, spellings, more)).to.equal(expected));
  }
});

describe("completion with config that depends on the line", () => {
  const tag = pValue({ parse: String, complete: (_, { given }) => [`${given("--repo")}-1`] });
  const grammar = interleave({ profile: option(pString), repo: option(pString), tag: option(tag) });
  const config = ({ given }) => [configObject({ repo: `of-${given("--profile")}` })];

  it("has the config of the earlier words", () => {
    expect(offers(grammar, "--profile a --tag ", { config, color: () => true })).to.eql(["of-a-1"]);
  });

  it("awaits it under start", async () => {
    const query = ["--argriffle-complete", "words", "--profile", "a", "--tag", ""];
    const { stdout } = await started(grammar, () => 1, query, { config: async (line) => config(line) });
    expect(stdout).to.equal("word\tof-a-1\t\n");
  });
});
