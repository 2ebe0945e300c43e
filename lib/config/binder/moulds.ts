// What the structure of a grammar makes of the entries that a record gives. Records that give the same ones share that.

import { build, isDone, newFindings, skippable } from "../../engine/build.js";
import type { ChainState, InterleaveState, Parse, State } from "../../engine/state.js";
import { branches } from "../../engine/walk.js";
import { type Atom, groupPlan, type Plan } from "../../grammar/plan.js";
import { childrenOf, reach } from "../../grammar/reach.js";
import { violationsIn } from "../../inspect/rules.js";
import { copy, unknowable } from "../../sources/fallbacks.js";
import { overlay, type Supply } from "../../sources/overlay.js";
import type { Use } from "../../sources/source.js";

/** An entry, a repetition, commands or a chain, and what the record at hand has for it. */
export interface Slot {
  readonly plan: Plan;
  readonly path: string;
  readonly keys: readonly string[];
  /** Whether it is given may bear on an `optional`, an `alt` or a rule. */
  readonly tied: boolean;
  /** If it may be left out and is under no rule, the choices that it is in. Of such slots, only the number counts. */
  readonly peers: string | undefined;
  said: Said | undefined;
  parse: Parse | undefined;
}

/** A way to give a slot, but for its value: the use that this is, and what the slot is then bound to. */
export interface Said {
  readonly use: Use;
  readonly plan: Plan;
}

/** A plan in which every choice is made, with the slots in it that a record fills. */
export interface Mould extends Parse {
  readonly slot: Slot | undefined;
  readonly parts: readonly Mould[] | undefined;
}

/** The slots of `root`, and what finds or adds one. */
export function slotsOf(root: Plan): (plan: Plan, path: readonly string[]) => Slot {
  const { plans } = reach(root);
  const marksIn = (part: Plan): (Atom | Plan)[] => [...reach(part).atoms, ...reach(part).plans];
  const underRules = (plan: Plan): readonly Plan[] =>
    plan.kind === "interleave" && plan.rules
      ? [...plan.rules.conflicts, ...plan.rules.requires].flat().map((i) => plan.parts[i])
      : [];
  const ruled = new Set(plans.flatMap(underRules).flatMap(marksIn));
  const ways = plans.flatMap((plan) => (plan.kind === "optional" || plan.kind === "alt" ? childrenOf(plan) : []));
  const within = new Map<Atom | Plan, string>();
  for (const [i, way] of ways.entries())
    for (const mark of marksIn(way)) within.set(mark, `${within.get(mark) ?? ""}${i},`);
  const shares = plans.some(({ kind }) => kind === "lazy");
  const slots = new Map<Plan, Slot[]>();
  return (plan, keys) => {
    // Through `lazy`, one plan may stand at several paths.
    const [path, twins = []] = [keys.join("."), slots.get(plan)];
    const known = twins.find((slot) => slot.path === path);
    if (known) return known;
    const mark = plan.kind === "leaf" ? plan.atoms[0] : plan;
    const peers = shares || ruled.has(mark) || !skippable(plan) ? undefined : within.get(mark);
    const slot = {
      plan,
      path,
      keys,
      tied: ruled.has(mark) || within.has(mark),
      peers,
      said: undefined,
      parse: undefined,
    };
    slots.set(plan, [...twins, slot]);
    return slot;
  };
}

function isSlot({ kind }: Plan): boolean {
  return kind === "leaf" || kind === "many" || kind === "merged" || kind === "commands";
}

