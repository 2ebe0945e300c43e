// Input in no particular format, from which a command line or a config is written.

import { throwGrammarError } from "../grammar/error.js";
import type { Atom, Leaf } from "../grammar/plan.js";

/** The keys that lead to a value, within the record of its command. */
export type Path = readonly string[];

/** Part of the input that gives a value. */
export type Piece = {
  readonly path: Path;
  /** It would claim a bare word that came next. */
  readonly claims?: boolean;
} & (
  | { readonly kind: "atom"; readonly atom: Atom; readonly text: string | undefined }
  | { readonly kind: "command"; readonly name: string; readonly body: readonly Piece[] }
  | { readonly kind: "rounds"; readonly rounds: readonly (readonly Piece[])[] }
);

export type AtomPiece = Extract<Piece, { kind: "atom" }>;

/** Which pieces stand for a value, and in what order. */
export interface Style {
  /** What equals its default is written too. */
  readonly withDefaults: boolean;
  /** What would claim a bare word comes after the positionals, and a default command that has no words is left out. */
  readonly postpone?: boolean | undefined;
  /** Flags come after the positionals too, so that none seems to have `false` for its value. */
  readonly flagsLast?: boolean | undefined;
  /** A flag can be given and yet be off, as in `--x=false`. */
  readonly flagValues?: boolean | undefined;
  /** The entries that the previous round has used up. One of them goes first, so that it starts a new round. */
  readonly usedUp?: ReadonlySet<Leaf>;
}

export function cannot(path: Path, why: string): never {
  return throwGrammarError(`cannot write ${path.join(".") || "the value"}: ${why}`);
}
