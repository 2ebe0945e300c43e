// What a parse comes to: whether it is done, and its value. The two need each other, because a value selects a chain's
// tail.

import { type Data, deepCopy } from "../grammar/data.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import { callAuthor } from "../grammar/overflow.js";
import type { Chain, Commands, Group, LayeredRules, Leaf, Occurrence, Plan, Shape } from "../grammar/plan.js";
import { childrenOf } from "../grammar/reach.js";
import type { Fold } from "../grammar/tree.js";
import { leafStateAfter, occurrencesOf, partsOf, roundsOf, stepsOf } from "./containers.js";
import { ruling } from "./rules.js";
import { shapeOf, store } from "./shape.js";
import {
  asCursor,
  asInterleave,
  asMerged,
  type ChainState,
  type CursorState,
  type Findings,
  type LeafState,
  type Parse,
  type State,
  type Violation,
} from "./state.js";
import { PLACEHOLDER } from "./token.js";

export function newFindings(dry = false): Findings {
  return { broken: 0, cost: 0, checksOnly: dry, refusals: [], violations: [], outdated: [] };
}

/** Whether the input may end with `plan` in `state`. */
export function isDone(plan: Plan, state: State | undefined): boolean {
  return state ? state.done : (plan.skippable ??= isEmpty(plan));
}

/** Whether `plan` may read nothing at all. */
export function skippable(plan: Plan): boolean {
  return isDone(plan, undefined);
}

function isEmpty(plan: Plan): boolean {
  const fallback = fallbackOf(plan);
  if (fallback) return isDone(fallback.plan, fallback.state);
  switch (plan.kind) {
    case "leaf":
    case "many":
    case "merged":
      return plan.min === 0;
    case "interleave":
    case "seq":
      return plan.parts.every(skippable);
    case "alt":
      return plan.parts.some(skippable);
    case "optional":
    case "pure":
      return true;
    case "adjacent":
    case "map":
    case "check":
      return skippable(plan.part);
    case "chain":
      return chainState(plan, undefined).done;
    case "commands":
      return false;
    case "lazy":
      return skippable(plan.target());
  }
}

/** The state of a chain. Even one that has read nothing may have its tail. */
export function asChain(plan: Chain, state: State | undefined): ChainState {
  return state?.kind === "chain" ? state : chainState(plan, undefined);
}

/** The state of a chain whose head is in `head`. Once the head is done, its value selects the tail. */
export function chainState(plan: Chain, head: State | undefined): ChainState {
  if (!isDone(plan.part, head))
    return { kind: "chain", done: false, head, tail: undefined, inner: undefined, found: undefined };
  const found = newFindings();
  const value = build(plan.part, head, found);
  const tail = found.broken ? undefined : plan.tail(value);
  // With no tail the chain counts as done, so that building it reports what is wrong with the head.
  return { kind: "chain", done: !tail || skippable(tail), head, tail, value, inner: undefined, found };
}

/** The parse that stands in for a plan which has read nothing, if a source has spoken for it. */
export function fallbackOf(plan: Plan): Parse | undefined {
  const { fallback } = plan;
  if (!fallback) return undefined;
  if (fallback.kind === "plan") return typed(fallback);
  if (fallback.kind === "given" && plan.kind === "leaf")
    return { plan, state: leafStateAfter(fallback.given, plan.min) };
  if (fallback.kind === "command" && plan.kind === "commands")
    return { plan, state: selected(plan, fallback.index, fallback.at) };
  const parts = childrenOf(plan);
  const ways = fallback.kind === "ways" ? fallback.order.slice(0, fallback.count).map((i) => parts[i]) : parts;
  return { plan: ways.find(skippable) ?? ways[0] };
}

/** The state of `commands` once one is selected. At the index -1 is a command that is not known. */
export function selected(plan: Commands, index: number, at: CursorState["at"]): CursorState {
  const done = index < 0 || skippable(plan.commands[index].body());
  return { kind: "cursor", done, index, inner: undefined, before: undefined, at };
}

/** The value of a parse that is done. */
export function build(plan: Plan, state: State | undefined, found: Findings): unknown {
  found.cost++;
  const fallback = state === undefined ? fallbackOf(plan) : undefined;
  if (fallback !== undefined) return build(fallback.plan, fallback.state, found);
  switch (plan.kind) {
    case "leaf":
      if (state?.kind === "leaf") return gather(plan, state, found);
      if (plan.requiredFromSource) violation([{ kind: "missing", part: plan, because: undefined }], found);
      return deepCopy(plan.defaultValue);
    case "adjacent":
      return build(plan.part, asCursor(state)?.inner, found);
    case "interleave":
    case "seq":
      return record(plan, state, found);
    case "alt": {
      const at = asCursor(state);
      return build(plan.parts[at ? at.index : plan.parts.findIndex(skippable)], at?.inner, found);
    }
    case "optional":
      return state && build(plan.part, state, found);
    case "many":
    case "merged": {
      const rounds = plan.kind === "many" ? stepsOf(asCursor(state)) : roundsOf(asMerged(state));
      return list([plan.part], rounds, rounds.length, found);
    }
    case "pure":
      return deepCopy(plan.value);
    case "map": {
      const { broken } = found;
      const value = build(plan.part, state, found);
      return found.broken > broken || found.checksOnly ? undefined : callAuthor(plan.f, value);
    }
    case "check": {
      const { broken, checksOnly: dry } = found;
      found.checksOnly = false;
      const value = build(plan.part, state, found);
      found.checksOnly = dry;
      const message = found.broken > broken ? undefined : callAuthor(plan.f, value);
      if (message !== undefined && message !== null) {
        // Taking `false` or a promise for a pass would silently skip the check.
        if (typeof message !== "string")
          throwGrammarError("a check must return a message, or undefined to accept the value");
        found.broken++;
        found.refusals.push({ plan, state, message: message || { id: "notAccepted" } });
      }
      return value;
    }
    case "chain": {
      // The head was built when the tail was chosen.
      const { tail, inner, found: head = newFindings() } = asChain(plan, state);
      found.broken += head.broken;
      found.refusals.push(...head.refusals);
      found.violations.push(...head.violations);
      found.outdated.push(...head.outdated);
      return tail && build(tail, inner, found);
    }
    case "commands": {
      const { index = -1, inner, at } = asCursor(state) ?? {};
      if (index < 0) return found.broken++;
      const command = plan.commands[index];
      if (command.deprecated) found.outdated.push({ command, at });
      return { name: command.name, value: build(command.body(), inner, found) };
    }
    case "lazy":
      return build(plan.target(), state, found);
  }
}

