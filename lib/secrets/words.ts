// Masks the secret in a typed word, or in a word that repair has made from one.

import type { Parse } from "../engine/state.js";
import { occurrencesIn } from "../engine/walk.js";
import type { Atom } from "../grammar/plan.js";
import type { Quote } from "../problems/problem.js";
import { isBundle, type Spelling } from "../words/dialect.js";
import type { SecretPart } from "./line.js";
import { MASK } from "./mask.js";
import type { Version } from "./roles.js";
import { takesSecret } from "./secret.js";

/** The secrets of one command line. */
export interface LineSecrets {
  readonly typed: readonly string[];
  /** By the position of the typed word. */
  readonly parts: ReadonlyMap<number, SecretPart>;
  /** The name that a word with a secret starts with, if some version reads one there. See `keyOf`. */
  readonly names: ReadonlyMap<string, Name>;
  /** The names of the options and commands. Repair takes those from the grammar, not from a secret. */
  readonly declared: ReadonlySet<string>;
}

interface Name {
  /** With any `=` after it. */
  readonly length: number;
  /** Its value may also be the next word. */
  readonly separable: boolean;
}

const keyOf = ({ text, from }: Quote): string => `${from} ${text}`;

/** Where the `found` parts of a word differ, the longest is masked. */
export function lineSecrets(
  typed: readonly string[],
  found: readonly SecretPart[],
  versions: Iterable<Version>,
  declared: ReadonlySet<string>,
): LineSecrets {
  const parts = new Map<number, SecretPart>();
  for (const { index, start, certain } of found) {
    const other = parts.get(index);
    parts.set(index, { index, start: Math.min(start, other?.start ?? start), certain: !!(certain || other?.certain) });
  }
  const names = new Map<string, Name>();
  for (const version of parts.size ? versions : []) {
    for (const [word, name] of namesIn(version)) if (parts.has(word.from)) names.set(keyOf(word), name);
  }
  return { typed, parts, names, declared };
}

function namesIn({ line, reading }: Version): Map<Quote, Name> {
  const names = new Map<Quote, Name>();
  for (const { index, end, name, atom, value = "" } of [
    ...reading.spans,
    ...reading.faults.filter(({ atom }) => atom),
  ]) {
    const word = line[index];
    const isCommand = !atom || atom.kind === "literal";
    if (!isCommand && !(name && atom.kind === "option")) continue;
    const attached = isCommand || end > index + 1 ? "" : value;
    const length = Math.max(0, word.text.length - attached.length);
    names.set(word, { length, separable: atom?.takes === "value" && !/[:.]/.test(word.text.charAt(length - 1)) });
  }
  return names;
}

/** A word with the mask in place of its secret, which is always at its end. */
export function maskedWord(word: Quote, secrets: LineSecrets): string {
  const shown = word.text.slice(0, shownLength(word, secrets));
  return shown === word.text ? shown : shown + MASK;
}

/** As `maskedWord`, but an option and its masked value are two words where they may be. */
export function maskedWords(word: Quote, secrets: LineSecrets): string[] {
  const [length, name] = [shownLength(word, secrets), secrets.names.get(keyOf(word))];
  const splits = length < word.text.length && name?.separable && name.length === length;
  return splits ? [word.text.slice(0, length).replace(/=$/, ""), MASK] : [maskedWord(word, secrets)];
}

/** Of a word that was made from one with a secret, only a name is shown, or what the typed word shows too. */
function shownLength(word: Quote, { typed, parts, names, declared }: LineSecrets): number {
  const { text, from } = word;
  const part = parts.get(from);
  if (!part) return text.length;
  if (text === typed[from]) return part.start;
  const [open, secret] = [typed[from].slice(0, part.start), typed[from].slice(part.start)];
  const undashed = text.replace(/^-+/, "");
  if (
    text === "--" ||
    declared.has(text) ||
    open.startsWith(text) ||
    (open.includes(undashed) && !secret.includes(undashed))
  )
    return text.length;
  if (open.endsWith("=") && text === `=${secret}`) return 1;
  return names.get(keyOf(word))?.length ?? commonLength(text, open);
}

function commonLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** The word at `index` of a line that was accepted, with the mask in place of any secret that was read from it. */
export function acceptedWord(word: string, index: number, parse: Parse, spelling: Spelling): string {
  const { atom } = occurrencesIn(parse).find((one) => one.at === index && takesSecret(one.atom)) ?? {};
  const start = atom ? valueStart(word, atom, spelling) : word.length;
  return start < word.length ? word.slice(0, start) + MASK : word;
}

function valueStart(word: string, { kind, allNames, leaf }: Atom, spelling: Spelling): number {
  if (kind !== "option" || !/^-\D/.test(word)) return 0;
  if (isBundle(word, spelling)) return [...word].findIndex((letter) => allNames.includes(`-${letter}`)) + 1;
  return word.search(leaf.info.joined ? /[=:.]|$/ : /=|$/) + 1;
}
