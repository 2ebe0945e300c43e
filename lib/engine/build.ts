import { type Data, fresh } from "../grammar/data.js";
import type { Group, Leaf, Parse, Plan, State, Template } from "../grammar/plan.js";
import { link, skippable } from "./facts.js";
import {
  type Cursor,
  type Hit,
  hitsOf,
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
      if (typeof message === "string") {
        found.broken++;
        found.refusals.push({ plan, state, message });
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
  const { blank, constant } = (plan.memo.template ??= templateOf(plan));
  const states =
    plan.kind === "seq" ? stepsOf(state as Cursor | undefined) : partsOf(state as Mix | undefined, parts.length);
  const result = (keys ? { ...blank } : (blank as unknown[]).slice()) as Data;
  for (let i = 0; i < parts.length; i++) {
    const inner = states[i];
    if (!inner && constant[i]) continue;
    const part = parts[i];
    result[keys ? keys[i] : i] =
      inner && part.kind === "leaf" ? gather(part, inner as Hit, found) : build(part, inner, found);
  }
  return result;
}

/** Copying a record that holds the simple defaults is quicker than adding keys, and makes `__proto__` an ordinary one. */
function templateOf({ keys, parts }: Group): Template {
  const constant = parts.map((part) => part.kind === "leaf" && !part.fallback && typeof part.absent !== "object");
  const values = parts.map((part, i) => (constant[i] ? (part as Leaf).absent : undefined));
  return { constant, blank: keys ? Object.fromEntries(keys.map((key, i) => [key, values[i]])) : values };
}

function gather({ keep, info }: Leaf, last: Hit, found: Outcome): unknown {
  if (info.deprecated) found.deprecated.push(last);
  found.cost += keep === "last" ? 1 : last.count;
  if (keep === "last") return valueAt(last, found);
  if (keep === "first") return valueAt(hitsOf(last)[0], found);
  const { broken } = found;
  const values = new Array<unknown>(last.count);
  for (let hit: Hit | undefined = last; hit; hit = hit.before) values[hit.count - 1] = valueAt(hit, found);
  if (keep === "all" || found.broken > broken || found.dry) return values;
  return values.reduce((field, value) => keep.update(field, value), fresh(keep.initial));
}

function valueAt({ value, atom }: Hit, found: Outcome): unknown {
  if (typeof value === "object") return value === atom.value ? fresh(value) : value;
  if (value === HOLE.value) found.broken++;
  return value;
}
