// What entries, values and needs are called.

import { kebab } from "../grammar/names.js";
import type { Atom, Leaf, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { type Spelling, spell } from "../words/dialect.js";
import { quoted } from "../words/quoting.js";
import type { Need } from "./needs.js";
import { type Naming, variablesOf } from "./variables.js";

/** What stands for an atom's value, without brackets. */
export function metavar(atom: Atom): string {
  const { kind, leaf, parser } = atom;
  const choices = atom.parser?.choices?.join("|") ?? "";
  const named =
    kind !== "option" && leaf.key !== undefined ? kebab(leaf.key).toUpperCase().replaceAll("-", "_") : undefined;
  return leaf.info.metavar ?? named ?? (choices && choices.length <= 24 ? choices : (parser?.type ?? "TEXT"));
}

/** What errors call an atom. */
export function nameOf(atom: Atom, spelling: Spelling & Naming): string {
  const key = spelling.keyOf?.(atom.leaf);
  if (key !== undefined) return key;
  if (atom.kind === "literal") return atom.names[0];
  if (isSourceOnly(atom)) return (!spelling.configOnly && variablesOf(atom.leaf, spelling)[0]) || keyOf(atom.leaf);
  if (atom.kind === "option") return spell(atom.names[0], spelling);
  return (spelling.configOnly && atom.leaf.key) || `<${metavar(atom)}>`;
}

/** Whether an atom is for the environment and config alone. */
export function isSourceOnly({ kind, names }: Atom): boolean {
  return kind === "option" && !names.length;
}

/** A config key for an entry that has no long name. */
export function keyOf({ key = "value" }: Leaf): string {
  return key;
}

/** The names, any one of which would give a part of a record. */
export function namesIn(part: Plan, spelling: Spelling & Naming): string[] {
  const { atoms, plans } = reach(part);
  const leaves = [...new Set(atoms.map(({ leaf }) => leaf))];
  const shown = leaves.filter(({ info }) => !info.hidden);
  const commands = plans.flatMap((plan) => (plan.kind === "commands" ? plan.commands : []));
  return [
    ...(shown.length ? shown : leaves).flatMap(rowsOf).map((atom) => nameOf(atom, spelling)),
    ...commands.flatMap(({ name, hidden }) => (hidden ? [] : name)),
  ];
}

/** The ways in which an entry can be given. Only a choice has several. */
export function rowsOf(leaf: Leaf): Atom[] {
  return leaf.role === "choice" ? leaf.atoms : leaf.atoms.slice(0, 1);
}

/** The words, any one of which would begin to meet a need. */
export function namesFor(need: Need, spelling: Spelling): string[] {
  if (need.kind === "leaf") return rowsOf(need.leaf).map((atom) => nameOf(atom, spelling));
  if (need.kind === "commands") return need.commands.commands.flatMap(({ name, hidden }) => (hidden ? [] : name));
  const shown = need.ways.filter(([first]) => !(first.kind === "leaf" && first.leaf.info.hidden));
  return [...new Set((shown.length ? shown : need.ways).flatMap(([first]) => namesFor(first, spelling)))];
}

/** Words as the subject of an error: quoted only where their bounds would not show. */
export function subjectOf(words: readonly string[]): string {
  return words.map((word) => (word === "" || word.includes(" ") ? quoted(word) : word)).join(" ");
}
