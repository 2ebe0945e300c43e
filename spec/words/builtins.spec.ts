import { arg, args, command, commands, flag, interleave, option, pInt, pString, required, rest, run } from "argriffle";
import { expect } from "chai";
import { argv, codes, failed, parsed } from "../support/helpers.js";

const settings = { name: "tool", version: "1.2.3" };
const kind = (grammar, line, more?) => run(grammar, argv(line), { ...settings, ...more }).kind;

const grammar = interleave({
  port: required(pInt),
  v: flag(),
  title: option(pString, { short: "t" }),
  e: option(pString, { greedy: true }),
  words: args(pString),
});

describe("--help and --version", () => {
  it("are injected", () => {
    for (const line of ["--help", "-h", "-vh", "-hv", "--help=plain"]) expect(kind(grammar, line)).to.equal("help");
    expect(run(grammar, ["--version"], settings)).to.eql({ kind: "version", text: "tool 1.2.3\n" });
  });

  it("leave --version out when there is no version", () => {
    expect(codes(failed(grammar, "--port 1 --version"))).to.eql(["unknown-option"]);
  });

  it("win over any error, on either side of it", () => {
    for (const wrong of ["", "--nope", "--port x", "--port 1 --port 2", "--title", "-vq", "—port"]) {
      for (const name of ["help", "version"]) {
        expect(kind(grammar, `${wrong} --${name}`), wrong).to.equal(name);
        expect(kind(grammar, `--${name} ${wrong}`), wrong).to.equal(name);
      }
    }
  });

  it("give help when both are there", () => {
    for (const line of ["--help --version", "--version --help"]) expect(kind(grammar, line)).to.equal("help");
  });

  it("refuse a value that means nothing", () => {
    expect(codes(failed(grammar, "--port 1 --help=loud", settings))).to.eql(["bad-value"]);
    const result = failed(grammar, "--port 1 --version=2", settings);
    expect(codes(result)).to.eql(["unexpected-value"]);
    expect(result.errors[0].reason).to.equal(undefined);
  });

  it("yield each name that the grammar declares, and only that one", () => {
    const host = interleave({ host: option(pString, { short: "h" }), version: option(pString) });
    expect(parsed(host, "-h db --version 2", settings)).to.eql({ host: "db", version: "2" });
    expect(kind(host, "--help")).to.equal("help");
    const own = interleave({ help: flag() });
    expect(parsed(own, "--help")).to.eql({ help: true });
    expect(kind(own, "-h")).to.equal("help");
  });

  it("yield to a command's name only inside that command", () => {
    const tool = commands({ connect: interleave({ h: option(pString) }), list: interleave({}) });
    expect(parsed(tool, "connect -h db").value).to.eql({ h: "db" });
    for (const line of ["-h", "-h connect", "list -h"]) expect(kind(tool, line)).to.equal("help");
  });

  it("are data after --, and as an attached or greedy value", () => {
    for (const word of ["--help", "-h", "--version"]) {
      const value = parsed(grammar, `--port 1 --title=${word} -e ${word} -- ${word}`, settings);
      expect(value).to.deep.include({ title: word, e: word, words: [word] });
    }
    expect(parsed(grammar, "--port 1 -th").title).to.equal("h");
  });

  it("are data inside a rest, even after a bad word opened it", () => {
    const repeat = interleave({ times: arg(pInt), rest: rest({ eager: true }) });
    expect(parsed(repeat, "3 --help --version", settings).rest).to.eql(["--help", "--version"]);
    expect(codes(failed(repeat, "often ls --help"))).to.eql(["bad-value"]);
  });

  it("follow the word style", () => {
    expect(kind(grammar, "-help", { style: "single-dash" })).to.equal("help");
    expect(kind(grammar, "-h", { style: "single-dash" })).to.equal("help");
    expect(kind(grammar, "-version", { style: "single-dash" })).to.equal("version");
    expect(kind(grammar, "--he", { abbreviations: true })).to.equal("help");
    expect(codes(failed(interleave({ host: flag() }), "--h", { abbreviations: true }))).to.eql(["ambiguous"]);
  });

  it("show the innermost command reached", () => {
    const add = command(interleave({ url: arg(pString) }), { description: "Adds a remote." });
    const tool = interleave({
      region: required(pString),
      command: commands({
        push: command(interleave({ n: option(pInt, { long: "n" }) }), { description: "Sends changes." }),
        remote: command(commands({ add }), { description: "Manages remotes." }),
      }),
    });
    const usage = (line) => run(tool, argv(line), settings).text.match(/^Usage: .*/m)[0];
    expect(usage("--help")).not.to.match(/push|remote/);
    for (const line of ["push --n bad --help extra", "--help push"]) expect(usage(line)).to.match(/tool.* push/);
    expect(usage("remote --nope -h")).to.include("remote").and.not.include(" add");
    expect(usage("remote add -h")).to.match(/remote.* add/);
  });
});
