import type { Correction, Problem } from "../argv/result.js";
import type { WordRules } from "../argv/settings.js";
import { type Reading, read } from "../argv/words.js";
import { build, outcome } from "../engine/build.js";
import { type Budget, limitOf, spend } from "../engine/limits.js";
import { type Need, nearest, needsOf, sizeOf } from "../engine/needs.js";
import { once } from "../grammar/compile.js";
import type { Plan } from "../grammar/plan.js";
import { MAX_ERRORS, type Shown, subjectOf, TOO_MANY } from "../render/errors.js";
import type { Spelling } from "../render/labels.js";
import { refusals } from "./checks.js";
import { residents } from "./elsewhere.js";
import { guesses } from "./guesses.js";
import { type Candidate, COST, edited, missing, oneOf, type Scene, type Word, wordsFor } from "./line.js";
import { deletion, hindsight, remedies } from "./remedies.js";
import { Secrets } from "./secrets.js";
import { AS_LIKELY } from "./spelling.js";

// The search mends the first fault, then the next. Each candidate edit is judged by reading the whole edited line with
// the ordinary engine, and costs its own price plus a price for each fault that is left. So a repair always agrees with
// the grammar, and a successful parse pays nothing for it.

/** The price of what is left: a fault in the value of the edited word, a fault elsewhere, and something missing. */
const LEFT = { own: 40, other: 100, need: 35 };

/** A line and its reading. */
interface Attempt {
  readonly line: readonly Word[];
  readonly reading: Reading;
  readonly needs: readonly Need[];
}

interface Judged extends Attempt {
  readonly candidate: Candidate;
  readonly score: number;
}

export interface Repair {
  readonly problems: Problem[];
  readonly words: Shown[] | undefined;
}

/** The errors in a command line that was not accepted, and the line that mends them all. */
export function repair(
  plan: Plan,
  typed: readonly string[],
  rules: WordRules & Spelling,
  budget: Budget,
  partial: boolean,
): Repair {
  const secrets = new Secrets(once(() => residents(plan, rules)));
  const chosen: { candidate: Candidate; line: readonly Word[]; rivals: readonly string[] }[] = [];
  const unmended: Problem[] = [];

  const attempt = (line: readonly Word[], patience = MAX_ERRORS + 1): Attempt => {
    const holes = new Set<number>();
    const texts = line.map((word, i) => {
      if (word.hole) holes.add(i);
      return word.text;
    });
    spend(budget, 3 * line.length);
    const reading = read(plan, texts, rules, budget, { holes, patience });
    secrets.note(line, reading);
    const whole = reading.faults.length < patience && !reading.done && !partial;
    return { line, reading, needs: whole ? needsOf(nearest(reading.match)) : [] };
  };

  /** The candidates that mend their own words and blame no word that `baseline` reads, the best first. */
  const judge = (now: Attempt, candidates: readonly Candidate[], baseline: Attempt): Judged[] => {
    const { faults: known } = baseline.reading;
    const suspects = new Set(known.flatMap(({ index, end }) => baseline.line.slice(index, end)));
    const horizon = known.length > MAX_ERRORS ? baseline.line[known[MAX_ERRORS].index].from : Infinity;
    const judged: Judged[] = [];
    for (const candidate of [...candidates].sort((a, b) => a.cost - b.cost)) {
      // No edit scores less than it costs.
      if (judged.some(({ score }) => score + AS_LIKELY < candidate.cost)) break;
      const next = attempt(edited(now.line, candidate));
      let score = candidate.cost + LEFT.need * sizeOf(next.needs);
      let sound = true;
      for (const { index, end, code } of next.reading.faults) {
        const word = next.line[index];
        const own = next.line.slice(index, end).some((part) => candidate.words.includes(part));
        score += own && code.endsWith("value") ? LEFT.own : LEFT.other;
        sound &&= own
          ? code.endsWith("value") && candidate.to === undefined && !candidate.shows
          : suspects.has(word) || word.from >= horizon;
      }
      // Taking another mistyped option as a value hides that fault, and does not mend it.
      for (const { index, end } of next.reading.spans) {
        const value = next.line[index + 1];
        if (end === index + 2 && value.text.startsWith("-") && suspects.has(value)) score += LEFT.other;
      }
      if (sound || candidate.lastResort) judged.push({ ...next, candidate, score });
    }
    return judged.sort((a, b) => a.score - b.score);
  };

  const mendFault = (now: Attempt): Judged[] => {
    const { line, reading } = now;
    const [fault] = reading.faults;
    const upTo = (index: number): Reading => attempt(line.slice(0, index), Infinity).reading;
    const before = upTo(fault.index);
    const scene: Scene = {
      line,
      fault,
      whole: reading,
      before,
      parse: nearest(before.match),
      spelling: rules,
      secrets,
    };
    const baseline = attempt(edited(line, deletion(scene, { code: "surplus" })));
    const others = once(() => remedies(scene));
    // An option of another command is not a misspelling of one here.
    const foreign = fault.code === "unknown-option" && others()[0].problem.code === "misplaced";
    const guessed = judge(
      now,
      guesses(scene).filter(({ cost }) => !foreign || cost <= COST.reshape),
      baseline,
    );
    if (fault.code === "unknown-option" || fault.code === "ambiguous")
      secrets.suspect(line, fault.index, !guessed.length && !foreign);
    if (guessed.length && !foreign) return guessed;
    return [...guessed, ...judge(now, [...others(), ...hindsight(scene, upTo)], baseline)].sort(
      (a, b) => a.score - b.score,
    );
  };

  const mendNeed = (now: Attempt): Judged[] => {
    const { line, reading, needs } = now;
    const problem = missing(needs[0], rules);
    const fault = {
      code: "refused",
      index: line.length,
      end: line.length,
      name: undefined,
      atom: undefined,
      value: undefined,
    } as const;
    const scene: Scene = {
      line,
      fault,
      whole: reading,
      before: reading,
      parse: nearest(reading.match),
      spelling: rules,
      secrets,
    };
    const looks = hindsight(scene, (index) => attempt(line.slice(0, index)).reading).filter(({ guess }) => guess);
    const slips = judge(now, looks, now).filter((next) => sizeOf(next.needs) < sizeOf(needs));
    if (slips.length) return slips;
    const starts = reading.spans
      .slice(-24)
      .map(({ index }) => index)
      .reverse();
    let fallback: Judged[] = [];
    for (const index of new Set([line.length, Math.min(reading.boundary - 1, line.length), ...starts, 0])) {
      const candidate = {
        index,
        count: 0,
        words: wordsFor(needs[0], line[index]?.from ?? typed.length, rules),
        cost: COST.insert,
        problem,
      };
      const next = candidate.words.length
        ? judge(now, [candidate], now).filter((tried) => !tried.reading.faults.length)
        : [];
      if (next.length && sizeOf(next[0].needs) < sizeOf(needs)) return next;
      if (!fallback.length && index < reading.boundary) fallback = next;
    }
    return fallback;
  };

  let now: Attempt | undefined;
  try {
    now = attempt(typed.map((text, from) => ({ text, from })));
    while (!rules.standalone && (now.reading.faults.length || (now.needs.length && !now.reading.asked))) {
      if (chosen.length === MAX_ERRORS) break;
      const ranked: Judged[] = now.reading.faults.length ? mendFault(now) : mendNeed(now);
      if (!ranked.length) break;
      const { candidate, rivals } = settle(ranked);
      chosen.push({ candidate, line: now.line, rivals });
      now = candidate === ranked[0].candidate ? ranked[0] : attempt(edited(now.line, candidate));
    }
    const { line, reading, needs }: Attempt = now;
    for (const { index } of reading.unjudged.slice(0, 100))
      if (/^-/.test(line[index].text)) secrets.suspect(line, index, true);
    if (reading.faults.length) unmended.push(TOO_MANY);
    else if (!reading.asked) unmended.push(...needs.slice(0, MAX_ERRORS + 1).map((need) => missing(need, rules)));
    if (reading.done && !unmended.length) {
      const found = outcome(true);
      build(plan, reading.state, found);
      const refused = refusals(found, { plan, state: reading.state }, rules);
      unmended.push(...refused.map((problem) => ({ ...problem, index: line[problem.index ?? -1]?.from })));
    }
  } catch (error) {
    unmended.push({ code: "limit", reason: limitOf(error) });
  }
  // Worded last, when every word that may be a secret is known.
  const problems = chosen.map(({ candidate, line, rivals }) =>
    problemOf(candidate, line, rivals, secrets, typed.length),
  );
  return {
    problems: [...problems, ...unmended],
    words: unmended.length ? undefined : now?.line.flatMap((word) => secrets.show(word)),
  };
}

