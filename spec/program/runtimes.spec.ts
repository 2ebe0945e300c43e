import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { argv, inFolder } from "../support/helpers.js";
import { root } from "../support/pages.js";
import { bareEnv, bundle, inTerminal, needs } from "../support/programs.js";

const execute = (program, words, env = {}) => {
  const { status, stdout, stderr } = spawnSync(program, argv(words), { encoding: "utf8", env: bareEnv(env) });
  return { status, text: stdout + stderr };
};

describe("a program's surroundings", () => {
  const manifest = (name, bin) => JSON.stringify({ name, bin });
  inFolder({
    "bin/": "",
    "several/package.json": manifest("several", { other: "other.js", mytool: "./dist/index.js", cli: "cli.js" }),
    "several/dist/package.json": "{}",
    "single/package.json": manifest("@me/single", "cli.js"),
    "aliased/package.json": manifest("aliased", { t: "tool.js", tool: "tool.js" }),
    "broken/package.json": manifest("broken", { broken: null }),
  });
  before(() => {
    bundle("posing", "bin/posing");
    bundle("sandboxed", "sandboxed.mjs", "esm");
  });
  const posing = (pose, words, env = {}) => execute("posing", words, { POSE: JSON.stringify(pose), ...env }).text;

  it("give it the name of its command, when a shim runs it by its file", () => {
    const rows = {
      "several/dist/index.js": "mytool",
      "single/cli.js": "single",
      "aliased/tool.js": "tool",
      "several/script.js": "script",
      "broken/index.js": "index",
    };
    for (const [file, name] of Object.entries(rows)) {
      bundle("posing", file);
      expect(execute(process.execPath, [resolve(file), "--version"]).text).to.equal(`${name} 1\n`);
    }
    symlinkSync("../several/dist/index.js", "bin/linked");
    expect(execute("linked", "--version").text).to.equal("linked 1\n");
  });

  describe("in Electron", () => {
    const versions = { ...process.versions, electron: "30.0.0" };

    it("lose no argument of a packaged app, which is named after its executable", () => {
      expect(posing({ versions, type: "browser", argv: ["/app/notes", "a", "b"] }, "")).to.equal("a,b");
      expect(posing({ versions, type: "browser", argv: ["/app/notes.exe", "--version"] }, "")).to.equal("notes 1\n");
    });

    it("have a script in development, in a utility process, and when it runs as Node", () => {
      for (const pose of [{ type: "browser", defaultApp: true }, { type: "utility" }, {}])
        expect(posing({ versions, ...pose }, "a b")).to.equal("a,b");
    });
  });

  describe("on Windows", () => {
    const platform = "win32";

    it("give a console characters, and not bytes", () => {
      const pose = { platform, console: true };
      expect(posing(pose, "--help")).to.include("Été");
      expect(posing(pose, "--port 東京")).to.include("東京");
      expect(posing(pose, "東京")).to.equal("東京");
      expect(posing({ console: true }, "東京"), "the stand-in garbles bytes").to.not.equal("東京");
    });

    it("tell the shell", () => {
      const offered = (env) => posing({ platform }, ["--prot", "1", "$a b"], env).split("--port 1 ")[1];
      expect([{}, { PROMPT: "$P$G" }, { SHELL: "/usr/bin/bash" }].map(offered)).to.eql([
        '"`$a b"\n',
        '"$a b"\n',
        "'$a b'\n",
      ]);
    });
  });

  describe("in Deno, with no permissions", () => {
    const deno = join(root, "node_modules/.bin/deno");
    const quiet = { DENO_NO_UPDATE_CHECK: "1" };
    const ROWS = [
      ["--port 80", 0, "port 80"],
      ["--old", 0, "sandboxed: warning"],
      ["--prot 80", 2, "Try:  sandboxed --port 80"],
      ["--help", 0, "Usage: sandboxed"],
      ["--help=pager", 0, "Usage: sandboxed"],
      ["--version", 0, "sandboxed 1"],
      ["--completion bash", 0, "-- sandboxed"],
      ["--argriffle-complete words --po", 0, "--port"],
    ];
    const inDeno = (line, flags = "", env = {}) =>
      execute(deno, `run ${flags} sandboxed.mjs ${line}`, { ...quiet, ...env });

    for (const entry of ["main", "start"]) {
      it(`let ${entry} do all its work`, () => {
        for (const [line, status, text] of ROWS) {
          const result = inDeno(`${entry} plain ${line}`);
          expect(result.text, line).to.include(text);
          expect(result.status, line).to.equal(status);
        }
      });
    }

    it("need an entry's variable only for a value", () => {
      for (const [line, , text] of ROWS.slice(3)) expect(inDeno(`main variable ${line}`).text, line).to.include(text);
      expect(inDeno("main variable", "", { PORT: "1" }).text).to.include('Requires env access to "PORT"');
      expect(inDeno("main variable", "--allow-env=PORT", { PORT: "1" }).text).to.equal("port 1\n");
    });

    it("still count a variable that is granted", () => {
      const { text } = inDeno("main plain --prot", "--allow-env=ARGRIFFLE_ERRORS", { ARGRIFFLE_ERRORS: "json" });
      expect(text).to.match(/^{"errors"/);
    });

    describe("at a terminal", () => {
      needs("tmux");
      it("bring no prompt for one", () => {
        const lines = ROWS.map(([line], i) => `${deno} run sandboxed.mjs ${i % 2 ? "main" : "start"} plain ${line}`);
        return inTerminal(
          `export DENO_NO_UPDATE_CHECK=1; ${lines.join("; ")}; echo finished; cat`,
          async (terminal) => {
            await terminal.shows(/finished|Deno requests/);
            const screen = terminal.screen("-S", "-");
            for (const [, , text] of ROWS) expect(screen).to.include(text);
          },
        );
      });
    });
  });

  it("may be a bare context, with only the language's own globals", () => {
    const contents = `
      import { args, interleave, option, pInt, pString, run, unparse } from "argriffle";
      import { configObject, configText } from "argriffle/config";
      import { manPage } from "argriffle/docs";
      const grammar = interleave({ port: option(pInt), words: args(pString) });
      report([
        run(grammar, ["--prot", "1", "\\u202e"]).text.split("Try:  ")[1],
        run(grammar, [], { config: [configText("words = a"), configObject({ port: 2 })] }).value,
        run(grammar, ["--help"]).kind,
        unparse(grammar, { port: 3, words: [] }).length > 0,
        manPage(grammar).slice(0, 3),
      ]);`;
    const [{ text }] = buildSync({ stdin: { contents, resolveDir: root }, bundle: true, write: false }).outputFiles;
    let results: unknown;
    runInNewContext(text, { report: (given) => (results = JSON.parse(JSON.stringify(given))) });
    const line = `--port 1 "$(printf '\\342\\200\\256')"\n`;
    expect(results).to.eql([line, { port: 2, words: ["a"] }, "help", true, ".TH"]);
  });
});
