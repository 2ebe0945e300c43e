// The texts that are not part of a failure: warnings, and what a parser of text expected.

import type { Occurrence } from "../grammar/plan.js";
import { nameOf } from "../inspect/labels.js";
import type { Message } from "../problems/problem.js";
import type { Spelling } from "../words/dialect.js";
import { NOTICES } from "./catalogue/notices.js";
import { say } from "./catalogue/say.js";
import { inert } from "./terminal.js";

/** A line for each deprecated entry that was used. */
export function warningsFor(used: readonly Occurrence[], spelling: Spelling): string[] {
  const lines = used.map(({ atom, at }) => {
    const { deprecated } = atom.leaf.info;
    const source = typeof at === "number" ? undefined : at.source === "env" ? at.variable : at.file;
    return inert(NOTICES.deprecated(nameOf(atom, spelling), source, deprecated === true ? "" : `${deprecated}`));
  });
  return [...new Set(lines)];
}

/** What a Parsimmon failure says was expected, for a value that a check refused. */
export function expectation(refusal: Message): string {
  return say(refusal);
}

/** The same, for input that is past a limit. */
export function withinLimits(limit: Message): string {
  return NOTICES.withinLimits(say(limit));
}
