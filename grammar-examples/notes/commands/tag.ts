// A group with an option of its own. Two of its commands come from a derived scope, which adds the lock.
import { arg, args, flag } from "argriffle";
import type { Notebook } from "../notebook.js";
import { pName, reader } from "../tool.js";

const scope = reader.with({ dryRun: flag({ short: "n", help: "Show the new tags, and change nothing" }) });

const locked = scope.use(async ({ notebook, options, defer }) => {
  if (!options.dryRun) defer(await notebook.lock());
});

async function retag(notebook: Notebook, name: string, dryRun: boolean, change: (tags: string[]) => string[]) {
  const note = await notebook.read(name);
  const tags = [...new Set(change(note.tags))];
  if (!dryRun) await notebook.update({ ...note, tags });
  return { name, tags };
}

const input = { name: arg(pName), tags: args(pName, { min: 1 }) };

export const tag = scope.group({
  help: "Manage tags",
  default: "list",
  commands: {
    list: scope.command({
      help: "Count the notes under each tag",
      effect: "read",
      async run(_, { notebook }) {
        const tags = (await notebook.all()).flatMap((note) => note.tags).sort();
        return [...new Set(tags)].map((one) => ({ tag: one, notes: tags.filter((other) => other === one).length }));
      },
    }),
    add: locked.command({
      help: "Give a note tags",
      effect: "add",
      input,
      run: ({ name, tags }, { notebook, options }) => retag(notebook, name, options.dryRun, (old) => [...old, ...tags]),
    }),
    remove: locked.command({
      help: "Take tags from a note",
      effect: "change",
      input,
      run: ({ name, tags }, { notebook, options }) =>
        retag(notebook, name, options.dryRun, (old) => old.filter((one) => !tags.includes(one))),
    }),
  },
});
