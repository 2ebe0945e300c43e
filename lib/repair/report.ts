// From the lines that the search found to errors, and to the lines that are offered.

import { build, newFindings } from "../engine/build.js";
import { missing } from "../inspect/missing.js";
import { refusals } from "../inspect/refusals.js";
import { MAX_ERRORS, type Problem, type Shown, TOO_MANY } from "../problems/problem.js";
import type { Reading } from "../words/spans.js";
import { replay, shown } from "./replay.js";
import type { Node } from "./search.js";

const MAX_ALTERNATIVES = 2;

/** A line to offer. If it has no blank, it has the reading that accepted it. */
export interface Offer {
  readonly words: readonly Shown[];
  readonly reading: Reading | undefined;
}

/** What is wrong with a command line, and the lines to offer for it, the likeliest first. */
export function report(all: readonly Node[], typed: readonly string[]): { problems: Problem[]; offers: Offer[] } {
  const meanings = all.length > 1 ? all.map(meaningOf) : [];
  const found = all.filter((_, i) => !i || meanings.indexOf(meanings[i]) === i);
  const remaining = found.map(leftOver);
  const sound = found.filter((_, i) => !remaining[i]?.length);
  const [best = found[0]] = sound;
  const { problems, line, isTied } = replay(best, sound, typed);
  if (!sound.length || best.left)
    return { problems: problems.concat(remaining[found.indexOf(best)] ?? []), offers: [] };
  const others = found.filter((node, i) => (isTied || node !== best) && !remaining[i] && isReady(node));
  const first = { words: line, reading: !isTied && isReady(best) ? best.reading : undefined };
  const alternatives = others.slice(0, MAX_ALTERNATIVES).map(({ line, reading }) => ({ words: shown(line), reading }));
  return { problems, offers: [first, ...alternatives] };
}

function isReady({ steps }: Node): boolean {
  return steps.every(([, { words }]) => words.every((one) => !one.blank && !one.quotes));
}

/** Lines that mean the same are one, whichever aliases and order they have. */
function meaningOf({ spans, reading: { match, asked } }: Node): string {
  const given = spans.flatMap(({ atom, value }) => (atom ? `${atom.depth}${atom.names[0]}=${value}` : []));
  return `${asked} ${match.scopes().map(({ command }) => command?.name)} ${given.sort()}`;
}

/** What keeps a line from having a value after all its edits, if anything does. A blank needs no error. */
function leftOver(node: Node): Problem[] | undefined {
  const { plan, line, reading, rules, stopped } = node;
  const { faults, asked, done, state } = reading;
  if (stopped || faults.length) return [stopped ? { code: "limit", reason: stopped } : TOO_MANY];
  if (asked) return undefined;
  if (!done) return unmet(node);
  const found = newFindings(true);
  build(plan, state, found);
  const problems = refusals(found, rules);
  return found.broken ? problems.map((one) => ({ ...one, index: line[one.index ?? -1]?.from })) : undefined;
}

/** The needs that could not be met. What was typed, and has an error for having no place, is not missing as well. */
function unmet({ needs, steps, rules }: Node): Problem[] {
  const blanked = steps.flatMap(([, { words }]) => words.flatMap(({ quotes = [] }) => quotes.flat()));
  const names = blanked.map(({ text }) => text.split("=", 1)[0]);
  return needs
    .slice(0, MAX_ERRORS + 1)
    .map((need) => missing(need, rules))
    .filter(({ subject }) => !names.includes(subject));
}
