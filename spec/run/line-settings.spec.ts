import * as A from "argriffle";
import { configObject, configText } from "argriffle/config";
import { configFile, responseFiles } from "argriffle/files";
import { expect } from "chai";
import { argv, codes, failed, inFolder, parsed, started, success } from "../support/helpers.js";

const { arg, command, commands, flag, interleave, option, pInt, pString } = A;

const grammar = interleave({
  profile: option(pString, { short: "p", env: "PROFILE", default: "dev" }),
  json: flag(),
  color: flag({ negatable: true, default: true }),
  port: option(pInt),
  command: commands({
    reset: interleave({}),
    remote: command(commands({ add: interleave({ url: arg(pString), force: flag() }) }), { aliases: ["r"] }),
  }),
});
const handlers = { reset: (_, { root, stdout }) => void stdout.write(`${root.port}`), remote: { add: () => {} } };

/** What the function `config` is told on each call. */
function calls(line, names, settings = {}, on = grammar) {
  const seen: unknown[] = [];
  const config = ({ command, given }) => void seen.push([command.join(" "), ...names.map((name) => given(name))]);
  A.run(on, argv(line), { ...settings, config });
  return seen;
}

describe("a setting that is a function of the line", () => {
  inFolder({ "args.rsp": "--profile filed reset", "broken.json": "{" });

  it("is called once, with the commands by their names, and any option by any of its names", () => {
    expect(calls("r add -pa u", ["--profile", "-p", "url", "--force", "--nope"])).to.eql([
      ["remote add", "a", "a", "u", false, undefined],
    ]);
  });

  it("sees the variable and the defaults below the line, and the words of a response file", () => {
    expect(calls("reset", ["--profile"])).to.eql([["reset", "dev"]]);
    expect(calls("reset", ["--profile"], { defaults: { profile: "d" } })).to.eql([["reset", "d"]]);
    expect(calls("reset", ["--profile"], { env: { PROFILE: "e" } })).to.eql([["reset", "e"]]);
    expect(calls("@args.rsp", ["--profile"], { expand: responseFiles() })).to.eql([["reset", "filed"]]);
  });

  it("sees words as the engine reads them", () => {
    expect(calls("--profile=reset remote add -- --json", ["--json", "url"])).to.eql([["remote add", false, "--json"]]);
    expect(calls("--prof a res", ["--profile"], { abbreviations: true })).to.eql([["reset", "a"]]);
  });

  it("sees the default command, as if its word were there", () => {
    const site = commands({ serve: interleave({ port: option(pInt) }), build: interleave({}) }, { default: "serve" });
    expect(["", "--port 1", "build"].flatMap((line) => calls(line, [], {}, site))).to.eql([
      ["serve"],
      ["serve"],
      ["build"],
    ]);
  });

  it("sees all that can be read of a line with mistakes, though its repair reads many lines", () => {
    const names = ["--profile", "--json", "--port"];
    expect(calls("--bogus --port x remote --json -p a", names)).to.eql([["remote", "a", true, undefined]]);
    expect(calls("rest --json", names)).to.eql([["", "dev", true, undefined]]);
  });

  it("can leave out a broken config for one command", () => {
    const config = ({ command }) => (command[0] === "reset" ? [] : [configFile("broken.json")]);
    expect(parsed(grammar, "reset", { config }).command.name).to.equal("reset");
    expect(codes(failed(grammar, "remote add u", { config }))).to.eql(["syntax"]);
  });

  it("is not asked for a config by help or the version", () => {
    expect([...calls("remote --help", []), ...calls("--version", [], { version: "1" })]).to.eql([]);
  });

  it("warns where a config sets a value by which the config was chosen", () => {
    const warnings = (line, text) =>
      success(A.run(grammar, argv(line), { config: ({ given }) => (given("--profile") ? [configText(text)] : []) }))
        .warnings;
    expect(warnings("reset", "profile = prod")).to.eql([
      "config:1:1: --profile: is set too late to decide which config is read; give it on the command line",
    ]);
    expect([...warnings("reset", "profile = dev"), ...warnings("reset -p a", "profile = prod")]).to.eql([]);
  });

  it("decides the colour of a failure and of help", () => {
    const coloured = (line) =>
      A.run(grammar, argv(line), { color: ({ given }) => given("--color") }).text.includes("\x1b");
    expect(["rest", "rest --no-color", "--help", "--help --no-color"].map(coloured)).to.eql([true, false, true, false]);
  });

  it("decides the form of a program's errors", async () => {
    const errors = ({ given }) => (given("--json") ? "json" : "text");
    const { status, stderr } = await started(grammar, handlers, "rest --json", { errors });
    expect([status, JSON.parse(stderr).repaired]).to.eql([2, ["reset", "--json"]]);
    expect((await started(grammar, handlers, "rest", { errors })).stderr).to.match(/^t: 1 problem/);
  });

  it("is refused if it gives what the setting does not take", () => {
    expect(() => A.run(grammar, ["reset"], { errors: () => "xml" })).to.throw(A.GrammarError, /errors is/);
    expect(() => A.run(grammar, ["reset"], { config: () => configText("") })).to.throw(TypeError, /array of sources/);
  });
});

describe("a promise from config", () => {
  it("is awaited under start, once, after the async values that it may ask for", async () => {
    const seen: unknown[] = [];
    const late = interleave({ id: option(A.pAsync({ parse: async (id) => Number(id) + 1 })), port: option(pInt) });
    const config = async ({ given }) => [configObject({ port: seen.push(given("--id")) })];
    const { stdout } = await started(late, (value, io) => void io.stdout.write(JSON.stringify(value)), "--id 1", {
      config,
    });
    expect([stdout, seen]).to.eql(['{"id":2,"port":1}', [2]]);
  });

  it("rejects start with its own error, but not a request for help", async () => {
    const config = () => Promise.reject(new RangeError("no module"));
    expect(await started(grammar, handlers, "reset", { config }).catch((error) => error)).to.be.instanceOf(RangeError);
    expect((await started(grammar, handlers, "--help", { config })).status).to.equal(0);
  });

  it("is a GrammarError under run", () => {
    expect(() => A.run(grammar, ["reset"], { config: async () => [] })).to.throw(A.GrammarError, /only under start/);
  });
});
