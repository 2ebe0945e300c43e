import { skippable } from "../engine/facts.js";
import type { Cursor, Hit } from "../engine/state.js";
import { HOLE, type Place } from "../engine/token.js";
import { literal } from "../grammar/combinators.js";
import { once, planOf } from "../grammar/compile.js";
import {
  type Alt,
  type Chain,
  type Commands,
  type Leaf,
  type Optional,
  type Parse,
  type Plan,
  reach,
} from "../grammar/plan.js";

// The ways in which a source changes a plan. Each gives a copy, and leaves the declared plan alone.

export function copy<P extends Plan>(plan: P, changes: Partial<P>): P {
  return { ...plan, ...changes, memo: {} };
}

/** `plan`, which gives `parse` when it reads nothing. */
export function standingIn(plan: Plan, parse: Parse): Plan {
  return copy(plan, { fallback: () => parse });
}

/** `plan`, which gives `value` when it reads nothing, as though that had been read `at` some place. */
export function valued(plan: Plan, value: unknown, at: Place): Plan {
  const [model = (planOf(literal("?")) as Leaf).atoms[0]] = reach(plan).atoms;
  const atom = { ...model, parser: undefined, value };
  const state: Hit = { done: true, count: 1, atom, value, at, before: undefined };
  return standingIn(plan, { plan: copy(model.leaf, { keep: "last", info: {} }), state });
}

/** `plan` after an error about it: it is not also missing, and no function of the author's sees its value. */
export function unknowable(plan: Plan): Plan {
  return valued(plan, HOLE.value, { source: "config", file: "" });
}

export function selectOptional(plan: Optional, part: Plan): Plan {
  return copy(plan, { part, fallback: (self) => ({ plan: (self as Optional).part }) });
}

/** An alt that prefers the `chosen` parts, and takes one of them when it reads nothing. */
export function selectAlt(plan: Alt, parts: readonly Plan[], chosen: readonly Plan[]): Plan {
  const fallback = (self: Plan): Parse => {
    const first = (self as Alt).parts.slice(0, chosen.length);
    return { plan: first.find(skippable) ?? first[0] };
  };
  return copy(plan, { parts: [...chosen, ...parts.filter((part) => !chosen.includes(part))], fallback });
}

export function selectCommand(plan: Commands, index: number, at?: Place): Commands {
  const fallback = (self: Plan): Parse => {
    const done = skippable((self as Commands).commands[index].body());
    const state: Cursor = { done, index, inner: undefined, before: undefined, ...(at && { at }) };
    return { plan: self, state };
  };
  return copy(plan, { fallback });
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
    if (!changed.has(original)) changed.set(original, change(original));
    return changed.get(original) as Plan;
  };
  return copy(plan, { part, tail });
}
