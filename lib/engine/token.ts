// Input as the engine sees it.

import type { PathContext, Scanned } from "../grammar/parser.js";
import type { Atom } from "../grammar/plan.js";
import type { Place } from "../problems/place.js";

export type Token = WordToken | SettingToken;

/** Input from a line of words, or from a text. */
export interface WordToken {
  /**
   * `name` goes to what has that name; `word` to a positional, literal or command, or to an option right before it;
   * `unknown`, a name that nothing has, to positionals that pass those on; `text` only where a scan succeeds.
   */
  readonly kind: "name" | "word" | "unknown" | "text";
  readonly key: string;
  /** The text for a value parser, unless the value is `given` as it is. */
  readonly value: string | undefined;
  readonly given: { readonly value: unknown } | undefined;
  /** For a name, the depth of the scope that owns it. */
  readonly depth: number;
  /** Its position in the input, and the position after it. */
  readonly index: number;
  readonly end: number;
  /** It stands for any value, which no value parser sees. With no `key`, it stands for any command too. */
  readonly placeholder: boolean;
  /** The name without the word after it, for a parse in which it takes no value. */
  readonly valueless: WordToken | undefined;
  /** What joined the value to the name, unless that was a usual way. Only an entry with this `joined` may have it. */
  readonly joined?: string | undefined;
}

/** A setting from the environment or a config. It has no position, so each is due at once. */
export interface SettingToken {
  readonly kind: "setting";
  /** The one atom that may take it, and a name that leads there. */
  readonly atom: Atom;
  readonly key: string;
  /** The text for the atom's value parser, unless the value is `given` as it is. */
  readonly value: string | undefined;
  readonly given: { readonly value: unknown } | undefined;
  readonly place: Place;
  /** The old key or variable that it was written with. */
  readonly former: string | undefined;
  /** What its paths start from. */
  readonly paths: PathContext | undefined;
  readonly index: 0;
  readonly end: 0;
}

/** What holds for all the tokens of one input. */
export interface Input {
  /** Lets a text piece read the raw input from a token's position. */
  readonly scan: ((atom: Atom, index: number) => Scanned | undefined) | undefined;
  /** A prefix may stand for a command, or for one of a value's choices. */
  readonly abbreviations: boolean;
  /** What its paths start from. Without it, they are left as they are. */
  readonly paths?: PathContext | undefined;
}

export const EXACT: Input = { scan: undefined, abbreviations: false };

/** Stands for any value: when the engine is asked what could come next, goes on after an error, or awaits an answer. */
export const PLACEHOLDER = Symbol.for("argriffle.placeholder");

export function token(
  kind: WordToken["kind"],
  key: string,
  value?: string,
  depth = 0,
  index = 0,
  end = index + 1,
): WordToken {
  return { kind, key, value, given: undefined, depth, index, end, placeholder: false, valueless: undefined };
}

/** A token for any value: that of the option on `route`, or else that of a positional. */
export function anyValue(route?: { readonly name: string; readonly atom: Atom }): WordToken {
  const { name = " ", atom } = route ?? {};
  return {
    ...token(atom ? "name" : "word", name, atom && !atom.parser ? undefined : "", atom?.depth),
    placeholder: true,
  };
}

/** A token for any command. */
export function anyCommand(): WordToken {
  return { ...anyValue(), key: "" };
}
