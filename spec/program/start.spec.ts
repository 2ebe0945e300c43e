import { spawnSync } from "node:child_process";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import * as A from "argriffle";
import { describe as described } from "argriffle/docs";
import { expect } from "chai";
import { launched, rejection } from "../app/support.js";
import { inFolder, started } from "../support/helpers.js";
import { bareEnv, bundle } from "../support/programs.js";

const { arg, commands, flag, GrammarError, interleave, option, pInt, pString, UsageError } = A;

const remote = commands({ add: A.command(arg(pString), { help: "Add one" }), list: interleave({}) });
const tool = interleave({
  verbose: flag(),
  token: option(pString, { secret: true }),
  command: commands({ push: interleave({ force: flag() }), remote }),
});

const echo =
  (label) =>
  (value, { root, stdout }) =>
    stdout.write(JSON.stringify([label, value, root.verbose]));
const handlers = { push: echo("push"), remote: { add: echo("add"), list: () => 3 } };

describe("start", () => {
  it("keeps the lines of a UsageError, and no other control character", async () => {
    const refuse = () => {
      throw new UsageError("x is taken\r\n\nPick another.\x1b[2J\n");
    };
    expect((await started(interleave({}), refuse, "")).stderr).to.equal(
      "t: 1 problem\n  x is taken\n\n  Pick another.\\x1b[2J\n",
    );
  });

  it("calls the handler of the command reached, with its own value and the root", async () => {
    expect(await started(tool, handlers, "push --force")).to.eql({
      status: 0,
      stdout: '["push",{"force":true},false]',
      stderr: "",
    });
    expect((await started(tool, handlers, "remote add x --verbose")).stdout).to.equal('["add","x",true]');
  });

  it("takes a function at any level", async () => {
    const { stdout } = await started(tool, { ...handlers, remote: echo("remote") }, "remote add x");
    expect(stdout).to.equal('["remote",{"name":"add","value":"x"},false]');
    const origin = (_, context) => context.stdout.write(context.origin("verbose").source);
    expect((await started(tool, origin, "push --verbose")).stdout).to.equal("argv");
  });

  it("finds the commands by the grammar, and not by the look of the value", async () => {
    const decoy = A.field({ name: option(pString), value: option(pString) });
    const grammar = interleave({
      decoy,
      inner: A.field({ c: commands({ a: A.pure(1), b: A.pure(2) }, { default: "b" }) }),
    });
    expect((await started(grammar, { a: (n) => n, b: (n) => n }, "--name a --value x")).status).to.equal(2);
  });

  it("resolves to the handler's status, and leaves the process alone when given argv", async () => {
    expect((await started(tool, handlers, "remote list")).status).to.equal(3);
    expect((await started(tool, async () => 4, "push")).status).to.equal(4);
    expect(process.exitCode).to.equal(undefined);
    expect((await rejection(started(tool, () => 256, "push"))).message).to.include("0 to 255");
  });

  it("prints help, the version and failures, and calls no handler", async () => {
    const never = () => expect.fail();
    expect(await started(tool, never, "--version", { version: "1" })).to.eql({
      status: 0,
      stdout: "t 1\n",
      stderr: "",
    });
    expect((await started(tool, never, "push -h")).stdout).to.match(/^Usage: t push/);
    const { status, stdout, stderr } = await started(tool, never, "psuh", { failureStatus: 64 });
    expect([status, stdout]).to.eql([64, ""]);
    expect(stderr).to.include("Try:  t push");
  });

  it("prints a UsageError as a failure, without secrets, and passes any other exception on", async () => {
    const refuse = ({ token }) => Promise.reject(new UsageError(`${token} has expired`));
    expect(await started(tool, refuse, "push --token hunter2")).to.eql({
      status: 2,
      stdout: "",
      stderr: "t: 1 problem\n  <SECRET> has expired\n",
    });
    const bug = new TypeError("a bug");
    expect(await rejection(started(tool, () => Promise.reject(bug), "push"))).to.equal(bug);
  });

  it("wants a command where only its table has handlers", async () => {
    const { status, stderr } = await started(A.optional(remote), handlers.remote, "");
    expect([status, stderr.includes("a command is required")]).to.eql([2, true]);
  });

  it("refuses a table that does not mirror the commands", async () => {
    const faults = {
      "no handler for the command remote": [{ push() {} }, "--help"],
      "handler for pull, which is no command": [{ ...handlers, pull() {} }, "push"],
      "no handler for the command remote list": [{ ...handlers, remote: { add() {} } }, "remote add x"],
      "needs a function to handle push": [{ ...handlers, push: {} }, "push"],
    };
    for (const [cause, [table, line]] of Object.entries(faults)) {
      expect(await rejection(started(tool, table, line)))
        .to.be.instanceOf(GrammarError)
        .with.property("message")
        .that.includes(cause);
    }
    expect((await rejection(started(A.many(remote), handlers.remote, "list list"))).message).to.include(
      "with a function",
    );
  });

  it("gives a handler streams that pipeline can write to, and the status 0 for a result that is no number", async () => {
    const piping = async (_, { stdout }) => (await pipeline(["a", "b"], stdout)) ?? { ok: stdout.write("c") };
    expect(await started(interleave({}), piping, "")).to.eql({ status: 0, stdout: "abc", stderr: "" });
  });

  it("has no limit on the number of commands", async () => {
    const names = Array.from({ length: 2000 }, (_, i) => `c${i}`);
    const table = (make) => Object.fromEntries(names.map((name) => [name, make(name)]));
    const { stdout } = await started(commands(table(() => A.lazy(() => arg(pInt)))), table(echo), "c1999 7");
    expect(stdout).to.equal('["c1999",7,null]');
  });
});

