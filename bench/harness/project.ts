// A temporary project in which the built argriffle and its peers are installed as a user's would be.

import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type BuildOptions, buildSync } from "esbuild";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The packages whose loading or running is timed. */
export const PEERS = [
  "arg",
  "mri",
  "commander",
  "cac",
  "citty",
  "@stricli/core",
  "@optique/core",
  "@optique/run",
  "@oclif/core",
  "yargs",
  "yargs-parser",
  "parsimmon",
  "cosmiconfig",
];

/** The package.json in a folder of this repository. */
export const manifestIn = (folder: string): { version: string; dependencies?: Record<string, string> } =>
  JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));

// Without our tsconfig, "argriffle" means the built package and not lib/.
const PLAIN: BuildOptions = { platform: "node", format: "esm", tsconfigRaw: {}, logLevel: "silent" };

/** Copies packages and what they depend on. A link would cost each import some calls to the file system. */
function install(project: string, names: readonly string[]): void {
  for (const folder of names.map((name) => join("node_modules", name))) {
    // What is not at the top of node_modules came along inside the package that needs it.
    if (existsSync(join(project, folder)) || !existsSync(join(ROOT, folder))) continue;
    cpSync(join(ROOT, folder), join(project, folder), { recursive: true });
    install(project, Object.keys(manifestIn(folder).dependencies ?? {}));
  }
}

function created(): string {
  const outer = mkdtempSync(join(tmpdir(), "argriffle-bench-"));
  process.on("exit", () => rmSync(outer, { recursive: true }));
  // The tools that are not timed are found one folder up.
  symlinkSync(join(ROOT, "node_modules"), join(outer, "node_modules"), "junction");
  const project = join(outer, "project");
  for (const name of ["dist", "package.json"]) {
    cpSync(join(ROOT, name), join(project, "node_modules/argriffle", name), { recursive: true });
  }
  install(project, PEERS);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  // Our own modules lose their types here, so that no measured process needs a loader.
  const sources = readdirSync(join(ROOT, "bench"), { recursive: true, encoding: "utf8" });
  const entryPoints = sources.filter((path) => path.endsWith(".ts")).map((path) => join(ROOT, "bench", path));
  buildSync({ ...PLAIN, entryPoints, outdir: join(project, "bench") });
  return project;
}

let project: string | undefined;

/** A path in the project, which is made at its first need. */
export const inProject = (name: string): string => join((project ??= created()), name);

/** Writes a file into the project, and gives its path. */
export function written(name: string, text: string): string {
  const path = inProject(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

/** Bundles a module into the project, and gives the new file's path. */
export function bundle(entry: string, name: string, settings: BuildOptions): string {
  const outfile = inProject(name);
  buildSync({ ...PLAIN, bundle: true, entryPoints: [entry], outfile, ...settings });
  return outfile;
}

/** Lets an ES bundle hold CommonJS that requires Node's own modules. */
export const REQUIRE = 'const require=process.getBuiltinModule("module").createRequire(import.meta.url);';

/** The URL of a module that plain Node can load, made from a grammar module in TypeScript or JavaScript. */
export function compiled(path: string, name: string): string {
  const entry = resolve(ROOT, path);
  const settings = {
    external: ["argriffle", "parsimmon"],
    banner: { js: REQUIRE },
    define: { "import.meta.url": JSON.stringify(pathToFileURL(entry).href) },
  };
  return pathToFileURL(bundle(entry, `${name}.mjs`, settings)).href;
}
