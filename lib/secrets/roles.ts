// What each typed word turns out to be, once repair has done what it can.

import type { Quote } from "../problems/problem.js";
import { folded } from "../words/folded.js";
import type { Reading, Span } from "../words/spans.js";
import { closest } from "../words/spelling.js";

/** More letters than this after one dash are seldom all options. */
export const MAX_BUNDLE = 3;

/** A typed word, or one that repair has `made`: a `piece` of one, a `placeholder` for a value, one that it `supplied`. */
interface Word extends Quote {
  readonly made?: string | undefined;
}

/** A version of the line, and how it is read. */
export interface Version {
  readonly line: readonly Word[];
  readonly reading: Reading;
}

export interface TypedWord {
  readonly text: string;
  /**
   * It holds the `name` of an option or a command; is the `value` of an option that the user named; is a `choice` that
   * its entry lists; is `free` text that some entry takes; or is `unused`.
   */
  readonly role: "name" | "value" | "choice" | "free" | "unused";
  /** The last version has it as it was typed. */
  readonly kept: boolean;
  /** It is unused, or it was at fault in some version. */
  readonly stray: boolean;
  /** The typed line has a place for it as data: in a `rest`, say, or as an unknown option that is passed on. */
  readonly isData: boolean;
}

/** `versions` lead from the typed line to a repaired one. */
export function typedWords(typed: readonly string[], versions: readonly Version[]): TypedWord[] {
  const { line, reading } = versions[versions.length - 1];
  // A word may have many spans: the letters of a bundle, or the pieces that it was cut into. The last one counts.
  const spans = new Map<number, Span>();
  for (const span of reading.spans) {
    for (const word of line.slice(span.index, span.end)) if (isTyped(word)) spans.set(word.from, span);
  }
  const kept = new Set(line.flatMap(({ from, made }) => (made ? [] : from)));
  const atFault = new Set(versions.map((version) => version.line[version.reading.faults[0]?.index]?.from));
  const data = new Set(versions[0].reading.spans.flatMap(({ atom, index }) => (atom?.kind === "option" ? [] : index)));
  return typed.map((text, index) => {
    const span = spans.get(index);
    const role = span ? roleOf(index, span, line, typed) : "unused";
    return { text, role, kept: kept.has(index), stray: !span || atFault.has(index), isData: data.has(index) };
  });
}

/** Whether the user has said what a word is for, or it is one of the grammar's own. */
export function isAccountedFor({ role }: TypedWord): boolean {
  return role !== "free" && role !== "unused";
}

/** Whether a word holds anything that was typed. */
export function isTyped({ made }: Word): boolean {
  return made !== "placeholder" && made !== "supplied";
}

function roleOf(index: number, span: Span, line: readonly Word[], typed: readonly string[]): TypedWord["role"] {
  const { atom, name, value = "" } = span;
  const [first, last] = [line[span.index], line[span.end - 1]];
  const text = typed[first.from] ?? "";
  if (!atom || atom.kind === "literal") return first.made !== "piece" || spells(text, first.text, "") ? "name" : "free";
  if (index === last.from && atom.parser?.choices?.includes(value)) return "choice";
  if (atom.kind !== "option" || !name || !isTyped(first)) return "free";
  if (first.made && !spells(text, name, first.from === index ? value : "")) return "free";
  return first.from === index ? "name" : "value";
}

/** Whether a word is an attempt at a name and its attached value. Otherwise repair has guessed, or found only a part. */
function spells(word: string, name: string, value: string): boolean {
  const [head] = word.split("=", 1);
  const plain = (text: string): string => folded(text).replace(/[=:]/g, "");
  const before = plain(word).length - plain(name + value).length;
  // Many a word ends in the letter of a short name by chance.
  const endsWithIt = plain(word).endsWith(plain(name + value)) && (plain(name).length > 1 || before <= MAX_BUNDLE);
  return endsWithIt || closest(head, [name], String).length > 0;
}
