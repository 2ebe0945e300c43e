import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { completionScript } from "argriffle/docs";
import { expect } from "chai";
import { inFolder } from "../support/helpers.js";
import { bareEnv, bundle, inTerminal, needs } from "../support/programs.js";

const sh = (line, env = {}) => {
  const { status, stdout, stderr } = spawnSync("sh", ["-c", line], { encoding: "utf8", env: bareEnv(env) });
  return { status, stdout, stderr };
};

describe("main", () => {
  inFolder();
  before(() => {
    bundle("tool", "bin/tool");
    bundle("tool", "bin/module.mjs", "esm");
    bundle("own", "bin/own");
  });

  for (const [format, file, name] of [
    ["CommonJS", "tool", "tool"],
    ["an ES module", "module.mjs", "module"],
  ]) {
    it(`works in one file, as ${format}`, () => {
      expect(sh(`${file} --title x y`)).to.eql({
        status: 0,
        stdout: '{"title":"x","old":false,"words":["y"]}\n',
        stderr: "",
      });
      expect(sh(`${file} --version`)).to.eql({ status: 0, stdout: `${name} 1.2.3\n`, stderr: "" });
      expect(sh(`${file} --help=groff`).stdout).to.match(/^\.TH /);
      expect(sh(`${file} --argriffle-complete words --ti`).stdout).to.equal("word\t--title\tA title\n");
    });
  }

  it("prints a failure on stderr, with status 2", () => {
    const { status, stdout, stderr } = sh("tool --titel x");
    expect([status, stdout]).to.eql([2, ""]);
    expect(stderr).to.include("--title");
  });

  it("prints warnings on stderr, and goes on", () => {
    const { status, stdout, stderr } = sh("tool --old");
    expect([status, JSON.parse(stdout).old]).to.eql([0, true]);
    expect(stderr).to.match(/^tool: warning: .*--old.*use --title\n$/);
  });

  it("shows a variable's name in help, never its value", () => {
    expect(sh("tool --help", { TOOL_TOKEN: "hunter2" }).stdout)
      .to.include("TOOL_TOKEN")
      .and.not.include("hunter2");
  });

  describe("with help of over 64 KiB", () => {
    it("gives every byte to a slow reader", () => {
      const { stdout, stderr } = sh("tool --help | { read -r first; sleep 0.3; cat; }", { LONG: "1" });
      expect([stdout.match(/A line of notes/g).length, stdout.slice(-9), stderr]).to.eql([12_000, "The end.\n", ""]);
    });

    it("ends quietly when the reader leaves", () => {
      const { stdout, stderr } = sh('{ tool --help; echo "status $?" >&2; } | head -1', { LONG: "1" });
      expect([stdout.slice(0, 11), stderr]).to.eql(["Usage: tool", "status 0\n"]);
    });
  });

  it("says so when the disk is full", function () {
    if (!existsSync("/dev/full")) this.skip();
    const stderr = "tool: cannot write to standard output: no space left on device\n";
    expect(sh("tool --help > /dev/full")).to.eql({ status: 1, stdout: "", stderr });
  });

  describe("--completion", () => {
    it("prints the script, wherever an option may stand", () => {
      const printed = (shell, name = "tool") => ({ status: 0, stdout: completionScript(shell, { name }), stderr: "" });
      expect(sh("tool --completion bash")).to.eql(printed("bash"));
      expect(sh("tool x --completion=fish")).to.eql(printed("fish"));
      expect(sh("own -completion zsh", { SINGLE: "1" })).to.eql(printed("zsh", "own"));
    });

    it("names the shells when it is given another, or none", () => {
      const stderr = "tool: --completion takes bash, zsh, fish, nushell or powershell";
      expect(sh("tool --completion csh")).to.eql({ status: 2, stdout: "", stderr: `${stderr}, not csh\n` });
      expect(sh("tool --completion")).to.eql({ status: 2, stdout: "", stderr: `${stderr}\n` });
    });

    it("is data after --, in a rest and as a value", () => {
      expect(JSON.parse(sh("tool -- --completion bash").stdout).words).to.eql(["--completion", "bash"]);
      expect(JSON.parse(sh("own git --completion bash").stdout).tail).to.eql(["git", "--completion", "bash"]);
      expect(JSON.parse(sh("tool --title --completion").stdout).title).to.equal("--completion");
    });

    it("belongs to a grammar that declares it", () => {
      expect(sh("own --completion bash", { DECLARED: "1" }).stdout).to.equal('{"completion":"bash"}\n');
      expect(sh("own --help", { DECLARED: "1" }).stdout).to.not.include("completion script");
    });

    it("is listed in help, which wins over it", () => {
      expect(sh("tool --completion bash --help").stdout).to.match(/--completion <SHELL> +Print a completion script/);
    });
  });

  describe("in a pipe", () => {
    it("has no colour, unless FORCE_COLOR asks and the help is not plain", () => {
      expect(sh("tool --help").stdout).to.not.include("\x1b");
      expect(sh("tool --help", { FORCE_COLOR: "1" }).stdout).to.include("\x1b[1mUsage:");
      expect(sh("tool --help=plain", { FORCE_COLOR: "1" }).stdout).to.not.include("\x1b");
    });

    it("does not page", () => {
      expect(sh("tool --help=pager", { PAGER: "echo paged" }).stdout).to.match(/^Usage: tool/);
    });

    it("takes its width from COLUMNS", () => {
      const lines = sh("tool --help", { COLUMNS: "30" }).stdout.split("\n");
      expect(Math.max(...lines.map((line) => line.length))).to.be.within(25, 30);
    });
  });

  describe("on a terminal", () => {
    needs("tmux", "less", "more");
    const shown = (line, width?) =>
      inTerminal(
        `${line}; echo finished; cat`,
        async ({ shows, screen }) => {
          await shows(/finished/);
          return screen("-e", "-J");
        },
        width,
      );

    for (const [line, colored] of [
      ["tool --help", true],
      ["tool --help 2>/dev/null", true],
      ["tool --titel x >/dev/null", true],
      ["NO_COLOR= tool --help", true],
      ["NO_COLOR=1 tool --help", false],
      ["FORCE_COLOR=0 tool --help", false],
      ["NODE_DISABLE_COLORS=1 tool --help", false],
      ["CLICOLOR=0 tool --help", false],
      ["CLICOLOR=0 CLICOLOR_FORCE=1 tool --help", true],
      ["CLICOLOR=1 tool --help | cat", false],
      ["CLICOLOR_FORCE=1 tool --help | cat", true],
      ["CLICOLOR_FORCE=0 tool --help | cat", false],
      ["CLICOLOR_FORCE=1 NO_COLOR=1 tool --help", false],
      ["TERM=dumb tool --help", false],
      ["tool --help | cat", false],
      ["tool --titel x 2>errors; cat errors", false],
    ]) {
      it(`${line}: ${colored ? "colour" : "no colour"}`, async () => {
        const screen = await shown(line);
        expect([screen.includes("--title"), screen.includes("\x1b[")]).to.eql([true, colored]);
      });
    }

    it("wraps to its width", async () => {
      const lines = (await shown("NO_COLOR=1 tool --help", 36)).split("\n");
      expect(Math.max(...lines.map((line) => line.trimEnd().length))).to.be.within(30, 36);
    });

    it("pages with less, in colour, until the user quits", () =>
      inTerminal("LESS=-i LONG=1 tool --help=pager; echo status $?; cat", async ({ type, shows, screen }) => {
        await shows(/^Usage: tool.*^:$/ms);
        expect(screen("-e")).to.include("\x1b[1mUsage:");
        type("q");
        await shows(/status 0/);
        expect(screen()).to.not.include("The end.");
      }));

    for (const redirection of ["", "2>/dev/null"]) {
      it(`pages with more, which reads its keys from stderr ${redirection}`, () =>
        inTerminal(
          `PAGER=more LONG=1 tool --help=pager ${redirection}; echo status $?; cat`,
          async ({ type, shows }) => {
            await shows(/--More--/);
            type("q");
            await shows(/status 0/);
          },
        ));
    }

    it("leaves Ctrl-C to the pager", () =>
      inTerminal("PS1='ready> ' sh -i", async ({ type, shows, screen }) => {
        await shows(/ready>/);
        type("LONG=1 tool --help=pager; echo status $?\r");
        await shows(/^:$/m);
        type("/x");
        await shows(/^\/x$/m);
        type("\x03");
        await shows(/^:$/m);
        type("q");
        await shows(/status 0/);
        // With -K, Ctrl-C ends less with a status of failure.
        type("clear; PAGER='less -K' LONG=1 tool --help=pager; echo ended $?\r");
        await shows(/^:$/m);
        type("\x03");
        await shows(/ended 0/);
        expect(screen()).to.not.include("The end.");
      }));

    it("uses PAGER, and prints plainly when there is no such program", async () => {
      expect(await shown("PAGER='tr a-z A-Z' NO_COLOR=1 tool --help=pager")).to.include("USAGE: TOOL");
      expect(await shown("PAGER=no-such-pager NO_COLOR=1 tool --help=pager")).to.match(/^Usage: tool/);
    });
  });
});
