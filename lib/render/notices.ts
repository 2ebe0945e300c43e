// The texts that are not part of a failure: warnings, and what a parser of text expected.

import type { Findings, Outdated, Parse } from "../engine/state.js";
import { typed } from "../grammar/grammar.js";
import type { Occurrence } from "../grammar/plan.js";
import type { Details } from "../grammar/tree.js";
import { keyOf, nameOf } from "../inspect/labels.js";
import { refusals } from "../inspect/refusals.js";
import { type Naming, variablesOf } from "../inspect/variables.js";
import type { Message, Problem } from "../problems/problem.js";
import { type Spelling, spell } from "../words/dialect.js";
import { type Language, translated } from "./catalogue/entry.js";
import { NOTICES, withinLimitsOf } from "./catalogue/notices.js";
import { maskedProblem, secretsOfParse } from "./masking.js";
import { phrase } from "./phrase.js";
import { placeless, say, worded } from "./say.js";
import { inert } from "./terminal.js";

type Wording = Spelling & Naming & Language;

/** What a value parser's `warnings` gives for a value: a function that words the warnings from inside it. */
export type Notes = (occurrence: Occurrence, settings: Wording) => string[];

/** A line for each old name, and each deprecated entry or command, that was used, and for each other warning. */
export function warningsFor(used: readonly Outdated[], others: readonly Problem[], settings: Wording): string[] {
  const outdated = used.flatMap((use) =>
    "command" in use
      ? deprecation(use.command.name, use.command.deprecated, use.at, settings)
      : [
          ...renaming(use, settings),
          ...deprecation(nameOf(use.atom, settings), use.atom.leaf.info.deprecated, use.at, settings),
          ...(typed<Notes | undefined>(use.atom.parser?.warnings?.(use.value))?.(use, settings) ?? []),
        ],
  );
  const placed = others.map((problem) => {
    const place = [problem.name, problem.line, problem.column].filter(Boolean).join(":");
    return `${place && `${place}: `}${placeless(worded(problem, settings), settings)}`;
  });
  return [...new Set([...outdated, ...placed].map(inert))];
}

/** The variable or file that something is in. */
function sourceAt(at: Outdated["at"]): string | undefined {
  if (typeof at !== "object") return undefined;
  return at.source === "env" ? at.variable : at.file || undefined;
}

function deprecation(name: string, deprecated: Details["deprecated"], at: Outdated["at"], settings: Wording): string[] {
  if (!deprecated) return [];
  const advice = deprecated === true ? undefined : deprecated;
  return [translated(NOTICES, settings).isDeprecated({ name, source: sourceAt(at), advice })];
}

function renaming(occurrence: Occurrence, settings: Wording): string[] {
  const { former, at } = occurrence;
  if (!former) return [];
  const name = typeof at === "object" ? former : spell(former, settings);
  const source = sourceAt(at) === former ? undefined : sourceAt(at);
  return [translated(NOTICES, settings).isRenamed({ name, source, now: newName(occurrence, settings) })];
}

/** It is of the kind that the old name was: an option, a variable or a key. */
function newName({ atom, at }: Occurrence, settings: Wording): string {
  if (typeof at !== "object") return nameOf(atom, settings);
  if (at.variable) return variablesOf(atom.leaf, settings)[0] ?? nameOf(atom, settings);
  return atom.names[0]?.startsWith("--") ? nameOf(atom, { configOnly: true }) : keyOf(atom.leaf);
}

/** What a Parsimmon failure says was expected, for a value that a check or a rule refused. */
export function expectations(found: Findings, parse: Parse): string[] {
  const secrets = secretsOfParse(parse);
  return refusals(found, { configOnly: true }).map((problem) => {
    const error = worded(maskedProblem(problem, secrets), {});
    return error.code === "check" ? phrase(error, {}) : placeless(error, {});
  });
}

/** The same, for input that is past a limit. */
export function withinLimits(limit: Message): string {
  return withinLimitsOf(say(limit, {}));
}