describe("output for other programs", () => {
  const env = { ARGRIFFLE_ERRORS: "json" };

  it("is one line of JSON for a failure, with secrets masked", async () => {
    const { status, stderr } = await started(tool, handlers, ["psuh", "--token=hunter2", "--\u009b\n"], { env });
    expect([status, stderr.match(/[\n\x9b]/g), stderr.includes("hunter2")]).to.eql([2, ["\n"], false]);
    const { errors, repaired, alternatives, ...more } = JSON.parse(stderr);
    expect([errors[0].code, repaired[0], Array.isArray(alternatives), more]).to.eql([
      "unknown-command",
      "push",
      true,
      {},
    ]);
  });

  it("has null for no repair, whatever refused the line", async () => {
    const refuse = () => Promise.reject(new UsageError("no"));
    for (const [line, code] of [
      ["push", "check"],
      ["--completion ksh", "bad-value"],
    ]) {
      const { errors, repaired, alternatives } = JSON.parse((await started(tool, refuse, line, { env })).stderr);
      expect([errors[0].code, repaired, alternatives]).to.eql([code, null, []]);
    }
  });

  it("is the description of the command reached for --help=json", async () => {
    const json = async (line) => JSON.parse((await started(tool, handlers, line)).stdout);
    const whole = described(tool, { name: "t" });
    expect(await json("--help=json")).to.eql(whole);
    expect(await json("remote --help=json")).to.eql(whole.commands[1]);
  });

  it("says what excludes, needs and repeats what", () => {
    const entry = (label, required) => ({ kind: "entry", label, required });
    const grammar = interleave({
      speed: A.choose([
        { long: "fast", value: 1 },
        { long: "slow", value: 2 },
      ]),
      tls: A.optional(A.field({ key: A.required(pInt), hidden: flag({ hidden: true }) })),
      jobs: A.many(A.seq([A.literal("job"), arg(pInt)]), { max: 3 }),
    });
    expect(described(grammar).structure.parts).to.eql([
      { kind: "alt", parts: [entry("--fast", true), entry("--slow", true)] },
      { kind: "optional", parts: [{ kind: "interleave", parts: [entry("--key <INT>", true)] }] },
      {
        kind: "many",
        min: 0,
        max: 3,
        parts: [{ kind: "seq", parts: [{ kind: "literal", word: "job" }, entry("<JOBS>", true)] }],
      },
    ]);
  });
});

describe("start, on the real streams", () => {
  inFolder({ "bin/": "" });
  before(() => bundle("lines", "bin/lines", "cjs"));
  const shell = (script) =>
    spawnSync("bash", ["-o", "pipefail", "-c", script], { env: bareEnv(), encoding: "utf8", timeout: 30_000 });

  it("sets the exit code, and lets pending work finish", () => {
    expect(shell("lines 1 --status 5")).to.include({ status: 5, stdout: "line 0\nlater\n" });
    expect(shell("lines x").status).to.equal(2);
  });

  it("delivers everything to a slow reader", () => {
    expect(shell("lines 100000 | (sleep 0.3; wc -l)")).to.include({ status: 0, stdout: "100001\n" });
  });

  it("ends quietly when the reader has gone, even from a callback", () => {
    for (const more of ["", "--callback", "--console"])
      expect(shell(`lines 9000000000 ${more} | head -1`)).to.include({ status: 0, stdout: "line 0\n", stderr: "" });
  });

  it("ends though a timer would write for ever", () => {
    expect(shell("lines 1 --timer | head -1")).to.include({ status: 0, stdout: "line 0\n", stderr: "" });
  });

  it("keeps the order of console.log and its own writer", () => {
    expect(shell("lines 1 --mixed | (sleep 0.3; cat)").stdout.split(/(?<=a)(?!a)/)[1]).to.equal("\nline 0\nla");
  });

  it("lets a handler's own SIGINT listener run while the reader has stalled", async () => {
    bundle("listening", "bin/listening");
    const { child, says, ended } = launched("bin/listening", "", { reads: false });
    await says("ready");
    await sleep(200);
    child.kill("SIGINT");
    expect(await ended).to.include({ status: 7 });
  });

  it("still crashes for a closed pipe that is not its own output", () => {
    const { status, stderr } = shell("lines 1 --foreign");
    expect([status, stderr.includes("a socket closed")]).to.eql([1, true]);
  });

  it("says so when the disk is full", () => {
    const { status, stderr } = shell("lines 1 > /dev/full");
    expect([status, stderr]).to.eql([1, "lines: cannot write to standard output: no space left on device\n"]);
  });
});
