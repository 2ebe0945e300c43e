// The steps that every build shares: TypeScript in, minified JavaScript out.

import { dirname, resolve } from "node:path";
import { transform } from "esbuild";
import * as terser from "terser";

/** Strips the types. `npm run typecheck` checks them. */
export const typescript = {
  name: "typescript",
  resolveId: (source, importer) =>
    importer && source.startsWith(".") ? resolve(dirname(importer), source.replace(/\.js$/, ".ts")) : null,
  transform(code, id) {
    const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } };
    return id.startsWith("\0")
      ? null
      : transform(code, { loader: "ts", target: "es2022", sourcemap: true, tsconfigRaw });
  },
};

/**
 * Reading the source is most of start-up, and minified source is read a quarter sooner. Source maps undo it. Lines stay
 * short, because Node prints the one that threw an uncaught exception. esbuild would break a line inside a string,
 * which a bundler that indents our code then corrupts.
 */
export const minify = {
  name: "minify",
  renderChunk: (code, { fileName }) =>
    terser.minify(code, {
      ecma: 2020,
      module: !fileName.endsWith(".cjs"),
      toplevel: true,
      // A function that is inlined at its one call becomes a closure, which is made anew each time.
      compress: { reduce_funcs: false, inline: 1 },
      format: { max_line_len: 120, ascii_only: true, preserve_annotations: true },
      sourceMap: true,
    }),
};
