import { type Data, fresh } from "../grammar/data.js";
import { faulty } from "../grammar/error.js";
import type { Atom, Group, Leaf, Parse, Plan, State } from "../grammar/plan.js";
import { link, skippable } from "./facts.js";
import {
  type Cursor,
  eachOccurrence,
  type Hit,
  type Link,
  type Mix,
  partsOf,
  type Rounds,
  roundsOf,
  stepsOf,
} from "./state.js";
import { HOLE } from "./token.js";

/** What building a value finds besides the value. */
export interface Outcome {
  /** How many values were refused or unknown. No function of the author's sees one. */
  broken: number;
  cost: number;
  /** Only the checks are wanted, so a `map` that feeds none is left alone. */
  dry: boolean;
  readonly refusals: (Parse & { message: string })[];
  readonly deprecated: Hit[];
}

export function outcome(dry = false): Outcome {
  return { broken: 0, cost: 0, dry, refusals: [], deprecated: [] };
}

/** The value of a parse that is done. */
export function build(plan: Plan, state: State | undefined, found: Outcome): unknown {
  found.cost++;
  if (!state && plan.fallback) {
    const standIn = plan.fallback(plan);
    return build(standIn.plan, standIn.state, found);
  }
  switch (plan.kind) {
    case "leaf":
      return state ? gather(plan, state as Hit, found) : fresh(plan.absent);
    case "interleave":
    case "seq":
      return record(plan, state, found);
    case "alt": {
      const at = state as Cursor | undefined;
      return build(at ? plan.parts[at.index] : (plan.parts.find(skippable) as Plan), at?.inner, found);
    }
    case "optional":
      return state && build(plan.part, state, found);
    case "many":
    case "merged": {
      const rounds =
        plan.kind === "many" ? stepsOf(state as Cursor | undefined) : roundsOf(state as Rounds | undefined);
      return list([plan.part], rounds, rounds.length, found);
    }
    case "pure":
      return fresh(plan.value);
    case "map": {
      const { broken } = found;
      const value = build(plan.part, state, found);
      return found.broken > broken || found.dry ? undefined : plan.f(value);
    }
    case "check": {
      const { broken, dry } = found;
      found.dry = false;
      const value = build(plan.part, state, found);
      found.dry = dry;
      const message = found.broken > broken ? undefined : plan.f(value);
      if (message !== undefined && message !== null) {
        // Taking `false` or a promise for a pass would silently skip the check.
        if (typeof message !== "string") faulty("a check must return a message, or undefined to accept the value");
        found.broken++;
        found.refusals.push({ plan, state, message: message || "is not accepted" });
      }
      return value;
    }
    case "chain": {
      // The head was built when the tail was chosen.
      const { tail, inner, found: head = outcome() } = (state as Link | undefined) ?? link(plan, undefined);
      found.broken += head.broken;
      found.refusals.push(...head.refusals);
      found.deprecated.push(...head.deprecated);
      return tail && build(tail, inner, found);
    }
    case "commands": {
      const { index, inner } = state as Cursor;
      if (index < 0) return found.broken++;
      return { name: plan.commands[index].name, value: build(plan.commands[index].body(), inner, found) };
    }
    case "lazy":
      return build(plan.target(), state, found);
  }
}

// The functions from here to `gather` run for every field of every parse. None of them makes a closure, because a
// function that might do so pays for one on each call.

function record(plan: Group, state: State | undefined, found: Outcome): unknown {
  const { keys, parts } = plan;
  const states =
    plan.kind === "seq" ? stepsOf(state as Cursor | undefined) : partsOf(state as Mix | undefined, parts.length);
  // Copying a record that has the keys is quicker than adding them, once there is one to copy.
  const { shape } = plan.memo;
  if (!keys) return list(parts, states, parts.length, found);
  const result: Data = shape ? { ...shape } : keys.includes("__proto__") ? { ["__proto__"]: undefined } : {};
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    const inner = states[i];
    if (part.kind !== "leaf") result[keys[i]] = build(part, inner, found);
    else if (inner) result[keys[i]] = gather(part, inner as Hit, found);
    else if (!shape || part.fallback || typeof part.absent === "object") result[keys[i]] = build(part, inner, found);
  }
  if (!shape) plan.memo.shape = shape === false && keys.length < 100 && shapeOf(keys, parts);
  return result;
}

/** The values of a tuple's parts, or of the rounds of one part. */
function list(
  parts: readonly Plan[],
  states: readonly (State | undefined)[],
  length: number,
  found: Outcome,
): unknown[] {
  const values = new Array<unknown>(length);
  for (let i = 0; i < length; i++) values[i] = build(parts[parts.length > 1 ? i : 0], states[i], found);
  return values;
}

function gather(leaf: Leaf, last: Hit, found: Outcome): unknown {
  if (leaf.deprecated) found.deprecated.push(last);
  found.cost++;
  if (leaf.keep === "last") return valueAt(last.atom, last.value, found);
  return leaf.keep === "all" && last.count === 1
    ? [valueAt(last.atom, last.value, found)]
    : gatherAll(leaf, last, found);
}

function gatherAll({ keep }: Leaf, last: Hit, found: Outcome): unknown {
  const { broken } = found;
  const values = new Array<unknown>(last.count);
  found.cost += last.count;
  eachOccurrence(last, (n, atom, value) => {
    values[n] = valueAt(atom, value, found);
  });
  if (keep === "first") return values[0];
  if (typeof keep === "string" || found.broken > broken || found.dry) return values;
  return values.reduce((field, value) => keep.update(field, value), fresh(keep.initial));
}

function valueAt(atom: Atom, value: unknown, found: Outcome): unknown {
  if (typeof value === "object") return value === atom.value ? fresh(value) : value;
  if (typeof value === "symbol" && value === HOLE.value) found.broken++;
  return value;
}

function shapeOf(keys: readonly string[], parts: readonly Plan[]): object {
  return Object.fromEntries(parts.map((part, i) => [keys[i], part.kind === "leaf" ? part.absent : undefined]));
}
