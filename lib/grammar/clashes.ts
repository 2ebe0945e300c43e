// Names the entries that a faulty declaration is about.

import { throwGrammarError } from "./error.js";
import { REST } from "./names.js";
import type { Atom, Plan } from "./plan.js";
import { childrenOf, reach } from "./reach.js";

/** The record keys that lead from `plan` to `atom`. */
function pathTo(atom: Atom, plan: Plan, seen = new Set<Plan>()): string[] | undefined {
  if (plan.kind === "leaf") return plan === atom.leaf ? [] : undefined;
  for (const [i, part] of seen.has(plan) ? [] : childrenOf(plan).entries()) {
    const path = pathTo(atom, part, seen.add(plan));
    if (path) return "keys" in plan && plan.keys ? [plan.keys[i], ...path] : path;
  }
  return undefined;
}

export function clash(within: Plan, atoms: readonly Atom[], name: string, why: string): never {
  const [first, second] = atoms.map((atom) => pathTo(atom, within)?.join(".") || (atom.leaf.key ?? "an entry"));
  return throwGrammarError(`${first} and ${second} both declare ${name === REST ? "a rest" : name}, ${why}`);
}

export function naming(plan: Plan): string {
  const names = reach(plan).atoms.flatMap((atom) => atom.names[0] ?? atom.leaf.key ?? []);
  return names.length ? ` (${[...new Set(names)].join(", ")})` : "";
}
