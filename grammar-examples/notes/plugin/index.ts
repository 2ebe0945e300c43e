// A plugin: a package of its own, which imports nothing of the tool's. The tool's `around` still prints its result.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { unescape as unescaped } from "node:querystring";
import { args, flag } from "argriffle";
import { app, CommandError } from "argriffle/app";
import { pFile } from "argriffle/node";

/** The targets of a text's inline links to other files. */
const targetsIn = (text: string): string[] => [...text.matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map(([, target]) => target);

export default app().command({
  input: { files: args(pFile, { min: 1 }), strict: flag({ help: "Fail at the first broken link" }) },
  async run({ files, strict }) {
    const broken = [];
    for (const file of files) {
      const targets = targetsIn(await readFile(file, "utf8"));
      const absent = targets.filter((target) => !existsSync(resolve(dirname(file), unescaped(target))));
      if (strict && absent.length) throw new CommandError(`${file} links to ${absent[0]}`, { status: 3 });
      broken.push(...absent.map((target) => ({ file, target })));
    }
    return broken;
  },
});
