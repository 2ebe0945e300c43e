// A file as a config source.

import { excused } from "../config/bind.js";
import type { Document } from "../config/item.js";
import { readJson } from "../config/json.js";
import { readText } from "../config/text.js";
import { build, isDone, outcome } from "../engine/build.js";
import { locate, placeOf } from "../engine/origin.js";
import { faulty } from "../grammar/error.js";
import type { Plan } from "../grammar/plan.js";
import { residents } from "../inspect/elsewhere.js";
import type { Problem } from "../problems/problem.js";
import { lay, sourceOf } from "../run/source.js";
import type { ConfigSource, Layering } from "../sources/source.js";
import { readTextFile } from "./read.js";

/**
 * A config source from a file: JSON if its name ends in `.json`, and else the text format. `{ entry: "config" }` reads
 * the file or files that the entry at that path names in the same run; one that only a default names is optional.
 */
export function configFile(
  path: string | { readonly entry: string },
  { optional }: { readonly optional?: boolean | undefined } = {},
): ConfigSource {
  if (typeof path === "string") return sourceOf(() => load(path, optional === true));
  if (typeof path?.entry !== "string") throw new TypeError("configFile takes a path, or { entry }");
  return { kind: "config", apply: (plan, layering) => layNamed(path.entry, optional, plan, layering) };
}

function load(name: string, optional: boolean): Document {
  const contents = readTextFile(name);
  if ("text" in contents) return (/\.json$/i.test(name) ? readJson : readText)(contents.text, name);
  const problem: Problem = { ...contents.problem, ...(name ? { name } : { subject: "''" }) };
  return { name, items: [], problems: optional && contents.absent ? [] : [problem] };
}

function layNamed(entry: string, optional: boolean | undefined, plan: Plan, layering: Layering): Plan {
  const found = locate(layering.parse(plan), entry);
  // The entry may be in a command or an alternative that this run does not take.
  if (!found && !residents(plan, {}).some(({ atom }) => `.${entry}`.endsWith(`.${atom.leaf.key}`)))
    faulty(`configFile names the entry ${entry}, which the grammar does not have`);
  if (!found || found.rest) return plan;
  const built = outcome();
  const value = isDone(found.plan, found.state) ? build(found.plan, found.state, built) : undefined;
  // The run will fail over the entry. What seems to be missing may well be in the file.
  if (built.broken) return excused(plan, () => true);
  const names = [value ?? []].flat();
  if (!names.every((name) => typeof name === "string")) faulty(`configFile needs the entry ${entry} to give paths`);
  const lenient = optional ?? placeOf(found) === undefined;
  return names.reduce((lower, name) => lay(load(name, lenient), lower, layering), plan);
}
