// Lines that parse, but that their author probably meant otherwise: `-o=dist`, `-output x`, `--wipe false`.

import type { Route } from "../engine/layout.js";
import type { Atom } from "../grammar/plan.js";
import { MAX_ERRORS, type Quote } from "../problems/problem.js";
import { joined, spell } from "./dialect.js";
import { readAll } from "./reading.js";
import type { Reading, Span, Suspect } from "./spans.js";
import { takesFlagValue } from "./spellings.js";

/** The words from `index` to `end` have another reading, under which the line parses too. */
export interface Doubt extends Suspect {
  readonly end: number;
  /** What to write in their place for that other reading. */
  readonly meant: readonly Quote[];
  /** What to write for the reading that they got, so that it raises no doubt. There may be no way. */
  readonly asRead: readonly Quote[] | undefined;
}

/** The ways to write each reading of a suspect, the plainest first. */
interface Ways {
  readonly end: number;
  readonly meant: Quote[][];
  readonly asRead: Quote[][];
}

/** Each doubt has the line read again, so a very long line has only its first few looked at. */
const MAX_WORDS_READ = 200_000;

/** The doubts about a line that was read with no fault. */
export function doubtsIn({ match, words, rules, suspects }: Reading): Doubt[] {
  const reading = readAll(match.plan, words, rules);
  const spanAt = new Map(reading.spans.map((span) => [span.index, span]));
  const likely = suspects
    .filter(({ index }, i) => index !== suspects[i - 1]?.index)
    .filter(({ kind, index }) => kind !== "flag-value" || isAnyWord(spanAt.get(index + 1)));
  return likely.slice(0, Math.min(MAX_ERRORS, Math.ceil(MAX_WORDS_READ / words.length))).flatMap((suspect) => {
    const ways = waysOf(suspect, reading);
    const readWith = (way: readonly Quote[]): Reading =>
      readAll(
        match.plan,
        words.toSpliced(suspect.index, ways.end - suspect.index, ...way.map(({ text }) => text)),
        rules,
      );
    const meant = ways.meant.find((way) => isAccepted(readWith(way)));
    const asRead = meant && ways.asRead.find((way) => isPlainer(readWith(way), reading));
    return meant ? { ...suspect, end: ways.end, meant, asRead } : [];
  });
}

/** A line in which the words of each doubt are written in one of its two ways. */
export function rewritten(words: readonly string[], doubts: readonly Doubt[], way: "meant" | "asRead"): Quote[] {
  const line = words.map((text, from): readonly Quote[] => [{ text, from }]);
  for (const doubt of doubts) {
    const replacement = doubt[way];
    if (replacement) line.fill([], doubt.index, doubt.end)[doubt.index] = replacement;
  }
  return line.flat();
}

/** Whether a word went to a positional that has no use for `true` in particular, nor takes a program to run. */
function isAnyWord(span: Span | undefined): boolean {
  const { atom, claimed, value = "" } = span ?? {};
  if (atom?.kind !== "positional" || atom.startsRest || claimed) return false;
  return atom.parser?.type !== "BOOL" && !atom.parser?.choices?.includes(value);
}

function isAccepted({ done, faults, asked }: Reading): boolean {
  return done && !faults.length && !asked;
}

/** Whether a reading gives each entry the same words as `original` does, with fewer suspects. */
function isPlainer(reading: Reading, original: Reading): boolean {
  const valuesOf = ({ spans }: Reading, atom: Atom | undefined): string =>
    JSON.stringify(spans.filter((span) => span.atom === atom).map(({ value }) => value));
  const atoms = new Set([...reading.spans, ...original.spans].map(({ atom }) => atom));
  const isSame = [...atoms].every((atom) => valuesOf(reading, atom) === valuesOf(original, atom));
  return isSame && isAccepted(reading) && reading.suspects.length < original.suspects.length;
}

function waysOf({ kind, index, route }: Suspect, reading: Reading): Ways {
  const word = reading.words[index];
  const here = (ways: string[][]): Quote[][] => ways.map((way) => way.map((text) => ({ text, from: index })));
  if (kind === "flag-value") {
    const [flag, value] = [index, index + 1].map((from) => ({ text: reading.words[from], from }));
    const attached = route.atom.parser && [
      word + joined(route.name, value.text, reading.rules).slice(route.name.length),
    ];
    const meant = [attached || (value.text.toLowerCase() === "true" ? [word] : turnedOff(word, route, reading))];
    return {
      end: index + 2,
      meant: here(meant),
      asRead: [
        [value, flag],
        [flag, { text: "--", from: index }, value],
      ],
    };
  }
  const [flags, value] = aroundLetter(word, route);
  const asRead = route.atom.takes === "nothing" ? [[...word.slice(1)].map((letter) => `-${letter}`)] : undefined;
  return {
    end: index + 1,
    meant: here(kind === "one-dash" ? [[`-${word}`]] : withValue(flags, route, value.slice(1))),
    asRead: here(asRead ?? withValue(flags, route, value)),
  };
}

/** What a bundle has before the first place of a short name, and after it. */
function aroundLetter(word: string, { name }: Route): [flags: string, value: string] {
  const at = word.indexOf(name.slice(1), 1);
  return [word.slice(1, at), word.slice(at + name.length - 1)];
}

/** The ways to write a short option with a value, after some flags. */
function withValue(flags: string, { name, atom }: Route, value: string): string[][] {
  const short = `-${flags}${name.slice(1)}`;
  const apart = atom.takes === "value" && !atom.moreValues && !value.startsWith("-") ? [[short, value]] : [];
  const long = atom.names[0].startsWith("--") ? [[...(flags ? [`-${flags}`] : []), `${atom.names[0]}=${value}`]] : [];
  return [...apart, ...long, ...(/^[^=]/.test(value) ? [[short + value]] : [])];
}

/** A word that ends in a flag, with that flag turned the other way or, where nothing says that, left out. */
function turnedOff(word: string, route: Route, { rules }: Reading): string[] {
  const { name, atom } = route;
  const isBundle = !name.startsWith("--") && word !== name;
  const others = isBundle ? [word.slice(0, 1 - name.length)] : [];
  const opposite = atom.leaf.role === "flag" && atom.leaf.atoms.find((other) => other !== atom);
  if (opposite) return [...others, spell(opposite.names[0], rules)];
  return takesFlagValue(route, rules) ? [`${word}=false`] : others;
}
