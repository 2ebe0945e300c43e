// Lines that parse, but were probably meant otherwise.
import * as A from "argriffle";
import { expect } from "chai";
import { argv, failed, parsed, success } from "../support/helpers.js";

const entries = {
  output: A.option(A.pString, { short: "o" }),
  backup: A.option(A.pString, { short: "b", implicit: "~" }),
  token: A.option(A.pString, { short: "t", secret: true }),
  prune: A.flag({ short: "p", env: "PRUNE" }),
  cache: A.toggle(),
  color: A.option(A.pEnum(["always", "never"]), { short: "c", implicit: "always" }),
  all: A.flag({ short: "a" }),
  long: A.count({ short: "l" }),
};
const tool = A.interleave({ ...entries, files: A.args(A.pString) });
const warningsOf = (line, grammar = tool, settings = {}) => success(A.run(grammar, argv(line), settings)).warnings;

describe("a doubtful line", () => {
  const LINES = {
    "-o=dist": ["-o dist", "-o =dist"],
    "-po=dist a": ["-po dist a", "-po =dist a"],
    "-o=-x": ["--output=-x", "-o =-x"],
    "-b=.bak": ["--backup=.bak", "--backup==.bak"],
    "-output x a": ["--output x a", "-o utput x a"],
    "-output=x": ["--output=x", "-o utput=x"],
    "-all": ["--all", "-a -l -l"],
    "--prune false logs": ["logs", "false --prune logs"],
    "--prune true logs": ["--prune logs", "true --prune logs"],
    "-ap false": ["-a", "false -ap"],
    "--all --prune False": ["--all", "--all --prune -- False"],
    "--color never a": ["--color=never a", "never --color a"],
    "-ac never": ["-acnever", "never -ac"],
    "--cache false": ["--no-cache", "false --cache"],
    "--no-cache false": ["--cache", "false --no-cache"],
    "-o=a --cache false": ["-o a --no-cache", "-o =a false --cache"],
  };
  for (const [line, [meant, asRead]] of Object.entries(LINES)) {
    it(`"${line}" keeps its value and warns, or fails and offers "${meant}"`, () => {
      expect(warningsOf(line)).not.to.be.empty;
      const { repaired, alternatives } = failed(tool, line, { doubtful: "error" });
      expect([repaired, alternatives]).to.eql([argv(meant), [argv(asRead)]]);
      expect(parsed(tool, asRead, { doubtful: "error" })).to.eql(parsed(tool, line));
      parsed(tool, meant, { doubtful: "error" });
    });
  }

  it("is told how it was read, and how to write each meaning", () => {
    expect(["-o=dist", "-output x", "--prune false"].flatMap((line) => warningsOf(line))).to.eql([
      "-o=dist: the = is read as part of the value of -o; write -o dist (to keep this reading, write -o =dist)",
      "-output: has one dash, so it is read as the short option -o; write --output (to keep this reading, write -o utput)",
      "--prune false: --prune is read as given, and the word after it as an argument; leave it out to turn it off (to keep this reading, write false --prune)",
    ]);
  });

  it("is offered the value of a flag where that can be written", () => {
    const settings = { doubtful: "error", spellings: { flagValues: "attached" } };
    expect(failed(tool, "--prune false", settings).repaired).to.eql(["--prune=false"]);
  });

  it("is offered no line that would leave the flag on", () => {
    const result = failed(tool, "--prune false", { doubtful: "error", env: { PRUNE: "1" } });
    expect(result.repaired).to.equal(undefined);
    expect(result.text).to.include("something else turns it on");
  });

  it("keeps its secrets", () => {
    for (const line of ["-t=hunter2", "-token hunter2", "-token=hunter2", "--token hunter2 -o=a"]) {
      expect(warningsOf(line).join(), line)
        .to.match(/is read/)
        .and.not.include("hunter2");
      expect(JSON.stringify(failed(tool, line, { doubtful: "error" })), line).not.to.include("hunter2");
    }
  });

  it("is never what a repair offers, where it would fail", () => {
    expect(failed(tool, "--prnue -o=dist", { doubtful: "error" }).repaired).to.eql(["--prune", "-o", "dist"]);
  });
});

describe("an ordinary line", () => {
  for (const line of [
    "-o=",
    "-o =dist",
    "--output==dist",
    "-oa=b",
    "-al",
    "false --prune",
    "--prune -- false",
    "--output false",
    "--prune no",
  ])
    it(`"${line}" has no warning`, () => expect(warningsOf(line)).to.eql([]));

  const ORDINARY = {
    "a positional that needs the word": [{ key: A.arg(A.pString), value: A.arg(A.pString) }, "k --all true"],
    "a positional that takes true or false": [{ on: A.arg(A.pBool, { default: false }) }, "--all true"],
    "a program to run": [{ program: A.rest({ eager: true }) }, "-a true"],
    "a command": [{ command: A.optional(A.commands({ true: A.pure(1) })) }, "--all true"],
    "a long name that would lack its value": [{}, "-output"],
  };
  for (const [name, [more, line]] of Object.entries(ORDINARY))
    it(`has no warning for ${name}`, () => expect(warningsOf(line, A.interleave({ ...entries, ...more }))).to.eql([]));

  it("has no warning where a spelling gives it its meaning", () => {
    expect(warningsOf("-o=dist --prune false", tool, { spellings: { shortEquals: true, flagValues: "next" } })).to.eql(
      [],
    );
  });
});
