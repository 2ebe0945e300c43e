import { setImmediate as tick } from "node:timers/promises";
import * as A from "argriffle";
import { app } from "argriffle/app";
import { configText } from "argriffle/config";
import { manPage } from "argriffle/docs";
import { expect } from "chai";
import { echo, invoked, rejection, resultOf } from "./support.js";

const { arg, flag, GrammarError, option, pInt, pString } = A;

const tool = app({ verbose: flag() });
const FILLERS = "archive bisect clone describe export fetch grep init log merge notes".split(" ");

/** A program whose every command loads late, and the names of the modules that it has loaded. */
function lateProgram(settings = {}, more = {}) {
  const loaded = [];
  const late = (name, declared, info = {}) => ({
    help: `The ${name} command`,
    ...info,
    async load() {
      await tick();
      loaded.push(name);
      return { default: declared };
    },
  });
  const push = tool.command({
    description: "Sends what is new.",
    examples: ["t push main"],
    input: { force: flag(), depth: option(pInt, { env: "DEPTH" }), to: arg(pString) },
    run: echo,
  });
  const scope = tool.with({ url: option(pString) });
  const add = late("add", scope.command({ input: { tags: flag() }, run: echo }));
  const commands = {
    push: late("push", push, { aliases: ["up"] }),
    remote: late("remote", scope.group({ commands: { add, prune: late("prune", scope.command({ run: echo })) } })),
    old: late("old", tool.command({ deprecated: "use push", run: echo })),
    ...Object.fromEntries(FILLERS.map((name) => [name, late(name, tool.command({ run: echo }))])),
    ...more,
  };
  return { loaded, program: tool.program({ name: "t", commands, ...settings }) };
}

/** What a line gives, with the modules that it has loaded. */
async function tried(line, settings?, options?) {
  const { loaded, program } = lateProgram(settings);
  return { ...(await invoked(program, line, options)), loaded };
}

describe("a command that loads late", () => {
  const config = [configText("[push]\ndepth = 3\n[remote.add]\ntags = true\n[fetch]\nnonsense = 1")];
  for (const [what, settings] of Object.entries({
    "no settings": {},
    "a help command": { builtins: { helpCommand: true } },
    "a prefix for variables": { envPrefix: "T", envScope: "command" },
    abbreviations: { abbreviations: true },
    defaults: { defaults: { verbose: true } },
    config: { config },
    "config from a function of the line": { config: ({ given }) => (given("--no-such-option") ? [] : config) },
  })) {
    it(`is alone in being loaded, with ${what}`, async () => {
      for (const [line, status, loaded] of [
        ["--verbose up main", 0, ["push"]],
        ["remote add --url u", 0, ["remote", "add"]],
        ["push --help", 0, ["push"]],
        ["remote --help", 0, ["remote"]],
        ["--help", 0, []],
        ["", 2, []],
        ["remote", 2, ["remote"]],
        ["--argriffle-complete words pu", 0, []],
        ["--argriffle-complete words push --f", 0, ["push"]],
      ])
        expect(await tried(line, settings), line).to.deep.include({ status, loaded });
    });
  }

  it("is not loaded for a line that names another command, though it is the default", async () => {
    expect(await tried("", { default: "log" })).to.deep.nested.include({ "result.command": ["log"], loaded: ["log"] });
    for (const line of ["push main --verbose", "--verbose push main"])
      expect(await tried(line, { default: "log" })).to.deep.include({ status: 0, loaded: ["push"] });
  });

  it("has its variables and its config section, which is checked only then", async () => {
    expect((await tried("push x", {}, { env: { DEPTH: "2" } })).result.input.depth).to.equal(2);
    expect((await tried("push x", { config })).result.input.depth).to.equal(3);
    expect((await tried("remote add", { config })).result.input.tags).to.equal(true);
    expect((await tried("fetch", { config })).stderr).to.include("nonsense");
  });

  it("is listed by the table's info, and has the module's in its own help", async () => {
    expect((await tried("--help")).stdout).to.match(/push, up +The push command/);
    for (const line of ["push --help", "help push"])
      expect((await tried(line, { builtins: { helpCommand: true } })).stdout)
        .to.include("Sends what is new.")
        .and.include("t push main")
        .and.include("--force");
    for (const settings of [{}, { defaults: {}, config }])
      expect((await tried("old", settings)).stderr).to.include("use push");
  });

  it("is completed", async () => {
    expect((await tried("--argriffle-complete words pu")).stdout).to.include("push\tThe push command");
    expect((await tried("--argriffle-complete words remote add --t")).stdout).to.include("--tags");
  });

  it("is loaded by a repair only if it is likely", async () => {
    for (const [line, offer] of [
      ["psuh --froce main", "t push --force main"],
      ["push --froce main", "t push --force main"],
      ["remtoe ad --tag", "t remote add --tags"],
      ["--force push main", "t push --force main"],
      ["--verbsoe log", "t --verbose log"],
    ]) {
      const { stderr, loaded } = await tried(line);
      expect(stderr).to.include(`Try:  ${offer}\n`);
      expect(loaded.length, `${line}: ${loaded}`).to.be.at.most(4);
    }
    for (const line of ["zzzzzz", "--zzzzzz", "zzzzzz --help", "log --zzzzzz", "log x y"])
      expect((await tried(line)).loaded.length, line).to.be.at.most(4);
  });

  it("is in --help=json, in manual pages and in the whole grammar", async () => {
    const { commands } = JSON.parse((await tried("--help=json")).stdout);
    expect(commands[1].commands[0].entries[0].names).to.eql(["--tags"]);
    const page = manPage(await lateProgram().program.grammar(), { name: "t" });
    expect(page).to.include("Sends what is new.").and.include("tags");
    expect((await tried("--help=groff")).stdout)
      .to.include("Sends what is new.")
      .and.include("tags");
  });

  it("may be compiled to CommonJS", async () => {
    const load = async () => ({ default: { default: tool.command({ run: echo }) } });
    expect((await resultOf(tool.program({ commands: { a: { load } } }), "a")).command).to.eql(["a"]);
  });

  it("is named if it fails to load, and the other commands still work", async () => {
    const cause = new SyntaxError("unexpected token");
    const more = { broken: { load: () => Promise.reject(cause) }, empty: { load: async () => ({}) } };
    const { program } = lateProgram({}, more);
    for (const line of ["broken", "broken --help", "broken --x"])
      expect(await rejection(invoked(program, line))).to.include({
        message: "cannot load the command broken: unexpected token",
        cause,
      });
    expect(await rejection(invoked(program, "empty")))
      .to.be.instanceOf(GrammarError)
      .with.property("message")
      .that.matches(/empty: the default export/);
    for (const line of ["push main", "--help"]) await resultOf(program, line);
    expect((await invoked(program, "borken")).stderr).to.include("broken");
  });
});
