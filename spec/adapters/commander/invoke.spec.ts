import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fromCommander } from "argriffle/commander";
import { expect } from "chai";
import { inFolder } from "../../support/helpers.js";
import { withEachVersion } from "./support.js";

withEachVersion("invoke", ({ Command, Option }) => {
  inFolder({ "site/name.txt": "Ada", "leave.js": "process.exit(Number(process.argv[2]))" });

  it("gives commander's help and version, with no exit", async () => {
    const program = new Command("t").version("1.0");
    program.command("go").description("Go there");
    expect(await fromCommander(program).invoke(["-V"])).to.include({ status: 0, stdout: "1.0\n" });
    expect((await fromCommander(program).invoke(["go", "--help"])).stdout).to.match(/^Usage: t go \[options\]\n/);
    const bare = await fromCommander(program).invoke([]);
    expect([bare.status, bare.stderr]).to.deep.equal([1, program.helpInformation()]);
  });

  it("takes turns, and starts each from the defaults and the given variables", async () => {
    const seen = [];
    const program = new Command("t").option("--fast").addOption(new Option("--home <dir>").env("PATH"));
    program.action(async () => {
      await setTimeout(1);
      seen.push({ ...program.opts() });
    });
    const { PATH } = process.env;
    const { invoke } = fromCommander(program);
    await Promise.all([invoke(["--fast"]), invoke([], { env: { PATH: "/x" } }), invoke([])]);
    expect(seen).to.deep.equal([{ fast: true }, { home: "/x" }, {}]);
    expect(process.env.PATH).to.equal(PATH);
  });

  it("collects what the author's configureOutput writes to the process", async () => {
    const program = new Command("t").configureOutput({ writeErr: (text) => process.stdout.write(`[ERR] ${text}`) });
    const { stdout, stderr } = await fromCommander(program).invoke(["--what"]);
    expect([stdout.split("\n")[0], stderr]).to.deep.equal(["[ERR] t: 1 problem", ""]);
  });

  it("may be called from an action", async () => {
    const inner = fromCommander(new Command("inner").version("2.0"));
    const seen = [];
    await fromCommander(new Command("t").action(async () => seen.push((await inner.invoke(["-V"])).stdout))).invoke([]);
    expect(seen).to.deep.equal(["2.0\n"]);
  });

  it("runs in the given folder, and gives the exit code that an action sets", async () => {
    const before = [process.cwd(), process.exitCode];
    const program = new Command("t").action(() => {
      process.exitCode = readFileSync("name.txt", "utf8").length;
    });
    expect((await fromCommander(program).invoke([], { cwd: "site" })).status).to.equal(3);
    expect([process.cwd(), process.exitCode]).to.deep.equal(before);
  });

  it("rejects with an action's exception", async () => {
    const error = new Error("broken");
    const program = new Command("t").action(() => Promise.reject(error));
    expect(
      await fromCommander(program)
        .invoke([])
        .catch((thrown) => thrown),
    ).to.equal(error);
  });

  it("waits for an executable subcommand, and leaves no listener for signals", async () => {
    const before = process.listenerCount("SIGINT");
    const program = new Command("t").command("leave", "Leave", { executableFile: resolve("leave.js") });
    const { execArgv } = process;
    process.execArgv = [];
    const { status } = await fromCommander(program)
      .invoke(["leave", "5"])
      .finally(() => (process.execArgv = execArgv));
    expect([status, process.listenerCount("SIGINT")]).to.deep.equal([5, before]);
  });

  it("refuses what is no Command, and no array of words", async () => {
    expect(() => fromCommander({})).to.throw(TypeError, "takes a Command");
    expect(await fromCommander(new Command()).invoke("a b").catch(String)).to.include("array of words");
  });
});
