// What a word that looks like an option means, given the names that are in scope.

import type { Match } from "../engine/match.js";
import { abbreviated } from "../grammar/names.js";
import { type Builtin, builtinsOf } from "./builtins.js";
import { bundles, readings, withoutTypographic } from "./dialect.js";
import type { WordRules } from "./rules.js";

/** A match, with the rules by which its words are read. */
export interface View {
  readonly match: Match;
  readonly rules: WordRules;
}

/** The built-in option that has a name, if the grammar leaves that free. */
export function builtinFor({ match, rules }: View, name: string): Builtin | undefined {
  return builtinsOf(rules, false, (other) => other !== name || !!match.find(name))[0];
}

/** The names of the built-in options that the grammar leaves free. */
export function freeBuiltins({ match, rules }: View): string[] {
  return builtinsOf(rules, false, (name) => !!match.find(name)).flatMap(({ names }) => names.toReversed());
}

/** The names that a typed one abbreviates: one for each thing that they mean, unless they all mean the same. */
export function expansions(view: View, name: string): string[] {
  const { match } = view;
  const visible = match.names().filter((other) => !match.find(other)?.atom.leaf.info.hidden);
  const candidates = abbreviated(name, [...visible, ...freeBuiltins(view)]);
  const meanings = new Set(candidates.map((other) => match.find(other)?.atom ?? builtinFor(view, other)?.kind));
  return meanings.size > 1 ? candidates : candidates.slice(0, 1);
}

/** Whether a word is `--` or a known option, alone or with `=value`. */
export function isDeclared(view: View, word: string): boolean {
  const names = readings(word.split("=", 1)[0], view.rules);
  return word === "--" || names.some((name) => view.match.find(name) ?? builtinFor(view, name));
}

/** Whether the words after a `--` are a command and some of its options, as a script runner may pass them on. */
export function hidesOptions(view: View, [command, ...others]: readonly string[]): boolean {
  const named = view.match.scopes().some(({ table: among }) => among?.words.has(command));
  return named && others.some((word) => word !== "--" && isDeclared(view, word));
}

/** Whether a word is a declared option, or a bundle of them, but for a typographic dash. */
export function isMistyped(view: View, word: string): boolean {
  const name = withoutTypographic(word);
  if (!/^[^=]/.test(name)) return false;
  if (isDeclared(view, `--${name}`) || isDeclared(view, `-${name}`)) return true;
  const letters = bundles(view.rules) ? [...name.replace(/(?<=\D)\d+$/, "")] : [name];
  return letters.every((letter) => view.match.find(`-${letter}`));
}

/** Whether a word starts as a negative number does, and cannot be an option. */
export function isNegative(view: View, word: string): boolean {
  const isOption = (digit: string): boolean => !!view.match.find(`-${digit}`);
  return /^-\.?\d/.test(word) && !isDeclared(view, word) && ![..."0123456789"].some(isOption);
}
