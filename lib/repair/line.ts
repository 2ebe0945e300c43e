// A line under repair, and the edits to it.

import type { Command } from "../grammar/plan.js";
import { metavar, namesFor } from "../inspect/labels.js";
import { least } from "../inspect/lacking.js";
import { oneOf } from "../inspect/missing.js";
import type { Need } from "../inspect/needs.js";
import type { Problem } from "../problems/problem.js";
import type { Spelling } from "../words/dialect.js";

/** A word of a line under repair. */
export interface Word {
  /** What the grammar reads. */
  readonly text: string;
  /** The position of the typed word that it is, comes from or precedes. */
  readonly from: number;
  /** A `piece` of a typed word may hold a slip of its own. A `supplied` word says nothing of the typed ones. */
  readonly made?: "rewritten" | "piece" | "supplied" | "placeholder" | undefined;
  /** What the user sees in its place, to fill in. Empty when another blank stands for this word too. */
  readonly blank?: string;
  /** It is a blank that the grammar never reads: round one run of unexplained words, or a choice of several runs. */
  readonly quotes?: readonly (readonly Word[])[];
  /** The key of the positional that it was typed for. A line in which another entry reads it is not offered. */
  readonly key?: string | undefined;
  /** For an option that is a guess, the position of the typed value that bore the guess out, and that it must keep. */
  readonly valueFrom?: number | undefined;
}

/** An edit worth trying: `count` words at `index` give way to `words`, which go before the word at `to` if given. */
export interface Edit {
  readonly index: number;
  readonly count: number;
  readonly words: readonly Word[];
  readonly to?: number;
  readonly cost: number;
  /** The error that it reports. One that takes work to find is asked for only if the edit is chosen. */
  readonly problem: Problem | (() => Problem);
  /** The words at fault, when they are not the edited ones. */
  readonly blames?: readonly Word[];
  /** The error's other party, when that is a word of the line. */
  readonly beside?: Word | undefined;
  /** The words to name as what was meant. */
  readonly guess?: readonly Word[] | undefined;
  /** The commands that its words name, the outermost first, and how much of its cost is a guess at which is meant. */
  readonly enters?: { readonly commands: readonly Command[]; readonly cost: number };
  /** What to show in its place if another edit is just as good. */
  readonly tied?: Edit;
  /** It always gets past the fault, so it is tried even when there is time for little else. */
  readonly sure?: boolean;
}

export function edit(
  index: number,
  count: number,
  words: readonly Word[],
  cost: number,
  problem: Edit["problem"],
  more?: Partial<Edit>,
): Edit {
  return { index, count, words, cost, problem, ...more };
}

export function surcharged(edits: readonly Edit[], more: number): Edit[] {
  return edits.map((one) => ({ ...one, cost: one.cost + more }));
}

export function edited(
  line: readonly Word[],
  words: readonly Word[],
  index: number,
  count: number,
  to = index,
): Word[] {
  const next = line.toSpliced(index, count);
  next.splice(to > index ? to - count : to, 0, ...words);
  return next;
}

export function made(text: string, from: number, how: Word["made"] = "rewritten"): Word {
  return { text, from, made: how };
}

/** A blank that the grammar reads as any value. */
export function placeholder(blank: string, from: number, text = blank): Word {
  return { ...made(text, from, "placeholder"), blank };
}

/** A blank round one run of words, or between several. */
export function quoting(...quotes: (readonly Word[])[]): Word {
  return { ...made("", -1), quotes };
}

/** A name of the grammar that is read as it is, but shown as a blank, since the evidence for it is weak. */
export function tentative(word: Word): Word {
  return { ...word, blank: `<${word.text}?>` };
}

/** A need for more words than this is shown by this many. */
const MAX_SUPPLIED = 100;

/** Words that would meet a need. */
export function wordsFor(need: Need, from: number, spelling: Spelling): Word[] {
  const names = namesFor(need, spelling);
  const name = made(names[0], from, "supplied");
  if (need.kind === "commands") {
    // To write out a lazy command would be to build it.
    const isPlain = names.length === 1 && !need.commands.commands.some(({ lazy, hidden }) => lazy && !hidden);
    return [isPlain ? name : placeholder(oneOf(names.sort(), "COMMAND"), from, "")];
  }
  const blank = oneOf(names, "OPTION");
  if (need.kind === "either") {
    const named = need.ways.filter(([first]) => names.includes(namesFor(first, spelling)[0]));
    const words = (least(named) ?? []).flatMap((step) => wordsFor(step, from, spelling));
    return names.length > 1 ? words.map((word, i) => ({ ...word, blank: i ? "" : blank })) : words;
  }
  const [atom] = need.leaf.atoms;
  if (names.length > 1) return [placeholder(blank, from, names[0])];
  const value = placeholder(`<${metavar(atom)}>`, from);
  const isNameless = !atom.names.length || atom.kind === "rest";
  const once = isNameless ? [value] : atom.takes === "value" ? [name, value] : [name];
  const all = Array.from({ length: Math.min(need.count, MAX_SUPPLIED) }, () => once.map((word) => ({ ...word })));
  return [...(atom.kind === "rest" ? [made("--", from, "supplied")] : []), ...all.flat()];
}

/** Sorts edits. Between those that cost the same, the alphabet decides, and never the order of declaration. */
export function cheaper(a: Edit, b: Edit): number {
  const key = ({ guess = [] }: Edit): string => `${guess.map(({ text }) => text)}`;
  return a.cost - b.cost || Number(key(a) > key(b)) - Number(key(a) < key(b));
}
