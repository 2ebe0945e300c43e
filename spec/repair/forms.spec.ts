import {
  adjacent,
  arg,
  args,
  command,
  commands,
  field,
  flag,
  interleave,
  lazy,
  option,
  optional,
  options,
  pInt,
  pString,
  required,
  rest,
  seq,
  toggle,
} from "argriffle";
import { configText } from "argriffle/config";
import { configFile } from "argriffle/files";
import { expect } from "chai";
import { codes, failed, inFolder } from "../support/helpers.js";
import { mends } from "./support.js";

const site = commands(
  {
    serve: interleave({ port: option(pInt), root: optional(arg(pString)) }),
    build: interleave({ out: option(pString), watch: flag() }),
  },
  { default: "serve" },
);

mends("a default command", site, [
  ["--prot 80", "unknown-option", "--port 80"],
  ["--port80 www", "unknown-option", "--port=80 www"],
  ["biuld --out dist", "unknown-command", "build --out dist"],
  ["bu ild", "unknown-command", "build"],
  ["sevre www", "unknown-command", "serve www"],
  ["--watch build", "misplaced", "build --watch"],
  ["--out dist", "misplaced", "<--out dist?>", "is only for build"],
  ["build --port 80", "misplaced", "build <--port 80?>", "is only for serve"],
]);

describe("a misspelt command, beside a default one", () => {
  it("has the section of the command that was meant judged, and not the default's", () => {
    const table = { serve: interleave({ port: option(pInt), open: flag() }), build: interleave({ watch: flag() }) };
    const read = (line, text) => failed(commands(table, { default: "serve" }), line, { config: [configText(text)] });
    expect(read("biuld", "serve.port = x")).to.deep.nested.include({ "errors.length": 1, repaired: ["build"] });
    expect(read("biuld", "build.watch = x").errors.map(({ subject }) => subject)).to.eql(["build.watch", "biuld"]);
    expect(codes(read("--opne", "serve.port = x"))).to.eql(["bad-value", "unknown-option"]);
  });
});

describe("an option of another command than the default", () => {
  it("brings that command only into an alternative, unless a second option speaks for it", () => {
    expect(failed(site, "--watch")).to.deep.include({ repaired: ["<--watch?>"], alternatives: [["build", "--watch"]] });
    expect(failed(site, "--watch --out dist").repaired).to.eql(["build", "--watch", "--out", "dist"]);
  });
});

mends(
  "a command after an option that the default command passes on",
  commands({ run: args(pString, { unknown: true }), build: interleave({}) }, { default: "run" }),
  [["--inspect build", "misplaced", "--inspect <build?>"]],
);

const tags = { tags: options(pString, { variadic: true }), sizes: options(pInt, { variadic: true, max: 2 }) };

mends("a variadic option", commands({ add: interleave({ ...tags, force: flag() }) }), [
  ["add --tgas a b c", "unknown-option", "add --tags a b c"],
  ["add tags a b", "surplus", "add --tags a b"],
  ["add --sizes1 2", "unknown-option", "add --sizes 1 2"],
  ["--tags a b add", "misplaced", "add --tags a b"],
  ["add --sizes 1 x", "bad-value", "add --sizes 1 <INT>"],
  ["add --tags", "missing-value", "add --tags <STRING>"],
  ["add --sizes 1 2 3", "surplus", "add --sizes 1 2 <3?>"],
]);

mends(
  "an optional value that may stand apart",
  interleave({ host: option(pString, { implicit: "all", separate: true }) }),
  [
    ["--hots 0.0.0.0", "unknown-option", "--host 0.0.0.0"],
    ["--hots", "unknown-option", "--host"],
  ],
);

mends(
  "a command after an optional value that may stand apart",
  commands(
    { serve: interleave({ host: option(pString, { implicit: "all", separate: true }) }), build: interleave({}) },
    { default: "serve" },
  ),
  [["--host build", "conflict", "<--host|build>"]],
);

mends(
  "words that stand together",
  interleave({ v: flag(), point: optional(adjacent(seq([required(pInt, { long: "point" }), arg(pInt)]))) }),
  [
    ["--piont 1 2", "unknown-option", "--point 1 2"],
    ["--point 1 -v 2", "misplaced", "--point 1 2 -v"],
    ["--point 1 -v", "missing", "--point 1 <POINT> -v"],
  ],
);

mends(
  "an entry that is repeated with the words that it claims",
  interleave({
    rename: optional(adjacent(seq([required(pString, { long: "rename" }), arg(pString)]))),
    host: option(pString, { implicit: "all", separate: true }),
    v: flag(),
    files: args(pString),
  }),
  [
    ["--rename a b --rename a c x", "repeated", "<--rename a b|--rename a c> x"],
    ["--rename a b --rename a b x", "repeated", "--rename a b x"],
    ["--host a --host b x", "repeated", "<--host a|--host b> x"],
    ["--host -v --host b", "repeated", "<--host|--host b> -v"],
  ],
);

