// Reads one config file, in the format that it has.

import { basename } from "node:path";
import type { Problem } from "../../problems/problem.js";
import type { Layering } from "../../sources/source.js";
import type { Document } from "../formats/document.js";
import type { Format } from "../formats/format.js";
import { readJson, startsAsJson } from "../formats/json.js";
import { type Lookalike, unlessMisread, yamlWarnings } from "../formats/lookalike.js";
import { withPasteCause } from "../formats/pasted.js";
import { checkSelection, type Selection } from "../formats/select.js";
import { readText } from "../formats/text.js";
import { checkEncoding } from "./encodings.js";
import { type Contents, readTextFile, type Unread } from "./read.js";

/** How a config file is read. */
export interface FileOptions extends Selection {
  /** The formats besides JSON and text, each chosen by a file's extension: `toml` and `yaml`. */
  readonly formats?: readonly Format[] | undefined;
  /** The key `extends` names a lower file, or several, relative to this one. */
  readonly extends?: boolean | undefined;
  /** Reads the section `profiles.NAME` as a layer above the rest of the file. With `undefined`, `profiles` is passed over. */
  readonly profile?: string | undefined;
  /** The encoding of a file that is not Unicode, such as `"windows-1251"`. */
  readonly encoding?: string | undefined;
}

/** A file that has been read, whole. */
export interface Loaded extends Document {
  /** What is at its path, if no file is. */
  readonly absent?: Unread["absent"];
  /** The same for every path to the file. */
  readonly identity: string;
}

const LOOKALIKES = new Map<string, Lookalike>([
  ["toml", "toml"],
  ["yaml", "yaml"],
  ["yml", "yaml"],
]);

export function checkOptions(options: FileOptions): void {
  const { formats = [], profile = "", encoding } = options;
  if (!Array.isArray(formats) || !formats.every((format) => format?.kind === "format"))
    throw new TypeError('formats takes an array, such as [toml] with toml from "argriffle/toml"');
  if (typeof profile !== "string") throw new TypeError("profile takes a name, or undefined");
  checkSelection(options);
  checkEncoding(encoding);
}

/** The contents of a file, which is read once in a run: a pipe has nothing more to give, or would block. */
export function contentsOf(name: string, encoding: string | undefined, layering: Layering): Contents {
  return layering.cached(`file ${encoding} ${name}`, () => readTextFile(name, layering.variables, encoding));
}

export function load(name: string, { formats = [], encoding }: FileOptions, layering: Layering): Loaded {
  const contents = contentsOf(name, encoding, layering);
  if ("problem" in contents) {
    const problem: Problem = { ...contents.problem, ...(name ? { name } : { subject: "''" }) };
    return { name, identity: name, items: [], problems: [problem], absent: contents.absent };
  }
  const document = withPasteCause(parsed(contents.text, name, formats));
  const warnings = [...contents.warnings, ...(document.warnings ?? [])];
  // A wrong guess at the encoding can make a backslash of half a character, and a failure shows no warnings.
  const problems = document.problems.length ? [...warnings, ...document.problems] : [];
  return { ...document, problems, identity: contents.identity, warnings };
}

function parsed(text: string, name: string, formats: readonly Format[]): Document {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "";
  const format = formats.find(({ extensions }) => extensions.includes(extension));
  if (format) return format.read(text, name);
  const lookalike = LOOKALIKES.get(extension);
  if (lookalike) return unlessMisread(readText(text, name), lookalike);
  if (/^jsonc?$/.test(extension) || startsAsJson(text)) return readJson(text, name);
  const document = readText(text, name);
  const file = basename(name);
  // Other programs read YAML from a file with no extension.
  return /^\.?[^.]+$|^\..*rc$/i.test(file) ? { ...document, warnings: yamlWarnings(document, file) } : document;
}
