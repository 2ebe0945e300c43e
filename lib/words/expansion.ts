// The shape of a rewriting of the command line, such as that of response files.

import type { Problem } from "../problems/problem.js";

/** A rewriting of the command line, as `responseFiles` gives. */
export interface Expansion {
  readonly kind: "expansion";
  /** @internal */
  apply(words: readonly string[]): Expanded;
}

export interface Expanded {
  readonly words: readonly string[];
  readonly problems: readonly Problem[];
  /** The file and place of a word that came from one. */
  placeOf(index: number): { name: string; line: number; column: number } | undefined;
  /** What to type so that the expansion gives these words. */
  escaped(words: readonly string[]): string[];
}
