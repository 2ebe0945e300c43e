// The names that a word may have been meant as, here or in other commands, and the problems for a word that is none.

import type { Match } from "../engine/match.js";
import { REST } from "../grammar/names.js";
import type { Atom, Commands, Plan } from "../grammar/plan.js";
import { below, reach } from "../grammar/reach.js";
import type { Message, Problem } from "../problems/problem.js";
import { isConcealed, openParser } from "../secrets/secret.js";
import { bundles, isDashed, readings, type Spelling, spell } from "../words/dialect.js";
import { freeBuiltins, type View } from "../words/lookup.js";
import type { Span } from "../words/reading.js";
import { type Resident, subcommands } from "./elsewhere.js";
import { nameOf } from "./labels.js";
import { nextCommands, nextOptions, nextWords } from "./next.js";

/** An option, a command or a literal, as the user would type it. */
export interface Name {
  readonly word: string;
  readonly atom?: Atom | undefined;
}

function spelt(word: string, atom: Atom | undefined, spelling: Spelling): Name {
  return { word: atom?.kind === "literal" ? word : spell(word, spelling), atom };
}

function namesOf(atoms: readonly Atom[], spelling: Spelling): Name[] {
  const names: Name[] = [];
  for (const atom of atoms)
    if (atom.named && !atom.leaf.info.hidden)
      for (const word of atom.names) if (word !== REST) names.push(spelt(word, atom, spelling));
  return names;
}

/** The atoms of the program, and of the commands and tails of chains that are open. */
export function atomsInScope(match: Match): Atom[] {
  return [match, ...match.scopes()].reduce<Atom[]>((all, { plan }) => all.concat(reach(plan).atoms), []);
}

/** An atom's entry as the match has it. The atom itself points to the declared one, which no source stands in for. */
export function layeredLeaf(match: Match, atom: Atom): Plan {
  const plans = [match, ...match.scopes()].flatMap(({ plan }) => [plan, ...reach(plan).plans.flatMap(below)]);
  return plans.find((plan) => plan.kind === "leaf" && plan.atoms.includes(atom)) ?? atom.leaf;
}

/** The options in scope, whether or not they may come next, and the commands and literals that may. */
export function namesAt(view: View): Name[] {
  const { match, rules } = view;
  const builtins = freeBuiltins(view).map((word) => spelt(word, undefined, rules));
  return namesOf(atomsInScope(match), rules).concat(builtins, nextWords(match));
}

/** The options of every command, each name once. */
export function namesAnywhere(all: readonly Resident[], spelling: Spelling): Name[] {
  const atoms = all.filter(({ hidden }) => !hidden).map(({ atom }) => atom);
  return [...new Map(namesOf(atoms, spelling).map((name) => [name.word, name])).values()];
}

const paths = new WeakMap<Commands, string[][]>();

/** The words that lead to each command within those that may come next, under each of its names. */
export function pathsAt({ match, rules }: View): string[][] {
  const [table, other] = nextCommands(match);
  const found =
    (!other && paths.get(table)) ||
    subcommands(match)
      .flatMap(({ parents, command }) => [command.name, ...(command.aliases ?? [])].map((name) => [...parents, name]))
      .filter(([first]) => first !== "help" || !rules.builtins?.helpCommand);
  if (table && !other) paths.set(table, found);
  return found;
}

/** The commands, and tails of chains, that have the option in a word: all of it, or the `letter` that it starts with. */
export function homesOf(all: readonly Resident[], word: string, spelling: Spelling, letter = ""): Resident[] {
  const [typed] = word.split("=", 1);
  const [one, other = bundles(spelling) && typed.startsWith(letter) ? letter : one] = readings(typed, spelling);
  return all.filter(
    ({ atom: { keys }, after, hidden }) => (keys.includes(one) || keys.includes(other)) && after.length && !hidden,
  );
}

/** The problem for an option that belongs elsewhere, if it does. */
export function misplaced(homes: readonly Resident[]): Problem | undefined {
  const items = [...new Set(homes.map(({ after }) => after.join(" ")))].sort();
  return items[0] ? { code: "misplaced", other: { id: "either", items } } : undefined;
}

/** The problem for a word that is no name. */
export function unknown({ text, match, rules }: View & { readonly text: string }): Problem {
  const dashed = isDashed(text);
  return {
    code: dashed ? "unknown-option" : nextCommands(match).length ? "unknown-command" : "surplus",
    expected: (dashed ? nextOptions : nextWords)(match).map(({ word, atom }) => spelt(word, atom, rules).word),
  };
}

/** The problem for a value that its parser refused. */
export function badValue({ atom, name }: Span, reason: Message | undefined, spelling: Spelling): Problem {
  const items = atom?.parser ? [atom.parser.type] : [];
  return {
    code: "bad-value",
    other: name ? spell(name, spelling) : atom && nameOf(atom, spelling),
    expected: (atom && openParser(atom)?.choices) || items,
    reason: atom && isConcealed(atom.leaf) ? { id: "expected", items } : reason,
  };
}
