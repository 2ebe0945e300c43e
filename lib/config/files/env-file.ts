// A file in the dotenv format as a source.

import { once } from "../../grammar/once.js";
import type { Atom, Leaf, Plan } from "../../grammar/plan.js";
import { allAtoms } from "../../inspect/elsewhere.js";
import { formerVariablesOf, variablesOf } from "../../inspect/variables.js";
import { placed } from "../../problems/place.js";
import { MAX_ERRORS, type Problem } from "../../problems/problem.js";
import { environment } from "../../sources/env.js";
import type { ConfigSource, Layering } from "../../sources/source.js";
import { listDoubt, takesList } from "../binder/warnings.js";
import { type Assignment, readDotenv } from "../formats/dotenv.js";
import { addReport, topped } from "../layer.js";
import { contentsOf, pathContextOf } from "./load.js";
import { checkEncoding } from "./read.js";
import { visited } from "./visits.js";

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
    // A line is never shown: the file is where the secrets of other programs are kept too.
    const report = (problems: () => readonly Problem[], doubts: () => readonly Problem[]): void =>
      addReport({ name: path, problems, warnings: doubts, excerpted: (problem) => problem }, layering);
    if ("problem" in contents) {
      const problems = optional && contents.absent ? [] : [{ ...contents.problem, name: path }];
      report(
        () => problems,
        () => [],
      );
      return plan;
    }
    const lines = readDotenv(contents.text, path);
    const last = new Map<string, Assignment>();
    for (const line of lines) if (line.value !== undefined) last.set(line.variable, line);
    const asked = new Set<string>();
    const paths = pathContextOf(path, layering);
    const variables = environment(layering.variables, (variable) => {
      asked.add(variable);
      const { value, place } = last.get(variable) ?? {};
      return value && place ? { text: value, place: { ...place, variable }, paths } : undefined;
    });
    const doubts = (): Problem[] => {
      layering.entered();
      const counts = (line: Assignment): boolean => line.value === undefined || last.get(line.variable) === line;
      const readers = once(() => allAtoms(plan, {}).map(({ atom }) => atom));
      const doubtful = lines
        .filter((line) => asked.has(line.variable) && counts(line))
        .map((line) => ({ ...line, doubt: line.doubt ?? asList(line, readers, layering) }))
        .filter(({ doubt }) => doubt);
      const problems = doubtful.slice(0, MAX_ERRORS).map(({ variable, place, doubt }): Problem => {
        return { code: "syntax", subject: variable, reason: doubt, ...placed(place) };
      });
      return [...contents.doubts, ...problems];
    };
    report(() => variables.problems(layering), doubts);
    return visited(`variables ${contents.identity}`, topped(variables.apply(plan), layering), layering);
  };
  return { kind: "config", apply };
}

/** The doubt about a value with spaces and no quotes, where its entry takes a list. */
function asList({ variable, value = "", unquoted }: Assignment, atoms: () => readonly Atom[], { variables }: Layering) {
  if (!unquoted || !/\s/.test(value)) return undefined;
  const names = (leaf: Leaf): string[] => [...variablesOf(leaf, variables), ...formerVariablesOf(leaf, variables)];
  const { leaf, parser } = atoms().find((atom) => names(atom.leaf).includes(variable)) ?? {};
  return leaf && parser && listDoubt(value, parser, takesList(leaf), { id: "commasInVariable" });
}
