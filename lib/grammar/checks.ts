// The declaration checks that need a whole scope: clashing names, twin alternatives, left recursion.

import { declaredAt, throwGrammarError } from "./error.js";
import { REST } from "./names.js";
import type { Alt, Atom, Group, Plan } from "./plan.js";
import { childrenOf, reach } from "./reach.js";

/** Throws a `GrammarError` for the first fault in one scope. */
export function checkScope(root: Plan): Plan {
  const { atoms, plans } = reach(root);
  // The declaration that a fault is put down to: at first the outermost.
  let checking = plans.find((plan): plan is Group | Alt => "parts" in plan);
  try {
    const recursive = plans.filter((plan) => plan.kind === "lazy");
    const known = new Map<Plan, boolean>();
    for (const plan of recursive) passable(plan, known, []);
    const declared = atoms.reduce((count, atom) => count + atom.allNames.length, 0);
    const reusesNames = namesOf(root).size < declared || recursive.length > 0;
    for (const plan of plans) {
      if (plan.kind !== "interleave" && plan.kind !== "alt") continue;
      checking = plan;
      if (plan.kind === "alt") checkDistinct(plan.parts);
      else {
        if (reusesNames) checkDisjoint(plan);
        checkConflicts(plan);
      }
    }
    return root;
  } catch (error) {
    throw declaredAt(error, checking?.callSite);
  }
}

function checkConflicts({ keys, parts, rules }: Group): void {
  for (const [i, other] of rules?.conflicts ?? []) {
    const [one, two] = [i, other].map((n) => keys?.[n] ?? n);
    if (isRequired(parts[i]))
      throwGrammarError(`${one} is required, so ${two}, which conflicts with it, could never be given`);
  }
}

/** From each name in a scope to an atom that has it. All such atoms agree on how the name is written. */
export function namesOf(scope: Plan): Map<string, Atom> {
  const within = reach(scope);
  if (within.names) return within.names;
  const names = new Map<string, Atom>();
  for (const atom of within.atoms) {
    if (!atom.named) continue;
    for (const name of atom.allNames) {
      const other = names.get(name);
      if (!other) names.set(name, atom);
      else if (other.takes !== atom.takes)
        clash(scope, [other, atom], name, "but disagree on whether it takes a value");
      else if (other.leaf === atom.leaf) clash(scope, [other, atom], name, "in two rows");
    }
  }
  within.names = names;
  return names;
}

/** The parts of an interleave share no option, which lets the engine match each alone. */
function checkDisjoint(plan: Plan): void {
  const owners = new Map<string, Atom>();
  for (const part of childrenOf(plan)) {
    const named = reach(part).atoms.filter((atom) => atom.kind !== "literal");
    for (const atom of named) {
      for (const name of atom.allNames) {
        const owner = owners.get(name);
        if (owner)
          clash(plan, [owner, atom], name, "in two parts of an interleave; rename one, or give its field a prefix");
      }
    }
    for (const atom of named) for (const name of atom.allNames) owners.set(name, atom);
  }
}

/** No two alternatives read the same input in the same way, or the later one could never be chosen. */
function checkDistinct(parts: readonly Plan[]): void {
  const ids = new Map<unknown, number>();
  const id = (thing: unknown): number => ids.get(thing) ?? ids.set(thing, ids.size).size - 1;
  const shape = (plan: Plan): string => {
    switch (plan.kind) {
      case "leaf":
        return JSON.stringify([
          plan.min,
          plan.max,
          plan.atoms.map(({ kind, names, moreValues, parser, scanner }) => [
            kind === "option" && !names.length ? id(plan) : [...names].sort(),
            moreValues,
            id(parser?.read ?? scanner?.source),
          ]),
          id(plan.info.unknown),
        ]);
      case "interleave":
      case "seq":
      case "alt": {
        const shapes = plan.parts.map(shape).filter((part) => part || plan.kind === "alt");
        // Positionals are the one thing whose place in an interleave matters.
        if (plan.kind !== "seq" && !reach(plan).takesAnyWord) shapes.sort();
        return shapes.length > 1 ? `${plan.kind}(${shapes})` : `${shapes}`;
      }
      case "optional":
      case "adjacent":
        return `${plan.kind}(${shape(plan.part)})`;
      case "many":
      case "merged":
        return `${plan.kind}(${[plan.min, plan.max, shape(plan.part)]})`;
      case "map":
      case "check":
        return shape(plan.part);
      case "pure":
        return "";
      case "chain":
      case "commands":
      case "lazy":
        return `${id(plan)}`;
    }
  };
  const seen = new Map<string, number>();
  parts.forEach((part, i) => {
    const earlier = seen.get(shape(part));
    if (earlier) throwGrammarError(`nothing tells alternatives ${earlier} and ${i + 1} apart${namesIn(part)}`);
    seen.set(shape(part), i + 1);
  });
}

function isRequired(plan: Plan): boolean {
  return plan.kind === "leaf"
    ? plan.min > 0 || plan.requiredFromSource
    : !reach(plan).dynamic && !passable(plan, new Map(), []);
}

/**
 * Whether a plan can be passed with no input. Meeting a plan again on the way is left recursion. The engine's `skippable`
 * cannot serve here: it would not end on left recursion, and it calls the functions of chains.
 */
function passable(plan: Plan, known: Map<Plan, boolean>, path: readonly Plan[]): boolean {
  const pass = (part: Plan): boolean => passable(part, known, path);
  if (plan.kind === "lazy") {
    if (path.includes(plan) || path.length > 50) {
      throwGrammarError(`left recursion: a lazy grammar reaches itself before it reads a word${namesIn(path[0])}`);
    }
    if (!known.has(plan)) known.set(plan, passable(plan.target(), known, [...path, plan]));
    return known.get(plan) === true;
  }
  if (plan.kind === "seq") return plan.parts.every(pass);
  const passed = childrenOf(plan).map(pass);
  if ("min" in plan) return plan.min === 0;
  if (plan.kind === "alt") return passed.includes(true);
  return plan.kind === "optional" || (plan.kind !== "commands" && plan.kind !== "chain" && !passed.includes(false));
}

/** The record keys that lead from `plan` to `atom`. */
function pathTo(atom: Atom, plan: Plan, seen = new Set<Plan>()): string[] | undefined {
  if (plan.kind === "leaf") return plan === atom.leaf ? [] : undefined;
  for (const [i, part] of seen.has(plan) ? [] : childrenOf(plan).entries()) {
    const path = pathTo(atom, part, seen.add(plan));
    if (path) return "keys" in plan && plan.keys ? [plan.keys[i], ...path] : path;
  }
  return undefined;
}

function clash(within: Plan, atoms: readonly Atom[], name: string, why: string): never {
  const [first, second] = atoms.map((atom) => pathTo(atom, within)?.join(".") || (atom.leaf.key ?? "an entry"));
  return throwGrammarError(`${first} and ${second} both declare ${name === REST ? "a rest" : name}, ${why}`);
}

function namesIn(plan: Plan): string {
  const names = reach(plan).atoms.flatMap((atom) => atom.names[0] ?? atom.leaf.key ?? []);
  return names.length ? ` (${[...new Set(names)].join(", ")})` : "";
}
