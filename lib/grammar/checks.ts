// The declaration checks that need a whole scope: clashing names, twin alternatives, left recursion.

import { clash, naming } from "./clashes.js";
import { throwGrammarError } from "./error.js";
import type { Atom, Plan } from "./plan.js";
import { childrenOf, reach } from "./reach.js";

/** Throws a `GrammarError` for the first fault in one scope. */
export function checkScope(root: Plan): Plan {
  const { atoms, plans } = reach(root);
  const recursive = plans.some((plan) => plan.kind === "lazy");
  if (recursive) {
    const known = new Map<Plan, boolean>();
    for (const plan of plans) if (plan.kind === "lazy") passable(plan, known, []);
  }
  let declared = 0;
  for (const atom of atoms) declared += atom.allNames.length;
  const reused = namesOf(root).size < declared || recursive;
  for (const plan of plans) {
    if (plan.kind === "interleave" && reused) disjoint(plan);
    if (plan.kind === "alt") distinct(plan.parts);
    for (const [i, other] of (plan.kind === "interleave" && plan.rules?.conflicts) || []) {
      const [one, two] = [i, other].map((n) => ("keys" in plan && plan.keys?.[n]) || n);
      if (isDemanded(childrenOf(plan)[i]))
        throwGrammarError(`${one} is required, so ${two}, which conflicts with it, could never be given`);
    }
  }
  return root;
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
function disjoint(plan: Plan): void {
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

function distinct(parts: readonly Plan[]): void {
  const ids = new Map<unknown, number>();
  const id = (thing: unknown): number => ids.get(thing) ?? ids.set(thing, ids.size).size - 1;
  const shape = (plan: Plan): string => {
    switch (plan.kind) {
      case "leaf":
        return JSON.stringify([
          plan.min,
          plan.max,
          plan.atoms.map(({ kind, names, moreValues: trails, parser, scanner }) => [
            kind === "option" && !names.length ? id(plan) : [...names].sort(),
            trails,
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
    if (earlier) throwGrammarError(`nothing tells alternatives ${earlier} and ${i + 1} apart${naming(part)}`);
    seen.set(shape(part), i + 1);
  });
}

function isDemanded(plan: Plan): boolean {
  return plan.kind === "leaf"
    ? plan.min > 0 || plan.requiredFromSource
    : !reach(plan).dynamic && !passable(plan, new Map(), []);
}

/** Whether a plan can be passed with no input. Meeting a plan again on the way is left recursion. */
function passable(plan: Plan, known: Map<Plan, boolean>, trail: readonly Plan[]): boolean {
  const pass = (part: Plan): boolean => passable(part, known, trail);
  if (plan.kind === "lazy") {
    if (trail.includes(plan) || trail.length > 50) {
      throwGrammarError(`left recursion: a lazy grammar reaches itself before it reads a word${naming(trail[0])}`);
    }
    if (!known.has(plan)) known.set(plan, passable(plan.target(), known, [...trail, plan]));
    return known.get(plan) === true;
  }
  if (plan.kind === "seq") return plan.parts.every(pass);
  const passed = childrenOf(plan).map(pass);
  if ("min" in plan) return plan.min === 0;
  if (plan.kind === "alt") return passed.includes(true);
  return plan.kind === "optional" || (plan.kind !== "commands" && plan.kind !== "chain" && !passed.includes(false));
}
