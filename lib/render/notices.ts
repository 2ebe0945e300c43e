// The texts that are not part of a failure: warnings, and what a parser of text expected.

import type { Findings, Outdated, Parse } from "../engine/state.js";
import { typed } from "../grammar/grammar.js";
import type { Occurrence } from "../grammar/plan.js";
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

/** What a value parser has as the `notes` on a value: it words the warnings from inside it. */
export type Notes = (hit: Occurrence, settings: Spelling & Naming & Language) => string[];

/** A line for each old name, and each deprecated entry or command, that was used, and for each doubt. */
export function warningsFor(
  used: readonly Outdated[],
  doubts: readonly Problem[],
  settings: Spelling & Naming & Language,
): string[] {
  const { isDeprecated, isRenamed } = translated(NOTICES, settings);
  const lines = used.flatMap((one) => {
    const place = typeof one.at === "object" ? one.at : undefined;
    const source = place?.source === "env" ? place.variable : place?.file || undefined;
    const [name, deprecated] =
      "command" in one
        ? [one.command.name, one.command.deprecated]
        : [nameOf(one.atom, settings), one.atom.leaf.info.deprecated];
    const notes = deprecated
      ? [isDeprecated({ name, source, advice: deprecated === true ? undefined : deprecated })]
      : [];
    if ("command" in one) return notes;
    const { atom, former, value } = one;
    notes.push(...(typed<Notes | undefined>(atom.parser?.warnings?.(value))?.(one, settings) ?? []));
    if (!former) return notes;
    const key = atom.names[0]?.startsWith("--") ? nameOf(atom, { configOnly: true }) : keyOf(atom.leaf);
    // The new name is of the kind that the old one was: an option, a variable or a key.
    const now = !place ? name : place.variable ? (variablesOf(atom.leaf, settings)[0] ?? name) : key;
    return [
      isRenamed({
        name: place ? former : spell(former, settings),
        source: source === former ? undefined : source,
        now,
      }),
      ...notes,
    ];
  });
  const placed = doubts.map((doubt) => {
    const place = [doubt.name, doubt.line, doubt.column].filter(Boolean).join(":");
    return `${place && `${place}: `}${placeless(worded(doubt, settings), settings)}`;
  });
  return [...new Set([...lines, ...placed].map(inert))];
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
