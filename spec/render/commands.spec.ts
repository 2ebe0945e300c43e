import { args, command, commands, flag, interleave, lazy, option, optional, pInt, pString, run } from "argriffle";
import { describe as described } from "argriffle/docs";
import { expect } from "chai";
import { argv, failed, helpFor, started } from "../support/helpers.js";

describe("help for a command that does not exist", () => {
  const table = { push: interleave({ to: args(pString) }), remote: commands({ add: interleave({}) }) };
  const tool = interleave({ port: option(pInt), command: commands(table) });

  it("is a failure that names the word, however help is asked for", () => {
    const lines = ["teleport --help", "-h teleport", "teleport --help=json", "remote teleport -h", "teleport push -h"];
    for (const line of [...lines, "--port x teleport --help", "--nope=1 teleport --help"])
      expect(failed(tool, line).text, line).to.include("teleport");
    failed(optional(commands(table)), "teleport --help");
  });

  it("is repaired to the help of the command that was meant", () => {
    expect(failed(tool, "remote dad --help").repaired).to.eql(["remote", "add", "--help"]);
  });

  it("goes to stderr, with the status of a failure", async () => {
    const { status, stdout, stderr } = await started(tool, () => 0, "teleport --help=pager");
    expect([status, stdout, stderr.includes("teleport")]).to.eql([2, "", true]);
  });

  it("is help where the word need not be a command", () => {
    for (const line of ["--nope value --help", "remote add extra --help", "--port x --help"]) helpFor(tool, line);
    helpFor(commands(table, { default: "push" }), "teleport --help");
    expect(run(tool, ["teleport", "--version"], { version: "1" }).kind).to.equal("version");
  });
});

describe("the lazy commands that help builds", () => {
  function built(line, options?) {
    const names = [];
    const late = (name, grammar) => lazy(() => names.push(name) && grammar);
    const remote = late("remote", commands({ add: late("add", args(pString)), drop: late("drop", args(pString)) }));
    const publish = late("publish", interleave({ version: option(pString) }));
    const grammar = commands({ publish, remote, open: args(pString), wipe: late("wipe", interleave({})) }, options);
    const { kind } = run(grammar, argv(line), { version: "1", builtins: { helpCommand: true } });
    return [kind, ...names].join(" ");
  }

  for (const [line, expected, options] of [
    ["--help", "help"],
    ["help", "help"],
    ["--version", "version"],
    ["file.txt --help", "help", { default: "open" }],
    ["remote --help", "help remote"],
    ["help remote", "help remote"],
    ["help remote add", "help remote add"],
    ["wipe extra --help", "help wipe"],
    ["remote --help=json", "help remote add drop"],
    ["remote --help=groff", "help remote add drop"],
    ["pubilsh --version 1.0", "failure publish"],
  ]) {
    it(`are "${expected}" for "${line}"`, () => expect(built(line, options)).to.equal(expected));
  }
});

describe("a command's effect", () => {
  const grammar = commands({ wipe: command(interleave({ all: flag() }), { effect: "change" }), list: interleave({}) });

  it("is in its description, if it has one", () => {
    const [wipe, list] = described(grammar).commands;
    expect([wipe.effect, "effect" in list]).to.eql(["change", false]);
    expect(JSON.parse(helpFor(grammar, "wipe --help=json")).effect).to.equal("change");
  });
});
