// Each runtime and bundler gets a build that works, and a successful parse loads little of it.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { rollup } from "rollup";
import webpack from "webpack";
import { root } from "./support/pages.js";
import { installedProject } from "./support/project.js";

const NAMES = "{ flag, interleave, main, option, pInt, pString, required }";
const GRAMMAR = 'interleave({ name: option(pString), port: required(pInt), verbose: flag({ short: "v" }) })';
const BODY = `console.log(JSON.stringify(main(${GRAMMAR}, { name: "app" })));`;

/** It uses a second entry point, which must share the first one's `GrammarError` and its state. */
const SHARING = `
const fault = (act) => { try { act(); } catch (error) { return error.constructor === GrammarError; } };
const grammar = interleave({ port: required(pInt).check((port) => (port > 9 ? "too high" : undefined)) });
const refused = run(grammar, [], { config: [configText("port = x")] });
console.log(JSON.stringify([
  fault(() => formatConfig(grammar, {})),
  fault(() => unparse(grammar, {})),
  refused.errors.map(({ code }) => code),
  main === nodeMain,
]));`;

const IMPORTS = {
  argriffle: "{ GrammarError, interleave, main, pInt, required, run, unparse }",
  "argriffle/config": "{ configText, formatConfig }",
  "argriffle/node": "{ main as nodeMain }",
};

const importing = {
  mjs: (names, from) => `import ${names} from "${from}";\n`,
  cjs: (names, from) => `const ${names.replace(" as ", ": ")} = require("${from}");\n`,
};

const tool = (name) => join(root, "node_modules/.bin", name);

