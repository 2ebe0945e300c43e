// Mends a refused command line, one fault after another.

import { build, outcome } from "../engine/build.js";
import { type Budget, Limit, limitOf } from "../engine/limits.js";
import { sizeOf } from "../engine/needs.js";
import type { Plan } from "../grammar/plan.js";
import { missing } from "../inspect/missing.js";
import { refusals } from "../inspect/refusals.js";
import { MAX_ERRORS, type Problem, type Shown, TOO_MANY } from "../problems/problem.js";
import type { Fault } from "../words/reading.js";
import { COST, edited, wordsFor } from "./line.js";
import { hindsight, homesOf, remedies } from "./remedies.js";
import { type Mend, problemOf, settle, shown } from "./report.js";
import { guesses } from "./respell.js";
import {
  type Job,
  type Judged,
  jobFor,
  judge,
  readUpTo,
  type Scene,
  secretsAfter,
  type Trial,
  trial,
  triesFor,
} from "./trial.js";

/** While this many words hold more faults than can be reported, the rest of the line is left unread. */
const OPENING = 500;

/** Repair holds several readings of a line at once. Each letter of a bundle counts as a word. */
const MAX_LENGTH = 1_200_000;

/** The errors in a command line that was not accepted, and the line that mends them all. */
export function repair(
  plan: Plan,
  typed: readonly string[],
  rules: Job["rules"],
  budget: Budget,
  partial: boolean,
): { problems: Problem[]; words: Shown[] | undefined } {
  if (typed.reduce((sum, word) => sum + (word[0] === "-" && word[1] !== "-" ? word.length : 1), 0) > MAX_LENGTH) {
    throw new Limit({ id: "tooLongToRepair", limit: MAX_LENGTH });
  }
  const job = jobFor(plan, rules, budget, partial);
  const mends: Mend[] = [];
  const words = typed.map((text, from) => ({ text, from }));
  let now = trial(job, words.splice(0, OPENING));
  let unmended: Problem[];
  try {
    // The first fault is mended, then the next, and then what is missing.
    for (;;) {
      if (words.length && now.reading.faults.length <= MAX_ERRORS) now = trial(job, now.line.concat(words.splice(0)));
      if (rules.standalone || mends.length === MAX_ERRORS) break;
      const { faults, asked } = now.reading;
      const lacks = !asked && now.needs.length > 0 && now.needs.length <= MAX_ERRORS;
      const ranked = faults.length ? mendFault(now) : lacks ? mendNeed(now, typed.length) : [];
      if (!ranked.length) break;
      const mend = settle(now.line, ranked);
      mends.push(mend);
      now = { ...ranked[0], line: edited(now.line, mend.edit) };
    }
    unmended = leftOver(now);
  } catch (error) {
    unmended = [{ code: "limit", reason: limitOf(error) }];
  }
  // Worded last, when it is known what each word was meant to be.
  const secrets = secretsAfter(typed, now);
  return {
    problems: [...mends.map((mend) => problemOf(mend, typed, secrets)), ...unmended],
    words: unmended.length ? undefined : shown(now.line, secrets),
  };
}

/** The ways to mend the first fault, the best first. A respelling comes before any other edit. */
function mendFault(now: Trial): Judged[] {
  const [first, ...later] = now.reading.faults.slice(0, 4);
  const sceneAt = (fault: Fault): Scene => ({ ...now, fault, before: readUpTo(now, now.line, fault.index) });
  const scene = sceneAt(first);
  const guessed = respellings(scene);
  // A guess that inserts a parent command is no respelling: that command may only be out of place.
  if (guessed[0]?.edit.count) return guessed;
  const ranked = judge(now, [...guessed.map(({ edit }) => edit), ...remedies(scene), ...hindsight(now, scene.before)]);
  // What seems to be missing here may stand further on, misspelt.
  for (const fault of ranked[0].edit.problem.code === "missing" && !guessed.length ? later : []) {
    const ahead = respellings(sceneAt(fault));
    if (ahead.length) return ahead;
  }
  return ranked;
}

function respellings(scene: Scene): Judged[] {
  const guessed = judge(scene, guesses(scene));
  // An option of another command is not a misspelling of one here.
  const doubtful = guessed[0]?.edit.cost > COST.reshape && scene.reading.match.layout.wild;
  return doubtful && scene.fault.code === "unknown-option" && homesOf(scene).length ? [] : guessed;
}

/** The ways to supply the first thing that is missing. It goes as late in the line as it can. */
function mendNeed(now: Trial, length: number): Judged[] {
  const { line, reading, needs, rules } = now;
  const helps = (next: Judged): boolean => sizeOf(next.needs) < sizeOf(needs);
  const respelt = hindsight(now, reading).filter(({ guess }) => guess);
  const slips = judge(now, respelt).filter(helps);
  if (slips.length) return slips;
  const problem = missing(needs[0], rules);
  const starts = reading.spans.slice(-Math.min(24, triesFor(line))).map(({ index }) => index);
  let fallback: Judged | undefined;
  for (const index of new Set([line.length, Math.min(reading.boundary - 1, line.length), ...starts.reverse(), 0])) {
    const words = wordsFor(needs[0], line[index]?.from ?? length, rules);
    const [next] = words.length ? judge(now, [{ index, count: 0, words, cost: COST.insert, problem }]) : [];
    if (next && helps(next)) return [next];
    // A step may bring needs of its own.
    if (index < reading.boundary) fallback ??= next;
  }
  return fallback ? [fallback] : [];
}

/** What is wrong with a line that no more edits are made to. */
function leftOver({ plan, line, reading, needs, rules }: Trial): Problem[] {
  const { faults, asked, done, state } = reading;
  if (faults.length) return [TOO_MANY];
  if (asked) return [];
  if (!done) return needs.slice(0, MAX_ERRORS + 1).map((need) => missing(need, rules));
  const found = outcome(true);
  build(plan, state, found);
  return refusals(found, { plan, state }, rules).map((problem) => ({
    ...problem,
    index: line[problem.index ?? -1]?.from,
  }));
}
