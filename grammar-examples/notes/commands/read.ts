// The commands that only look at notes. They return their results, which tool.ts prints.
import { arg, flag, option, pString } from "argriffle";
import { CommandError } from "argriffle/app";
import { pName, reader } from "../tool.js";

export const list = reader.command({
  help: "List the notes",
  aliases: ["ls"],
  effect: "read",
  input: { tag: option(pName, { short: "t", help: "Only those with this tag" }) },
  async run({ tag }, { notebook }) {
    const notes = await notebook.all();
    return notes.filter(({ tags }) => !tag || tags.includes(tag)).map(({ name, tags }) => ({ name, tags }));
  },
});

export const show = reader.command({
  help: "Print a note",
  effect: "read",
  input: { name: arg(pName) },
  run: async ({ name }, { notebook }) => ({ text: (await notebook.read(name)).text }),
});

export const search = reader.command({
  help: "Find the lines that hold a text",
  effect: "read",
  input: { text: arg(pString), ignoreCase: flag({ short: "i", help: "In any letter case" }) },
  async run({ text, ignoreCase }, { notebook }) {
    const fold = (line: string) => (ignoreCase ? line.toLowerCase() : line);
    const lines = (await notebook.all()).flatMap((note) =>
      note.text.split("\n").map((line) => ({ name: note.name, line })),
    );
    const found = lines.filter(({ line }) => fold(line).includes(fold(text)));
    // As with grep, the status alone says that nothing was found.
    if (!found.length) throw new CommandError("");
    return found;
  },
});
