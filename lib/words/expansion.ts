// The shape of a rewriting of the command line, such as that of response files.

import type { Problem, Shown } from "../problems/problem.js";

/** A rewriting of the command line, as `responseFiles` gives. */
export interface Expansion {
  readonly kind: "expansion";
  /** @internal */
  apply(words: readonly string[], surroundings?: Surroundings): Expanded;
}

/** What a run sees of the system. */
export interface Surroundings {
  readonly env?: { readonly [variable: string]: string | undefined } | undefined;
  /** @internal Set by `invoke`: the run sees only `env` and this working folder, and nothing of the process's. */
  readonly isolation?: { readonly cwd: string | undefined } | undefined;
}

export interface Expanded {
  readonly words: readonly string[];
  readonly problems: readonly Problem[];
  /** The file and place of a word that came from one. */
  placeOf(index: number): { name: string; line: number; column: number } | undefined;
  /** What to type so that the expansion gives these words. */
  escaped(words: readonly string[]): string[];
}

/** A line to offer, as it must be typed for the expansion to give its words. */
export function asTyped(line: readonly Shown[], expanded: Expanded | undefined): readonly Shown[] {
  return expanded?.escaped(line.map(({ text }) => text)).map((text, i) => ({ ...line[i], text })) ?? line;
}
