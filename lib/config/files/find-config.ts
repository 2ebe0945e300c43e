// Finds config files where people put them.

import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Plan } from "../../grammar/plan.js";
import type { Problem } from "../../problems/problem.js";
import type { ConfigSource, Layering } from "../../sources/source.js";
import type { Surroundings } from "../../words/expansion.js";
import { folded } from "../../words/folded.js";
import type { Document } from "../formats/document.js";
import { sectionOf, withUnknownKeys } from "../formats/select.js";
import { addReport } from "../layer.js";
import { checkOptions, type FileOptions, type Loaded, load } from "./load.js";
import { FileStack, ownPart } from "./stack.js";
import { absolutePath, exists, homeOf, variablesOf } from "./system.js";

/** TOML and YAML are found without their formats too, because a file that is passed over would be a silent mistake. */
const EXTENSIONS = ["json", "jsonc", "toml", "yaml", "yml", "conf", "ini"];

/** Files of code are found only to say that they are not read. */
const CODE = ["js", "mjs", "cjs", "ts", "mts", "cts"];

type Options = FileOptions & {
  /** Where the search starts. The working folder unless given. */
  readonly cwd?: string | undefined;
  /** The search ends with the first folder that holds a file or folder of this name, such as `".git"`. */
  readonly stopAt?: string | undefined;
};

/** One search, in one run. */
interface Search {
  readonly name: string;
  readonly options: Options;
  readonly layering: Layering;
}

/** A config in a folder. For a file that many programs share, `part` is what this one has in it. */
interface Candidate {
  readonly path: string;
  readonly file?: Loaded;
  readonly part?: Document;
}

/**
 * A config source of two layers. The lower is `name/config`, with any known extension, in the user's config folder. The
 * higher is the nearest, from `cwd` upward, of `.namerc`, `.namerc.EXT`, `name.config.EXT`, the key `name` in
 * `package.json`, and a `section` below `tool` in `pyproject.toml`. Neither need exist, and no code is run.
 */
export function findConfig(name: string, options: Options = {}): ConfigSource {
  const { cwd = ".", stopAt = ".git" } = options;
  if (!isFileName(name)) throw new TypeError("findConfig takes the name of the program, with no slash");
  if (!isFileName(stopAt)) throw new TypeError('stopAt takes the name of a file or folder, such as ".git"');
  if (typeof cwd !== "string") throw new TypeError("cwd takes the path of a folder");
  checkOptions(options);
  return { kind: "config", apply: (plan, layering) => layFound(plan, { name, options, layering }) };
}

function isFileName(name: unknown): boolean {
  return typeof name === "string" && /^[^\\/\0]+$/.test(name);
}

function layFound(lower: Plan, search: Search): Plan {
  const { name, options, layering } = search;
  const users = userFolders(layering.variables).map((folder) => filesIn(join(folder, name), "config", ["config"]));
  const folders = [...users, ...searchUpward(search)];
  const stack = new FileStack(options, layering);
  let plan = lower;
  for (const [first, ...rivals] of folders.map((found) => found.filter((one) => !isCode(one)))) {
    if (rivals.length) addReport({ problems: () => [rivalry(first, rivals)] }, layering);
    else if (first) {
      const file = first.file ?? load(first.path, options, layering);
      plan = stack.add(plan, file, first.part ?? ownPart(file, options));
    }
  }
  const code = folders.flat().filter(isCode);
  const warnings = code.map(({ path }): Problem => ({ code: "syntax", name: path, reason: { id: "isCode" } }));
  addReport({ warnings: () => warnings }, layering);
  return plan;
}

function isCode({ path }: Candidate): boolean {
  return CODE.some((extension) => path.toLowerCase().endsWith(`.${extension}`));
}

function rivalry(first: Candidate, rivals: readonly Candidate[]): Problem {
  return { code: "unreadable", name: first.path, reason: { id: "rivalFiles", paths: rivals.map(({ path }) => path) } };
}

/** The folders for the user's own configs, the lower first. WSL can have Windows's `APPDATA` beside `~/.config`. */
function userFolders(surroundings: Surroundings): string[] {
  const { XDG_CONFIG_HOME = "", APPDATA } = variablesOf(surroundings);
  // The XDG specification has a relative path ignored.
  if (isAbsolute(XDG_CONFIG_HOME)) return [XDG_CONFIG_HOME];
  const home = APPDATA && process.platform === "win32" ? "" : homeOf(surroundings);
  const folders = [home && join(home, ".config"), APPDATA];
  return [...new Set(folders.flatMap((folder) => (folder && absolutePath(folder, surroundings)) || []))];
}

/** What each folder has, from where the search starts up to the first with a config. */
function searchUpward(search: Search): Candidate[][] {
  const { cwd = ".", stopAt } = search.options;
  const found: Candidate[][] = [];
  for (let folder = absolutePath(cwd, search.layering.variables); folder; folder = dirname(folder)) {
    const candidates = candidatesIn(folder, search);
    found.push(candidates);
    if (!candidates.every(isCode) || folder === dirname(folder) || (stopAt && exists(join(folder, stopAt)))) break;
  }
  return found;
}

function candidatesIn(folder: string, search: Search): Candidate[] {
  const { name } = search;
  return [
    ...filesIn(folder, `.${name}rc`, [`.${name}rc`, `${name}.config`]),
    ...inPackage(join(folder, "package.json"), search),
    ...inPyproject(join(folder, "pyproject.toml"), search),
  ];
}

/** The files in a folder with the `bare` name, or one of the `stems` and an extension, in any letter case. */
function filesIn(folder: string, bare: string, stems: readonly string[]): Candidate[] {
  const names = [bare, ...stems.flatMap((stem) => [...EXTENSIONS, ...CODE].map((extension) => `${stem}.${extension}`))];
  const paths = presentIn(folder, names).map((name) => join(folder, name));
  return paths.filter((path) => !isFolder(path)).map((path) => ({ path }));
}

function presentIn(folder: string, names: readonly string[]): string[] {
  const wanted = new Set(names.map((name) => name.toLowerCase()));
  try {
    return existsSync(folder) ? readdirSync(folder).filter((name) => wanted.has(name.toLowerCase())) : [];
  } catch {
    // A folder may let its files be read, though not listed.
    return names.filter((name) => exists(join(folder, name)));
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it will say what is wrong.
    return false;
  }
}

/** A `package.json` counts if it has the key, or cannot be parsed and seems to. */
function inPackage(path: string, { name, options: { unknownKeys, encoding }, layering }: Search): Candidate[] {
  if (!exists(path)) return [];
  const file = load(path, { encoding }, layering);
  const mentions = file.text?.split(JSON.stringify(name)).slice(1) ?? [];
  if (!mentions.some((after) => /^\s*:/.test(after))) return [];
  const part = file.problems.length ? file : sectionOf(file, name.split("."));
  return part ? [{ path, file, part: withUnknownKeys(part, unknownKeys) }] : [];
}

/** A `pyproject.toml` counts if it has the section, or cannot be read and seems to. */
function inPyproject(path: string, { options, layering }: Search): Candidate[] {
  const { section, unknownKeys } = options;
  if (!section?.startsWith("tool.") || !exists(path)) return [];
  const file = load(path, options, layering);
  const seems = folded(file.text ?? "").includes(folded(section));
  const part = file.problems.length ? seems && file : sectionOf(file, section.split("."));
  return part ? [{ path, file, part: withUnknownKeys(part, unknownKeys) }] : [];
}
