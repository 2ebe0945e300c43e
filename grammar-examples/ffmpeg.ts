// Repeated groups, each with the options that precede it, in the single-dash style. Global flags may stand anywhere.
import { arg, flag, interleave, main, many, option, pEnum, pFloat, pNatural, pString, required, seq } from "argriffle";
import { pPathName } from "argriffle/node";
import { isProgram, print } from "./program.js";

const format = option(pString, { long: false, short: "f", metavar: "FORMAT", help: "The format of the next file" });
const rate = option(pNatural, { long: false, short: "r", metavar: "FPS", help: "The frame rate of the next file" });

const input = seq({
  options: interleave({
    format,
    rate,
    seek: option(pFloat, { long: "ss", metavar: "SECONDS", help: "Where the next input starts" }),
  }),
  file: required(pPathName, { long: false, short: "i", help: "An input" }),
});

const output = seq({
  options: interleave({
    format,
    rate,
    codec: option(pString, { long: ["codec", "c:v"], metavar: "NAME", help: "The codec of the next output" }),
  }),
  file: arg(pPathName, { metavar: "OUTPUT", help: "An output" }),
});

export const grammar = interleave({
  overwrite: flag({ long: false, short: "y", help: "Overwrite without asking" }),
  loglevel: option(pEnum(["quiet", "info", "debug"]), { default: "info", help: "How much to say" }),
  files: seq({ inputs: many(input, { min: 1 }), outputs: many(output, { min: 1 }) }),
}).map(({ files, ...global }) => ({ ...global, ...files }));

export const settings = { name: "ffmpeg", style: "single-dash", description: "Convert media files." } as const;

if (isProgram(import.meta.url)) print(main(grammar, settings));
