import type { ConfigSource } from "../argv/settings.js";
import type { Document } from "../config/item.js";
import { readJson } from "../config/json.js";
import { sourceOf } from "../config/source.js";
import { readText } from "../config/text.js";
import { faulty } from "../grammar/error.js";
import { readTextFile } from "./read.js";

function load(path: string, optional: boolean): Document {
  const contents = readTextFile(path);
  if ("text" in contents) return /\.json$/i.test(path) ? readJson(contents.text, path) : readText(contents.text, path);
  if (optional && contents.absent) return { items: [], problems: [] };
  return {
    items: [],
    problems: [
      { code: contents.limit ? "limit" : "unreadable", name: path, reason: `cannot be read: ${contents.cause}` },
    ],
  };
}

/**
 * A config source from a file: JSON if its name ends in `.json`, and else the text format. `{ entry: "config" }` reads
 * the file that the entry at that path names in the same run; one that only its default names is optional.
 */
export function configFile(
  path: string | { readonly entry: string },
  { optional }: { readonly optional?: boolean | undefined } = {},
): ConfigSource {
  if (typeof path !== "string" && typeof path?.entry !== "string")
    throw new TypeError("configFile takes a path, or { entry }");
  return sourceOf((layering) => {
    if (typeof path === "string") return load(path, optional === true);
    const { value, given, declared } = layering.peek(path.entry);
    if (!declared) faulty(`configFile names the entry ${path.entry}, which the grammar does not have`);
    if (value === undefined || value === null) return { items: [], problems: [] };
    if (typeof value !== "string") faulty(`configFile needs the entry ${path.entry} to give one path`);
    return load(value, optional ?? !given);
  });
}
