// Options that take several words, and a conflict between an option and the positionals.
import { args, flag, interleave, main, option, options, pEnum, pNatural, pString } from "argriffle";
import { isProgram, print } from "./program.js";

const from = { heading: "Sources" };
const to = { heading: "Results" };

export const grammar = interleave(
  {
    files: args(pString, { metavar: "FILE", help: "The images, where -i does not name them" }),
    input: options(pString, { ...from, short: "i", variadic: true, metavar: "FILE", help: "The images; - is stdin" }),
    string: option(pString, { ...from, short: "s", metavar: "SVG", help: "The text of an image" }),
    folder: option(pString, { ...from, short: "f", metavar: "DIR", help: "Every image in this folder" }),
    recursive: flag({ ...from, short: "r", help: "Those in the folders below it too" }),
    exclude: options(pString, { ...from, variadic: true, metavar: "REGEXP", help: "Skip names that match" }),
    output: options(pString, {
      ...to,
      short: "o",
      variadic: true,
      metavar: "PATH",
      defaultText: "over the sources",
      help: "A file for each image, or one folder; - is stdout",
    }),
    precision: option(pNatural, { ...to, short: "p", metavar: "N", help: "Round to this many decimals" }),
    datauri: option(pEnum(["base64", "enc", "unenc"]), { ...to, metavar: "KIND", help: "Write a data: URI" }),
    pretty: flag({ ...to, help: "Put each element on its own line" }),
    indent: option(pNatural, { ...to, metavar: "N", help: "Spaces for each level of those lines" }),
    config: option(pString, { metavar: "FILE", help: "Take the settings from this file" }),
    multipass: flag({ help: "Repeat while the image still shrinks" }),
    quiet: flag({ short: "q", help: "Report nothing but failures" }),
    color: flag({ negatable: true, default: true, help: "Colour the report" }),
  },
  { conflicts: [["files", "input"]] },
);

export const settings = {
  name: "svgo",
  version: "1.0.0",
  description: "Make SVG images smaller.",
  builtins: { version: ["-v", "--version"] },
};

if (isProgram(import.meta.url)) print(main(grammar, settings));
