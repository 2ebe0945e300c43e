// Builds dist/: the source without its types, joined into a few files. "The build" in CONTRIBUTING.md says who gets which.

import { readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { dts } from "rollup-plugin-dts";
import ts from "typescript";

/** What Node loads only when it is first used, and the paths in lib/ that make up each. */
const LATE = {
  failure: ["run/failure", "run/doubtful", "words/doubtful", "repair/"],
  help: ["run/help", "render/help/"],
  completion: ["program/completion/", "complete/"],
  sources: ["sources/"],
  syntax: ["config/formats/text-syntax"],
  printing: ["print/"],
  // What only some grammars use.
  uncommon: [
    "engine/merged",
    "engine/state-key",
    "engine/rules",
    "grammar/rules",
    "grammar/same",
    "run/memo",
    "values/parsimmon",
  ],
  schemas: ["values/schema-", "values/date", "values/json"],
  // What those have in common.
  inspect: ["inspect/", "secrets/secret", "secrets/mask", "words/folded", "words/hosted", "words/quoting"],
  render: ["render/", "secrets/", "words/spelling.", "program/complaints", "program/pager", "program/surroundings"],
};

/** These are too small to be worth a file each. */
const SHARED = ["problem", "place", "command-error"].map((name) => `lib/problems/${name}.ts`);

const entries = readdirSync("lib").flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
const input = Object.fromEntries(entries.map((name) => [name, `lib/${name}.ts`]));

// A dependency is never copied in. Parsimmon, for one, knows its parsers by instanceof, so ours must be the user's.
const external = (id) => /^[@a-z][^\\]*$/.test(id) && !id.startsWith("lib/");

const compilerOptions = { ...JSON.parse(readFileSync("tsconfig.json", "utf8")).compilerOptions, module: "esnext" };

const withoutTypes = {
  name: "without-types",
  resolveId: (source, importer) => importer && resolve(dirname(importer), source.replace(/\.js$/, ".ts")),
  transform: (code) => ts.transpileModule(code, { compilerOptions }).outputText,
};

function latePart(id) {
  const path = relative("lib", id).replaceAll("\\", "/");
  return Object.keys(LATE).find((part) => LATE[part].some((start) => path.startsWith(start)));
}

/** The file of dist/ for a module. All that `argriffle` reaches without entering a late part is in `core`. */
function partOf(id, { getModuleInfo }) {
  const core = new Set([input.index, ...SHARED].map((path) => resolve(path)));
  for (const module of core)
    for (const imported of getModuleInfo(module).importedIds) if (!latePart(imported)) core.add(imported);
  return getModuleInfo(id).isEntry ? undefined : (latePart(id) ?? (core.has(id) ? "core" : undefined));
}

/** `run` is synchronous, so only `require` can load a part late. Until its first use, a proxy stands in for it. */
const loadLate = {
  name: "load-late",
  renderChunk: (code) =>
    code.replace(
      RegExp(`^const (\\S+) = (require\\('.*/(?:${Object.keys(LATE).join("|")})\\.cjs'\\));`, "gm"),
      (_, part, required) => `let ${part} = new Proxy({}, { get: (_, name) => (${part} = ${required})[name] });`,
    ),
};

/** Importing CommonJS has Node scan it for its names, which takes longer than a parse. A bundler supplies `require`. */
const esmEntries = {
  name: "esm-entries",
  generateBundle(_, bundle) {
    for (const { name, exports, importedBindings } of Object.values(bundle).filter(({ isEntry }) => isEntry)) {
      // An entry point that only passes on the exports of one part is a file less to load.
      const [part] =
        Object.entries(importedBindings).find(([, names]) => exports.every((one) => names.includes(one))) ?? [];
      const file = `./${part ?? `${name}.cjs`}`;
      const source = `export const { ${exports.join(", ")} } =
  typeof require === "function" && require !== globalThis.require
    ? require("${file}")
    : process.getBuiltinModule("node:module").createRequire(import.meta.url)("${file}");\n`;
      this.emitFile({ type: "asset", fileName: `${name}.mjs`, source });
    }
  },
};

const output = (extension, more) => ({
  dir: "dist",
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `parts/[name].${extension}`,
  generatedCode: "es2015",
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  ...more,
});

rmSync("dist", { recursive: true, force: true });

/** A user's `--declaration` can name a type only by an entry point that is loaded, so each loads `argriffle`. */
const declarations = (extension, script) =>
  output(extension, {
    banner: ({ isEntry, name }) => (isEntry && name !== "index" ? `import "./index.${script}";` : ""),
  });

export default [
  { input, external, plugins: [dts()], output: [declarations("d.ts", "js"), declarations("d.cts", "cjs")] },
  {
    input,
    external,
    plugins: [withoutTypes],
    output: [
      output("js"),
      output("cjs", {
        format: "cjs",
        manualChunks: partOf,
        onlyExplicitManualChunks: true,
        plugins: [loadLate, esmEntries],
      }),
    ],
  },
];
