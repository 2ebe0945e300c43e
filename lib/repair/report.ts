// From the lines that the search found to errors, and to the lines that are offered.

import { build, newFindings } from "../engine/build.js";
import { reach } from "../grammar/reach.js";
import { unlisted } from "../inspect/elsewhere.js";
import { subjectOf } from "../inspect/labels.js";
import { missing } from "../inspect/missing.js";
import { refusals } from "../inspect/refusals.js";
import { MAX_ERRORS, type Problem, type Shown, TOO_MANY } from "../problems/problem.js";
import { type Secrets, safeText, secretsIn } from "../secrets/line.js";
import { MASK } from "../secrets/mask.js";
import { quoted } from "../words/quoting.js";
import { AS_LIKELY } from "../words/spelling.js";
import { type Edit, edited, quoting, type Word } from "./line.js";
import type { Node } from "./search.js";
import type { Trial } from "./trial.js";

/** What is wrong with a command line, and the lines to offer for it, the likeliest first. */
export function report(all: readonly Node[], typed: readonly string[]): { problems: Problem[]; lines: Shown[][] } {
  const meanings = all[1] ? all.map(meaningOf) : [];
  const found = all.filter((_, i) => !i || meanings.indexOf(meanings[i]) === i);
  const outcomes = found.map(leftOver);
  const sound = found.filter((_, i) => !outcomes[i]?.length);
  const [best = found[0]] = sound;
  // What may be a secret in any of the lines is masked in all.
  const hidden = found.flatMap((node) => [...secretsAfter(typed, node)]);
  const secrets = new Map(hidden.sort(([, a], [, b]) => a.length - b.length));
  const [problems, line, tied] = replay(best, sound, typed, secrets);
  if (!sound.length) return { problems: problems.concat(outcomes[0] ?? []), lines: [] };
  const isReady = ({ steps }: Node): boolean =>
    steps.every(([, { words }]) => words.every((one) => !one.blank && !one.quotes));
  const others = found.filter((node, i) => (tied || node !== best) && !outcomes[i] && isReady(node));
  return { problems, lines: [line, ...others.slice(0, 2).map((node) => shown(node.line, secrets))] };
}

/** Lines that mean the same are one, whichever aliases and order they have. */
function meaningOf({ spans, reading: { match, asked } }: Node): string {
  const given = spans.flatMap(({ atom, value }) => (atom ? `${atom.depth}${atom.names[0]}=${value}` : []));
  return `${asked} ${match.scopes().map(({ command }) => command?.name)} ${given.sort()}`;
}

/** What keeps a line that no more edits are made to from having a value, if anything does. A blank needs no error. */
function leftOver({ plan, line, reading, needs, rules, stopped }: Node): Problem[] | undefined {
  const { faults, asked, done, state } = reading;
  if (stopped || faults.length) return [stopped ? { code: "limit", reason: stopped } : TOO_MANY];
  if (asked) return undefined;
  if (!done) return needs.slice(0, MAX_ERRORS + 1).map((need) => missing(need, rules));
  const found = newFindings(true);
  build(plan, state, found);
  const problems = refusals(found, { plan, state }, rules);
  return found.broken ? problems.map((one) => ({ ...one, index: line[one.index ?? -1]?.from })) : undefined;
}

/** The secrets among the typed words, as a trial of them shows. */
export function secretsAfter(typed: readonly string[], { line, reading, allAtoms, rules }: Trial): Secrets {
  const { match, unchecked } = reading;
  const inScope = match.scopes().flatMap(({ plan }) => reach(plan).atoms);
  const known = inScope.concat(allAtoms().map(({ atom }) => atom));
  return secretsIn(typed, { line, reading, rules, known, blind: unchecked.length > 0 && unlisted(match) });
}

const blankOf = (text: string): Shown => ({ text, blank: true, changed: text !== MASK });

