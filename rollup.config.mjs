// Builds dist/. "The builds" in docs/engine.md says who gets which.

import { readdirSync, rmSync } from "node:fs";
import { dts } from "rollup-plugin-dts";
import { compact } from "./build/compact.mjs";
import { minify, typescript } from "./build/plugins.mjs";
import { split } from "./build/split.mjs";

const names = readdirSync("lib").flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
const input = Object.fromEntries(names.map((name) => [name, `lib/${name}.ts`]));

// A dependency is never copied in. Parsimmon, for one, knows its parsers by instanceof, so ours must be the user's.
const external = (id) => /^[@a-z][^\\]*$/.test(id) && !id.startsWith("lib/");

const modules = (extension, more) => ({
  dir: "dist",
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared-[name].${extension}`,
  hoistTransitiveImports: false,
  ...more,
});

rmSync("dist", { recursive: true, force: true });

const source = typescript(Object.values(input));

// The types come first, because they say which names are public.
export default [
  { input, external, plugins: [dts()], output: [modules("d.ts"), modules("d.cts")] },
  { input, external, plugins: [source, compact()], output: modules("js", { plugins: [minify()], sourcemap: true }) },
  split(names, external, source),
];
