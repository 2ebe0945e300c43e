// Finds config files where people put them.

import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Plan } from "../../grammar/plan.js";
import type { Problem } from "../../problems/problem.js";
import type { ConfigSource, Layering } from "../../sources/source.js";
import { folded } from "../../words/folded.js";
import type { Document } from "../formats/document.js";
import { sectionOf } from "../formats/select.js";
import { lay } from "../layer.js";
import { checkOptions, type FileOptions, homeOf, type Loaded, layFile, load, ownPart } from "./load.js";

/** TOML and YAML are found without their formats too, because a file that is passed over would be a silent mistake. */
const EXTENSIONS = ["json", "jsonc", "toml", "yaml", "yml", "conf", "ini"];

/** Files of code are found only to say that they are not read. */
const CODE = ["js", "mjs", "cjs", "ts", "mts", "cts"];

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
export function findConfig(
  name: string,
  options: FileOptions & {
    /** Where the search starts. The working folder unless given. */
    readonly cwd?: string | undefined;
  } = {},
): ConfigSource {
  if (typeof name !== "string" || !/^[^\\/\0]+$/.test(name))
    throw new TypeError("findConfig takes the name of the program, with no slash");
  checkOptions(options);
  const apply = (plan: Plan, layering: Layering): Plan => {
    const doubts: Problem[] = [];
    const filesIn = (folder: string, bare: string, stems: readonly string[]): Candidate[] => {
      const named = (endings: readonly string[]) => stems.flatMap((stem) => endings.map((end) => `${stem}.${end}`));
      const paths = existing(folder, [bare, ...named([...EXTENSIONS, ...CODE])]);
      const isCode = (path: string): boolean => CODE.some((end) => path.toLowerCase().endsWith(`.${end}`));
      for (const path of paths.filter(isCode)) doubts.push({ code: "syntax", name: path, reason: { id: "isCode" } });
      return paths.filter((path) => !isCode(path)).map((path) => ({ path }));
    };
    const home = userFolder(layering);
    const users = home ? filesIn(join(home, name), "config", ["config"]) : [];
    const nearest = upward(resolve(options.cwd ?? "."), (folder) => [
      ...filesIn(folder, `.${name}rc`, [`.${name}rc`, `${name}.config`]),
      ...inPackage(join(folder, "package.json"), name, options, layering),
      ...inPyproject(join(folder, "pyproject.toml"), options, layering),
    ]);
    const done = new Set<string>();
    const found = [users, nearest].reduce((lower, some) => layFound(some, options, lower, layering, done), plan);
    return doubts.length ? lay({ name, items: [], problems: [], doubts }, found, layering) : found;
  };
  return { kind: "config", apply };
}

function layFound(
  candidates: readonly Candidate[],
  options: FileOptions,
  plan: Plan,
  layering: Layering,
  done: Set<string>,
): Plan {
  const [first, ...rivals] = candidates;
  if (!first) return plan;
  const { path: name, file, part } = first;
  if (!rivals.length) {
    const whole = file ?? load(name, options, layering);
    return layFile(whole, options, plan, layering, done, part ?? ownPart(whole, options));
  }
  const reason = { id: "rivalFiles", paths: rivals.map(({ path }) => path) } as const;
  return lay({ name, items: [], problems: [{ code: "unreadable", name, reason }] }, plan, layering);
}

function userFolder(layering: Layering): string {
  const { XDG_CONFIG_HOME = "", APPDATA } = layering.variables.env ?? process.env;
  // The XDG specification has a relative path ignored.
  if (isAbsolute(XDG_CONFIG_HOME)) return XDG_CONFIG_HOME;
  const home = APPDATA ? "" : homeOf(layering);
  return APPDATA || (home && join(home, ".config"));
}

function upward(start: string, candidatesIn: (folder: string) => Candidate[]): Candidate[] {
  for (let folder = start; ; folder = dirname(folder)) {
    const found = candidatesIn(folder);
    if (found.length || folder === dirname(folder)) return found;
  }
}

/** The files in a folder that have one of these names, in any letter case. */
function existing(folder: string, names: readonly string[]): string[] {
  const wanted = new Set(names.map((name) => name.toLowerCase()));
  let present: readonly string[];
  try {
    present = existsSync(folder) ? readdirSync(folder).filter((name) => wanted.has(name.toLowerCase())) : [];
  } catch {
    // A folder may let its files be read, though not listed.
    present = names.filter((name) => existsSync(join(folder, name)));
  }
  return present.map((name) => join(folder, name)).filter((path) => !isFolder(path));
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
function inPackage(path: string, key: string, { unknownKeys, encoding }: FileOptions, layering: Layering): Candidate[] {
  if (!existsSync(path)) return [];
  const file = load(path, { encoding }, layering);
  const mentions = file.text?.split(JSON.stringify(key)).slice(1) ?? [];
  if (!mentions.some((after) => /^\s*:/.test(after))) return [];
  const part = file.problems.length ? file : sectionOf(file, key.split("."));
  return part ? [{ path, file, part: { ...part, unknownKeys } }] : [];
}

/** A `pyproject.toml` counts if it has the section, or cannot be read and seems to. */
function inPyproject(path: string, options: FileOptions, layering: Layering): Candidate[] {
  const { section, unknownKeys } = options;
  if (!section?.startsWith("tool.") || !existsSync(path)) return [];
  const file = load(path, options, layering);
  const seems = folded(file.text ?? "").includes(folded(section));
  const part = file.problems.length ? seems && file : sectionOf(file, section.split("."));
  return part ? [{ path, file, part: { ...part, unknownKeys } }] : [];
}