/** Words as the user sees them. A blank or a masked secret is a word of its own. */
function shown(words: readonly Word[], secrets: Secrets): Shown[] {
  return words.flatMap((one) => {
    const { text, made, blank, quotes } = one;
    // Inside a blank, words are quoted, so that a shell runs none of them if it is pasted.
    const runs = quotes?.map((run) =>
      shown(run, secrets)
        .map((word) => (word.blank ? word.text : quoted(word.text)))
        .join(" "),
    );
    if (runs) return blankOf(`<${runs.join("|")}${runs[1] ? "" : "?"}>`);
    if (blank !== undefined) return blank ? blankOf(blank) : [];
    const safe = safeText(one, secrets);
    const name = safe === text ? text : safe.slice(0, -MASK.length).trimEnd().replace(/=$/, "");
    const word = { text: name, blank: false, changed: !!made };
    return safe === text ? word : [...(name ? [word] : []), blankOf(MASK)];
  });
}

/** Makes a line's edits again, on the words as they are shown. Gives their errors, the line, and whether any tied. */
function replay(
  best: Node,
  found: readonly Node[],
  typed: readonly string[],
  secrets: Secrets,
): [Problem[], Shown[], boolean] {
  const safe = (word: Word): string => safeText(word, secrets);
  const choices = new Map<Word, Word[]>();
  const show = (words: readonly Word[]): Shown[] =>
    shown(
      words.flatMap((word) => choices.get(word) ?? word),
      secrets,
    );
  // A word that an earlier correction made may be shown as several, or as none.
  const size = (words: readonly Word[]): number =>
    words.reduce((n, word) => n + (word.made ? show([word]).length : 1), 0);
  // Beside the words that the grammar reads, this has the blanks that it does not.
  let display = (best.steps[0]?.[0] ?? best).line;
  const problems = best.steps.map(([node, chosen], n): Problem => {
    const { line } = node;
    const within = (margin: number): Edit[] => {
      const near = found.filter(({ cost, steps }) => cost <= best.cost + margin && steps[n]?.[0] === node);
      return [...new Set(near.map(({ steps }) => steps[n][1]))];
    };
    const ties = within(0.001);
    const edit = (ties[1] && chosen.tied) || chosen;
    const { index, count, to, blames = line.slice(index, index + count), beside } = edit;
    const alike = (one: Edit): unknown => edit.guess && one.guess && one.index === index && one.count === count;
    const rivals = ties.filter(alike).map(({ words }) => words);
    for (const word of rivals[1] ? edit.words : [])
      choices.set(word, word === edit.words[0] ? [quoting(...rivals)] : []);
    const place = (at: number): number => (line[at] ? display.indexOf(line[at]) : display.length);
    const start = place(index);
    const old = display.slice(start, count ? place(index + count - 1) + 1 : start);
    const words = [...edit.words, ...old.filter(({ quotes }) => quotes)];
    const target = to === undefined ? start : place(to);
    const correction = {
      kind: to !== undefined ? "move" : !count ? "insert" : words.length ? "replace" : "delete",
      index: size(display.slice(0, start)),
      count: size(old),
      words: show(words).map(({ text }) => text),
      ...(to !== undefined && { to: size(display.slice(0, target)) }),
    } as const;
    display = edited(display, words, start, old.length, target);
    const problem = typeof edit.problem === "function" ? edit.problem() : edit.problem;
    const places = [...new Set(blames.map(({ from }) => from))].filter((from) => from in typed);
    const secret = secrets.get(line[index]?.from) ?? "";
    const guesses = within(AS_LIKELY).flatMap((one) => (alike(one) && one.guess ? subjectOf(one.guess.map(safe)) : []));
    const { subject, reason, other } = problem;
    return {
      ...problem,
      subject: subject ?? subjectOf(places.map((from) => safe({ text: typed[from], from }))),
      suggestions: [...new Set(guesses)],
      // A value parser's complaint may quote the value.
      reason: secret.length > 2 && reason ? { id: "masked", message: reason, secrets: [secret] } : reason,
      other: beside ? (beside.blank ?? subjectOf([safe(beside).replace(/^(-[^=]+)=.*/s, "$1")])) : other,
      index: Math.min(places[0] ?? line[index]?.from ?? Infinity, typed.length),
      correction,
    };
  });
  return [problems, best.left ? [] : show(display), choices.size > 0];
}
