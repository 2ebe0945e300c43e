// The names that a word may have been meant as, here or in other commands, and the problems for a word that is none.

import { REST } from "../grammar/names.js";
import type { Atom } from "../grammar/plan.js";
import type { Problem } from "../problems/problem.js";
import { isDashed, readings, type Spelling, spell } from "../words/dialect.js";
import { freeBuiltins, type View } from "../words/lookup.js";
import type { Fault } from "../words/spans.js";
import type { ScopedAtom } from "./elsewhere.js";
import { nameOf } from "./labels.js";
import { nextCommands, nextOptions, nextWords } from "./next.js";

/** Options, commands and literals, as the user would type them, with the atom of each declared option. */
export type Names = ReadonlyMap<string, Atom | undefined>;

function spelt(word: string, atom: Atom | undefined, spelling: Spelling): string {
  return atom?.kind === "literal" ? word : spell(word, spelling);
}

/** The commands and literals that may come next and, if `open`, the options in scope, whether or not they may. */
export function namesAt(view: View, open = true): Names {
  const { match, rules } = view;
  const names = new Map<string, Atom | undefined>();
  for (const word of open ? [...match.names(), ...freeBuiltins(view)] : []) {
    const atom = match.find(word)?.atom;
    if (word !== REST && !atom?.leaf.info.hidden) names.set(spelt(word, atom, rules), atom);
  }
  for (const { word } of nextWords(match)) names.set(word, undefined);
  return names;
}

/** The whole grammar, for what is not in scope. */
export interface Beyond {
  readonly allAtoms: () => readonly ScopedAtom[];
  readonly rules: Spelling;
}

const isOffered = ({ atom, after, hidden }: ScopedAtom): unknown => atom.kind === "option" && after[0] && !hidden;

/** The options of every command, and of every tail of a chain. */
export function namesElsewhere({ allAtoms, rules }: Beyond): string[] {
  return [...new Set(allAtoms().flatMap((one) => (isOffered(one) ? one.atom.names : [])))].map((name) =>
    spell(name, rules),
  );
}

/** The commands, and tails of chains, that have an option. */
export function homesOf({ allAtoms, rules }: Beyond, name: string): ScopedAtom[] {
  return allAtoms().filter(
    (one) => isOffered(one) && readings(name, rules).some((key) => one.atom.allNames.includes(key)),
  );
}

/** The problem for an option that belongs elsewhere, if it does. */
export function misplaced(homes: readonly ScopedAtom[]): Problem | undefined {
  const items = [...new Set(homes.map(({ after }) => after.join(" ")))].sort();
  return items[0] ? { code: "misplaced", other: { id: "either", items } } : undefined;
}

/** The problem for a word that is no name. */
export function unknown({ text, match, rules }: View & { readonly text: string }): Problem {
  const dashed = isDashed(text);
  return {
    code: dashed ? "unknown-option" : nextCommands(match).length ? "unknown-command" : "surplus",
    expected: (dashed ? nextOptions : nextWords)(match).map(({ word, atom }) => spelt(word, atom, rules)),
  };
}

/** The problem for a value that its parser refused. */
export function badValue({ atom, name, reason }: Omit<Fault, "code">, spelling: Spelling): Problem {
  const items = atom?.parser ? [atom.parser.type] : [];
  return {
    code: "bad-value",
    other: name ? spell(name, spelling) : atom && nameOf(atom, spelling),
    expected: atom?.parser?.choices || items,
    reason,
  };
}
