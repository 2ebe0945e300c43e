// What the commands share: the global options, the printing of results, and the notebook.
import { resolve } from "node:path";
import { flag, option, pValue } from "argriffle";
import { app } from "argriffle/app";
import { pPathName } from "argriffle/node";
import { Notebook } from "./notebook.js";

export const pName = pValue({
  type: "NAME",
  parse(name) {
    if (!/^[\p{L}\d][\p{L}\d_-]*$/u.test(name)) throw new Error("a name has only letters, digits, - and _");
    return name;
  },
});

/** Every command's result is printed here: as JSON, or as a line for each record. */
export const tool = app({
  folder: option(pPathName, { short: "C", default: "notes", resolvePath: true, help: "Where the notes are" }),
  json: flag({ help: "Print results and errors as JSON" }),
}).around(async ({ options, stdout }, next) => {
  const result = await next();
  if (result === undefined) return result;
  const lines = options.json ? [JSON.stringify(result)] : [result].flat().map(lineOf);
  for (const line of lines) stdout.write(`${line}\n`);
  return result;
});

const lineOf = (record: unknown): string => Object.values(Object(record)).join("\t").trimEnd();

/** For the commands that need a notebook. */
export const reader = tool.use(async ({ options, cwd }) => ({
  notebook: await Notebook.open(resolve(cwd, options.folder)),
}));

/** For those that change it. The lock is released however they end, also at Ctrl-C. */
export const writer = reader.use(async ({ notebook, defer }) => defer(await notebook.lock()));
