import { arg, args, count, flag, GrammarError, option, pInt, pString, rest } from "argriffle";
import { app, CommandError } from "argriffle/app";
import { fromCommander } from "argriffle/commander";
import { configObject } from "argriffle/config";
import { describe as described } from "argriffle/docs";
import { expect } from "chai";
import { argv } from "../../support/helpers.js";
import { integerIn, offered, withEachVersion } from "./support.js";

withEachVersion("commands that have moved", (commander) => {
  const { Command } = commander;
  let log: string[];
  beforeEach(() => (log = []));

  function site() {
    const program = new Command("site")
      .version("1.0")
      .option("-v, --verbose")
      .option("--jobs <n>", "", integerIn(commander));
    program
      .command("push")
      .description("The old one")
      .action(() => void log.push("old push"));
    program
      .command("serve")
      .option("--open")
      .action(() => void log.push("serve"));
    return program;
  }
  const push = app().command({
    help: "Send the changes",
    aliases: ["up"],
    input: { force: flag(), to: arg(pString), words: rest() },
    run: (input, { options }) => ({ ...input, ...options }),
  });
  const invoked = (program, commands, line, settings?) =>
    fromCommander(program, { commands, ...settings }).invoke(argv(line));

  it("replace or join commander's, which still run", async () => {
    const commands = { push, ping: app().command({ run: (_, { stdout }) => void stdout.write("pong") }) };
    expect((await invoked(site(), commands, "up main --force")).result).to.deep.equal({
      force: true,
      to: "main",
      words: [],
    });
    expect(await invoked(site(), commands, "ping")).to.include({ status: 0, stdout: "pong" });
    await invoked(site(), commands, "serve");
    expect(log).to.deep.equal(["serve"]);
  });

  it("get the words after --, which commander drops", async () => {
    expect((await invoked(site(), { push }, "push main -- a -v")).result.words).to.deep.equal(["a", "-v"]);
  });

  it("show in commander's help, in their own, in completion and in the grammar", async () => {
    const commands = { push, hush: app().command({ hidden: true, run() {} }) };
    const { stdout } = await invoked(site(), commands, "--help");
    expect(stdout)
      .to.match(/push\|up +Send the changes\n +serve/)
      .and.not.match(/old one|hush/);
    for (const line of ["push --help", "help push"]) {
      const help = await invoked(site(), commands, line);
      expect(help.status).to.equal(0);
      expect(help.stdout).to.match(/Usage: site push.*--force.*--verbose/s);
    }
    expect((await invoked(site(), commands, "--argriffle-complete words push --f")).stdout).to.include("--force");
    const names = described(await fromCommander(site(), { commands }).grammar()).commands.map(({ name }) => name);
    expect(names).to.deep.equal(["push", "serve", "help"]);
  });

  it("are repaired with the program's options, and fail with commander's status", async () => {
    for (const line of ["-v psuh main --froce", "-v push main --froce"]) {
      const { status, stderr } = await invoked(site(), { push }, line);
      expect([status, offered(stderr)]).to.deep.equal([1, "-v push main --force"]);
    }
    expect((await invoked(site(), { push }, "push main --jobs x")).stderr).to.include("Not a whole number.");
  });

  it("run within commander's hooks, which a failure and help do not reach", async () => {
    const program = site();
    for (const event of ["preSubcommand", "preAction", "postAction"]) program.hook(event, () => void log.push(event));
    const commands = { go: app().command({ run: () => void log.push(`go ${program.opts().jobs}`) }) };
    for (const line of ["go --what", "go --help", "go --jobs 2"]) await invoked(program, commands, line);
    expect(log).to.deep.equal(["preSubcommand", "preAction", "go 2", "postAction"]);
  });

  it("get an option that their scope declares again, on either side of the word", async () => {
    const scoped = () =>
      app()
        .with({ verbose: count({ short: "v" }) })
        .command({ run: (_, { options }) => options });
    for (const line of ["-vv go", "go -vv", "-v go --verbose"]) {
      const program = site();
      expect((await invoked(program, { go: scoped(), other: scoped() }, line)).result).to.deep.equal({ verbose: 2 });
      expect(program.opts().verbose).to.equal(true);
    }
  });

  it("do not take a positional option of the program after the word, where commander would not see it", async () => {
    const program = site().enablePositionalOptions();
    expect((await invoked(program, { push }, "--jobs 2 push main")).status).to.equal(0);
    expect((await invoked(program, { push }, "push main --jobs 2")).status).to.equal(1);
  });

  it("may be the default, or the first command of a program", async () => {
    const program = new Command("t");
    program.command("serve", { isDefault: true });
    program.command("build");
    const serve = app().command({ input: { port: option(pInt) }, run: (input) => input });
    expect((await invoked(program, { serve }, "--port 80")).result).to.deep.equal({ port: 80 });
    expect(offered((await invoked(program, { serve }, "biuld")).stderr)).to.equal("build");
    const plain = new Command("t").argument("[files...]");
    expect((await invoked(plain, { serve }, "a.md")).status).to.equal(0);
    expect(plain.args).to.deep.equal(["a.md"]);
  });

  it("load only when their word is read or guessed", async () => {
    const load = async () => {
      log.push("load");
      return { default: push };
    };
    const commands = { send: { help: "Send", load } };
    for (const line of ["serve", "--help", "--argriffle-complete words s"]) await invoked(site(), commands, line);
    expect(log).to.deep.equal(["serve"]);
    expect((await invoked(site(), commands, "send main")).result.to).to.equal("main");
    expect(offered((await invoked(site(), commands, "sned main --froce")).stderr)).to.equal("send main --force");
  });

  it("have groups, config, stdin and CommandError", async () => {
    const tool = app({ profile: option(pString) });
    const add = tool.command({
      input: { names: args(pString) },
      run: (input, { options }) => ({ ...input, ...options }),
    });
    const fail = tool.command({
      input: { code: option(pInt) },
      async run({ code }, { stdin }) {
        throw new CommandError(`${await stdin.toArray()}`, { status: code });
      },
    });
    const config = [configObject({ profile: "work", fail: { code: 4 } })];
    const program = fromCommander(site(), { commands: { remote: tool.group({ commands: { add } }), fail }, config });
    expect((await program.invoke(["remote", "add", "a"])).result).to.deep.equal({ names: ["a"], profile: "work" });
    expect(await program.invoke(["fail"], { stdin: "no" })).to.include({ status: 4, stderr: "site: no\n" });
  });

  it("leave commander's program as it was", async () => {
    const program = site();
    const before = program.helpInformation();
    await invoked(program, { push, more: push }, "--help").catch((error) => log.push(error));
    expect(log[0]).to.be.instanceOf(GrammarError).and.have.property("message", "two commands are called up");
    await invoked(program, { push }, "push main");
    expect(program.helpInformation()).to.equal(before);
  });
});
