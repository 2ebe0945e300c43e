// The texts that are not part of a failure: warnings, and what a parser of text expected.

import type { Outcome, Outdated, Parse } from "../engine/state.js";
import { keyOf, nameOf } from "../inspect/labels.js";
import { refusals } from "../inspect/refusals.js";
import { type Naming, variablesOf } from "../inspect/variables.js";
import type { Message, Problem } from "../problems/problem.js";
import { type Spelling, spell } from "../words/dialect.js";
import { phrase } from "./catalogue/errors.js";
import { NOTICES } from "./catalogue/notices.js";
import { placeless, say, worded } from "./catalogue/say.js";
import { inert } from "./terminal.js";

/** A line for each old name, and each deprecated entry or command, that was used, and for each doubt. */
export function warningsFor(
  used: readonly Outdated[],
  doubts: readonly Problem[],
  spelling: Spelling & Naming,
): string[] {
  const advice = (deprecated: boolean | string): string | undefined =>
    deprecated === true ? undefined : `${deprecated}`;
  const lines = used.flatMap((one) => {
    const place = typeof one.at === "object" ? one.at : undefined;
    const source = place?.source === "env" ? place.variable : place?.file;
    if ("command" in one) return NOTICES.deprecated(one.command.name, source, advice(one.command.deprecated ?? true));
    const { atom, former } = one;
    const { deprecated } = atom.leaf.info;
    const name = nameOf(atom, spelling);
    const notes = deprecated ? [NOTICES.deprecated(name, source, advice(deprecated))] : [];
    if (!former) return notes;
    if (!place) return [NOTICES.renamed(spell(former, spelling), undefined, name), ...notes];
    if (place.variable)
      return [
        NOTICES.renamed(
          former,
          place.source === "env" ? undefined : source,
          variablesOf(atom.leaf, spelling)[0] ?? name,
        ),
        ...notes,
      ];
    const key = atom.names[0]?.startsWith("--") ? nameOf(atom, { standalone: true }) : keyOf(atom.leaf);
    return [NOTICES.renamed(former, source, key), ...notes];
  });
  const placed = doubts.map((doubt) => {
    const place = [doubt.name, doubt.line, doubt.column].filter(Boolean).join(":");
    return `${place && `${place}: `}${placeless(worded(doubt))}`;
  });
  return [...new Set([...lines, ...placed].map(inert))];
}

/** What a Parsimmon failure says was expected, for a value that a check or a rule refused. */
export function expectations(found: Outcome, parse: Parse): string[] {
  return refusals(found, parse, { standalone: true }).map((problem) =>
    problem.code === "check" ? phrase(worded(problem)) : placeless(worded(problem)),
  );
}

/** The same, for input that is past a limit. */
export function withinLimits(limit: Message): string {
  return NOTICES.withinLimits(say(limit));
}
