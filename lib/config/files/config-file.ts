// A file as a config source.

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
import { addReport } from "../layer.js";
import { checkOptions, type FileOptions, load } from "./load.js";
import { FileStack } from "./stack.js";
import { absolutePath } from "./system.js";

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
    return { kind: "config", apply: (plan, layering) => layFiles([path], options, plan, layering) };
  if (typeof path?.entry !== "string") throw new TypeError("configFile takes a path, or { entry }");
  return { kind: "config", apply: (plan, layering) => layNamed(path.entry, options, plan, layering) };
}

function layFiles(names: readonly string[], options: Options, plan: Plan, layering: Layering): Plan {
  const stack = new FileStack(options, layering);
  return names.reduce((lower, name) => {
    const file = load(name, options, layering);
    return file.absent === "nothing" && options.optional === true ? lower : stack.add(lower, file);
  }, plan);
}

/** Lays the files that the entry at a path names, with the environment and the command line over `plan`. */
function layNamed(entry: string, options: Options, plan: Plan, layering: Layering): Plan {
  const found = locate(layering.parse(plan), entry);
  if (!found && !mayHave(plan, entry))
    throwGrammarError(`configFile names the entry ${entry}, which the grammar does not have`);
  const names = valuesOf(found);
  // The run will fail over the entry. What seems to be missing may well be in the file.
  if (!names) return excused(plan, () => true);
  if (!names.every((name) => typeof name === "string"))
    throwGrammarError(`configFile needs the entry ${entry} to give paths`);
  const at = found && placeOf(found);
  // No later config can change what the command line says, but by adding to it.
  if (!found || typeof at !== "number" || merges(found.plan))
    addReport({ warnings: () => namedTooLate(entry, names, layering) }, layering);
  return layFiles(names, { ...options, optional: options.optional ?? at === undefined }, plan, layering);
}

/** Whether the entry may be in a command or an alternative that this run does not take. */
function mayHave(plan: Plan, entry: string): boolean {
  let hasLazyCommand = false;
  const atoms = allAtoms(plan, {}, ({ lazy = false }) => {
    hasLazyCommand ||= lazy;
    return !lazy;
  });
  return hasLazyCommand || atoms.some(({ atom }) => `.${entry}`.endsWith(`.${atom.leaf.key}`));
}

/** The values of an entry as a list, unless one is refused. */
function valuesOf(found: ReturnType<typeof locate>): unknown[] | undefined {
  if (!found || found.rest || !isDone(found.plan, found.state)) return [];
  const findings = newFindings();
  const value = build(found.plan, found.state, findings);
  return findings.broken ? undefined : [value ?? []].flat();
}

/** The warning for a file that the entry names in the end, and that is not among those which were `read`. */
function namedTooLate(entry: string, read: readonly string[], layering: Layering): Problem[] {
  const found = locate(layering.finalParse(), entry);
  const names = valuesOf(found) ?? [];
  const absolute = (name: string): string => absolutePath(name, layering.variables) ?? name;
  const paths = new Set(read.map(absolute));
  const index = names.findIndex((name) => typeof name === "string" && !paths.has(absolute(name)));
  if (!found || index < 0) return [];
  const at = placeOf(found, names.length > 1 ? `${index}` : "");
  return [
    { code: "syntax", subject: entry, reason: { id: "namedTooLate" }, ...(typeof at === "object" && placed(at)) },
  ];
}
