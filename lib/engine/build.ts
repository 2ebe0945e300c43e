// What a parse comes to: whether it is done, and its value. The two need each other, because a value selects a chain's
// tail.

import { type Data, deepCopy } from "../grammar/data.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import { callAuthor } from "../grammar/overflow.js";
import { isRefusal } from "../grammar/parser.js";
import type { Chain, Commands, Group, Leaf, Occurrence, Plan, Wrap } from "../grammar/plan.js";
import { childrenOf } from "../grammar/reach.js";
import type { Fold } from "../grammar/tree.js";
import { leafStateAfter, occurrencesOf, partsOf, roundsOf, stepsOf } from "./containers.js";
import { ruling } from "./rules.js";
import {
  asCursor,
  asInterleave,
  asMerged,
  type ChainState,
  type CursorState,
  cursor,
  type Findings,
  type LeafState,
  type Parse,
  type State,
  type Violation,
} from "./state.js";
import { PLACEHOLDER } from "./token.js";

export function newFindings(checksOnly = false): Findings {
  return { broken: 0, cost: 0, checksOnly, refusals: [], violations: [], outdated: [] };
}

/** Whether the input may end with `plan` in `state`. */
export function isDone(plan: Plan, state: State | undefined): boolean {
  return state ? state.done : (plan.skippable ??= mayBeEmpty(plan));
}

/** Whether `plan` may read nothing at all. */
export function skippable(plan: Plan): boolean {
  return isDone(plan, undefined);
}

function mayBeEmpty(plan: Plan): boolean {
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

/** The parse that a plan falls back to when it has read nothing, if a source has given it one. */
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
  return { ...cursor(index, undefined, done), at };
}

/** The value of a parse that is done. */
export function build(plan: Plan, state: State | undefined, found: Findings): unknown {
  found.cost++;
  if (state === undefined) return unread(plan, found);
  return plan.kind === "leaf" ? gather(plan, typed(state), found) : combined(plan, state, found);
}

/** The value of a plan that has read nothing. */
function unread(plan: Plan, found: Findings): unknown {
  const fallback = fallbackOf(plan);
  if (fallback) return build(fallback.plan, fallback.state, found);
  return plan.kind === "leaf" ? defaultOf(plan, found) : combined(plan, undefined, found);
}

/** The value of a plan, from those of its parts. */
function combined(plan: Exclude<Plan, Leaf>, state: State | undefined, found: Findings): unknown {
  switch (plan.kind) {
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
      return rounds(plan.part, stepsOf(asCursor(state)), found);
    case "merged":
      return rounds(plan.part, roundsOf(asMerged(state)), found);
    case "pure":
      return deepCopy(plan.value);
    case "map": {
      const { broken } = found;
      const value = build(plan.part, state, found);
      return found.broken > broken || found.checksOnly ? undefined : callAuthor(plan.f, value);
    }
    case "check":
      return checked(plan, state, found);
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

function violate(violations: readonly Violation[], found: Findings): void {
  found.broken += violations.length;
  found.violations.push(...violations);
}

function checked(plan: Wrap, state: State | undefined, found: Findings): unknown {
  const { broken, checksOnly } = found;
  // A check needs the real value, so every `map` below it runs.
  found.checksOnly = false;
  const value = build(plan.part, state, found);
  found.checksOnly = checksOnly;
  const message = found.broken > broken ? undefined : callAuthor(plan.f, value);
  if (message === undefined || message === null) return value;
  if (isRefusal(message)) {
    found.broken++;
    for (const issue of message.issues ?? []) found.refusals.push({ plan, state, ...issue });
    return value;
  }
  // Taking `false` or a promise for a pass would silently skip the check.
  if (typeof message !== "string") throwGrammarError("a check must return a message, or undefined to accept the value");
  found.broken++;
  found.refusals.push({ plan, state, message: message || { id: "notAccepted" } });
  return value;
}

/** The record or the tuple of a group, once its rules have been applied. */
function record(plan: Group, state: State | undefined, found: Findings): unknown {
  const { keys, rules } = plan;
  const states = plan.kind === "seq" ? stepsOf(asCursor(state)) : partsOf(asInterleave(state), plan.parts.length);
  const ruled = rules && ruling(plan, rules, states);
  if (ruled) violate(ruled.violations, found);
  const { parts } = ruled ?? plan;
  if (!keys) return tuple(parts, states, found);
  // The record has its keys before anything is assigned, so `__proto__` is a key like any other.
  const result: Data = { ...blankOf(plan) };
  for (let i = 0; i < parts.length; i++) {
    const value = build(parts[i], states[i], found);
    if (value !== undefined) result[keys[i]] = value;
  }
  return result;
}

/** A record with the keys of a group and no values. A tuple has none. */
export function blankOf(group: Group): object | undefined {
  return (group.blank ??= group.keys && Object.fromEntries(group.keys.map((key) => [key, undefined])));
}

function tuple(parts: readonly Plan[], states: readonly (State | undefined)[], found: Findings): unknown[] {
  return parts.map((part, i) => build(part, states[i], found));
}

function rounds(part: Plan, states: readonly (State | undefined)[], found: Findings): unknown[] {
  return states.map((state) => build(part, state, found));
}

function defaultOf(leaf: Leaf, found: Findings): unknown {
  if (leaf.requiredFromSource) violate([{ kind: "missing", part: leaf, because: undefined }], found);
  return deepCopy(leaf.defaultValue);
}

/** The field that the occurrences of a leaf come to. */
function gather(leaf: Leaf, last: LeafState, found: Findings): unknown {
  if (leaf.mayWarn) noteOutdated(last, found);
  return leaf.keep === "last" ? valueAt(last, found) : gatherAll(leaf, last, found);
}

function gatherAll({ keep }: Leaf, last: LeafState, found: Findings): unknown {
  const { broken } = found;
  const values: unknown[] = occurrencesOf(last);
  for (let i = 0; i < values.length; i++) values[i] = valueAt(typed(values[i]), found);
  found.cost += values.length;
  if (keep === "all" || found.broken > broken || found.checksOnly) return values;
  return typeof keep === "string" ? values[0] : folded(keep, values);
}

/** Notes each occurrence by a former name or whose value has a warning, and the last one of a deprecated entry. */
function noteOutdated(last: LeafState, found: Findings): void {
  for (const one of occurrencesOf(last))
    if (one.former || (one === last && one.atom.leaf.info.deprecated) || one.atom.parser?.warnings?.(one.value))
      found.outdated.push(one);
}

function folded({ update, initial }: Fold, values: readonly unknown[]): unknown {
  return callAuthor(() => values.reduce((field, value) => update(field, value), deepCopy(initial)), undefined);
}

/** A value from the declaration is copied, so that changing one result never changes the next. */
function valueAt({ atom, value }: Occurrence, found: Findings): unknown {
  if (value === PLACEHOLDER) found.broken++;
  return value === atom.value ? deepCopy(value) : value;
}
