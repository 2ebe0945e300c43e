// The package as a user gets it: packed from dist/, which `npm test` builds first, and unpacked into a new project.
import { spawnSync } from "node:child_process";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { buildSync } from "esbuild";
import ts from "typescript";
import { installedProject } from "./support/project.js";

/** Valid TypeScript, and valid JavaScript. It uses every entry point but those for YAML, prompts and values. */
const CONSUMER = `
import { interleave, option, pNatural, required } from "argriffle";
import { configText, pConfig, runConfig } from "argriffle/config";
import { describe, manPage } from "argriffle/docs";
import { configFile, envFile, findConfig, responseFiles } from "argriffle/files";
import { main, pFile } from "argriffle/node";
import { mkG, sepBy } from "argriffle/text";
import { toml } from "argriffle/toml";
import P from "parsimmon";

export const point = interleave({ x: required(pNatural), y: required(pNatural) });
export const tag = sepBy(interleave({ word: mkG(P.regexp(/[a-z]+/)), digits: mkG(P.regexp(/[0-9]+/)) }), P.string("."));
export const grammar = interleave({
  port: required(pNatural),
  jobs: option(pNatural, { default: 1 }),
  at: option(pConfig(point)),
  tag: required(tag),
  file: option(pFile),
});
export const formats = [toml];
const found = [findConfig("app", { formats, extends: true }), envFile(".env", { optional: true })];
export const settings = { config: [configFile("app.conf"), ...found, configText("jobs = 4")], expand: responseFiles() };
export const value = main(grammar, settings);
export const read = runConfig(point, "y = 2\\nx = 1");
export const about = describe(grammar, { name: "app" });
console.log(JSON.stringify([value, read.kind, about.name, manPage(grammar, { name: "app" }).includes("OPTIONS")]));
`;

const TYPE_CLAIMS = `
export const typed: { port: number; at: { x: number } | undefined; tag: { digits: string } } = value;
// @ts-expect-error: were the types lost, this would compile.
export const mistyped: string = value.port;
`;

