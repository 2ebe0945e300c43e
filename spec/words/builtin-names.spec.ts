import { arg, args, command, commands, flag, interleave, option, pString, required, run } from "argriffle";
import { configText } from "argriffle/config";
import { expect } from "chai";
import { argv, codes, failed, helpFor, parsed } from "../support/helpers.js";

describe("the setting builtins", () => {
  const grammar = interleave({ quiet: flag({ short: "q" }) });
  const kinds = (lines, builtins, more?) =>
    lines.map((line) => run(grammar, argv(line), { version: "1", builtins, ...more }).kind);

  it("renames the built-in options", () => {
    const builtins = { help: ["-?", "--usage"], version: ["-V", "--version"] };
    expect(kinds(["-?", "--usage=plain", "-qV", "--version", "-h", "--help"], builtins)).to.eql([
      "help",
      "help",
      "version",
      "version",
      "failure",
      "failure",
    ]);
    expect(kinds(["-usage", "-V"], { ...builtins, help: ["-usage"] }, { style: "single-dash" })).to.eql([
      "help",
      "version",
    ]);
    expect(helpFor(grammar, "-?", { version: "1", builtins })).to.include("-?, --usage Show help\n -V, --version Show");
    expect(failed(grammar, "--usgae", { builtins: { help: ["--usage"] } }).repaired).to.eql(["--usage"]);
  });

  it("removes them", () => {
    expect(kinds(["--help", "-h", "--version"], { help: false, version: false })).to.eql([
      "failure",
      "failure",
      "failure",
    ]);
  });
});

describe("the command help", () => {
  const remote = commands({ add: command(arg(pString), { help: "Add one" }), rm: arg(pString) });
  const tool = interleave({
    user: required(pString),
    command: commands({ remote: command(remote, { aliases: ["r"] }) }),
  });
  const settings = { builtins: { helpCommand: true } };

  it("gives what --help would, for the commands that it names", () => {
    for (const path of ["", "remote", "r add"])
      expect(helpFor(tool, `help ${path}`, settings)).to.equal(helpFor(tool, `${path} --help`, settings));
    expect(helpFor(tool, "help", settings)).to.include("help Show help for a command");
  });

  it("is repaired as any command is", () => {
    expect(failed(tool, "help remtoe add", settings).repaired).to.eql(["help", "remote", "add"]);
    expect(failed(tool, "hlep", settings).repaired).to.eql(["help"]);
  });

  it("is a word like any other elsewhere, and yields to the grammar's own", () => {
    expect(parsed(tool, "--user help remote add help", settings).command.value.value).to.equal("help");
    expect(parsed(commands({ help: interleave({}) }), "help", settings).name).to.equal("help");
    failed(tool, "help");
  });

  it("is never the value, nor a default command's positional", () => {
    expect(codes(run(tool, ["--user=u"], { ...settings, config: [configText("command = help")] }))).to.eql([
      "bad-value",
    ]);
    helpFor(commands({ serve: args(pString) }, { default: "serve" }), "help", settings);
  });
});

describe("a built-in name that a command has for itself", () => {
  const table = { publish: interleave({ version: option(pString) }), connect: interleave({ h: option(pString) }) };
  const tool = commands(table);
  const settings = { version: "9" };

  it("does not hide a misspelling of that command", () => {
    expect(failed(tool, "pubilsh --version 1.0", settings).repaired).to.eql(["publish", "--version", "1.0"]);
    expect(failed(tool, "conect -h db", settings).repaired).to.eql(["connect", "-h", "db"]);
    failed(tool, "conect -h publish", settings);
    failed(commands({ ...table, open: args(pString) }, { default: "open" }), "pubilsh --version 1.0", settings);
  });

  it("is built in everywhere else", () => {
    const kinds = ["--version", "connect --version", "connect x --version", "--nope -h", "pubilsh --help"];
    expect(kinds.map((line) => run(tool, argv(line), settings).kind)).to.eql([
      "version",
      "version",
      "version",
      "help",
      "failure",
    ]);
  });
});
