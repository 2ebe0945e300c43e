// The commands that make, change and remove notes.
import { mkdir } from "node:fs/promises";
import { resolve } from "node:path";
import { addAbortSignal } from "node:stream";
import { text } from "node:stream/consumers";
import { arg, args, options, pString } from "argriffle";
import { pName, tool, writer } from "../tool.js";

export const init = tool.command({
  help: "Make the folder for the notes",
  effect: "add",
  async run(_, { options, cwd }) {
    const folder = resolve(cwd, options.folder);
    await mkdir(folder, { recursive: true });
    return { folder };
  },
});

export const create = writer.command({
  help: "Write a note",
  effect: "add",
  examples: ["notes new shopping -t home milk and eggs"],
  input: { name: arg(pName), words: args(pString), tag: options(pName, { short: "t", help: "A tag for it" }) },
  run: ({ name, words, tag }, { notebook }) =>
    notebook.create({ name, tags: tag, text: words.length ? `${words.join(" ")}\n` : "" }),
});

export const append = writer.command({
  help: "Add standard input to a note",
  effect: "add",
  input: { name: arg(pName) },
  async run({ name }, { notebook, stdin, signal }) {
    const note = await notebook.read(name);
    await notebook.update({ ...note, text: note.text + (await text(addAbortSignal(signal, stdin))) });
  },
});

export const move = writer.command({
  help: "Rename a note",
  aliases: ["mv"],
  effect: "change",
  input: { from: arg(pName), to: arg(pName) },
  async run({ from, to }, { notebook }) {
    await notebook.create({ ...(await notebook.read(from)), name: to });
    await notebook.remove(from);
  },
});

export const remove = writer.command({
  help: "Remove notes",
  aliases: ["rm"],
  effect: "change",
  input: { names: args(pName, { min: 1 }) },
  async run({ names }, { notebook }) {
    // If one is not there, none is removed.
    for (const name of names) await notebook.read(name);
    for (const name of new Set(names)) await notebook.remove(name);
  },
});