describe("the builds", () => {
  let project: string;
  /** It has no node_modules. */
  let elsewhere: string;

  function write(name, text) {
    writeFileSync(join(project, name), text);
    return join(project, name);
  }

  function execute([command, ...words], cwd = project) {
    const env = { PATH: process.env.PATH, HOME: elsewhere, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
    return spawnSync(command, words, { cwd, env, encoding: "utf8" });
  }

  function behaves(command, cwd?) {
    const [good, bad, help] = ["--port 80 -v", "--prot 80", "--help"].map((line) =>
      execute([...command, ...line.split(" ")], cwd),
    );
    expect(good, good.stderr).to.include({ status: 0, stdout: '{"port":80,"verbose":true}\n', stderr: "" });
    expect(bad.status, bad.stderr).to.equal(2);
    expect(bad.stderr).to.include("Try:  app --port 80\n");
    expect(help.status, help.stderr).to.equal(0);
    expect(help.stdout).to.match(/^Usage: app .*--verbose/s);
  }

  function shares(command, cwd?) {
    const { stdout, stderr } = execute(command, cwd);
    expect(stdout, stderr).to.equal('[true,true,["bad-value"],true]\n');
  }

  before(() => {
    project = installedProject();
    elsewhere = mkdtempSync(join(tmpdir(), "argriffle-bundles-"));
    for (const [extension, from] of Object.entries(importing)) {
      write(`app.${extension}`, from(NAMES, "argriffle") + BODY);
      const imports = Object.entries(IMPORTS).map(([entry, names]) => from(names, entry));
      write(`sharing.${extension}`, imports.join("") + SHARING);
    }
  });

  after(() => {
    for (const folder of [project, elsewhere]) rmSync(folder, { recursive: true });
  });

  const runtimes = {
    Node: [process.execPath],
    "Node, with no code from strings": [process.execPath, "--disallow-code-generation-from-strings"],
    Bun: [tool("bun"), "--no-install"],
    Deno: [tool("deno"), "run", "--allow-env", "--allow-read", "--node-modules-dir=manual"],
  };

  const esbuild = (more) => (entry, outfile) =>
    buildSync({ entryPoints: [entry], outfile, bundle: true, platform: "node", logLevel: "error", ...more });

  const bun = (target) => (entry, outfile) => {
    const { status, stderr } = execute([tool("bun"), "build", entry, `--target=${target}`, `--outfile=${outfile}`]);
    expect(status, stderr).to.equal(0);
  };

  /** For each: the extension of its output, what makes that, and what runs it if not Node. */
  const bundlers = {
    "esbuild, as ESM": ["mjs", esbuild({ format: "esm", minify: true })],
    "esbuild, as CommonJS": ["cjs", esbuild({ format: "cjs" })],
    "esbuild, with conditions of its own": ["mjs", esbuild({ format: "esm", conditions: ["production"] })],
    webpack: [
      "cjs",
      async (entry, outfile) => {
        const output = { path: elsewhere, filename: basename(outfile) };
        const config = { entry, output, mode: "production", target: "node", optimization: { minimize: false } };
        const stats = await new Promise((done, fail) =>
          webpack(config, (error, stats) => (error ? fail(error) : done(stats))),
        );
        expect(stats.hasErrors() || stats.hasWarnings(), stats.toString()).to.equal(false);
      },
    ],
    rollup: [
      "mjs",
      async (input, file) => {
        const plugins = [nodeResolve({ exportConditions: ["node"] }), commonjs()];
        const bundle = await rollup({ input, plugins, onwarn: ({ message }) => expect.fail(message) });
        await bundle.write({ file });
      },
    ],
    "bun build, for Node": ["mjs", bun("node")],
    "bun build, for Bun": ["mjs", bun("bun"), runtimes.Bun],
  };

  for (const [form, extension] of Object.entries({ ESM: "mjs", CommonJS: "cjs" })) {
    describe(`for a program in ${form}`, () => {
      for (const [name, runtime] of Object.entries(runtimes)) {
        it(`parse, repair, give help and share one state under ${name}`, () => {
          behaves([...runtime, `app.${extension}`]);
          shares([...runtime, `sharing.${extension}`]);
        });
      }

      for (const [name, [output, bundle, runtime = runtimes.Node]] of Object.entries(bundlers)) {
        it(`do the same in one file from ${name}`, async () => {
          for (const [program, check] of Object.entries({ app: behaves, sharing: shares })) {
            const outfile = join(elsewhere, `${program}-${extension}-${name.replace(/\W/g, "")}.${output}`);
            await bundle(join(project, `${program}.${extension}`), outfile);
            check([...runtime, outfile], elsewhere);
          }
        });
      }

      /** The package's files that V8 was given in a run. */
      function loaded(...words) {
        const spy = write(
          "spy.cjs",
          `const session = new (require("node:inspector").Session)();
          session.connect();
          session.on("Debugger.scriptParsed", ({ params }) => require("node:fs").writeSync(2, "\\n" + params.url + "\\n"));
          session.post("Debugger.enable");`,
        );
        const { stderr } = execute([process.execPath, "--require", spy, `app.${extension}`, ...words]);
        return [...stderr.matchAll(/\/node_modules\/argriffle\/(.*)$/gm)].map(([, path]) => path);
      }

      it("load only the core for a successful parse", () => {
        expect(loaded("--port", "80")).to.deep.equal([`dist/index.${extension}`, "dist/parts/core.cjs"]);
      });

      it("load repair only for a failure, and help only when it is asked for", () => {
        const [repair, help] = ["dist/parts/failure.cjs", "dist/parts/help.cjs"];
        expect(loaded("--prot", "80")).to.include(repair).and.not.include(help);
        expect(loaded("--help")).to.include(help).and.not.include(repair);
      });

      it("show an uncaught GrammarError in a few lines, with its name and the author's line", () => {
        const nested = `${"interleave({ inner: ".repeat(8)}interleave({ a: flag({ short: "xy" }) })${" })".repeat(8)}`;
        const program = write(`faulty.${extension}`, `${importing[extension](NAMES, "argriffle")}\nmain(${nested});`);
        const { stderr } = execute([process.execPath, program]);
        expect(stderr).to.match(
          RegExp(`^GrammarError: a has the malformed name.*\\n +at .*faulty\\.${extension}:3:`, "m"),
        );
        expect(stderr.length).to.be.below(1500);
      });

      const FAULTS = {
        "a malformed name": 'interleave({ a: flag({ short: "xy" }) })',
        "a clash of names": 'interleave({ a: flag({ short: "x" }), b: flag({ short: "x" }) })',
        "a setting out of place": "option(pInt, { min: 1 })",
      };
      for (const [fault, declaration] of Object.entries(FAULTS)) {
        it(`put the declaration on top of the stack for ${fault}, though another file runs it`, () => {
          const exported = extension === "mjs" ? "export const" : "exports.";
          const names = importing[extension](NAMES, "argriffle");
          write(`declared.${extension}`, `${names}const inner = ${declaration};\n${exported} grammar = inner;`);
          const source = `${names}${importing[extension]("{ grammar }", `./declared.${extension}`)}main(grammar);`;
          const { stderr } = execute([process.execPath, write(`running.${extension}`, source)]);
          expect(stderr).to.match(RegExp(`^GrammarError: .*\\n +at .*declared\\.${extension}:2:`, "m"));
        });
      }
    });
  }

  it("find their parts where a global require would look elsewhere", () => {
    const script = `import("argriffle").then(({ run, pure }) => console.log(run(pure(1), ["x"]).kind))`;
    expect(execute([process.execPath, "--eval", script]).stdout).to.equal("failure\n");
  });

  it("export the same names in every form", () => {
    const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    const entries = Object.keys(exports).flatMap((path) => (path.endsWith(".json") ? [] : join("argriffle", path)));
    const script = `for (const name of ${JSON.stringify(entries)})
      console.log(JSON.stringify([Object.keys(await import(name)), Object.keys(require(name)).sort()]));`;
    const program = write(
      "names.mjs",
      `const require = process.getBuiltinModule("module").createRequire(import.meta.url);${script}`,
    );
    const [split, whole] = [[], ["--conditions=module"]].map((flags) =>
      execute([process.execPath, ...flags, program])
        .stdout.trim()
        .split("\n")
        .map(JSON.parse),
    );
    expect(whole).to.have.length(entries.length);
    expect(split).to.deep.equal(whole.map(([names]) => [names, names]));
  });

  it("load no Node module on import, but the one that gives require", () => {
    const script = `await import("./empty.mjs");
      process.getBuiltinModule("node:module");
      const before = process.moduleLoadList.length;
      await import("./node_modules/argriffle/dist/index.mjs");
      const added = process.moduleLoadList.slice(before);
      console.log(JSON.stringify(added));`;
    write("empty.mjs", "import.meta;");
    expect(execute([process.execPath, write("modules.mjs", script)]).stdout).to.equal("[]\n");
  });

  it("are the source under its own names", () => {
    const core = readFileSync(join(project, "node_modules/argriffle/dist/parts/core.cjs"), "utf8");
    const step = readFileSync(join(root, "lib/engine/step.ts"), "utf8");
    const names = [...step.matchAll(/^(?:export )?(function \w+\()/gm)].map(([, name]) => name);
    expect(names).to.include("function stepInterleave(");
    for (const name of names) expect(core).to.include(name);
  });

  it("leave config, prompts, applications and agents out of a minimal program's bundle", () => {
    const { metafile } = buildSync({
      stdin: { contents: readFileSync(join(project, "app.mjs"), "utf8"), resolveDir: root },
      tsconfig: join(root, "tsconfig.json"),
      absWorkingDir: root,
      bundle: true,
      platform: "node",
      write: false,
      metafile: true,
    });
    const files = Object.keys(metafile.inputs);
    expect(files).to.include("lib/engine/step.ts");
    expect(files.filter((path) => /^lib\/(config|prompt|app|mcp)\//.test(path))).to.deep.equal([]);
  });
});
