// Binds items to a repeated group.

import { skippable } from "../../engine/build.js";
import type { Parse } from "../../engine/state.js";
import type { Plan, Repeat } from "../../grammar/plan.js";
import { reach } from "../../grammar/reach.js";
import { copy, tagged, tagsIn, withPlaceholder } from "../../sources/fallbacks.js";
import type { Use } from "../../sources/source.js";
import type { Item } from "../formats/document.js";
import { itemsIn } from "../formats/tree.js";
import { type Claim, partsOfTuple } from "./claims.js";
import { compact, repetitionOf } from "./compact.js";
import type { Context } from "./context.js";
import { bindInOrder } from "./in-order.js";
import { absorb, type Log, UseLimit, useOf } from "./log.js";
import { unfinishedRound } from "./unfinished.js";

/** The items of one round, and the first that was written for it, which may be its header. */
interface Chunk {
  readonly first: Item;
  readonly items: Item[];
}

/** A repetition. Each repeat of its section, or each command, is a round. Otherwise its keys are read in order. */
export function bindRounds(plan: Repeat, claims: readonly Claim[], context: Context, uses: Use[]): Plan {
  if (claims.some(isHeader)) return bindEach(plan, chunked(claims, isHeader), context, uses);
  const hasCommands = claims.some(({ target }) => target.plan.kind === "commands");
  if (!hasCommands && !claims.some(({ target, rest }) => target.plan === target.round && rest.length))
    return bindInOrder(plan, claims, context.binding, uses);
  // Under a command line, the sections of commands only give them defaults.
  if (hasCommands && !context.selects && claims.every(({ item, rest }) => item.section || rest.length)) {
    const items = [...new Set(claims.map(({ item }) => item))];
    return copy(plan, { part: context.binding.bind(plan.part, items, context, uses) });
  }
  return bindEach(plan, chunked(claims, isCommand), context, uses);
}

function isHeader({ item, target, rest }: Claim): boolean {
  return !!item.section && target.plan === target.round && !rest.length;
}

function isCommand({ item, target, rest }: Claim): boolean {
  return target.plan.kind === "commands" && !rest.length && (target.command !== undefined || !item.section);
}

/** The items, cut before each one that `starts` a round. The claims of one item are next to each other. */
function* chunked(claims: readonly Claim[], starts: (claim: Claim) => boolean): Iterable<Chunk> {
  let chunk: Chunk | undefined;
  for (let from = 0, to = 1; from < claims.length; from = to++) {
    const { item } = claims[from];
    while (claims[to]?.item === item) to++;
    const own = claims.slice(from, to);
    if (chunk && !own.some(starts)) {
      chunk.items.push(item);
      continue;
    }
    if (chunk) yield chunk;
    chunk = { first: item, items: own.some(isHeader) ? itemsOfRound(item) : [item] };
  }
  if (chunk) yield chunk;
}

/** What a header holds itself: the members of an object, or the parts of a tuple. */
function itemsOfRound(header: Item): Item[] {
  return typeof header.value === "object" ? partsOfTuple(header, header.value) : [...itemsIn(header)];
}

/** Binds each round as a scope of its own. No other source can add to a round, so it is made compact at once. */
function bindEach(plan: Repeat, chunks: Iterable<Chunk>, outer: Context, uses: Use[]): Plan {
  const { layering, cache } = outer.binding;
  const part = cache.get([layering, plan.part], () => layering.withEnv(plan.part));
  const context = { ...outer, selects: true };
  const limit = new UseLimit(outer.isContested);
  const rounds: Parse[] = [];
  const tags = new Set<object>();
  let count = 0;
  let start: Item | undefined;
  for (const chunk of chunks) {
    start ??= chunk.first;
    const own: Use[] = [];
    const round = bindRound(part, chunk, context, own, tags);
    if (count++ === plan.max)
      own.push(useOf(chunk.first, { code: "repeated", reason: { id: "atMost", times: plan.max } }));
    for (const use of own) limit.add(use, uses);
    if (limit.isPassed) return withPlaceholder(plan);
    if (!limit.errors) rounds.push(compact(round, cache));
  }
  if (start && count < plan.min)
    limit.add(useOf(start, { code: "bad-value", reason: { id: "atLeast", times: plan.min } }), uses);
  if (limit.errors) return withPlaceholder(plan);
  const all = repetitionOf(plan, rounds, cache);
  return copy(plan, { fallback: { kind: "plan", plan: [...tags].reduce<Plan>(tagged, all.plan), state: all.state } });
}

/** One round. It is known here which of its commands and tails are entered, so their logs are settled now. */
function bindRound(part: Plan, { first, items }: Chunk, context: Context, uses: Use[], tags: Set<object>): Parse {
  const { log, binding, base } = context;
  const own: Log = { ...log, uses, inner: [] };
  const plan = binding.bind(part, items, { ...context, log: own }, uses);
  uses.push(useOf(first, skippable(plan) ? undefined : unfinishedRound({ plan }, base)));
  if (reach(part).dynamic) {
    const entered = tagsIn({ plan });
    for (const inner of own.inner) absorb(own, inner, entered);
    // The other tags are those of the environment, which asks for them later.
    forget(own.inner, entered);
    for (const tag of entered) tags.add(tag);
  }
  return { plan };
}

function forget(logs: readonly Log[], tags: Set<object>): void {
  for (const log of logs) {
    tags.delete(log);
    forget(log.inner, tags);
  }
}
