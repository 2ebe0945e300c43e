// What a word that looks like an option means, given the names that are in scope.

import { abbreviated } from "../grammar/names.js";
import { type Builtin, builtinsOf } from "./builtins.js";
import { bundles, longName, readings, withoutTypographic } from "./dialect.js";
import type { View } from "./rules.js";
import { inAnyCase, joinedOption } from "./spellings.js";

export type { View };

/** The built-in option that has a name, if the grammar leaves that free. */
export function builtinFor({ match, rules }: View, name: string): Builtin | undefined {
  return builtinsOf(rules, false, (other) => other !== name || !!match.find(name))[0];
}

/** The names of the built-in options that the grammar leaves free. */
export function freeBuiltins({ match, rules }: View): string[] {
  return builtinsOf(rules, false, (name) => !!match.find(name)).flatMap(({ names }) => names.toReversed());
}

/** One name for each thing that the candidates mean, unless they all mean the same. */
function distinct(view: View, candidates: string[]): string[] {
  const meanings = new Set(candidates.map((name) => view.match.find(name)?.atom ?? builtinFor(view, name)?.kind));
  return meanings.size > 1 ? candidates : candidates.slice(0, 1);
}

/** The names that a typed one is, in the style and the letter case that the rules allow. */
function namesSpelt(view: View, typed: string): string[] {
  const { match, rules } = view;
  const exact = readings(typed, rules).find((name) => match.find(name) ?? builtinFor(view, name));
  if (exact || !rules.spellings?.anyCase) return exact ? [exact] : [];
  const all = [...match.allNames(), ...freeBuiltins(view)];
  return distinct(view, inAnyCase(longName(typed, rules), all));
}

/** The names that a typed one abbreviates. */
export function expansions(view: View, name: string): string[] {
  const { match } = view;
  const visible = match.names().filter((other) => !match.find(other)?.atom.leaf.info.hidden);
  return distinct(view, abbreviated(name, [...visible, ...freeBuiltins(view)]));
}

/** The declared or built-in names that a typed one may mean. With more than one, it is ambiguous. */
export function namesMeant(view: View, typed: string): string[] {
  const spelt = namesSpelt(view, typed);
  const name = longName(typed, view.rules);
  return !spelt.length && view.rules.abbreviations && name.length > 2 ? expansions(view, name) : spelt;
}

/** Whether a word is `--` or a known option, alone or with its value. */
export function isDeclared(view: View, word: string): boolean {
  return word === "--" || namesSpelt(view, word.split("=", 1)[0]).length > 0 || !!joinedOption(view, word);
}

/** Whether the words after a `--` are a command and some of its options, as a script runner may pass them on. */
export function hidesOptions(view: View, [command, ...others]: readonly string[]): boolean {
  const named = view.match.scopes().some(({ table }) => table?.words.has(command));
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
