// What the grammar has outside the scope at hand: in other commands, and in the tails of chains.

import type { Match } from "../engine/match.js";
import type { Atom, Command, Plan } from "../grammar/plan.js";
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

/** Whether to look into a command, which is inside `depth` others. Looking into a lazy one builds it. */
export type CommandFilter = (command: Command, depth: number) => boolean;

/** A recursive grammar has no end, so only this many scopes are looked into, the shallowest first, and only so deep. */
const MAX_SCOPES = 2000;
const MAX_DEPTH = 8;

/** Passes the commands that are not lazy, and those that a match has entered. So it has nothing more built. */
export function builtFor(match: Match): CommandFilter {
  const scopes = match.scopes();
  return ({ name, lazy }, depth) =>
    !lazy || scopes.some(({ command, table }) => command?.name === name && table?.depth === depth);
}

/** The atoms of the commands that `enters` passes, or of all, and of every tail of a chain that can be listed. */
export function allAtoms(root: Plan, spelling: Spelling, enters: CommandFilter = () => true): ScopedAtom[] {
  const scopes = [{ plan: root, after: [] as string[], hidden: false, depth: 0 }];
  const found: ScopedAtom[] = [];
  for (const { plan, after, hidden, depth } of scopes) {
    const { atoms, plans } = reach(plan);
    for (const atom of atoms) found.push({ atom, after, hidden: hidden || atom.leaf.info.hidden === true });
    if (scopes.length >= MAX_SCOPES || depth >= MAX_DEPTH) continue;
    const add = (plan: Plan, words: readonly string[], isHidden = false): void => {
      scopes.push({ plan, after: [...after, ...words], hidden: hidden || isHidden, depth: depth + 1 });
    };
    for (const inner of plans) {
      if (inner.kind === "commands") {
        for (const command of inner.commands)
          if (enters(command, inner.depth)) add(command.body(), [command.name], command.hidden);
      } else if (inner.kind === "chain") {
        for (const { atom, value, tail } of variantsOf(inner))
          add(tail, [...(atom.names.length ? [nameOf(atom, spelling)] : []), ...(value === undefined ? [] : [value])]);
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