/** The best candidate, with the guesses that are about as likely. Between guesses that tie, the user must choose. */
function settle(ranked: readonly Judged[]): { candidate: Candidate; rivals: string[] } {
  const [{ candidate, score }] = ranked;
  const within = (margin: number): string[] => {
    const near = ranked.filter((other) => other.score <= score + margin && other.candidate.index === candidate.index);
    const guessed = near.flatMap((other) => other.candidate.guess ?? []);
    return guessed
      .filter(({ meaning }, i) => guessed.findIndex((other) => other.meaning === meaning) === i)
      .map(({ word }) => word);
  };
  if (!candidate.guess) return { candidate, rivals: [] };
  const tied = within(0);
  const [word] = candidate.words;
  const [before, after] = word.text.endsWith(candidate.guess.word)
    ? [word.text.slice(0, -candidate.guess.word.length), ""]
    : ["", word.text.slice(candidate.guess.word.length)];
  const undecided = { ...candidate, words: [{ ...word, blank: oneOf(tied, "OPTION"), before, after }] };
  return { candidate: tied.length > 1 ? undecided : candidate, rivals: within(AS_LIKELY) };
}

function problemOf(
  candidate: Candidate,
  line: readonly Word[],
  rivals: readonly string[],
  secrets: Secrets,
  length: number,
): Problem {
  const { index, count, words, to, problem, blames = line.slice(index, index + count), shows } = candidate;
  const from = (at: number): number => line[at]?.from ?? length;
  const kind = to !== undefined ? "move" : !count ? "insert" : words.length ? "replace" : "delete";
  const correction: Correction = {
    kind,
    index: from(index),
    count: count && from(index + count - 1) - from(index) + 1,
    words: secrets.texts(words),
    ...(to !== undefined && { to: from(to) }),
  };
  return {
    ...problem,
    subject: problem.subject ?? subjectOf(secrets.texts(blames)),
    suggestions: shows ? [subjectOf(secrets.texts(shows))] : (problem.suggestions ?? rivals),
    reason: problem.code === "bad-value" && problem.reason ? secrets.scrub(problem.reason) : problem.reason,
    index: blames[0]?.from ?? from(index),
    correction,
  };
}
