// Lists paths, where a shell's own completion of them cannot serve.

import { after, type Completion, type Prefix, startsWith } from "../../complete/candidates.js";
import { attempt, isRefusal } from "../../grammar/parser.js";
import { fs } from "../node.js";
import { variable } from "../sandbox.js";

/** The paths that a completion asks for in `word`. That of a folder ends in a slash. */
export function pathsFor({ kept, paths }: Completion, word: Prefix): string[] {
  if (!paths) return [];
  const prefix = after(kept, word);
  const folder = prefix.text.replace(process.platform === "win32" ? /[^/\\]*$/ : /[^/]*$/, "");
  const place = withHome(folder) || "./";
  const names = attempt(() => fs().readdirSync(place));
  return (isRefusal(names) ? [] : names)
    .filter((name) => startsWith(folder + name, prefix) && (prefix.text !== folder || name[0] !== "."))
    .map((name) => folder + name + (fs().existsSync(`${place}${name}/`) ? "/" : ""))
    .filter((path) => paths === "file" || path.endsWith("/"));
}

/** A path with the home folder in place of the `~` that it starts with. */
export function withHome(path: string): string {
  return path.replace(/^~(?=[/\\])/, (tilde) => variable("HOME") ?? variable("USERPROFILE") ?? tilde);
}
