import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const PACKAGES = ["arg", "mri", "commander", "yargs-parser", "@optique/core", "parsimmon"];

let folder;

/** A path in a temporary project that has the built argriffle and its peers installed, as a user's would. */
export function inProject(name) {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), "argriffle-bench-"));
    process.on("exit", () => rmSync(folder, { recursive: true }));
    mkdirSync(join(folder, "node_modules/@optique"), { recursive: true });
    const link = (target, as) => symlinkSync(target, join(folder, "node_modules", as), "junction");
    link(ROOT, "argriffle");
    for (const peer of PACKAGES) link(join(ROOT, "node_modules", peer), peer);
  }
  return join(folder, name);
}

/** Bundles a module into the project, and gives the new file's path. */
export function bundle(entry, name, settings) {
  const outfile = inProject(name);
  // Without our tsconfig, "argriffle" means the built package and not lib/.
  const common = { bundle: true, platform: "node", format: "esm", tsconfigRaw: {}, logLevel: "silent" };
  buildSync({ ...common, entryPoints: [resolve(ROOT, entry)], outfile, ...settings });
  return outfile;
}

/** Lets an ES bundle hold CommonJS that requires Node's own modules. */
export const REQUIRE = 'const require=process.getBuiltinModule("module").createRequire(import.meta.url);';

/** The URL of a module that plain Node can load, made from a grammar module in TypeScript or JavaScript. */
export function compiled(entry, name) {
  const settings = {
    external: ["argriffle", "parsimmon"],
    banner: { js: REQUIRE },
    define: { "import.meta.url": JSON.stringify(pathToFileURL(resolve(ROOT, entry)).href) },
  };
  return pathToFileURL(bundle(entry, `${name}.mjs`, settings)).href;
}
