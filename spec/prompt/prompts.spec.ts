import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { inFolder } from "../support/helpers.js";
import { bareEnv, bundle, inTerminal, needs } from "../support/programs.js";

const DOWN = "\x1b[B";

describe("prompts", () => {
  needs("tmux");
  inFolder({ "bin/": "" });
  before(() => Promise.all(["asking", "shapes"].map((name) => bundle(name, `bin/${name}`))));

  /** Answers each question as it comes. It gives the status, the value, what the screen showed and the terminal's modes. */
  const session = (command, steps) =>
    inTerminal(
      `${command} > out; echo "status $?"; stty -a > modes; echo ended; sleep 60`,
      async ({ type, screen, shows, until }) => {
        for (const [question, keys] of steps) {
          await until(() => RegExp(`◆ +${question}`).test(screen()));
          const answered = screen().split("◇").length;
          type(keys);
          await until(() => screen().split("◇").length > answered || /ended/.test(screen()));
        }
        await shows(/ended/);
        const [out, modes] = ["out", "modes"].map((name) => readFileSync(name, "utf8"));
        return {
          status: Number(/status (\d+)/.exec(screen())[1]),
          value: out && JSON.parse(out),
          screen: screen(),
          modes,
        };
      },
    );

  it("asks only for what the chosen branch lacks, again after a refusal, and prints the line without secrets", async () => {
    const { status, value, screen } = await session("asking --verbose", [
      ["Which command", "\r"],
      ["Where to", `${DOWN}\r`],
      ["--size", "x\r"],
      ["--size", "12\r"],
      ["--token", "hunter2\r"],
      ["<OWNER>", "bob\r"],
      ["<OWNER>", "\r"],
      ["<OWNER>", "-a da\r"],
      ["--size", "3\r"],
    ]);
    const deployed = { region: "us", size: 3, token: "hunter2", tag: [], dry: false, owner: "-a da" };
    expect([status, value]).to.eql([0, { verbose: true, command: { name: "deploy", value: deployed } }]);
    for (const text of ["expected an integer", "no such user", "too large"]) expect(screen).to.include(text);
    expect(screen)
      .to.include("Next time:  asking --verbose deploy --region=us --size=3 -- '-a da'\n")
      .and.not.include("hunter2");
  });

  it("asks for nothing that a variable gives, and nothing at all on a whole line", async () => {
    const { value, screen } = await session("TOKEN=t asking deploy ada --region eu --size 1", []);
    expect([value.command.value.token, screen.includes("Next time")]).to.eql(["t", false]);
  });

  it("asks for what a rule requires, even if it has no option", async () => {
    const { value, screen } = await session("asking login --user ada", [["PASSWORD", "hunter2\r"]]);
    expect(value.command.value).to.eql({ user: "ada", password: "hunter2" });
    expect(screen).to.include("Next time:  asking login --user ada\n").and.not.include("hunter2");
  });

  it("offers the repair of a mistake, and takes no for the default", async () => {
    const line = "asking deplyo ada --region eu --token=hunter2";
    expect(await session(line, [["Go on", "\r"]])).to.include({ status: 2, value: "" });
    const { value, screen } = await session(line, [
      ["Go on", "y"],
      ["--size", "2\r"],
    ]);
    expect(value.command.value).to.include({ size: 2, token: "hunter2", owner: "ada" });
    expect(screen).to.include("Next time:  asking deploy ada --region eu --token=<SECRET> --size=2\n");
  });

  it("walks through the whole grammar for --interactive", async () => {
    const { value, screen } = await session("TOKEN=t asking --interactive", [
      ["--verbose", "y"],
      ["Which command", "\r"],
      ["Where to", "\r"],
      ["--size", "1\r"],
      ["--token", "\r"],
      ["--tag", "a\r"],
      ["Another --tag", "b\r"],
      ["Another --tag", "\r"],
      ["--dry", "\r"],
      ["<OWNER>", "ada\r"],
    ]);
    expect(value.command.value).to.eql({
      region: "eu",
      size: 1,
      token: "t",
      tag: ["a", "b"],
      dry: false,
      owner: "ada",
    });
    expect(screen).to.include("asking --verbose deploy --region=eu --size=1 --tag=a --tag=b ada\n");
  });

  it("masks a secret positional that follows an optional one", async () => {
    const { value, screen } = await session("SHAPE=secret shapes --interactive", [
      ["<USER>", "\r"],
      ["<PASS>", "hunter2\r"],
    ]);
    expect(value).to.eql({ user: "me", pass: "hunter2" });
    expect(screen).to.include("Next time:  shapes <SECRET>").and.not.include("hunter2");
  });

  it("gives each answer to its own round, and skips a question that no line could answer", async () => {
    const rounds = await session("SHAPE=rounds shapes --interactive", [
      ["Add", "y"],
      ["--force", "n"],
      ["<NAME>", "keep\r"],
      ["Add", "y"],
      ["<NAME>", "junk\r"],
      ["--force", "y"],
      ["Add", "n"],
    ]);
    expect(rounds.value).to.eql([
      { force: false, name: "keep" },
      { force: true, name: "junk" },
    ]);
    const merged = await session("SHAPE=merged shapes --interactive", [
      ["Add", "y"],
      ["--name", "a\r"],
      ["--tag", "\r"],
      ["Add", "y"],
      ["--name", "b\r"],
      ["Add", "n"],
    ]);
    expect(merged.value).to.eql([{ name: "a" }, { name: "b" }]);
  });

  it("follows the alternative that was chosen, though another begins alike", async () => {
    const which = ["Which of", `${DOWN}\r`];
    const socket = ["--socket", "s\r"];
    for (const [line, steps] of [
      ["", [which, ["--host", "h\r"], socket]],
      ["--host h", [which, socket]],
      ["--host h --interactive", [which, socket]],
    ])
      expect((await session(`SHAPE=shared shapes ${line}`, steps)).value).to.eql({ host: "h", socket: "s" });
    expect((await session("SHAPE=typed shapes", [which, ["<NAME>", "ada\r"]])).value).to.eql({ name: "ada" });
  });

  it("takes a command's name as a value of the default command", async () => {
    const { value } = await session("SHAPE=presumed shapes", [["<FILE>", "clean\r"]]);
    expect(value).to.eql({ name: "run", value: { file: "clean" } });
  });

  it("asks for an optional command when only commands have handlers", async () => {
    const { value } = await session("SHAPE=optional shapes", [
      ["Which command", "\r"],
      ["<TO>", "home\r"],
    ]);
    expect(value).to.eql({ to: "home" });
  });

  it("takes back an answer that leads to a dead end, and keeps the others", async () => {
    const { value, screen } = await session("SHAPE=rules shapes --interactive", [
      ["--json", "y"],
      ["--key", "k\r"],
    ]);
    expect([value, screen.includes("--key is left out")]).to.eql([{ json: true }, true]);
  });

  it("ends with status 130 and a sane terminal at Ctrl-C or Ctrl-D", async () => {
    for (const key of ["\x03", "\x04"]) {
      const { status, value, modes } = await session("asking deploy --region eu", [["--size", key]]);
      expect([status, value]).to.eql([130, ""]);
      expect(modes).to.match(/ icanon .* echo /s);
    }
  });

  it("fails in the ordinary way in CI, or with no terminal", async () => {
    const { status, screen } = await session("CI=true asking deploy", []);
    expect([status, screen.includes("--region is required")]).to.eql([2, true]);
    for (const [words, cause] of [
      [["deploy"], "--region is required"],
      [["login", "--interactive"], "needs a terminal"],
      [["login", "--interactive=1"], "takes no value"],
      [["login", "--interactiv"], "did you mean --interactive?"],
    ]) {
      const piped = spawnSync("asking", words, { env: bareEnv(), encoding: "utf8" });
      expect([piped.status, piped.stderr.includes(cause)]).to.eql([2, true]);
    }
  });

  it("fails in the ordinary way without @clack/prompts, and says what to install", async () => {
    const entry = fileURLToPath(new URL("../program/programs/asking.ts", import.meta.url));
    buildSync({
      entryPoints: [entry],
      outfile: resolve("bare.cjs"),
      bundle: true,
      platform: "node",
      external: ["@clack/*"],
      logLevel: "error",
    });
    for (const [words, cause] of [
      ["deploy", "--region is required"],
      ["deplyo", "unknown command"],
      ["login --interactive", "1 problem"],
    ]) {
      const { status, screen } = await session(`"${process.execPath}" bare.cjs ${words}`, []);
      expect(status, screen).to.equal(2);
      expect(screen).to.include(cause).and.include("need the package @clack/prompts").and.not.include("    at ");
    }
  });

  it("lists --interactive in help", () => {
    expect(spawnSync("asking", ["--interactive", "-h"], { env: bareEnv(), encoding: "utf8" }).stdout).to.include(
      "--interactive",
    );
  });
});
