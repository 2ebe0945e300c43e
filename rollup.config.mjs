import { rmSync } from "node:fs";
import typescript from "@rollup/plugin-typescript";
import { dts } from "rollup-plugin-dts";

const names = ["index", "text", "config", "node", "files", "docs"];
const input = Object.fromEntries(names.map((name) => [name, `lib/${name}.ts`]));
// Parsimmon recognises its parsers by instanceof, so the user's copy and ours must be one.
const external = ["parsimmon", /^node:/];

/** Each file costs a program time at its start, so all that `argriffle` imports is one chunk. */
function manualChunks(id, { getModuleInfo }) {
  const seen = new Set([id]);
  for (const module of seen) for (const importer of getModuleInfo(module).importers) seen.add(importer);
  return !getModuleInfo(id).isEntry && [...seen].some((module) => /lib.index\.ts$/.test(module)) ? "core" : undefined;
}

const output = (format, extension, more) => ({
  dir: "dist",
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared-[name].${extension}`,
  hoistTransitiveImports: false,
  ...more,
});

rmSync("dist", { recursive: true, force: true });

export default [
  {
    input,
    external,
    plugins: [
      typescript({
        exclude: ["grammar-examples/**"],
        filterRoot: ".",
        removeComments: true,
        noEmit: false,
        noEmitOnError: true,
        outDir: "dist",
        rootDir: "lib",
      }),
    ],
    output: [output("es", "js", { manualChunks }), output("cjs", "cjs", { manualChunks })],
  },
  { input, external, plugins: [dts()], output: [output("es", "d.ts"), output("es", "d.cts")] },
];
