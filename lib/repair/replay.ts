// Makes the edits of the best line again, on the words as the user sees them, to give each its error and correction.

import type { Message, Problem, Quote, Shown } from "../problems/problem.js";
import { AS_LIKELY } from "../words/spelling.js";
import * as COST from "./costs.js";
import { type Edit, edited, quoting, type Word } from "./line.js";
import type { Node } from "./search.js";

type Correction = NonNullable<Problem["correction"]>;

/** What stands in place of the words of an edit that tied with others: a choice for the first, and nothing for the rest. */
type Ties = Map<Word, Word[]>;

/** Words as the user sees them. */
export function shown(words: readonly Word[]): Shown[] {
  return words.flatMap(({ text, from, made, blank, quotes }) => {
    if (quotes) return { text: "", from, blank: true, changed: true, choices: quotes.map(shown) };
    if (blank !== undefined) return blank ? { text: blank, from, blank: true, changed: true } : [];
    return { text, from, blank: false, changed: !!made };
  });
}

const shownWith = (ties: Ties, words: readonly Word[]): Shown[] =>
  shown(words.flatMap((word) => ties.get(word) ?? word));

/** The errors of the `best` of the lines `found`, that line as it is shown, and whether any of its edits tied. */
export function replay(
  best: Node,
  found: readonly Node[],
  typed: readonly string[],
): { problems: Problem[]; line: Shown[]; isTied: boolean } {
  const ties: Ties = new Map();
  const problems: Problem[] = [];
  // Beside the words that the grammar reads, this has the blanks that it does not.
  let display = (best.steps[0]?.[0] ?? best).line;
  for (const [n, [node, chosen]] of best.steps.entries()) {
    const within = (margin: number): Edit[] => {
      const near = found.filter(({ cost, steps }) => cost <= best.cost + margin && steps[n]?.[0] === node);
      return [...new Set(near.map(({ steps }) => steps[n][1]))];
    };
    const equals = within(COST.TIE_BREAK / 8);
    const edit = (equals.length > 1 && chosen.tied) || chosen;
    const rivals = guessesLike(edit, equals).map(({ words }) => words.map(plainly));
    for (const word of rivals.length > 1 ? edit.words : [])
      ties.set(word, word === edit.words[0] ? [quoting(...rivals)] : []);
    const [correction, next] = corrected(display, node.line, edit, ties);
    const suggestions = guessesLike(edit, within(AS_LIKELY)).map(({ guess = [] }) => quote(guess));
    problems.push({ ...problemOf(edit, node.line, typed), suggestions, correction });
    display = next;
  }
  return { problems: withoutRepeats(problems), line: shownWith(ties, display), isTied: ties.size > 0 };
}

/** The edits that are guesses at the same words as this one. */
function guessesLike({ guess, index, count }: Edit, edits: readonly Edit[]): Edit[] {
  return guess ? edits.filter((one) => one.guess && one.index === index && one.count === count) : [];
}

/** Within a choice, which is a blank already, a weak guess needs none of its own. */
function plainly({ blank, ...word }: Word): Word {
  return blank === undefined || blank === `<${word.text}?>` ? word : { ...word, blank };
}

/** An edit to `line` as a correction to the `display` of it, and that display after it. */
function corrected(display: readonly Word[], line: readonly Word[], edit: Edit, ties: Ties): [Correction, Word[]] {
  const { index, count, to } = edit;
  const place = (at: number): number => (line[at] ? display.indexOf(line[at]) : display.length);
  // A word that an earlier correction made may be shown as none.
  const size = (words: readonly Word[]): number =>
    words.reduce((n, word) => n + (word.made ? shownWith(ties, [word]).length : 1), 0);
  const start = place(index);
  const old = display.slice(start, count ? place(index + count - 1) + 1 : start);
  const words = [...edit.words, ...old.filter(({ quotes }) => quotes)];
  const target = to === undefined ? start : place(to);
  const correction: Correction = {
    kind: to !== undefined ? "move" : !count ? "insert" : words.length ? "replace" : "delete",
    index: size(display.slice(0, start)),
    count: size(old),
    words: shownWith(ties, words),
    ...(to !== undefined && { to: size(display.slice(0, target)) }),
  };
  return [correction, edited(display, words, start, old.length, target)];
}

function quote(words: readonly Quote[]): Message {
  return { id: "words", words };
}

/** A word as the other party of an error: an option goes without its value. */
function partyOf({ text, from, blank }: Word): Message {
  return blank ?? quote([{ text: text.replace(/^(-[^=]+)=.*/s, "$1"), from }]);
}

/** An edit's error, with the typed words that it is about. */
function problemOf(edit: Edit, line: readonly Word[], typed: readonly string[]): Problem {
  const { index, count, blames = line.slice(index, index + count), beside } = edit;
  const problem = typeof edit.problem === "function" ? edit.problem() : edit.problem;
  const places = [...new Set(blames.map(({ from }) => from))].filter((from) => from in typed);
  const at = Math.min(places[0] ?? line[index]?.from ?? Infinity, typed.length);
  const { code, subject } = problem;
  // The subject of an unknown option may be one letter of the word.
  const letter = code === "unknown-option" && typeof subject === "string" && quote([{ text: subject, from: at }]);
  return {
    ...problem,
    subject: letter || (subject ?? quote(places.map((from) => ({ text: typed[from], from })))),
    other: beside ? partyOf(beside) : problem.other,
    index: at,
  };
}

/** What is missing several times over, as in a repetition, has one error. The insertion before it takes in its words. */
function withoutRepeats(problems: readonly Problem[]): Problem[] {
  const kept: Problem[] = [];
  for (const problem of problems) {
    const { code, subject, index, correction } = problem;
    const isRepeat =
      code === "missing" && kept.some((one) => one.code === code && one.subject === subject && one.index === index);
    const last = kept.at(-1);
    const both = isRepeat && last?.correction && correction && joinedInsertions(last.correction, correction);
    if (last && both) kept[kept.length - 1] = { ...last, correction: both };
    else kept.push(problem);
  }
  return kept;
}

function joinedInsertions(first: Correction, second: Correction): Correction | undefined {
  const offset = second.index - first.index;
  if (first.kind !== "insert" || second.kind !== "insert" || offset < 0 || offset > first.words.length)
    return undefined;
  return { ...first, words: first.words.toSpliced(offset, 0, ...second.words) };
}
