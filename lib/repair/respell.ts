// Edits that keep what the user wrote and mend how it is spelt.

import { subcommands } from "../inspect/elsewhere.js";
import { nameOf } from "../inspect/labels.js";
import { nextCommands, nextOptions, nextWords, type Offer } from "../inspect/next.js";
import type { Message, Problem } from "../problems/problem.js";
import { isConcealed, openParser } from "../secrets/secret.js";
import { isBundle, isDashed, joined, type Spelling, spell } from "../words/dialect.js";
import type { Reading, Span } from "../words/reading.js";
import { closest } from "../words/spelling.js";
import { COST, type Edit, made, rewrite } from "./line.js";
import { reshaped, respaced } from "./respace.js";
import type { Scene, Trial } from "./trial.js";

/** Only the likeliest few are tried against the rest of the line. */
const TRIED = 8;

/** Other ways to write the words at fault. */
export function guesses(scene: Scene): Edit[] {
  const { line, fault, before, rules } = scene;
  const { code, index, name } = fault;
  const found = [...respaced(scene), ...(code === "bad-value" ? values(scene, fault, fault.reason) : [])];
  const unknown = code === "unknown-option" || code === "ambiguous";
  // A declared name is no slip, whatever else is wrong with it. But `-port` is read as `-p ort`.
  const doubtful = unknown || !name || isWordy(line[index].text, rules);
  if (doubtful && index < before.boundary) found.push(...options(scene, index, before, fault.candidates));
  if (unknown || !name) found.push(...words(scene, index, before));
  if (!name) found.push(...nested(scene));
  return found;
}

/** Whether a word is read as a bundle, and is long enough to have been meant as a long name. */
export function isWordy(word: string, spelling: Spelling): boolean {
  return isBundle(word, spelling) && /^-[^-=]{3}/.test(word);
}

/** An option as the user would type it. */
export function spelt({ word, atom }: Pick<Offer, "word" | "atom">, spelling: Spelling): string {
  return atom?.kind === "literal" ? word : spell(word, spelling);
}

/** The options that the word at `index` may stand for, given the reading of what precedes it. */
export function options(now: Trial, index: number, before: Reading, abbreviates: readonly string[] = []): Edit[] {
  const { line, rules } = now;
  const { text } = line[index];
  const dashed = isDashed(text);
  const [, typed = "", gap, value = ""] =
    (dashed ? /^\s*([^\s=]*)(=|\s*=?\s*)(.*)/s : /^([^=]*)(=?)(.*)/s).exec(text) ?? [];
  const injected = before.injected().map((word): Offer => ({ word, help: undefined, meaning: [] }));
  const offers = [...nextOptions(before.match), ...injected];
  const problem: Problem = {
    code: abbreviates.length ? "ambiguous" : dashed ? "unknown-option" : "surplus",
    expected: offers.map((offer) => spelt(offer, rules)),
  };
  const near = abbreviates.length
    ? offers.filter(({ word }) => abbreviates.includes(word)).map((candidate) => ({ candidate, cost: 0 }))
    : closest(typed, offers, ({ word }) => word).filter(
        // A word with no dash is taken for an option only when it has all the letters of a long name.
        ({ candidate, cost }) => dashed || (cost < COST.reshape && candidate.word.length > 2),
      );
  const found = near.slice(0, TRIED).map(({ candidate, cost }): Edit => {
    const word = spelt(candidate, rules);
    const attached = candidate.atom?.parser ? joined(word, value, rules) : `${word}=${value}`;
    const apart = gap !== "=" && value;
    const texts =
      gap === "=" ? [attached] : !value ? [word] : candidate.atom?.takes === "attached" ? [attached] : [word, value];
    const edit = rewrite(line, index, 1, texts, cost, problem);
    return { ...edit, shows: apart ? edit.words : undefined, guess: { word, meaning: candidate.meaning } };
  });
  for (const { texts, count = 1, cost } of dashed ? reshaped(text, line[index + 1]?.text, offers, rules) : []) {
    found.push(rewrite(line, index, count, texts, cost, problem));
  }
  return found;
}

