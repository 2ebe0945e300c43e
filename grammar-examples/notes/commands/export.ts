// A module that loads late: only `notes export` pays for zlib.
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { flag, option, pString } from "argriffle";
import { reader } from "../tool.js";

export default reader.command({
  description: "Writes all the notes to standard output as one Markdown document, each under its name.",
  examples: ["notes export --gzip > notes.md.gz"],
  input: {
    title: option(pString, { default: "Notes", help: "The document's heading" }),
    gzip: flag({ short: "z", help: "Compress it" }),
  },
  async run({ title, gzip }, { notebook, stdout, signal }) {
    const parts = [`# ${title}\n`, ...(await notebook.all()).map(({ name, text }) => `\n## ${name}\n\n${text}`)];
    await (gzip ? pipeline(parts, createGzip(), stdout, { signal }) : pipeline(parts, stdout, { signal }));
  },
});
