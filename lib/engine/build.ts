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
      return stepsOf(state as Cursor | undefined).map((round) => build(plan.part, round, found));
    case "merged":
      return roundsOf(state as Rounds | undefined).map((round) => build(plan.part, round, found));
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

function record(plan: Group, state: State | undefined, found: Outcome): unknown {
  const { keys, parts } = plan;
  const states =
    plan.kind === "seq" ? stepsOf(state as Cursor | undefined) : partsOf(state as Mix | undefined, parts.length);
  if (!keys) return parts.map((part, i) => build(part, states[i], found));
  // Copying a record that has the keys is quicker than adding them, once there is one to copy.
  const { shape } = plan.memo;
  const result: Data = shape ? { ...shape } : keys.includes("__proto__") ? { ["__proto__"]: undefined } : {};
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    const inner = states[i];
    if (part.kind !== "leaf") result[keys[i]] = build(part, inner, found);
    else if (inner) result[keys[i]] = gather(part, inner as Hit, found);
    else if (!shape || !isConstant(part)) result[keys[i]] = build(part, inner, found);
  }
  if (shape === undefined) plan.memo.shape = false;
  else if (!shape && keys.length < 100) {
    plan.memo.shape = Object.fromEntries(
      parts.map((part, i) => [keys[i], part.kind === "leaf" ? part.absent : undefined]),
    );
  }
  return result;
}

/** Whether a leaf that does not occur always gives the same simple value. */
function isConstant(leaf: Leaf): boolean {
  return !leaf.fallback && typeof leaf.absent !== "object";
}

function gather({ keep, info }: Leaf, last: Hit, found: Outcome): unknown {
  if (info.deprecated) found.deprecated.push(last);
  found.cost += keep === "last" ? 1 : last.count;
  if (keep === "last") return valueAt(last.atom, last.value, found);
  const { broken } = found;
  const values = new Array<unknown>(last.count);
  eachOccurrence(last, (n, atom, value) => {
    values[n] = valueAt(atom, value, found);
  });
  if (keep === "first") return values[0];
  if (keep === "all" || found.broken > broken || found.dry) return values;
  return values.reduce((field, value) => keep.update(field, value), fresh(keep.initial));
}

function valueAt(atom: Atom, value: unknown, found: Outcome): unknown {
  if (typeof value === "object") return value === atom.value ? fresh(value) : value;
  if (value === HOLE.value) found.broken++;
  return value;
}
