import { rmSync } from "node:fs";
import typescript from "@rollup/plugin-typescript";
import { transform } from "esbuild";
import { dts } from "rollup-plugin-dts";

const names = ["index", "text", "config", "node", "files", "docs"];
const input = Object.fromEntries(names.map((name) => [name, `lib/${name}.ts`]));
// Parsimmon recognises its parsers by instanceof, so the user's copy and ours must be one.
const external = ["parsimmon", /^node:/];

/** Each file costs a program time at its start, so what `argriffle` and `main` need, short of Node, is one chunk. */
function manualChunks(id, { getModuleInfo }) {
  const users = new Set([id]);
  for (const module of users) for (const importer of getModuleInfo(module).importers) users.add(importer);
  const core = [...users].some((module) => /lib.(index|node)\.ts$/.test(module));
  return core && !getModuleInfo(id).isEntry && !/lib.system.[\w-]+\.ts$/.test(id) ? "core" : undefined;
}

/** Reading the source is most of start-up, and minified source is read a quarter sooner. Source maps undo it. */
const minify = { name: "minify", renderChunk: (code) => transform(code, { minify: true, sourcemap: true }) };

const output = (format, extension, more) => ({
  dir: "dist",
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared-[name].${extension}`,
  hoistTransitiveImports: false,
  ...more,
});

const code = { manualChunks, plugins: [minify], sourcemap: true };

rmSync("dist", { recursive: true, force: true });

export default [
  {
    input,
    external,
    plugins: [
      typescript({
        exclude: ["grammar-examples/**"],
        filterRoot: ".",
        sourceMap: true,
        inlineSources: true,
        noEmit: false,
        noEmitOnError: true,
        outDir: "dist",
        rootDir: "lib",
      }),
    ],
    output: [output("es", "js", code), output("cjs", "cjs", code)],
  },
  { input, external, plugins: [dts()], output: [output("es", "d.ts"), output("es", "d.cts")] },
];
