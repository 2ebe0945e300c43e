// A file as a config source.

import { resolve } from "node:path";
import { build, isDone, newFindings } from "../../engine/build.js";
import { throwGrammarError } from "../../grammar/error.js";
import type { Plan } from "../../grammar/plan.js";
import { allAtoms } from "../../inspect/elsewhere.js";
import { locate, placeOf } from "../../inspect/origin.js";
import { placed } from "../../problems/place.js";
import type { Problem } from "../../problems/problem.js";
import { merges } from "../../sources/fallbacks.js";
import type { ConfigSource, Layering } from "../../sources/source.js";
import { excused } from "../binder/bind.js";
import { addReport, topOf } from "../layer.js";
import { checkOptions, type FileOptions, layFile, load } from "./load.js";

type Options = FileOptions & {
  /** A file that does not exist sets nothing. */
  readonly optional?: boolean | undefined;
};

/**
 * A config source from a file: JSON, text, or one of `formats`. `{ entry: "config" }` reads the file or files that the
 * entry at that path names in the same run; one that only a default names is optional.
 */
export function configFile(path: string | { readonly entry: string }, options: Options = {}): ConfigSource {
  checkOptions(options);
  if (typeof path === "string")
    return { kind: "config", apply: (plan, layering) => layPath(path, options, plan, layering) };
  if (typeof path?.entry !== "string") throw new TypeError("configFile takes a path, or { entry }");
  return { kind: "config", apply: (plan, layering) => layNamed(path.entry, options, plan, layering) };
}

function layPath(name: string, options: Options, plan: Plan, layering: Layering, done = new Set<string>()): Plan {
  const file = load(name, options, layering);
  return file.absent && options.optional === true ? plan : layFile(file, options, plan, layering, done);
}

/** What the entry at a path gives, with the environment and the command line over `plan`. */
function namedIn(plan: Plan, entry: string, layering: Layering) {
  const found = locate(layering.parse(plan), entry);
  const built = newFindings();
  const isGiven = found && !found.rest && isDone(found.plan, found.state);
  const value = isGiven ? build(found.plan, found.state, built) : undefined;
  const names: unknown[] = [value ?? []].flat();
  return { found, names, broken: built.broken };
}

function layNamed(entry: string, options: Options, plan: Plan, layering: Layering): Plan {
  const { found, names, broken } = namedIn(plan, entry, layering);
  // The entry may be in a command or an alternative that this run does not take.
  if (!found && !allAtoms(plan, {}).some(({ atom }) => `.${entry}`.endsWith(`.${atom.leaf.key}`)))
    throwGrammarError(`configFile names the entry ${entry}, which the grammar does not have`);
  // The run will fail over the entry. What seems to be missing may well be in the file.
  if (broken) return excused(plan, () => true);
  if (!names.every((name) => typeof name === "string"))
    throwGrammarError(`configFile needs the entry ${entry} to give paths`);
  const at = found && placeOf(found);
  // No config outranks the command line, unless sources add up.
  if (!found || typeof at !== "number" || merges(found.plan)) {
    const doubts = () => unheeded(entry, names, plan, layering);
    addReport({ name: "", problems: () => [], warnings: doubts, excerpted: (problem) => problem }, layering);
  }
  const optional = options.optional ?? at === undefined;
  const done = new Set<string>();
  return names.reduce((lower, name) => layPath(name, { ...options, optional }, lower, layering, done), plan);
}

/** The warning for a file that the entry names in the end, though it named only those that were `read` over `plan`. */
function unheeded(entry: string, read: readonly string[], plan: Plan, layering: Layering): Problem[] {
  const top = topOf(layering) ?? plan;
  if (top === plan) return [];
  const { found, names } = namedIn(top, entry, layering);
  const paths = new Set(read.map((name) => resolve(name)));
  const index = names.findIndex((name) => typeof name === "string" && !paths.has(resolve(name)));
  if (!found || index < 0) return [];
  const at = placeOf(found, names.length > 1 ? `${index}` : "");
  const place = typeof at === "object" ? placed(at) : {};
  return [{ code: "syntax", subject: entry, reason: { id: "namedTooLate" }, ...place }];
}
