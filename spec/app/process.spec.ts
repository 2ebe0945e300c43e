import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { app } from "argriffle/app";
import { expect } from "chai";
import { inFolder } from "../support/helpers.js";
import { bareEnv, bundle, inTerminal, needs } from "../support/programs.js";
import { invoked, launched } from "./support.js";

const EXTERNAL = {
  "bin/t-say": '#!/bin/sh\nprintf "[%s]" "$@"; cat; echo "$WHO in $(basename "$PWD")" >&2; exit 9',
  "bin/t-heeds": "#!/bin/sh\necho external",
  "bin/t-waits": "#!/bin/sh\necho ready >&2; exec sleep 600",
  "bin/t-traps": "#!/bin/sh\ntrap 'exit 5' TERM; echo ready >&2; while :; do sleep 0.05; done",
  "bin/t-broken": "#!/no/such/shell\n",
  "bin/t-sub/x": "#!/bin/sh\necho escaped",
};

const shell = (script) =>
  spawnSync("bash", ["-o", "pipefail", "-c", script], { env: bareEnv(), encoding: "utf8", timeout: 60_000 });

async function signalled(line, signal) {
  const { child, says, ended } = launched("bin/t", line);
  await says("ready");
  child.kill(signal);
  return ended;
}

describe("an application in its own process", () => {
  inFolder({ ...EXTERNAL, "bin/t-plain": "", "work/": "" });
  before(() => {
    bundle("application", "bin/t");
    for (const file of Object.keys(EXTERNAL)) chmodSync(file, 0o755);
  });
  const cleaned = (cause) => `ready\ncleaning after ${cause}\nclean\n`;

  it("cleans up at a signal, and then ends by it", async () => {
    const cases = { heeds: "SIGINT", swallows: "SIGTERM", idles: "SIGTERM", ignores: "SIGINT" };
    const check = async ([line, signal]) =>
      expect(await signalled(line, signal), line).to.include({ signal, stderr: cleaned(`interrupted by ${signal}`) });
    await Promise.all(Object.entries(cases).map(check));
  });

  it("never has the status 0 after a signal", async () => {
    expect(await signalled("exits", "SIGINT")).to.include({ signal: "SIGINT" });
    expect(await launched("bin/t", "busy").ended).to.include({
      signal: "SIGTERM",
      stderr: cleaned("interrupted by SIGTERM"),
    });
  });

  it("leaves signals alone until signal or defer is used", async () => {
    expect(await signalled("bare", "SIGTERM")).to.include({ signal: "SIGTERM", stderr: "ready\n" });
  });

  it("gives up a stuck cleanup at a second signal", async () => {
    const { child, says, ended } = launched("bin/t", "heeds --stuck");
    await says("ready");
    child.kill("SIGINT");
    await says("cleaning");
    await sleep(300);
    child.kill("SIGINT");
    expect(await ended).to.include({ signal: "SIGINT" });
  });

  it("sees a signal while its reader has stalled", async () => {
    const { child, says, ended } = launched("bin/t", "pipes", { reads: false });
    await says("ready");
    await sleep(200);
    child.kill("SIGINT");
    expect(await ended).to.include({ signal: "SIGINT", stderr: cleaned("interrupted by SIGINT") });
  });

  it("cleans up after any error", () => {
    expect(shell("t fails")).to.include({ status: 7, stderr: `${cleaned("no")}t: no\n` });
    for (const [line, cause] of Object.entries({ throws: "a bug", crashes: "JSON", hangs: "can never happen" })) {
      const { status, stderr } = shell(`t ${line}`);
      expect([status, stderr.split("\nclean\n").map((part) => part.includes(cause))], stderr).to.eql([1, [true, true]]);
    }
  });

  it("cleans up and ends quietly when its reader has gone", () => {
    const stderr = cleaned("standard output can take no more");
    for (const line of ["loops", "pipes", "logs", "ticks"])
      expect(shell(`t ${line} | head -1`), line).to.include({ status: 0, stdout: "line\n", stderr });
  });

  it("cleans up and fails when the disk is full", () => {
    const { status, stderr } = shell("t pipes > /dev/full");
    expect([status, /no space left.*\nclean\n$/s.test(stderr)], stderr).to.eql([1, true]);
  });

  it("writes on after a pipeline, in turn with console.log", () => {
    expect(shell("echo in | t cat")).to.include({ status: 0, stdout: "in\nlogged\ntty: false\n" });
  });

  describe("with external commands", () => {
    it("passes on the words, the streams and the status", () => {
      expect(shell("cd work; echo in | WHO=ada t say --help '' 'a b' -- @x heeds")).to.include({
        status: 9,
        stdout: "[--help][][a b][--][@x][heeds]in\n",
        stderr: "ada in work\n",
      });
    });

    it("passes on signals, both ways", async () => {
      expect(await signalled("waits", "SIGTERM")).to.include({ signal: "SIGTERM" });
      expect(await signalled("traps", "SIGTERM")).to.include({ status: 5 });
    });

    it("runs no declared command, path, or file that cannot be run", async () => {
      expect(shell("t heeds --help").stdout).to.match(/^Usage: t heeds/);
      const program = app().program({ name: "t", commands: { a: app().command({ run() {} }) }, external: true });
      const env = { PATH: resolve("bin") };
      for (const line of ["sub/x", "sub", "plain", "nothing"])
        expect((await invoked(program, line, { env })).stderr).to.include("unknown command");
      expect((await invoked(program, "say", { env: { PATH: "bin" } })).status).to.equal(2);
      expect(await invoked(program, "broken", { env })).to.include({ status: 126 });
    });

    it("runs them under invoke, with what that is given", async () => {
      const program = app().program({ name: "t", commands: { a: app().command({ run() {} }) }, external: true });
      const options = { env: bareEnv({ WHO: "eve" }), cwd: "work", stdin: "in" };
      expect(await invoked(program, "say x", options)).to.include({
        status: 9,
        stdout: "[x]in",
        stderr: "eve in work\n",
      });
      expect(await invoked(program, "waits", { ...options, signal: AbortSignal.timeout(100) })).to.include({
        status: 130,
      });
    });
  });

  describe("on a terminal", () => {
    needs("tmux");

    it("asks for a command that loads late, and for its options", () =>
      inTerminal("t late; cat", async ({ type, shows }) => {
        await shows(/greet/);
        type("\r");
        await shows(/--who/);
        type("ada\r");
        await shows(/t late greet --who=ada.*hello ada/s);
      }));

    it("has its streams, and stops a shell's loop at Ctrl-C, as an external command does", () =>
      inTerminal("PS1='prompt> ' bash --norc -i", async ({ type, shows, screen }) => {
        await shows(/prompt>/);
        type("t cat < /dev/null\r");
        await shows(/logged\ntty: true.*clean\nprompt>/s);
        for (const [line, end] of Object.entries({ heeds: /clean\s+prompt>/, waits: /\^C\s+prompt>/ })) {
          type(`clear; bash -c 'for i in 1 2; do t ${line}; echo went-$i; done'\r`);
          await shows(/^ready\s*$(?![\s\S]*prompt>)/m);
          type("\x03");
          await shows(end);
          expect(screen()).to.not.include("went-1");
        }
      }));
  });
});
