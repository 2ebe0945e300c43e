// What a dash means: the GNU and single-dash styles, and typographic dashes.

import type { Leaf } from "../grammar/plan.js";
import type { WordRules } from "./rules.js";

/** How names are shown: as the style spells them or, with no command line, as config keys. */
export type Spelling = Pick<WordRules, "style"> & {
  readonly configOnly?: boolean | undefined;
  /** What an entry is called in place of its name, where the input is data with keys of its own. */
  readonly keyOf?: ((entry: Leaf) => string | undefined) | undefined;
};

/** A declared name, as the user writes it. */
export function spell(name: string, { style, configOnly }: Spelling): string {
  return configOnly ? name.replace(/^--?/, "") : style === "single-dash" ? name.replace(/^--/, "-") : name;
}

/** An option with its value attached. */
export function joined(name: string, value: string, { style }: Spelling): string {
  return name + (name.startsWith("--") || style === "single-dash" ? "=" : "") + value;
}

/** Whether one dash starts a run of short names, as in `-xzf`. Otherwise it starts one name, of any length. */
export function bundles({ style }: Spelling): boolean {
  return style !== "single-dash";
}

/** Whether a word is read as a run of short names, or as a short name with its value. */
export function isBundle(word: string, spelling: Spelling): boolean {
  return bundles(spelling) && /^-[^-]./.test(word);
}

/** The declared names that a typed name may stand for. */
export function readings(typed: string, spelling: Spelling): string[] {
  return bundles(spelling) ? [typed] : [typed, `-${typed}`];
}

/** A typed name as a long name is declared: the single-dash style may leave out one of its dashes. */
export function longName(typed: string, spelling: Spelling): string {
  return bundles(spelling) || typed.startsWith("--") ? typed : `-${typed}`;
}

/** The dashes that a word processor or an input method puts in place of a hyphen, as the inside of a character class. */
export const DASHES = "\u2010-\u2015\u2212\ufe58\ufe63\uff0d";

const HYPHEN = 0x2d;

/** No character up to this code is a typographic dash. */
const PLAIN = 0x2000;

const TYPOGRAPHIC = /* @__PURE__ */ RegExp(`^[${DASHES}][-${DASHES}]?`);

/** Whether a word starts with a typographic dash. */
export function isTypographic(word: string): boolean {
  return word.charCodeAt(0) > PLAIN && TYPOGRAPHIC.test(word);
}

/** Whether the first character of a word is a dash, plain or typographic. */
export function startsWithDash(word: string): boolean {
  return word.charCodeAt(0) === HYPHEN || isTypographic(word);
}

/** Whether a word after a flag looks like its value. */
export function isTrueOrFalse(word: string | undefined): boolean {
  return word === "true" || word === "false" || word === "True" || word === "False";
}

/** Whether a word starts with a dash of any kind, white space aside. */
export function isDashed(word: string): boolean {
  return /^\s*-/.test(word) || isTypographic(word.trimStart());
}

/** A word without the typographic dashes that it starts with. */
export function withoutTypographic(word: string): string {
  return word.replace(TYPOGRAPHIC, "");
}
