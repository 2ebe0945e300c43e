// Tries an edit.
// An edit is judged by reading the whole edited line with the ordinary engine. It scores its own cost plus a price for
// all that is still wrong. So a repair always agrees with the grammar, and a successful parse pays nothing for it.

import { lacking } from "../engine/lacking.js";
import { type Budget, spend } from "../engine/limits.js";
import { type Need, sizeOf } from "../engine/needs.js";
import { once } from "../grammar/once.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { type Resident, residents, unlisted } from "../inspect/elsewhere.js";
import { MAX_ERRORS } from "../problems/problem.js";
import { type Secrets, secretsIn } from "../secrets/line.js";
import type { Spelling } from "../words/dialect.js";
import { type Fault, type Reading, read } from "../words/reading.js";
import type { WordRules } from "../words/rules.js";
import { AS_LIKELY } from "../words/spelling.js";
import { COST, type Edit, edited, type Word } from "./line.js";

/** The price of what is left: a fault in the edited word's value, one elsewhere, one behind a blank, and a need. */
const LEFT = { own: 40, other: 100, unjudged: 80, need: COST.insert };

/** How many edits one choice may try. It reads about 20,000 words, so a long line tries only the cheapest. */
export function triesFor(line: readonly Word[]): number {
  return Math.max(2, 20_000 / line.length);
}

/** What stays the same throughout one repair. */
export interface Job {
  readonly plan: Plan;
  readonly rules: WordRules & Spelling;
  readonly budget: Budget;
  readonly residents: () => readonly Resident[];
  /** A source could not be read, so nothing can be called missing. */
  readonly partial: boolean;
}

export function jobFor(plan: Plan, rules: Job["rules"], budget: Budget, partial: boolean): Job {
  return { plan, rules, budget, partial, residents: once(() => residents(plan, rules)) };
}

/** A line and its reading. */
export interface Trial extends Job {
  readonly line: readonly Word[];
  readonly reading: Reading;
  readonly needs: readonly Need[];
}

/** A trial at its first fault. */
export interface Scene extends Trial {
  readonly fault: Fault;
  /** The reading of the words before the fault. */
  readonly before: Reading;
}

export interface Judged extends Trial {
  readonly edit: Edit;
  readonly score: number;
}

/** Reads the words of a line up to `end`. */
export function readUpTo({ plan, rules, budget }: Job, line: readonly Word[], end: number): Reading {
  const holes = new Set<number>();
  const texts = new Array<string>(end);
  for (let i = 0; i < end; i++) {
    texts[i] = line[i].text;
    if (line[i].hole) holes.add(i);
  }
  const reading = read(plan, texts, rules, budget, { holes, patience: MAX_ERRORS + 1 });
  spend(budget, 4 * reading.spans.length + end / 10);
  return reading;
}

export function trial(job: Job, line: readonly Word[]): Trial {
  const { plan, rules, budget, residents, partial } = job;
  const reading = readUpTo(job, line, line.length);
  const wanting = reading.faults.length <= MAX_ERRORS && !reading.done && !partial;
  return { plan, rules, budget, residents, partial, line, reading, needs: wanting ? lacking(reading.match) : [] };
}

/** The edits that mend their own words and put no blame on a word that is read now, the best first. */
export function judge(now: Trial, edits: readonly Edit[]): Judged[] {
  const { faults, unjudged } = now.reading;
  const suspects = new Set([...faults, ...unjudged].flatMap(({ index, end }) => now.line.slice(index, end)));
  // Reading stopped here, so nothing is known of the later words.
  const horizon = now.line[faults[MAX_ERRORS]?.index]?.from ?? Infinity;
  const judged: Judged[] = [];
  let tries = triesFor(now.line);
  let best = Infinity;
  for (const edit of edits.toSorted((a, b) => a.cost - b.cost)) {
    // No edit scores less than it costs.
    if (edit.cost > best + (edit.guess ? AS_LIKELY : 0) || (!edit.lastResort && tries-- <= 0)) continue;
    const next = trial(now, edited(now.line, edit));
    const { line, reading } = next;
    let score =
      edit.cost + LEFT.need * sizeOf(next.needs) + LEFT.unjudged * Math.min(reading.unjudged.length, MAX_ERRORS);
    // A move must not turn options into data.
    let sound = edit.to === undefined || dashedData(next) <= dashedData(now);
    for (const { index, end, code } of reading.faults) {
      const own = line.slice(index, end).some((word) => edit.words.includes(word));
      const inValue = own && code.endsWith("value");
      score += inValue ? LEFT.own : LEFT.other;
      // A move that leaves the first fault as it is could be made and unmade for ever.
      if (edit.to !== undefined && line[index] === now.line[faults[0]?.index]) sound = false;
      sound &&= own ? inValue && !!edit.guess : suspects.has(line[index]) || line[index].from >= horizon;
    }
    // Taking another mistyped option as a value hides that fault, and does not mend it.
    for (const { index, end } of edit.guess ? reading.spans : []) {
      if (end === index + 2 && line[end - 1].text[0] === "-" && suspects.has(line[end - 1])) score += LEFT.other;
    }
    if (!sound && !edit.lastResort) continue;
    judged.push({ ...next, edit, score });
    best = Math.min(best, score);
  }
  return judged.sort((a, b) => a.score - b.score);
}

function dashedData({ line, reading }: Trial): number {
  return line.slice(reading.boundary).filter(({ text }) => text[0] === "-").length;
}

/** The secrets among the typed words, as a trial of them shows. */
export function secretsAfter(typed: readonly string[], { plan, line, reading, residents, rules }: Trial): Secrets {
  const inScope = [{ plan }, ...reading.match.scopes()].flatMap((scope) => reach(scope.plan).atoms);
  const known = reach(plan).wild ? [...inScope, ...residents().map(({ atom }) => atom)] : inScope;
  const blind = reading.unjudged.length > 0 && unlisted(reading.match);
  return secretsIn(typed, { line, reading, rules, known, blind });
}
