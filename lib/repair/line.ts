// A line under repair, the edits to it, and what they cost.

import type { Need } from "../engine/needs.js";
import { metavar, nameOf, namesFor, rowsOf, shortest } from "../inspect/labels.js";
import { oneOf } from "../inspect/missing.js";
import type { Problem } from "../problems/problem.js";
import type { Spelling } from "../words/dialect.js";

/** A word of a line under repair. */
export interface Word {
  /** What the grammar reads. */
  readonly text: string;
  /** The position of the typed word that it is, comes from or precedes. */
  readonly from: number;
  readonly made?: boolean;
  /** The grammar alone chose it, so it says nothing of the typed word that it replaces. */
  readonly supplied?: boolean;
  /** What the user sees in its place, to fill in. Empty when an earlier blank stands for this word too. */
  readonly blank?: string;
  /** The parts of its text that stay, as words of their own, round the blank. */
  readonly before?: string;
  readonly after?: string;
  /** It stands for any value. */
  readonly hole?: boolean;
}

/** An edit worth trying: `count` words at `index` give way to `words`, or move to before the word at `to`. */
export interface Edit {
  readonly index: number;
  readonly count: number;
  readonly words: readonly Word[];
  readonly to?: number;
  readonly cost: number;
  /** The error that it reports. */
  readonly problem: Problem;
  /** The words at fault, when they are not the edited ones. */
  readonly blames?: readonly Word[];
  /** The error's other party, when that is a word of the line. */
  readonly beside?: Word | undefined;
  /** The one name that it guesses at, with what that means. Guesses that cost the same are named together. */
  readonly guess?: { readonly word: string; readonly meaning: unknown };
  /** Words to show as the suggestion. */
  readonly shows?: readonly Word[] | undefined;
  /** It is taken even if it makes faults elsewhere, when nothing else will do. */
  readonly lastResort?: boolean;
}

/** What edits cost. */
export const COST = {
  reshape: 5,
  /** The most for one letter of a misspelling. */
  letter: 10,
  /** Added for changing a word that was read without fault. */
  lookBack: 20,
  move: 50,
  insert: 60,
  blank: 60,
  delete: 90,
  blankCommand: 95,
  deleteTwo: 150,
};

export function edited(line: readonly Word[], { index, count, words, to = index }: Edit): Word[] {
  if (to <= index) return line.slice(0, to).concat(words, line.slice(to, index), line.slice(index + count));
  return line.slice(0, index).concat(line.slice(index + count, to), words, line.slice(to));
}

export function made(text: string, from: number): Word {
  return { text, from, made: true };
}

export function hole(blank: string, from: number, text = blank): Word {
  return { text, from, made: true, blank, hole: true };
}

/** Puts `texts` in place of `count` words, and suggests them. */
export function rewrite(
  line: readonly Word[],
  index: number,
  count: number,
  texts: readonly string[],
  cost: number,
  problem: Problem,
): Edit {
  // A value comes last, so the new words count as coming from the last old one.
  const words = texts.map((text) => made(text, line[index + count - 1].from));
  return { index, count, words, cost, problem, shows: words };
}

/** Words that would meet a need. */
export function wordsFor(need: Need, from: number, spelling: Spelling): Word[] {
  const names = namesFor(need, spelling);
  if (need.kind === "commands")
    return [names.length === 1 ? { ...made(names[0], from), supplied: true } : hole(oneOf(names, "COMMAND"), from, "")];
  if (need.kind === "either") {
    const named = need.ways.filter(([first]) => names.includes(namesFor(first, spelling)[0]));
    const words = shortest(named).flatMap((step) => wordsFor(step, from, spelling));
    return names.length > 1 ? words.map((word, i) => ({ ...word, blank: i ? "" : oneOf(names, "OPTION") })) : words;
  }
  const [atom, ...others] = rowsOf(need.leaf);
  const name = nameOf(atom, { style: spelling.style });
  const value = hole(`<${metavar(atom)}>`, from);
  if (others.length) return [hole(oneOf(names, "OPTION"), from, name)];
  const once = !atom.names.length ? [value] : [made(name, from), ...(atom.takes === "value" ? [value] : [])];
  return Array<Word[]>(Math.min(need.count, 100)).fill(once).flat();
}
