import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect } from "chai";
import newest from "typescript";
import { root } from "../support/pages.js";
import { installedProject } from "../support/project.js";
import { everyValue } from "./values.js";

const ENTRIES = readdirSync(join(root, "lib"))
  .flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? [])
  .map((name) => ({ specifier: name === "index" ? "argriffle" : `argriffle/${name}`, types: `dist/${name}.d.ts` }));

/** The oldest TypeScript that is supported. As a devDependency it would take the place of the newest's `tsc`. */
function oldest(cwd) {
  const words = ["exec", "--yes", "--prefer-offline", "--package", "typescript@5.4", "--call", "command -v tsc"];
  const tsc = realpathSync(execFileSync("npm", words, { cwd, encoding: "utf8" }).trim());
  const ts = createRequire(tsc)("../lib/typescript.js");
  expect(ts.versionMajorMinor).to.equal("5.4");
  return ts;
}

/** What keeps the declarations of a module from being written, or from holding where its entry point is loaded alone. */
function faultsIn(ts, program, file) {
  const source = program.getSourceFile(file);
  let emitted = "";
  const { diagnostics } = program.emit(source, (_, text) => (emitted = text));
  const errors = [...program.getSemanticDiagnostics(source), ...diagnostics].map(({ start, messageText }) => {
    const line = source.text.split("\n")[source.getLineAndCharacterOfPosition(start).line];
    return `${line} ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
  const entry = program.getTypeChecker().getSymbolAtLocation(source.statements[0].moduleSpecifier).declarations[0];
  const notLoaded = [...emitted.matchAll(/import\("(\.|argriffle)\/?(.*?)"\)\.\w+/g)]
    .filter(([, , name]) => !new RegExp(`["']\\./${name || "index"}\\.c?js["']`).test(entry.text))
    .map(([type]) => `${type} is in an entry point that this one does not load`);
  // A recursive type that has no name is written as `any`, with no error.
  const lost = emitted.split("\nexport ").filter((line) => /\bany\b/.test(line));
  return [...errors, ...new Set(notLoaded), ...lost.map((line) => `${line.slice(0, 200)} holds any`)];
}

describe("every value that an export gives, under --declaration", () => {
  let project: string;
  const modules = [];

  function programOf(ts, files) {
    const options = {
      strict: true,
      declaration: true,
      emitDeclarationOnly: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      lib: ["lib.es2023.d.ts"],
      types: ["node"],
    };
    return ts.createProgram(files, options, { ...ts.createCompilerHost(options), getCurrentDirectory: () => project });
  }

  before(() => {
    project = realpathSync(installedProject());
    mkdirSync(join(project, "node_modules/@types"), { recursive: true });
    symlinkSync(join(root, "node_modules/@types/node"), join(project, "node_modules/@types/node"), "junction");
    const files = ENTRIES.map(({ types }) => join(project, "node_modules/argriffle", types));
    const program = programOf(newest, files);
    for (const [i, { specifier }] of ENTRIES.entries()) {
      const text = everyValue(program.getTypeChecker(), program.getSourceFile(files[i]), specifier);
      expect(text, specifier).to.include("export const v0");
      for (const extension of ["mts", "cts"]) {
        const file = join(project, `${specifier.replace("/", "-")}.${extension}`);
        writeFileSync(file, text);
        modules.push({ file, specifier });
      }
    }
  });
  after(() => rmSync(project, { recursive: true }));

  for (const [version, load] of Object.entries({ "5.4": oldest, [newest.versionMajorMinor]: () => newest })) {
    it(`has a type that TypeScript ${version} can name, as ESM and as CommonJS`, () => {
      const ts = load(project);
      const program = programOf(
        ts,
        modules.map(({ file }) => file),
      );
      const faults = modules.flatMap(({ file, specifier }) =>
        faultsIn(ts, program, file).map((fault) => `${specifier} .${file.slice(-3)}: ${fault}`),
      );
      expect(faults, faults.join("\n")).to.have.length(0);
    });
  }
});
