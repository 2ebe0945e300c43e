// The ways in which a source changes a plan. Each gives a copy, and leaves the declared plan alone.

import { leafStateAfter, occurrencesOf } from "../engine/containers.js";
import type { Parse } from "../engine/state.js";
import { PLACEHOLDER } from "../engine/token.js";
import { branches } from "../engine/walk.js";
import { literal } from "../grammar/combinators.js";
import { planOf } from "../grammar/compile.js";
import { deepCopy } from "../grammar/data.js";
import { once } from "../grammar/once.js";
import {
  type Alt,
  type Atom,
  type Chain,
  type Commands,
  type Leaf,
  NEW,
  type Occurrence,
  type Occurrences,
  type Optional,
  type Plan,
} from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { IN_DEFAULTS, type Place } from "../problems/place.js";

/** For the top of a command's body or a chain's tail: what each source has tied to it. A copy keeps its ties. */
const ties = new WeakMap<Plan, readonly object[]>();

export function copy<P extends Plan>(plan: P, changes: Partial<P>): P {
  const changed = {
    ...plan,
    ...NEW,
    fallback: plan.fallback,
    ...("shape" in plan && { shape: undefined }),
    ...changes,
  };
  const tied = ties.get(plan);
  if (tied) ties.set(changed, tied);
  return changed;
}

/** Ties a record of `uses` to a scope, so that they count only if the run goes into it. */
export function scoped(plan: Plan, uses: object): Plan {
  const changed = copy(plan, {});
  ties.set(changed, [...(ties.get(plan) ?? []), uses]);
  return changed;
}

/** Gives a plan that was made for one parse of `scope` the same ties. */
export function tieLike(plan: Plan, scope: Plan): void {
  const tied = ties.get(scope);
  if (tied) ties.set(plan, tied);
}

/** What is tied to the scopes that a parse went into. */
export function tiesIn(parse: Parse, found = new Set<object>()): Set<object> {
  for (const uses of ties.get(parse.plan) ?? []) found.add(uses);
  if (reach(parse.plan).dynamic) for (const branch of branches(parse)) tiesIn(branch, found);
  return found;
}

/** `plan`, which gives the value of `other` when it reads nothing. */
export function withFallback(plan: Plan, other: Plan): Plan {
  return copy(plan, { fallback: { kind: "plan", plan: other } });
}

/** `leaf`, which gives what these occurrences would when it reads nothing. */
export function occurring(leaf: Leaf, given: Occurrences): Leaf {
  return copy(leaf, { fallback: { kind: "given", given } });
}

/** Occurrences as an array. */
export function arrayOf(given: Occurrences): readonly Occurrence[] {
  return Array.isArray(given) ? given : occurrencesOf(leafStateAfter(given, 0));
}

/** Whether `plan` has an entry whose sources add up. */
export function merges(plan: Plan): boolean {
  return reach(plan).atoms.some(({ leaf }) => leaf.info.merge);
}

/** For an entry whose sources add up: what those so far have given it. */
export function heldBy({ fallback, info, atoms: [atom], role }: Leaf): readonly Occurrence[] {
  if (!fallback || !info.merge) return [];
  if (fallback.kind === "given") return arrayOf(fallback.given);
  const list = fallback.kind === "plan" && fallback.plan.kind === "pure" ? Object(deepCopy(fallback.plan.value)) : [];
  return (role ? Object.entries(list) : Object.values(list)).map((value) => ({ atom, value, at: IN_DEFAULTS }));
}

/** `plan`, which gives `value` when it reads nothing, as though that had been read `at` some place. */
export function valued(plan: Plan, value: unknown, at: Place): Plan {
  const [model = reach(planOf(literal("?"))).atoms[0]] = reach(plan).atoms;
  return valuedAs(model, plan, value, at);
}

/** The same, where the value is read by an atom like `model`. */
export function valuedAs(model: Atom, plan: Plan, value: unknown, at: Place): Plan {
  const atom = { ...model, parser: undefined, value };
  return withFallback(
    plan,
    occurring({ ...model.leaf, keep: "last", min: 0, mayWarn: false, info: {} }, [{ atom, value, at }]),
  );
}

/** The place of a value that is not known. */
export const NOWHERE: Place = { source: "config", file: "" };

/** `plan` after an error about it: it is not also missing, and no function of the author's sees its value. */
export function unknowable(plan: Plan): Plan {
  return valued(plan, PLACEHOLDER, NOWHERE);
}

export function selectOptional(plan: Optional, part: Plan): Plan {
  return copy(plan, { part, fallback: { kind: "part" } });
}

/** The positions of an alt's parts, in the order that the sources so far prefer them. */
export function preference({ parts, fallback }: Alt): readonly number[] {
  return fallback?.kind === "ways" ? fallback.order : parts.map((_, i) => i);
}

/** An alt that prefers the `chosen` parts, and takes one of them when it reads nothing. */
export function selectAlt(plan: Alt, parts: readonly Plan[], chosen: readonly number[]): Plan {
  const order = [...chosen, ...preference(plan).filter((i) => !chosen.includes(i))];
  return copy(plan, { parts, fallback: { kind: "ways", order, count: chosen.length } });
}

export function selectCommand(plan: Commands, index: number, at?: Place): Commands {
  return copy(plan, { fallback: { kind: "command", index, at } });
}

/** Commands whose bodies pass through `change` when they are first needed. */
export function withBodies(plan: Commands, change: (body: Plan, index: number) => Plan): Commands {
  return copy(plan, {
    commands: plan.commands.map((command, i) => ({ ...command, body: once(() => change(command.body(), i)) })),
  });
}

/** A chain with the head `part`, whose tails pass through `change` when they are first needed. */
export function withTails(plan: Chain, part: Plan, change: (tail: Plan) => Plan): Chain {
  const changed = new WeakMap<Plan, Plan>();
  const tail = (value: unknown): Plan => {
    const original = plan.tail(value);
    const known = changed.get(original) ?? change(original);
    changed.set(original, known);
    return known;
  };
  return copy(plan, { part, tail });
}
