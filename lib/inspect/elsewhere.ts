// What the grammar has outside the scope at hand: in other commands, and in the tails of chains.

import type { Match } from "../engine/match.js";
import type { Atom, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import type { Spelling } from "../words/dialect.js";
import { nameOf } from "./labels.js";
import { nextCommands } from "./next.js";
import { variantsOf } from "./variants.js";

/** An atom, with the words that bring it into scope. */
export interface ScopedAtom {
  readonly atom: Atom;
  readonly after: readonly string[];
  readonly hidden: boolean;
}

/** A recursive grammar has no end, so only this many scopes are looked into, the shallowest first. */
const MAX_SCOPES = 2000;

/** The atoms of every command, and of every tail of a chain that can be listed. This builds lazy commands. */
export function allAtoms(root: Plan, spelling: Spelling): ScopedAtom[] {
  const scopes: (Omit<ScopedAtom, "atom"> & { plan: Plan; depth: number })[] = [
    { plan: root, after: [], hidden: false, depth: 0 },
  ];
  const found: ScopedAtom[] = [];
  for (const { plan, after, hidden, depth } of scopes) {
    const { atoms, plans } = reach(plan);
    for (const atom of atoms) found.push({ atom, after, hidden: hidden || atom.leaf.info.hidden === true });
    for (const inner of scopes.length < MAX_SCOPES && depth < 8 ? plans : []) {
      for (const command of inner.kind === "commands" ? inner.commands : []) {
        scopes.push({
          plan: command.body(),
          after: [...after, command.name],
          hidden: hidden || command.hidden === true,
          depth: depth + 1,
        });
      }
      for (const { atom, value, tail } of inner.kind === "chain" ? variantsOf(inner) : []) {
        const words = [...(atom.names.length ? [nameOf(atom, spelling)] : []), ...(value === undefined ? [] : [value])];
        scopes.push({ plan: tail, after: [...after, ...words], hidden, depth: depth + 1 });
      }
    }
  }
  return found;
}

/** The words that lead to each command within those that may come next, under each of its names. */
export function pathsAt(match: Match): string[][] {
  const paths: string[][] = [];
  const levels: [readonly Plan[], string[]][] = [[nextCommands(match), []]];
  for (const [plans, parents] of levels) {
    for (const command of plans.flatMap((plan) => (plan.kind === "commands" ? plan.commands : []))) {
      const { name, aliases = [], hidden, builtin } = command;
      if (hidden || builtin) continue;
      if (parents[0]) for (const word of [name, ...aliases]) paths.push([...parents, word]);
      if (levels.length < MAX_SCOPES && !parents[6]) levels.push([reach(command.body()).plans, [...parents, name]]);
    }
  }
  return paths;
}

/** The plans of the program, and of the commands and tails of chains that are open. */
export function plansInScope(match: Match): Plan[] {
  return [match, ...match.scopes()].flatMap(({ plan }) => reach(plan).plans);
}

/** Whether a chain is in scope whose tails cannot be listed, and so may hold any option. */
export function unlisted(match: Match): boolean {
  return plansInScope(match).some((plan) => plan.kind === "chain" && !variantsOf(plan).length);
}
