// What completion offers, and which of it fits the start of a word.

import type { Builtin } from "../words/builtins.js";

/** One thing that a word may become. */
export interface Candidate {
  readonly value: string;
  /** The author's text, or the built-in option whose text it has. */
  readonly help?: string | Pick<Builtin, "kind"> | undefined;
}

/** What the word under the cursor may become. */
export interface Completion {
  /** The start of the word that is not being completed, such as `--city=`. The candidates follow it. */
  readonly kept: string;
  readonly candidates: readonly Candidate[];
  /** Whether the shell should offer paths too. */
  readonly paths?: "file" | "dir" | undefined;
}

/** The text that is to be completed. */
export interface Prefix {
  readonly text: string;
  /** Whether a candidate may differ from it in letter case. */
  readonly anyCase: boolean;
}

export const NOTHING: Completion = { kept: "", candidates: [] };

export const ANY_FILE: Completion = { ...NOTHING, paths: "file" };

/** What is left to complete of `prefix`, after the start of it that is `kept`. */
export function after(kept: string, prefix: Prefix): Prefix {
  return { ...prefix, text: prefix.text.slice(kept.length) };
}

/** The candidates that start with `prefix`, once each and in their order. */
export function matching(offered: readonly (string | Candidate)[], prefix: Prefix): Candidate[] {
  const found = new Map<string, Candidate>();
  for (const item of offered) {
    const candidate = typeof item === "string" ? { value: item } : item;
    if (startsWith(candidate.value, prefix) && !found.get(candidate.value)?.help) found.set(candidate.value, candidate);
  }
  return [...found.values()];
}

export function startsWith(value: string, { text, anyCase }: Prefix): boolean {
  // `-v` and `-V` are different options, whatever the shell thinks of case.
  if (!anyCase || /^-.$/u.test(value)) return value.startsWith(text);
  return value.slice(0, text.length).toLowerCase() === text.toLowerCase();
}