function violation(violations: readonly Violation[], found: Findings): void {
  found.broken += violations.length;
  found.violations.push(...violations);
}

/** The parts of a group, once its rules have had their say. */
function ruled(
  plan: Group,
  relations: LayeredRules,
  states: readonly (State | undefined)[],
  found: Findings,
): readonly Plan[] {
  const { parts, violations } = ruling(plan, relations, states);
  violation(violations, found);
  return parts;
}

/** Notes each occurrence by an old name or with a doubtful value, and the last one of a deprecated entry. */
function noteOutdated(last: LeafState, found: Findings): void {
  for (const hit of occurrencesOf(last))
    if (hit.former || (hit === last && hit.atom.leaf.info.deprecated) || hit.atom.parser?.warnings?.(hit.value))
      found.outdated.push(hit);
}

// The functions from here to `gatherAll` run for every field of every parse. None of them makes a closure, because a
// function that might do so pays for one on each call.

function record(plan: Group, state: State | undefined, found: Findings): unknown {
  const { keys, rules: relations, shape } = plan;
  const states = plan.kind === "seq" ? stepsOf(asCursor(state)) : partsOf(asInterleave(state), plan.parts.length);
  const parts = relations ? ruled(plan, relations, states, found) : plan.parts;
  if (!keys) return list(parts, states, parts.length, found);
  if (shape !== undefined) return copied(shape, keys, parts, states, found);
  // Copying a record that has the keys is quicker than adding them, but most programs build theirs just once.
  if (plan.uses++ > 0 && !relations && keys.length < 100) plan.shape = shapeOf(keys, parts);
  const result: Data = keys.includes("__proto__") ? { ["__proto__"]: undefined } : {};
  for (let i = 0; i < parts.length; i++) result[keys[i]] = build(parts[i], states[i], found);
  return result;
}

function copied(
  { record, constant, simple }: Shape,
  keys: readonly string[],
  parts: readonly Plan[],
  states: readonly (State | undefined)[],
  found: Findings,
): unknown {
  const result: Data = { ...record };
  found.cost += keys.length;
  for (let i = 0; i < keys.length; i++) {
    const inner = states[i];
    if (inner === undefined && constant[i] === true) continue;
    store(
      result,
      keys,
      i,
      inner !== undefined && simple[i] === true ? valueAt(typed(inner), found) : build(parts[i], inner, found),
    );
  }
  return result;
}

/** The values of a tuple's parts, or of the rounds of one part. */
function list(
  parts: readonly Plan[],
  states: readonly (State | undefined)[],
  length: number,
  found: Findings,
): unknown[] {
  const values = new Array<unknown>(length);
  for (let i = 0; i < length; i++) values[i] = build(parts[parts.length > 1 ? i : 0], states[i], found);
  return values;
}

function gather(leaf: Leaf, last: LeafState, found: Findings): unknown {
  if (leaf.mayWarn === true) noteOutdated(last, found);
  return leaf.keep === "last" ? valueAt(last, found) : gatherAll(leaf, last, found);
}

function gatherAll({ keep }: Leaf, last: LeafState, found: Findings): unknown {
  const { broken } = found;
  let n = last.count;
  found.cost += n;
  const values = new Array<unknown>(n);
  let at: LeafState["before"] = last;
  for (; at !== undefined && "kind" in at; at = at.before) values[--n] = valueAt(at, found);
  while (n > 0 && at) values[--n] = valueAt(typed(at.at(n)), found);
  if (keep === "all" || found.broken > broken || found.checksOnly) return values;
  return typeof keep === "string" ? values[0] : folded(keep, values);
}

function folded({ update, initial }: Fold, values: readonly unknown[]): unknown {
  return callAuthor(() => values.reduce((field, value) => update(field, value), deepCopy(initial)), undefined);
}

function valueAt({ atom, value }: Occurrence, found: Findings): unknown {
  if (typeof value === "string") return value;
  if (typeof value === "symbol" && value === PLACEHOLDER) found.broken++;
  return typeof value === "object" && value === atom.value ? deepCopy(value) : value;
}
