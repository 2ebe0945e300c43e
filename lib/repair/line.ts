import type { Problem } from "../argv/result.js";
import type { Fault, Reading } from "../argv/words.js";
import type { Need } from "../engine/needs.js";
import type { Parse } from "../grammar/plan.js";
import { metavar, nameOf, namesFor, rowsOf, type Spelling, shortest } from "../render/labels.js";
import type { Secrets } from "./secrets.js";

/** A word of a line under repair. */
export interface Word {
  /** What the grammar reads. */
  readonly text: string;
  /** The position of the typed word that it is, comes from or precedes. */
  readonly from: number;
  readonly made?: boolean;
  /** What the user sees in its place, to fill in. Empty when an earlier blank stands for this word too. */
  readonly blank?: string | undefined;
  /** The parts of its text that stay, as words of their own, round the blank. */
  readonly before?: string;
  readonly after?: string;
  /** It stands for any value. */
  readonly hole?: boolean;
}

/** `count` words at `index` give way to `words`, or move to before the word at `to`. */
export interface Edit {
  readonly index: number;
  readonly count: number;
  readonly words: readonly Word[];
  readonly to?: number;
}

/** An edit worth trying, and the error that it would report. */
export interface Candidate extends Edit {
  readonly cost: number;
  readonly problem: Problem;
  /** The words at fault, when they are not the edited ones. */
  readonly blames?: readonly Word[];
  /** The one word that it guesses at, with what that means. Guesses that cost the same are named together. */
  readonly guess?: { readonly word: string; readonly meaning: unknown };
  /** Words to show as the suggestion. */
  readonly shows?: readonly Word[] | undefined;
  /** It is taken even if it makes faults elsewhere, when nothing else will do. */
  readonly lastResort?: boolean;
}

/** What is known at the first fault of a line. */
export interface Scene {
  readonly line: readonly Word[];
  readonly fault: Fault;
  /** The whole line's reading. */
  readonly whole: Reading;
  /** The reading of the words before the fault, and its parse. */
  readonly before: Reading;
  readonly parse: Parse;
  readonly spelling: Spelling;
  readonly secrets: Secrets;
}

export const COST = {
  reshape: 5,
  lookBack: 20,
  move: 50,
  insert: 60,
  blank: 60,
  delete: 90,
  blankCommand: 95,
  deleteTwo: 150,
};

export function edited(line: readonly Word[], { index, count, words, to }: Edit): Word[] {
  if (to === undefined) return line.slice(0, index).concat(words, line.slice(index + count));
  if (to < index) return line.slice(0, to).concat(words, line.slice(to, index), line.slice(index + count));
  return line.slice(0, index).concat(line.slice(index + count, to), words, line.slice(to));
}

export function made(text: string, { from }: Pick<Word, "from">): Word {
  return { text, from, made: true };
}

export function hole(label: string, from: number, text = label): Word {
  return { text, from, made: true, blank: label, hole: true };
}

/** The blank for one of `names`. */
export function oneOf(names: readonly string[], otherwise: string): string {
  const all = names.map((name) => name.replace(/^<(.*)>$/, "$1")).join("|");
  return `<${all && all.length <= 60 ? all : otherwise}>`;
}

/** Words that would meet a need. */
export function wordsFor(need: Need, from: number, spelling: Spelling): Word[] {
  const names = namesFor(need, spelling);
  if (need.kind === "commands")
    return [need.name ? made(need.name, { from }) : hole(oneOf(names, "COMMAND"), from, "")];
  if (need.kind === "either") {
    const words = shortest(need.ways).flatMap((step) => wordsFor(step, from, spelling));
    return names.length > 1 ? words.map((word, i) => ({ ...word, blank: i ? "" : oneOf(names, "OPTION") })) : words;
  }
  const [atom, ...others] = rowsOf(need.leaf);
  const name = nameOf(atom, { style: spelling.style });
  const value = hole(`<${metavar(atom)}>`, from);
  if (others.length) return [hole(oneOf(names, "OPTION"), from, name)];
  const once = !atom.names.length ? [value] : [made(name, { from }), ...(atom.takes === "value" ? [value] : [])];
  return Array<Word[]>(Math.min(need.count, 100)).fill(once).flat();
}

export function missing(need: Need, spelling: Spelling): Problem {
  const expected = namesFor(need, spelling);
  return {
    code: "missing",
    subject: expected.length === 1 ? expected[0] : oneOf(expected, need.kind === "commands" ? "COMMAND" : "OPTION"),
    expected,
  };
}
