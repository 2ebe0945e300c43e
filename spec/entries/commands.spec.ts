import {
  arg,
  args,
  command,
  commands,
  count,
  flag,
  GrammarError,
  interleave,
  lazy,
  many,
  option,
  optional,
  pInt,
  pString,
  pure,
  required,
  run,
} from "argriffle";
import { expect } from "chai";
import { codes, failed, parsed } from "../support/helpers.js";

const none = interleave({});

describe("commands", () => {
  const tool = interleave({
    profile: option(pString),
    command: commands({
      sync: interleave({ force: flag(), paths: args(pString) }),
      remove: command(arg(pInt), { aliases: ["rm", "del"] }),
      debug: command(none, { hidden: true }),
    }),
  });

  it("reads one command word, then that command's grammar", () => {
    expect(parsed(tool, "sync remove --force sync").command).to.eql({
      name: "sync",
      value: { force: true, paths: ["remove", "sync"] },
    });
  });

  it("gives the name for an alias", () => {
    for (const word of ["remove", "rm", "del"])
      expect(parsed(tool, [word, "1"]).command).to.eql({ name: "remove", value: 1 });
  });

  it("wants a known command", () => {
    expect(codes(failed(tool, ""))).to.eql(["missing"]);
    expect(codes(failed(tool, "snyc"))).to.eql(["unknown-command"]);
  });

  it("lets outer options stand on either side of the command word", () => {
    expect(parsed(tool, "--profile live sync"))
      .to.eql(parsed(tool, "sync --profile live"))
      .and.include({ profile: "live" });
    expect(codes(failed(tool, "--profile a sync --profile b"))).to.eql(["repeated"]);
  });

  it("does not mistake a value for the command word", () => {
    expect(parsed(tool, "--profile sync rm 1")).to.eql({ profile: "sync", command: { name: "remove", value: 1 } });
  });

  it("keeps a command's options to itself", () => {
    for (const line of ["--force sync", "rm 1 --force"]) expect(codes(failed(tool, line))).to.eql(["misplaced"]);
  });

  it("runs a hidden command, but never shows it", () => {
    expect(parsed(tool, "debug").command).to.eql({ name: "debug", value: {} });
    expect(run(tool, ["-h"]).text + failed(tool, "debgu").text).not.to.include("debug");
  });

  it("takes its place among positionals", () => {
    const grammar = interleave({ host: arg(pString), command: commands({ get: arg(pString) }) });
    expect(parsed(grammar, "get get get")).to.eql({ host: "get", command: { name: "get", value: "get" } });
  });

  it("nests, with the options of every level in scope", () => {
    const remote = interleave({ v: flag(), command: commands({ add: interleave({ url: arg(pString) }) }) });
    const git = interleave({ dir: option(pString), command: commands({ remote }) });
    const add = { name: "add", value: { url: "u" } };
    for (const line of ["--dir d remote -v add u", "remote add -v u --dir d"]) {
      expect(parsed(git, line)).to.eql({ dir: "d", command: { name: "remote", value: { v: true, command: add } } });
    }
    // The only command is written out, so what it needs is known to be missing too.
    expect(codes(failed(git, "remote"))).to.eql(["missing", "missing"]);
    expect(failed(git, "remote").repaired).to.eql(["remote", "add", "<URL>"]);
  });

  it("may be optional", () => {
    const grammar = interleave({ v: flag(), command: optional(commands({ go: required(pInt, { short: "n" }) })) });
    expect(parsed(grammar, "-v")).to.eql({ v: true, command: undefined });
    expect(parsed(grammar, "go -n1").command).to.eql({ name: "go", value: 1 });
    expect(codes(failed(grammar, "go"))).to.eql(["missing"]);
  });

  it("builds a lazy command only when it is reached, and once", () => {
    const built = [];
    const later = (name) => lazy(() => pure(built.push(name)));
    const grammar = commands({ a: later("a"), b: command(later("b"), { help: "Bee" }) });
    expect(run(grammar, ["--help"]).text).to.include("Bee");
    expect(built).to.eql([]);
    for (const line of ["b", "b"]) expect(parsed(grammar, line)).to.eql({ name: "b", value: 1 });
    expect(built).to.eql(["b"]);
  });

  it("may hold itself", () => {
    const grammar = lazy(() => commands({ not: grammar, yes: pure(1) }));
    expect(parsed(grammar, "not yes")).to.eql({ name: "not", value: { name: "yes", value: 1 } });
  });

  it("needs grammars, under well-formed and distinct names", () => {
    for (const table of [
      {},
      undefined,
      none,
      { a: 1 },
      { a: { v: flag() } },
      { "-a": none },
      { "a b": none },
      { a: none, b: command(none, { aliases: ["a"] }) },
    ]) {
      expect(() => run(commands(table), [])).to.throw(GrammarError, "command");
    }
    expect(() => command(none, { aliases: "rm" })).to.throw(GrammarError, "aliases");
  });
});

describe("a command's own name", () => {
  const tool = interleave({
    verbose: count({ short: "v" }),
    command: commands({ install: interleave({ version: option(pString, { short: "v" }) }), list: none }),
  });

  it("shadows an outer one after the command word", () => {
    expect(parsed(tool, "-vv install -v 2")).to.eql({
      verbose: 2,
      command: { name: "install", value: { version: "2" } },
    });
  });

  it("leaves the outer entry its other names, and other commands alone", () => {
    for (const line of ["install --verbose", "list -v"]) expect(parsed(tool, line).verbose).to.equal(1);
  });

  it("does not fall back to the outer one", () => {
    const grammar = interleave({ n: option(pString), command: commands({ go: interleave({ n: option(pInt) }) }) });
    for (const line of ["go -n x", "go -n1 -n2"]) failed(grammar, line);
  });
});

describe("many(commands(...))", () => {
  const steps = many(
    commands({
      build: interleave({ n: option(pInt) }),
      open: interleave({ file: arg(pString), n: flag() }),
      clean: none,
    }),
  );
  const tool = interleave({ v: flag(), steps });

  it("chains commands, each with its own options", () => {
    expect(parsed(tool, "build -n1 open -n a -v clean build")).to.eql({
      v: true,
      steps: [
        { name: "build", value: { n: 1 } },
        { name: "open", value: { file: "a", n: true } },
        { name: "clean", value: {} },
        { name: "build", value: { n: undefined } },
      ],
    });
  });

  it("finishes a command before the next", () => {
    expect(parsed(steps, "open clean")).to.eql([{ name: "open", value: { file: "clean", n: false } }]);
    failed(steps, "build clean -n1");
  });

  it("gives a word to the open command, unless only a new command can go on", () => {
    const grammar = many(commands({ add: args(pString), push: interleave({ force: flag() }) }));
    expect(parsed(grammar, "add a push")).to.eql([{ name: "add", value: ["a", "push"] }]);
    expect(parsed(grammar, "add a push --force")).to.eql([
      { name: "add", value: ["a"] },
      { name: "push", value: { force: true } },
    ]);
  });
});
