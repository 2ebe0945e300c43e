import type { Atom } from "../grammar/plan.js";

/** One piece of input, as the engine sees it. */
export interface Token {
  /** `name` goes to what has that name; `word` to a positional, literal or command; `text` only where `scan` succeeds. */
  readonly kind: "name" | "word" | "text";
  readonly key: string;
  readonly value: string | undefined;
  /** For a name, the depth of the scope that owns it. */
  readonly depth: number;
  /** Its position in the input, and the position after it. */
  readonly index: number;
  readonly end: number;
  readonly extra: Extra | undefined;
}

/** What few tokens need. */
export interface Extra {
  /** Reads the raw input at the token's position. */
  readonly scan?: ((atom: Atom) => { value: unknown; end: number } | undefined) | undefined;
  /** A value to take as it is, without parsing. */
  readonly given?: { readonly value: unknown } | undefined;
  /** The same name without the word after it, for a parse in which it takes no value. */
  readonly valueless?: Token | undefined;
  /** The only atoms that may take the token. */
  readonly only?: readonly Atom[] | undefined;
  /** Where it came from, when that is not the command line. */
  readonly place?: Place | undefined;
  readonly abbreviations?: boolean | undefined;
}

/** A place outside the command line. */
export type Place =
  | { readonly source: "env"; readonly variable: string }
  | { readonly source: "config"; readonly file: string; readonly line?: number; readonly column?: number };

/** Stands for a value that is not known, when the engine is asked what could come next or goes on after an error. */
export const HOLE = { value: Symbol() };

export function token(kind: Token["kind"], key: string, value?: string, depth = 0, extra?: Extra): Token {
  return { kind, key, value, depth, index: 0, end: 1, extra };
}
