// A default command, and options whose value may be left out or stand in the next word: `--host [host]`.
import { arg, command, commands, flag, interleave, main, option, pEnum, pNatural, pString } from "argriffle";
import { isProgram, print } from "./program.js";

/** Bare, such an option is `true`. */
const switchable = { implicit: true, separate: true } as const;

const root = arg(pString, { default: ".", help: "The folder of the project" });
const outDir = option(pString, { long: "outDir", metavar: "DIR", default: "dist", help: "Where the bundle is kept" });
const force = flag({ help: "Disregard the cache of dependencies" });

const listening = {
  host: option(pString, { ...switchable, metavar: "HOST", help: "Listen on this address, or on all of them" }),
  port: option(pNatural, { metavar: "PORT", help: "Listen on this port" }),
  strictPort: flag({ long: "strictPort", help: "Try no other port when that one is taken" }),
  open: option(pString, { ...switchable, metavar: "PATH", help: "Show the site, or this page of it, in a browser" }),
};

const build = interleave({
  outDir,
  emptyOutDir: flag({ long: "emptyOutDir", help: "Clear that folder first, wherever it is" }),
  ssr: option(pString, { ...switchable, metavar: "ENTRY", help: "Make a bundle that runs on a server" }),
  sourcemap: option(pEnum(["true", "false", "inline", "hidden"]), {
    implicit: "true",
    separate: true,
    metavar: "KIND",
    help: "Write source maps too",
  }),
  watch: flag({ short: "w", help: "Start over after each edit" }),
  root,
});

export const grammar = interleave({
  config: option(pString, { short: "c", metavar: "FILE", help: "Take the settings from this file" }),
  base: option(pString, { metavar: "PATH", help: "What the site's URLs start with" }),
  mode: option(pString, { short: "m", metavar: "MODE", help: "Which set of variables applies" }),
  debug: option(pString, { ...switchable, short: "d", metavar: "TOPIC", help: "Trace one topic, or all of them" }),
  command: commands(
    {
      serve: command(interleave({ ...listening, force, root }), { aliases: ["dev"], help: "Serve the sources" }),
      build: command(build, { help: "Make a bundle to deploy" }),
      preview: command(interleave({ ...listening, outDir, root }), { help: "Serve the last bundle" }),
      optimize: command(interleave({ force, root }), {
        help: "Fill the cache of dependencies",
        deprecated: "serve does this by itself",
      }),
    },
    { default: "serve" },
  ),
});

export const settings = {
  name: "vite",
  version: "1.0.0",
  description: "Serve a web project while you work on it, and bundle it.",
  builtins: { version: ["-v", "--version"] },
};

if (isProgram(import.meta.url)) print(main(grammar, settings));