/** Lays what is said of the tied slots over `root`, as for any config. There is no mould if that finds a fault. */
export function mouldOf(root: Plan, base: readonly string[], slotAt: ReturnType<typeof slotsOf>): Mould | undefined {
  const marks = new Map<Plan, Slot>();
  const supply: Supply = (plan, uses, descend, path) => {
    if (plan.kind !== "chain" && !isSlot(plan)) return undefined;
    const slot = slotAt(plan, path);
    const said = slot.tied ? slot.said : undefined;
    const counted = !slot.tied || slot.peers !== undefined;
    if (said) uses.push(said.use);
    let marked = plan;
    // The keys of a tail select nothing, so until it is known a chain is just its head.
    if (plan.kind === "chain") marked = groupPlan("seq", [descend(plan.part, uses)]);
    else if (counted) marked = unknowable(plan);
    else if (said) marked = copy(said.plan, {});
    if (marked !== plan) marks.set(marked, slot);
    return marked;
  };
  const cast = (parse: Parse): Mould => {
    const { plan } = parse;
    const slot = marks.get(plan);
    const parts = isSlot(plan) ? [] : branches(parse).map(cast);
    const plans = parts.map((part) => part.plan);
    if (slot?.plan.kind === "chain") return { plan: copy(slot.plan, { part: plans[0] }), slot, parts };
    if (plan.kind === "interleave" || plan.kind === "seq")
      return { plan: groupPlan("interleave", plans, { keys: plan.keys }), slot, parts };
    // Where a refusal points depends on all the entries that the check was declared over.
    if (plan.kind === "map" || plan.kind === "check")
      return { plan: copy(plan, { part: plans[0], reach: reach(plan) }), slot, parts };
    return parts[0] ?? { plan: slot?.plan ?? plan, slot, parts: undefined };
  };
  // Whether a lower source's value for a whole chain gives way depends on the head, which is not followed here.
  if (reach(root).plans.some(({ kind, fallback }) => kind === "chain" && fallback)) return undefined;
  const uses: Use[] = [];
  const plan = overlay(root, supply, uses, base);
  const sound = !uses.some(({ problem }) => problem) && skippable(plan) && !violationsIn({ plan }).length;
  return sound ? cast({ plan }) : undefined;
}

/** The parse of the record at hand, unless it lacks something. */
export function filled(mould: Mould, tailFor: (chain: Slot, value: unknown) => Parse | undefined): Parse | undefined {
  const { plan, slot, parts } = mould;
  if (!parts) {
    const parse = slot?.parse ?? mould;
    return isDone(parse.plan, parse.state) ? parse : undefined;
  }
  if (plan.kind === "map" || plan.kind === "check" || plan.kind === "chain") {
    const inner = filled(parts[0], tailFor);
    if (!inner) return undefined;
    const own = inner.plan === plan.part ? plan : { ...plan, part: inner.plan };
    const state = slot && linked(inner, (value) => tailFor(slot, value));
    return slot && !state ? undefined : { plan: own, state: state ?? inner.state };
  }
  const states = new Array<State | undefined>(parts.length);
  let plans: Plan[] | undefined;
  for (let i = 0; i < parts.length; i++) {
    const inner = filled(parts[i], tailFor);
    if (!inner) return undefined;
    states[i] = inner.state;
    if (inner.plan === parts[i].plan) continue;
    plans ??= parts.map((part) => part.plan);
    plans[i] = inner.plan;
  }
  return {
    plan: plans && plan.kind === "interleave" ? groupPlan(plan.kind, plans, plan) : plan,
    state: new Full(states),
  };
}

/** The state of a chain with this head. */
function linked(head: Parse, tailFor: (value: unknown) => Parse | undefined): ChainState | undefined {
  const found = newFindings();
  const value = build(head.plan, head.state, found);
  const tail = found.broken ? undefined : tailFor(value);
  if (!tail) return undefined;
  const kept = found.outdated.length ? found : undefined;
  return { kind: "chain", done: true, head: head.state, tail: tail.plan, value, inner: tail.state, found: kept };
}

/** The parses of the rounds of a repetition, in two lists, which take less room than one. */
export interface Rounds {
  readonly plans: Plan[];
  readonly states: (State | undefined)[];
}

export function addRound({ plans, states }: Rounds, { plan, state }: Parse): void {
  plans.push(plan);
  states.push(state);
}

/** The parse whose value is a list of the values of these. */
export function listOf({ plans, states }: Rounds): Parse {
  return { plan: groupPlan("interleave", plans), state: new Full(states) };
}

/** The state of a group that lacks nothing. What all of them share is on the prototype. */
class Full implements InterleaveState {
  constructor(readonly parts: readonly (State | undefined)[]) {}

  declare readonly kind: "interleave";
  declare readonly done: true;
  declare readonly unmet: 0;
  declare readonly filling: 0;
  declare readonly more: undefined;
}

Object.assign(Full.prototype, { kind: "interleave", done: true, unmet: 0, filling: 0 });
