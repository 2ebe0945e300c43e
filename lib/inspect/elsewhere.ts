// What the grammar has outside the scope at hand: in other commands, and in the tails of chains.

import type { Match } from "../engine/match.js";
import type { Atom, Command, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import type { Spelling } from "../words/dialect.js";
import { nameOf } from "./labels.js";
import { variantsOf } from "./variants.js";

/** An atom, with the words that bring it into scope. */
export interface ScopedAtom {
  readonly atom: Atom;
  readonly after: readonly string[];
  readonly hidden: boolean;
}

/** Whether to look into a command, given the names of those around it. Looking into a lazy one builds it. */
export type CommandFilter = (command: Command, parents: readonly string[]) => boolean;

/** A recursive grammar has no end, so only this many scopes are looked into, the shallowest first, and only so deep. */
export const MAX_SCOPES = 2000;
export const MAX_DEPTH = 8;

/** Passes the commands that are not lazy, and those that a match has entered. So it has nothing more built. */
export function builtFor(match: Match): CommandFilter {
  const scopes = match.scopes();
  const isEntered = (name: string, depth: number): boolean =>
    scopes.some(({ command, table }) => command?.name === name && table?.depth === depth);
  return ({ name, lazy }, parents) => !lazy || [...parents, name].every(isEntered);
}

/** The atoms of the commands that `enters` passes, or of all, and of every tail of a chain that can be listed. */
export function allAtoms(root: Plan, spelling: Spelling, enters: CommandFilter = () => true): ScopedAtom[] {
  const scopes: Scope[] = [{ plan: root, after: [], parents: [], hidden: false, depth: 0 }];
  const found: ScopedAtom[] = [];
  for (const scope of scopes) {
    const { plan, after, hidden, depth } = scope;
    const { atoms, plans } = reach(plan);
    for (const atom of atoms) found.push({ atom, after, hidden: hidden || atom.leaf.info.hidden === true });
    if (scopes.length >= MAX_SCOPES || depth >= MAX_DEPTH) continue;
    for (const inner of plans) for (const next of scopesOf(inner, scope, spelling, enters)) scopes.push(next);
  }
  return found;
}

interface Scope extends Omit<ScopedAtom, "atom"> {
  readonly plan: Plan;
  readonly parents: readonly string[];
  readonly depth: number;
}

/** The scopes that a table of commands, or a chain, opens within another. */
function scopesOf(plan: Plan, outer: Scope, spelling: Spelling, enters: CommandFilter): Scope[] {
  const { after, parents, hidden } = outer;
  const depth = outer.depth + 1;
  if (plan.kind === "chain")
    return variantsOf(plan).map(({ atom, value, tail }) => {
      const words = [atom.names.length ? nameOf(atom, spelling) : [], value ?? []].flat();
      return { plan: tail, after: [...after, ...words], parents, hidden, depth };
    });
  return (plan.kind === "commands" ? plan.commands : [])
    .filter((command) => enters(command, parents))
    .map(({ name, body, hidden: isHidden = false }) => ({
      plan: body(),
      after: [...after, name],
      parents: [...parents, name],
      hidden: hidden || isHidden,
      depth,
    }));
}

/** Whether a grammar has a lazy command at any depth. */
export function hasLazyCommands(plan: Plan): boolean {
  return reach(plan).plans.some(
    (table) => table.kind === "commands" && table.commands.some(({ lazy, body }) => lazy || hasLazyCommands(body())),
  );
}

/** The plans of the program, and of the commands and tails of chains that are open. */
export function plansInScope(match: Match): Plan[] {
  return [match, ...match.scopes()].flatMap(({ plan }) => reach(plan).plans);
}

/** Whether a chain is in scope whose tails cannot be listed, and so may hold any option. */
export function unlisted(match: Match): boolean {
  return plansInScope(match).some((plan) => plan.kind === "chain" && !variantsOf(plan).length);
}