mends(
  "a flag that is turned off, and required",
  interleave(
    { push: flag({ negatable: true, default: true }), remote: option(pString) },
    { requires: { remote: ["push"] } },
  ),
  [["--no-push --remote x", "missing", "<--no-push?> --push --remote x"]],
);

mends(
  "too few values from a variable",
  interleave({ tags: args(pString, { min: 2, env: "TAGS" }) }),
  [["", "missing", "<TAGS> <TAGS>"]],
  {
    env: { TAGS: "a" },
  },
);

mends(
  "options that are passed on",
  commands({ test: interleave({ bail: flag(), words: args(pString, { unknown: true }) }) }),
  [
    ["tset --inspect --bail a.js", "unknown-command", "test --inspect --bail a.js"],
    ["test--bail --inspect", "unknown-command", "test --bail --inspect"],
  ],
);

mends("a rest that starts at an unknown option", commands({ exec: interleave({ words: rest({ unknown: true }) }) }), [
  ["exce --color -x", "unknown-command", "exec --color -x"],
]);

mends("a toggle", interleave({ color: toggle() }), [
  ["--colr", "unknown-option", "--color"],
  ["--no-colr", "unknown-option", "--no-color"],
  ["--color=off", "unexpected-value", "--no-color"],
]);

mends("a former name", interleave({ out: option(pString, { formerly: ["--sink-file"] }), force: flag() }), [
  ["--sink-file a --froce", "unknown-option", "--sink-file a --force"],
  ["--sink-fiel a", "unknown-option", "<--sink-fiel a?>", "nothing is close"],
  ["--out a --sink-file b", "repeated", "<--out a|--sink-file b>"],
]);

mends(
  "built-in options with other names",
  commands({ remote: commands({ add: arg(pString) }) }),
  [
    ["--usgae", "unknown-option", "--usage"],
    ["remote add x --hlep", "unknown-option", "remote add x <--hlep?>"],
    ["hlep remote", "unknown-command", "help remote"],
    ["add x", "missing", "remote add x"],
  ],
  { builtins: { help: ["--usage"], helpCommand: true } },
);

const related = interleave(
  {
    json: flag(),
    quiet: flag({ short: "q" }),
    quick: flag(),
    v: flag(),
    key: option(pString),
    cert: option(pString),
    login: flag(),
    db: field({ host: option(pString), socket: option(pString) }),
    all: flag(),
    files: args(pString),
  },
  {
    conflicts: [
      ["json", "quiet"],
      ["all", "files"],
    ],
    requires: { key: ["cert"], login: ["db"] },
  },
);

mends("a broken rule", related, [
  ["--json --quiet", "conflict", "<--json|--quiet>", "--quiet: cannot be used with --json"],
  ["--json -v --quiet", "conflict", "<--json|--quiet> -v"],
  ["--json -vq", "conflict", "--json -v <-q?>"],
  ["a --all", "conflict", "<a|--all>"],
  ["--key k", "missing", "--key k --cert <STRING>", "--cert is required with --key"],
  ["--login", "missing", "--login <--host|--socket>"],
  ["--json --quict", "unknown-option", "--json --quick"],
]);

describe("a slip that hides a broken rule", () => {
  it("is never mended to a line that is ready to paste", () => {
    const result = failed(related, "--kye k");
    expect([codes(result), result.repaired]).to.eql([
      ["unknown-option", "missing"],
      ["--key", "k", "--cert", "<STRING>"],
    ]);
    expect(failed(related, "--quiet --jsno")).to.deep.include({ repaired: ["--quiet", "<--jsno?>"], alternatives: [] });
  });

  it("needs no word for what another source gives, and has one for what another source requires", () => {
    expect(failed(related, "--kye k", { config: [configText("cert = c")] }).repaired).to.eql(["--key", "k"]);
    expect(failed(related, "", { envPrefix: "T", env: { T_KEY: "k" } }).repaired).to.eql(["--cert", "<STRING>"]);
  });
});

describe("a repaired line and the other sources", () => {
  inFolder({ "good.conf": "port = 80", "bad.conf": "port = x" });
  const publish = () =>
    commands({ publish: command(lazy(() => interleave({ token: required(pInt, { env: "TOKEN" }) }))) });

  it("has the variables of a command that the typed line did not reach", () => {
    expect(failed(publish(), "pubilsh", { env: { TOKEN: "1" } }).repaired).to.eql(["publish"]);
    const result = failed(publish(), "pubilsh", { env: { TOKEN: "x" } });
    expect([codes(result), result.repaired]).to.eql([["bad-value", "unknown-command"], undefined]);
  });

  it("has the config file that it names", () => {
    const grammar = interleave({ config: option(pString), port: required(pInt) });
    const settings = { config: [configFile({ entry: "config" })] };
    expect(failed(grammar, "--confg good.conf", settings).repaired).to.eql(["--config", "good.conf"]);
    for (const file of ["bad.conf", "absent.conf"])
      expect(failed(grammar, ["--confg", file], settings).repaired, file).to.equal(undefined);
    expect(codes(failed(grammar, "--port 1 --confg", settings))).to.eql(["unknown-option", "missing-value"]);
  });
});