describe("the packed package", () => {
  let project: string;
  const installed = (...path) => join(project, "node_modules", ...path);

  function execute(command, words) {
    const { status, stdout, stderr } = spawnSync(command, words, { cwd: project, encoding: "utf8" });
    expect(status, stderr).to.equal(0);
    return stdout;
  }

  function write(name, text) {
    writeFileSync(join(project, name), text);
    return join(project, name);
  }

  const bundle = (contents, options) =>
    buildSync({ stdin: { contents, resolveDir: project }, bundle: true, write: false, metafile: true, ...options });

  before(() => {
    project = installedProject();
    write("app.conf", "port = 1\njobs = 2\n");
    write(".apprc", '{ "extends": "base.toml" }');
    write("base.toml", "port = 0x50\n");
    write("more.rsp", "--tag 7.rc\n");
  });

  after(() => rmSync(project, { recursive: true }));

  it("holds the build and the manual, and no sources", () => {
    expect(readdirSync(installed("argriffle"))).to.have.members([
      "CHANGELOG.md",
      "LICENSE",
      "README.md",
      "dist",
      "docs",
      "package.json",
    ]);
  });

  const forms = {
    "from ESM": () => write("app.mjs", CONSUMER),
    "from CommonJS": () => {
      const compilerOptions = { module: ts.ModuleKind.CommonJS, esModuleInterop: true };
      return write("app.cjs", ts.transpileModule(CONSUMER, { compilerOptions }).outputText);
    },
    "bundled into one file": () =>
      write("bundle.mjs", bundle(CONSUMER, { platform: "node", format: "esm", minify: true }).outputFiles[0].text),
  };
  for (const [form, program] of Object.entries(forms)) {
    it(`parses through every entry point, ${form}`, () => {
      const printed = execute(process.execPath, [program(), "--at", "y=2,x=1", "@more.rsp", "--file", "app.conf"]);
      const value = { port: 80, jobs: 4, at: { x: 1, y: 2 }, tag: { word: "rc", digits: "7" }, file: "app.conf" };
      expect(JSON.parse(printed)).to.deep.equal([value, "success", "app", true]);
    });
  }

  it("reads YAML from ESM, from CommonJS, and from a bundle that has require, which the package yaml needs", () => {
    write("app.yaml", "port: [80]");
    const source = `import { interleave, options, pInt, run } from "argriffle";
      import { configFile } from "argriffle/files";
      import { yaml } from "argriffle/yaml";
      const config = [configFile("app.yaml", { formats: [yaml] })];
      console.log(run(interleave({ port: options(pInt) }), [], { config }).value.port[0] + "");`;
    const built = (options) => bundle(source, { platform: "node", ...options }).outputFiles[0].text;
    const programs = [
      write("yaml.mjs", source),
      write("yaml.cjs", built({ packages: "external" })),
      write("whole.cjs", built({})),
    ];
    for (const program of programs) expect(execute(process.execPath, [program])).to.equal("80\n");
  });

  it("reads the common values, and words their refusals, from ESM, from CommonJS and from a bundle", () => {
    const source = `import { arg, pList, run } from "argriffle";
      import { pInput } from "argriffle/node";
      import { pBytes, pDuration } from "argriffle/values";
      const reason = (parser, word) => run(arg(parser), [word]).errors[0].reason;
      console.log(run(arg(pList(pDuration)), ["1s,1m"]).value.join(), reason(pBytes, "1k"), reason(pInput, "~/x"));`;
    const built = (options) => bundle(source, { platform: "node", ...options }).outputFiles[0].text;
    const programs = [
      write("values.mjs", source),
      write("values.cjs", built({ packages: "external" })),
      write("values-whole.cjs", built({})),
    ];
    for (const program of programs)
      expect(execute(process.execPath, [program])).to.match(/^1000,60000 .*1KiB no such file; the ~/);
  });

  it("reads JSON, and passes an absent file, with no optional peer and without loading Parsimmon", () => {
    const bare = installedProject({ withPeers: false });
    writeFileSync(join(bare, ".apprc"), '{ "port": 80 }');
    const program = `const { interleave, pInt, required, run } = require("argriffle");
      const { configObject } = require("argriffle/config");
      const { configFile, findConfig } = require("argriffle/files");
      const config = [configObject({}), configFile("none.conf", { optional: true }), findConfig("app")];
      const { value } = run(interleave({ port: required(pInt) }), [], { config });
      console.log(value.port, Object.keys(require.cache).some((path) => path.includes("parsimmon")));`;
    const { stdout, stderr } = spawnSync(process.execPath, ["--eval", program], { cwd: bare, encoding: "utf8" });
    rmSync(bare, { recursive: true });
    expect(stdout, stderr).to.equal("80 false\n");
  });

  it("gives one process one copy, whether it imports or requires", () => {
    const program = write(
      "mixed.mjs",
      `import { createRequire } from "node:module";
      import * as esm from "argriffle";
      const cjs = createRequire(import.meta.url)("argriffle");
      const grammar = esm.interleave({ port: cjs.required(esm.pNatural), jobs: esm.option(cjs.pInt) });
      let fault;
      try { cjs.alt(); } catch (error) { fault = error; }
      const results = [esm.run(grammar, ["--port=1"]).value, cjs.run(grammar, ["--port=x", "--jobs=y"]).errors.length];
      console.log(JSON.stringify([esm.run === cjs.run, ...results, fault instanceof esm.GrammarError]));`,
    );
    expect(JSON.parse(execute(process.execPath, [program]))).to.deep.equal([true, { port: 1 }, 2, true]);
  });

  const resolutions = {
    nodenext: { files: ["typed.mts", "typed.cts"], module: "nodenext" },
    bundler: { files: ["typed.ts"], module: "preserve" },
  };
  for (const [moduleResolution, { files, module }] of Object.entries(resolutions)) {
    it(`type-checks, with declarations, under ${moduleResolution} resolution and without Node's types`, () => {
      const { options } = ts.convertCompilerOptionsFromJson(
        { module, moduleResolution, strict: true, declaration: true, skipLibCheck: false, types: [], lib: ["es2020"] },
        project,
      );
      const source = `declare const console: { log(text: string): void };${CONSUMER}${TYPE_CLAIMS}`;
      const program = ts.createProgram(
        files.map((name) => write(name, source)),
        { ...options, skipDefaultLibCheck: true },
      );
      const complaints = ts.getPreEmitDiagnostics(program);
      expect(ts.formatDiagnostics(complaints, ts.createCompilerHost(options))).to.equal("");
    });
  }

  const allowed = {
    argriffle: /^$/,
    "argriffle/text": /^parsimmon$/,
    "argriffle/config": /^parsimmon$/,
    "argriffle/node": /^node:/,
    "argriffle/files": /^(node:|parsimmon$)/,
    "argriffle/docs": /^$/,
    "argriffle/values": /^$/,
    "argriffle/toml": /^$/,
    "argriffle/yaml": /^yaml$/,
  };
  for (const [name, pattern] of Object.entries(allowed)) {
    it(`${name} loads only what it is allowed to, in either build`, () => {
      const settings = { platform: "node", external: ["parsimmon", "yaml"] };
      // Without the condition "module", a bundler gets what Node does.
      const inputs = {
        ...bundle(`import("${name}");`, settings).metafile.inputs,
        ...bundle(`require("${name}");`, { ...settings, conditions: [] }).metafile.inputs,
      };
      expect(Object.keys(inputs).join(" "))
        .to.match(/dist\/\w+\.js\b/)
        .and.match(/dist\/\w+\.cjs\b/);
      const outside = Object.values(inputs).flatMap(({ imports }) => imports.filter(({ external }) => external));
      expect(outside.map(({ path }) => path).filter((path) => path !== "<runtime>" && !pattern.test(path))).to.be.empty;
    });
  }

  it("parses, repairs, reads config and writes manuals where there is no Node at all", () => {
    const { text } = bundle(
      `import { interleave, pNatural, required, run } from "argriffle";
      import { runConfig } from "argriffle/config";
      import { markdown } from "argriffle/docs";
      const grammar = interleave({ port: required(pNatural) });
      results.push(run(grammar, ["--prot", "80"]).repaired.join(" "), runConfig(grammar, "port = 1").value.port);
      results.push(run(grammar, ["--help"]).text.includes("--port"), markdown(grammar).includes("--port"));`,
      { platform: "browser" },
    ).outputFiles[0];
    const results = [];
    runInNewContext(text, { results });
    expect(results).to.deep.equal(["--port 80", 1, true, true]);
  });
});
