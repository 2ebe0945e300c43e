// A file in the dotenv format as a source.

import type { Leaf, Plan } from "../../grammar/plan.js";
import { placed } from "../../problems/place.js";
import { MAX_ERRORS, type Message, type Problem } from "../../problems/problem.js";
import { Environment } from "../../sources/env.js";
import type { ConfigSource, Layering } from "../../sources/source.js";
import { listWarning, takesList } from "../binder/warnings.js";
import { type Assignment, readDotenv } from "../formats/dotenv.js";
import { addReport } from "../layer.js";
import { checkEncoding } from "./encodings.js";
import { pathContextOf } from "./links.js";
import { contentsOf } from "./load.js";
import type { Text } from "./read.js";
import { countedOnce } from "./repeats.js";

/**
 * A config source from a `.env` file, whose keys are the entries' variables. Other keys are ignored, and the process's
 * environment is left as it is.
 */
export function envFile(
  path: string,
  { optional, encoding }: { readonly optional?: boolean | undefined; readonly encoding?: string | undefined } = {},
): ConfigSource {
  if (typeof path !== "string") throw new TypeError("envFile takes a path");
  checkEncoding(encoding);
  const apply = (plan: Plan, layering: Layering): Plan => {
    const contents = contentsOf(path, encoding, layering);
    if (!("problem" in contents)) return layVariables(path, contents, plan, layering);
    if (!optional || !contents.absent)
      addReport({ name: path, problems: () => [{ ...contents.problem, name: path }] }, layering);
    return plan;
  };
  return { kind: "config", apply };
}

function layVariables(name: string, contents: Text, plan: Plan, layering: Layering): Plan {
  const lines = readDotenv(contents.text, name);
  const last = new Map(lines.filter(({ value }) => value !== undefined).map((line) => [line.variable, line]));
  const paths = pathContextOf(name, layering.variables);
  const readers = new Map<string, Leaf>();
  const env = new Environment(layering.variables, (variable, entry) => {
    readers.set(variable, entry);
    const { value, place } = last.get(variable) ?? {};
    return value && place ? { text: value, place: { ...place, variable }, paths } : undefined;
  });
  const warnings = (): Problem[] => {
    // The variables of a command are looked up only once the run is known to enter it.
    layering.entered();
    const inForce = lines.filter((line) => line.value === undefined || last.get(line.variable) === line);
    return [...contents.warnings, ...warningsOf(inForce, readers), ...env.warnings(layering)];
  };
  // The report shows no line of the file, which is where the secrets of other programs are kept too.
  addReport({ name, problems: () => env.problems(layering), warnings }, layering);
  return countedOnce(`variables ${contents.identity}`, env.apply(plan), layering);
}

/** The warnings for those lines whose variables some entry reads. */
function warningsOf(lines: readonly Assignment[], readers: ReadonlyMap<string, Leaf>): Problem[] {
  const warnings = lines.flatMap((line): Problem[] => {
    const entry = readers.get(line.variable);
    const reason = entry && (line.warning ?? meantAsList(line, entry));
    return reason ? [{ code: "syntax", subject: line.variable, reason, ...placed(line.place) }] : [];
  });
  return warnings.slice(0, MAX_ERRORS);
}

/** The warning for a value with spaces and no quotes, where its entry takes a list. */
function meantAsList({ value = "", unquoted }: Assignment, entry: Leaf): Message | undefined {
  const [{ parser }] = entry.atoms;
  if (!unquoted || !parser || !/\s/.test(value)) return undefined;
  return listWarning(value, { parser, repeats: takesList(entry), split: entry.split }, { id: "commasInVariable" });
}
