// The ways in which a source changes a plan. Each gives a copy, and leaves the declared plan alone.

import type { Parse } from "../engine/state.js";
import { PLACEHOLDER } from "../engine/token.js";
import { branches } from "../engine/walk.js";
import { literal } from "../grammar/combinators.js";
import { planOf } from "../grammar/compile.js";
import { deepCopy } from "../grammar/data.js";
import { once } from "../grammar/once.js";
import {
  type Alt,
  type Chain,
  type Commands,
  type Leaf,
  NEW,
  type Occurrence,
  type Optional,
  type Plan,
} from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { IN_DEFAULTS, type Place } from "../problems/place.js";

/** `plan` with some changes. It keeps its fallback and its tags, and forgets what was worked out from the rest. */
export function copy<P extends Plan>(plan: P, changes: Partial<P>): P {
  // Several spreads in one literal are slow, and a big config makes a copy for each value.
  return Object.assign({ ...plan }, NEW, { fallback: plan.fallback }, changes);
}

// Registered, because the source and the run may be from different installed copies.
const TAGS = Symbol.for("argriffle.tags");

function tagsOf(plan: Plan): readonly object[] {
  return Reflect.get(plan, TAGS) ?? [];
}

/** The body of a command or the tail of a chain, with a tag that tells a source whether the run went into it. */
export function tagged(plan: Plan, tag: object): Plan {
  return Object.assign(copy(plan, {}), { [TAGS]: [...tagsOf(plan), tag] });
}

/** The tags of the plans that a parse went into. */
export function tagsIn(parse: Parse, found = new Set<object>()): Set<object> {
  for (const tag of tagsOf(parse.plan)) found.add(tag);
  if (reach(parse.plan).dynamic) for (const branch of branches(parse)) tagsIn(branch, found);
  return found;
}

/** `plan`, which gives the value of `other` when it reads nothing. */
export function withFallback(plan: Plan, other: Plan): Plan {
  return copy(plan, { fallback: { kind: "plan", plan: other } });
}

/** `leaf`, which gives what these occurrences would when it reads nothing. */
export function withOccurrences(leaf: Leaf, given: readonly Occurrence[]): Leaf {
  return copy(leaf, { fallback: { kind: "given", given } });
}

/** `plan`, which gives `value` when it reads nothing, as though that had been read `at` some place. */
export function withValue(plan: Plan, value: unknown, at: Place): Plan {
  // Only an occurrence has a place, and it needs an atom.
  const [model = reach(planOf(literal("?"))).atoms[0]] = reach(plan).atoms;
  const atom = { ...model, parser: undefined, value };
  const holder: Leaf = { ...model.leaf, keep: "last", min: 0, mayWarn: false, info: {} };
  return withFallback(plan, withOccurrences(holder, [{ atom, value, at }]));
}

const NOWHERE: Place = { source: "config", file: "" };

/** `plan` after an error about it: it is not also missing, and no function of the author's sees its value. */
export function withPlaceholder(plan: Plan): Plan {
  return withValue(plan, PLACEHOLDER, NOWHERE);
}

/** Whether `plan` has an entry with `merge`. */
export function merges(plan: Plan): boolean {
  return reach(plan).atoms.some(({ leaf }) => leaf.info.merge);
}

/** For an entry with `merge`: what the sources so far have given it. */
export function mergedSoFar({ fallback, info, atoms: [atom], role }: Leaf): readonly Occurrence[] {
  if (!fallback || !info.merge) return [];
  if (fallback.kind === "given") return fallback.given;
  if (fallback.kind !== "plan" || fallback.plan.kind !== "pure") return [];
  const defaults = Object(deepCopy(fallback.plan.value));
  const values = role === "pairs" ? Object.entries(defaults) : Object.values(defaults);
  return values.map((value) => ({ atom, value, at: IN_DEFAULTS }));
}

/** An `optional` that gives its part, and not `undefined`, when it reads nothing. */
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

/**
 * Commands that run the one at `index` when they read nothing. This is all that sources do about a default command: it
 * starts as their fallback, so a source outranks it, while a word that the line gives it outranks every source.
 */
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
