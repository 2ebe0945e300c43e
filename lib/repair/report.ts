// From the lines that the search found to errors, and to the lines that are offered.

import { build, newFindings } from "../engine/build.js";
import { missing } from "../inspect/missing.js";
import { refusals } from "../inspect/refusals.js";
import { MAX_ERRORS, type Message, type Problem, type Quote, type Shown, TOO_MANY } from "../problems/problem.js";
import { AS_LIKELY } from "../words/spelling.js";
import { type Edit, edited, quoting, type Word } from "./line.js";
import type { Node } from "./search.js";

/** What is wrong with a command line, and the lines to offer for it, the likeliest first. */
export function report(all: readonly Node[], typed: readonly string[]): { problems: Problem[]; lines: Shown[][] } {
  const meanings = all[1] ? all.map(meaningOf) : [];
  const found = all.filter((_, i) => !i || meanings.indexOf(meanings[i]) === i);
  const outcomes = found.map(leftOver);
  const sound = found.filter((_, i) => !outcomes[i]?.length);
  const [best = found[0]] = sound;
  const [problems, line, tied] = replay(best, sound, typed);
  if (!sound.length) return { problems: problems.concat(outcomes[0] ?? []), lines: [] };
  const isReady = ({ steps }: Node): boolean =>
    steps.every(([, { words }]) => words.every((one) => !one.blank && !one.quotes));
  const others = found.filter((node, i) => (tied || node !== best) && !outcomes[i] && isReady(node));
  return { problems, lines: [line, ...others.slice(0, 2).map((node) => shown(node.line))] };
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
  const problems = refusals(found, rules);
  return found.broken ? problems.map((one) => ({ ...one, index: line[one.index ?? -1]?.from })) : undefined;
}

/** Words as the user sees them. */
function shown(words: readonly Word[]): Shown[] {
  return words.flatMap(({ text, from, made, blank, quotes }) => {
    if (quotes) return { text: "", from, blank: true, changed: true, choices: quotes.map(shown) };
    if (blank !== undefined) return blank ? { text: blank, from, blank: true, changed: true } : [];
    return { text, from, blank: false, changed: !!made };
  });
}

function quote(words: readonly Quote[]): Message {
  return { id: "words", words };
}

/** A word as the other party of an error: an option goes without its value. */
function partyOf({ text, from, blank }: Word): Message {
  return blank ?? quote([{ text: text.replace(/^(-[^=]+)=.*/s, "$1"), from }]);
}

/** Makes a line's edits again, on the words as they are shown. Gives their errors, the line, and whether any tied. */
function replay(best: Node, found: readonly Node[], typed: readonly string[]): [Problem[], Shown[], boolean] {
  const choices = new Map<Word, Word[]>();
  const show = (words: readonly Word[]): Shown[] => shown(words.flatMap((word) => choices.get(word) ?? word));
  // A word that an earlier correction made may be shown as none.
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
      words: show(words),
      ...(to !== undefined && { to: size(display.slice(0, target)) }),
    } as const;
    display = edited(display, words, start, old.length, target);
    const problem = typeof edit.problem === "function" ? edit.problem() : edit.problem;
    const places = [...new Set(blames.map(({ from }) => from))].filter((from) => from in typed);
    const at = Math.min(places[0] ?? line[index]?.from ?? Infinity, typed.length);
    const { code, subject } = problem;
    // The subject of an unknown option may be one letter of the word.
    const letter = code === "unknown-option" && typeof subject === "string" && quote([{ text: subject, from: at }]);
    return {
      ...problem,
      subject: letter || (subject ?? quote(places.map((from) => ({ text: typed[from], from })))),
      suggestions: within(AS_LIKELY).flatMap((one) => (alike(one) && one.guess ? quote(one.guess) : [])),
      other: beside ? partyOf(beside) : problem.other,
      index: at,
      correction,
    };
  });
  return [problems, best.left ? [] : show(display), choices.size > 0];
}
