// Reads one config file in the format that it has, and lays it over a plan with the files that it extends.

import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { once } from "../../grammar/once.js";
import type { Plan } from "../../grammar/plan.js";
import type { Message, Problem } from "../../problems/problem.js";
import type { Layering } from "../../sources/source.js";
import type { PathContext } from "../../values/path-context.js";
import { folded } from "../../words/folded.js";
import { type Document, type Element, type Item, problemOf } from "../formats/document.js";
import type { Format } from "../formats/format.js";
import { readJson, startsAsJson } from "../formats/json.js";
import { type Lookalike, unlessMisread, yamlDoubts } from "../formats/lookalike.js";
import { checkSelection, type Selection, sectionOf, selected } from "../formats/select.js";
import { readText } from "../formats/text.js";
import { lay } from "../layer.js";
import { joiner } from "./links.js";
import { type Contents, checkEncoding, readTextFile } from "./read.js";
import { visited } from "./visits.js";

/** How a config file is read. */
export interface FileOptions extends Selection {
  /** The formats besides JSON and text, each chosen by a file's extension: `toml` and `yaml`. */
  readonly formats?: readonly Format[] | undefined;
  /** The key `extends` names a lower file, or several, relative to this one. */
  readonly extends?: boolean | undefined;
  /** The encoding of a file that is not Unicode, such as `"windows-1251"`. */
  readonly encoding?: string | undefined;
}

/** A file that has been read, whole. */
export interface Loaded extends Document {
  readonly absent?: boolean | undefined;
  readonly identity?: string;
}

const LOOKALIKES = new Map<string | undefined, Lookalike>([
  ["toml", "toml"],
  ["yaml", "yaml"],
  ["yml", "yaml"],
]);

const MAX_DEPTH = 32;

export function checkOptions(options: FileOptions): void {
  const { formats = [], encoding } = options;
  if (!Array.isArray(formats) || !formats.every((format) => format?.kind === "format"))
    throw new TypeError('formats takes an array, such as [toml] with toml from "argriffle/toml"');
  checkSelection(options);
  checkEncoding(encoding);
}

const texts = new WeakMap<object, Map<string, Contents>>();

/** The contents of a file, which is read once in a run: a pipe has nothing more to give, or would block. */
export function contentsOf(name: string, encoding: string | undefined, { run }: Layering): Contents {
  const known = texts.get(run) ?? new Map<string, Contents>();
  const key = `${encoding} ${name}`;
  const contents = known.get(key) ?? readTextFile(name, encoding);
  texts.set(run, known.set(key, contents));
  return contents;
}

export function load(name: string, { formats = [], encoding }: FileOptions, layering: Layering): Loaded {
  const contents = contentsOf(name, encoding, layering);
  if ("problem" in contents) {
    const problem: Problem = { ...contents.problem, ...(name ? { name } : { subject: "''" }) };
    return { name, items: [], problems: [problem], absent: contents.absent };
  }
  const { text, identity } = contents;
  const document = parsed(text, name, formats);
  const doubts = [...contents.doubts, ...(document.doubts ?? [])];
  // A wrong guess at the encoding can make a backslash of half a character, and a failure shows no warnings.
  const problems = document.problems.length ? [...doubts, ...document.problems] : [];
  return { ...document, problems, identity, doubts };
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
  return /^\.?[^.]+$|^\..*rc$/i.test(file) ? { ...document, doubts: yamlDoubts(document, file) } : document;
}

/** The user's home folder. */
export function homeOf({ variables: { env } }: Layering): string {
  try {
    return env?.HOME || env?.USERPROFILE || process.getBuiltinModule("node:os").homedir();
  } catch {
    // A user need not have one.
    return "";
  }
}

/** What the paths in a file start from. `-` stays, since it stands for standard input or output. */
export function pathContextOf(name: string, layering: Layering): PathContext {
  const env = once(() => ({ HOME: homeOf(layering) }));
  const joined = joiner();
  const folder = once(() => join(resolve(joined(".", dirname(name))), sep));
  return {
    get env() {
      return env();
    },
    beside(path) {
      if (!path || path === "-" || isAbsolute(path)) return path;
      // `join` is slow, and most paths give it nothing to tidy.
      return sep === "/" && !/(^|\/)\.\.?(\/|$)|\/\//.test(path) ? folder() + path : joined(folder(), path);
    },
  };
}

/** What is read of a file that is there for this program alone, and so has no need of the section. */
export function ownPart(file: Document, { section, unknownKeys }: Selection): Document {
  return { ...((section && sectionOf(file, section.split("."))) || file), unknownKeys };
}

/**
 * Lays a file over a plan, above those that it extends. `part` is what is read of it. `done` has the files that its
 * source has laid. To extend one of those does not lay it again, which would undo what was set above it.
 */
export function layFile(
  file: Loaded,
  options: FileOptions,
  plan: Plan,
  layering: Layering,
  done: Set<string>,
  part = selected(file, options),
): Plan {
  const layAll = (lower: Plan, document: Document, open: readonly Loaded[]): Plan => {
    const { name } = document;
    const isLink = ({ path }: Item): boolean => path.length === 1 && folded(path[0]) === "extends";
    const links = options.extends ? document.items.filter(isLink) : [];
    const problems = [...document.problems];
    const follow = (below: Plan, link: Item, { value, form, place }: Element): Plan => {
      const refuse = (reason: Message, code: Problem["code"] = "unreadable"): Plan => {
        problems.push({ ...problemOf({ ...link, place }, reason), code });
        return below;
      };
      if (!value || typeof value !== "string" || form === "boolean") return refuse({ id: "expectedPath" }, "syntax");
      if (open.length > MAX_DEPTH) return refuse({ id: "extendsTooDeep", limit: MAX_DEPTH }, "limit");
      const path = value.replace(/^~(?![^\\/])/, (tilde) => homeOf(layering) || tilde);
      const base = load(isAbsolute(path) ? path : joiner()(dirname(name), path), options, layering);
      if (base.absent) return refuse({ id: "absentBase", path: base.name });
      const loop = open.findIndex(({ identity }) => identity === base.identity);
      if (loop >= 0) return refuse({ id: "extendsCycle", paths: [...open.slice(loop), base].map((one) => one.name) });
      if (done.has(base.identity ?? base.name)) return below;
      done.add(base.identity ?? base.name);
      return layAll(below, ownPart(base, options), [...open, base]);
    };
    let extended = lower;
    for (const link of links)
      for (const element of typeof link.value === "object" ? link.value : [link])
        extended = follow(extended, link, element);
    const items = links.length ? document.items.filter((item) => !isLink(item)) : document.items;
    const laid = lay({ ...document, items, problems, paths: pathContextOf(name, layering) }, extended, layering);
    const { identity = name } = open[open.length - 1];
    return visited(JSON.stringify([identity, document.section]), laid, layering);
  };
  // One that lacks the section has set nothing, and is read whole if it is extended.
  if (part.items.length) done.add(file.identity ?? file.name);
  return layAll(plan, part, [file]);
}
