// How well what was typed matches a name, word by word: as a slip, a plural or a synonym.

import { folded } from "../words/folded.js";
import { ONE_LETTER, respellings, wordsIn } from "../words/spelling.js";
import * as COST from "./costs.js";
import { commonWords, synonymsOf } from "./vocabulary.js";

/** One word of what was typed: `machines`, in `list-machines`. */
export interface Term {
  readonly text: string;
  /** What it costs to take it for this word, or `Infinity`. */
  costAs(word: string): number;
}

/** One way to name something, and what it costs that this is not its declared name. */
export interface Wording {
  readonly words: readonly string[];
  readonly cost: number;
}

/** No name has more words or letters than this. */
const MAX_TERMS = 4;
const MAX_LETTERS = 60;

export function singular(word: string): string {
  return word.replace(/(?<=..)ies$/, "y").replace(/(?<=ss|x|ch|sh)es$|(?<=.[^slu])s$|(?<=..[lp]u?)s$/, "");
}

export function isCommon(word: string): boolean {
  return commonWords().has(word) || commonWords().has(singular(word));
}

/** The names that `typed` may be a slip for, each with its cost. A common word is seldom a slip, and never a big one. */
export function slipsFor(typed: string, names: readonly string[]): { candidate: string; cost: number }[] {
  const word = folded(typed);
  return respellings(typed, names, String).flatMap(({ candidate, cost }) => {
    const name = folded(candidate);
    if (singular(name) === singular(word) || !commonWords().has(word)) return { candidate, cost };
    return cost > ONE_LETTER ? [] : { candidate, cost: cost + COST.WEAK };
  });
}

function oneLetterSlips(typed: string, words: readonly string[]): { candidate: string; cost: number }[] {
  const near = words.filter((word) => word.length > 2 && Math.abs(word.length - typed.length) < 2);
  return near.length ? respellings(typed, near, String).filter(({ cost }) => cost <= ONE_LETTER) : [];
}

/** What a word may stand for by the vocabulary, by the singular of each. A synonym may be misspelt as well. */
function meaningsOf(text: string): Map<string, number> {
  const isSlip = !isCommon(text) && text.length > 4;
  const slips = isSlip
    ? oneLetterSlips(
        text,
        [...commonWords()].filter((word) => word[0] === text[0]),
      )
    : [];
  const meanings = new Map<string, number>();
  for (const { candidate, cost } of slips)
    for (const [word, more] of synonymsOf(candidate))
      if (more <= COST.SYNONYM) meanings.set(singular(word), cost + more);
  for (const [word, cost] of [singular(text), text].flatMap(synonymsOf)) meanings.set(singular(word), cost);
  return meanings;
}

function termOf(text: string): Term {
  const [meanings, stem, common] = [meaningsOf(text), singular(text), isCommon(text)];
  const costs = new Map([[text, 0]]);
  const costOf = (word: string): number => {
    const other = singular(word);
    if (other === stem) return COST.PLURAL;
    const slip = common || text === "no" ? undefined : oneLetterSlips(text, [word])[0];
    const slipInPlural = stem === text || common ? undefined : oneLetterSlips(stem, [word])[0];
    return slip?.cost ?? meanings.get(other) ?? (slipInPlural?.cost ?? Infinity) + COST.PLURAL;
  };
  return { text, costAs: (word) => costs.get(word) ?? costs.set(word, costOf(word)).get(word) ?? Infinity };
}

/** The terms of a typed word. It has none if it cannot be a name. */
export function termsOf(typed: string): Term[] {
  const words = typed.length <= MAX_LETTERS && /^-*(?:[\p{L}\d]|(?<![:_-])[:_-])+$/u.test(typed) ? wordsIn(typed) : [];
  return words.length > MAX_TERMS ? [] : words.map(termOf);
}

/** The terms, and the same as one word: `sign-in` may be `signin`. */
export function readingsOf(typed: string): Term[][] {
  const terms = termsOf(typed);
  const whole = terms.map(({ text }) => text).join("");
  return terms.length > 1 && isCommon(whole) ? [terms, [termOf(whole)]] : terms.length ? [terms] : [];
}

/** A name as its words, and as one word if that is a common one: `dry-run` may be `dryrun`. */
export function wordingsOf(name: string, cost = 0): Wording[] {
  const words = wordsIn(name);
  const whole = words.join("");
  return (words.length > 1 && isCommon(whole) ? [words, [whole]] : [words]).map((words) => ({ words, cost }));
}

/** Matches each word of a wording with a term, in any order. Gives the cost, and the terms that are left. */
export function take(terms: readonly Term[], wording: Wording): { cost: number; left: readonly Term[] } | undefined {
  let [cost, left] = [wording.cost, terms];
  if (wording.words.length > terms.length) return undefined;
  for (const word of wording.words) {
    const costs = left.map((term) => term.costAs(word));
    const least = Math.min(...costs);
    if (least === Infinity) return undefined;
    cost += least;
    left = left.toSpliced(costs.indexOf(least), 1);
  }
  return { cost, left };
}

/** The least that it costs to take all of a typed name for all of one of the wordings, or `Infinity`. */
export function likeness(readings: readonly (readonly Term[])[], wordings: readonly Wording[]): number {
  let least = Infinity;
  for (const terms of readings) {
    for (const wording of wordings) {
      const taken = wording.words.length === terms.length ? take(terms, wording) : undefined;
      if (taken && !reverses(terms, wording)) least = Math.min(least, taken.cost);
    }
  }
  return least;
}

/** Whether the words round a preposition have changed places: `json-to-yaml` is not `yaml-to-json`. */
export function reverses(terms: readonly Term[], { words }: Wording): boolean {
  const at = words.findIndex((word, i) => i > 0 && /^(to|from|as|into|before|after)$/.test(word));
  const typed = terms.findIndex(({ text }) => text === words[at]);
  return at > 0 && typed > 0 && terms[typed - 1].costAs(words[at - 1]) === Infinity;
}