export function badValue({ rules }: Trial, { atom, name }: Span, reason: Message | undefined): Problem {
  const { parser, leaf } = atom ?? {};
  const type = parser ? [parser.type] : [];
  return {
    code: "bad-value",
    other: name ? spell(name, rules) : atom && nameOf(atom, rules),
    expected: (atom && openParser(atom)?.choices) || type,
    reason: leaf && isConcealed(leaf) ? { id: "expected", items: type } : reason,
  };
}

/** The choices that a refused value resembles. */
export function values(now: Trial, span: Span, reason: Message | undefined): Edit[] {
  const { atom, end, value = "" } = span;
  const parser = atom && openParser(atom);
  const { text, from } = now.line[end - 1];
  // In a list, it is one item that is misspelt.
  const items = parser?.separator ? value.split(parser.separator) : [value];
  const choices = parser?.choices ?? parser?.hints ?? [];
  const wrong = items.findIndex((item) => !choices.includes(item));
  const name = text.slice(0, text.length - value.length);
  return closest(items[wrong] ?? "", choices, String)
    .slice(0, TRIED)
    .map(({ candidate, cost }) => ({
      index: end - 1,
      count: 1,
      words: [made(name + items.with(wrong, candidate).join(parser?.separator), from)],
      cost,
      problem: badValue(now, span, reason),
      guess: { word: candidate, meaning: candidate },
    }));
}

/** The commands and literals that the word at `index` resembles, given the reading of what precedes it. */
export function words({ line, rules }: Trial, index: number, { match }: Reading): Edit[] {
  const { text, from } = line[index];
  const offers = nextWords(match).filter(({ word }) => word !== text);
  const dashed = text.startsWith("-");
  const commanded = nextCommands(match).length > 0;
  const begun = rules.abbreviations && commanded && text ? offers.filter(({ word }) => word.startsWith(text)) : [];
  const ambiguous = new Set(begun.map(({ meaning }) => meaning)).size > 1;
  const problem: Problem = {
    code: ambiguous ? "ambiguous" : dashed ? "unknown-option" : commanded ? "unknown-command" : "surplus",
    expected: offers.map(({ word }) => word),
  };
  const near = ambiguous
    ? begun.map((candidate) => ({ candidate, cost: 0 }))
    : closest(text, offers, ({ word }) => word);
  return near
    .filter(({ cost }) => !dashed || cost < COST.reshape)
    .slice(0, TRIED)
    .map(({ candidate, cost }) => ({
      index,
      count: 1,
      words: [made(candidate.word, from)],
      cost,
      problem,
      guess: candidate,
    }));
}

/** `remote add`, for `remote-add` or for `add` alone. */
function nested({ line, fault: { index }, before: { match } }: Scene): Edit[] {
  const { text, from } = line[index];
  const all = subcommands(match);
  const path = ({ parents, command }: (typeof all)[number]): string[] => [...parents, command.name];
  const long = all.filter(({ parents }) => text.length > parents.join(" ").length + 1);
  const problem: Problem = { code: "unknown-command", expected: nextWords(match).map(({ word }) => word) };
  const split = closest(text, long, (inner) => path(inner).join(" "))
    .filter(({ cost }) => cost <= COST.letter)
    .map(
      ({ candidate, cost }): Edit => ({
        ...rewrite(line, index, 1, path(candidate), cost, problem),
        shows: undefined,
        guess: { word: path(candidate).join(" "), meaning: candidate },
      }),
    );
  const led = all
    .filter(({ command }) => command.name === text || command.aliases?.includes(text))
    .map(({ parents }): Edit => {
      const word = parents.join(" ");
      return {
        index,
        count: 0,
        words: parents.map((parent) => made(parent, from)),
        cost: COST.reshape * parents.length,
        problem: { code: "missing", subject: word, expected: [word] },
        beside: line[index],
        guess: { word, meaning: word },
      };
    });
  return [...led, ...split].slice(0, TRIED);
}
