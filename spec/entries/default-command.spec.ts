import { arg, command, commands, flag, GrammarError, interleave, option, options, pInt, pString, run } from "argriffle";
import { configText, formatConfig, runConfig } from "argriffle/config";
import { describe as described, manPage, markdown } from "argriffle/docs";
import { pDir } from "argriffle/node";
import { expect } from "chai";
import { argv, codes, failed, helpFor, parsed, reads, refuses, success } from "../support/helpers.js";

describe("a default command", () => {
  const serve = interleave({
    port: option(pInt, { env: "PORT" }),
    mode: option(pString),
    tag: options(pString, { variadic: true }),
    root: arg(pString, { default: "." }),
  });
  const build = interleave({ minify: flag(), mode: option(pString) });
  const site = commands({ serve: command(serve, { help: "Serve", aliases: ["dev"] }), build }, { default: "serve" });
  const served = (more) => ({
    name: "serve",
    value: { port: undefined, mode: undefined, tag: [], root: ".", ...more },
  });
  const built = (more) => ({ name: "build", value: { minify: false, mode: undefined, ...more } });

  reads(site, {
    "": served({}),
    public: served({ root: "public" }),
    "--port 80 public": served({ port: 80, root: "public" }),
    "--port 80 dev": served({ port: 80 }),
    "serve build": served({ root: "build" }),
    "--mode build": served({ mode: "build" }),
    "--tag a b": served({ tag: ["a", "b"] }),
    "build --minify": built({ minify: true }),
    "--mode x build": built({ mode: "x" }),
    "build --bad": "unknown-option",
  });
  refuses(site, ["--port 80 build", "build public", "public build", "--tag a build", "--mode x build --mode y"]);

  it("is not chosen by a variable or a config of its own", () => {
    for (const settings of [{ env: { PORT: "82" } }, { config: [configText("[serve]\nport = 82")] }]) {
      expect(parsed(site, "build", settings)).to.eql(built({}));
      expect(parsed(site, "", settings)).to.eql(served({ port: 82 }));
    }
  });

  it("yields to a config's command only on a line that gives it no word", () => {
    const tool = interleave({ verbose: flag(), command: site });
    const settings = { config: [configText("command = build")] };
    const names = ["", "--verbose", "--port 1", "public"].map((line) => parsed(tool, line, settings).command.name);
    expect(names).to.eql(["build", "build", "serve", "serve"]);
    expect(success(runConfig(tool, "")).value.command).to.eql(served({}));
    expect(success(runConfig(tool, formatConfig(tool, parsed(tool, "build")))).value.command).to.eql(built({}));
  });

  it("shadows an outer name from its first bare word on", () => {
    const tool = interleave({ mode: option(pString), command: site });
    expect(parsed(tool, "--mode a build")).to.eql({ mode: "a", command: built({}) });
    expect(parsed(tool, "--mode a public --mode b")).to.eql({
      mode: "a",
      command: served({ root: "public", mode: "b" }),
    });
  });

  it("says what it lacks, and may be a group with a default of its own", () => {
    expect(failed(commands({ get: arg(pInt), build }, { default: "get" }), "").errors[0].subject).to.equal("<INT>");
    const nested = commands({ site, other: build }, { default: "site" });
    expect(parsed(nested, "--port 1 public").value).to.eql(served({ port: 1, root: "public" }));
    expect(parsed(nested, "--mode x build").value).to.eql(built({ mode: "x" }));
  });

  it("has the default as its origin", () => {
    const origin = (line) => success(run(site, argv(line))).origin("name").source;
    expect(["", "public", "serve"].map(origin)).to.eql(["default", "default", "argv"]);
  });

  it("is marked in every form of help, and its options are on the first page", () => {
    expect(helpFor(site)).to.include("Usage: t [<COMMAND>]").and.include("serve, dev Serve [default]");
    expect(helpFor(site)).to.match(/as for serve:\n --port <INT>/);
    expect(helpFor(site, "public --help")).to.include("Usage: t serve");
    expect(described(site).commands.map(({ isDefault }) => isDefault)).to.eql([true, undefined]);
    expect(markdown(site)).to.include("Serve \\[default\\]");
    expect(manPage(site)).to.include("Serve [default]");
  });

  it("must be a key of the table", () => {
    expect(() => commands({ build }, { default: "serve" as never })).to.throw(GrammarError, "serve");
  });
});

describe("a command", () => {
  it("may be deprecated", () => {
    const tool = commands({ ls: command(flag({ short: "a" }), { deprecated: "use list" }), list: interleave({}) });
    expect(success(run(tool, ["ls"])).warnings).to.eql(["ls is deprecated: use list"]);
    expect(success(run(tool, ["list"])).warnings).to.eql([]);
    expect(helpFor(tool)).to.include("ls [deprecated: use list]");
    expect(helpFor(tool, "ls -h")).to.match(/^\[deprecated: use list]\n/);
    expect(described(tool).commands[0].deprecated).to.equal("use list");
  });

  it("has the values in its section judged only when it runs, and the keys always", () => {
    const tool = commands({ deploy: interleave({ dir: option(pDir) }), build: interleave({}) });
    const config = (text) => ({ config: [configText(`[deploy]\n${text}`)] });
    expect(parsed(tool, "build", config("dir = /missing")).name).to.equal("build");
    expect(codes(run(tool, ["deploy"], config("dir = /missing")))).to.eql(["bad-value"]);
    expect(codes(run(tool, ["build"], config("dri = /")))).to.eql(["unknown-key"]);
  });
});

describe("a group of commands that is given none", () => {
  it("lists them with their help", () => {
    const remote = commands({
      add: command(arg(pString), { help: "Add one\nMore" }),
      rm: command(arg(pString), { help: "Drop one" }),
      old: command(arg(pString), { help: "Hidden", hidden: true }),
    });
    expect(failed(commands({ remote }), "remote").text).to.include("\n    add  Add one\n    rm   Drop one\nTry:");
  });
});
