// Binds items to the tails of a chain.

import { chainState } from "../../engine/build.js";
import type { Chain, Plan } from "../../grammar/plan.js";
import { reach } from "../../grammar/reach.js";
import { variantsOf } from "../../inspect/variants.js";
import type { Place } from "../../problems/place.js";
import { copy, tagged, withTails } from "../../sources/fallbacks.js";
import type { Item } from "../formats/document.js";
import type { Cache, Context } from "./context.js";
import { absorb, append, innerLog, newLog } from "./log.js";

/** A recursive chain has no last tail, so only this many levels are asked for their keys. */
const MAX_PROBES = 3;

/**
 * Each tail takes what it can of the items that the scope around it has no key for. An item is known if the tail that
 * this config selects has it or, where it selects none, if any tail has it. That needs a tail to ask: `knowsItsKeys`.
 */
export function bindChain(
  declared: Chain,
  head: Plan,
  setsHead: boolean,
  items: readonly Item[],
  context: Context,
): { plan: Plan; knowsItsKeys: boolean } {
  const { bind, cache } = context.binding;
  const fallback = setsHead ? undefined : declared.fallback;
  const plan = copy(declared, { part: head, fallback, tail: remembered(declared.tail, cache) });
  if (!items.length) return { plan, knowsItsKeys: true };
  const own = chainState(plan, undefined).tail;
  const listed = own && setsHead ? [] : variantsOf(declared).map(({ tail }) => tail);
  const inOtherTails = probe(own ? [own, ...listed] : listed, items, context);
  const bindTail = (tail: Plan): Plan => {
    const log = innerLog(context.log, false);
    return tagged(bind(tail, items, { ...context, log, inOtherTails }, log.uses), log);
  };
  return { plan: withTails(plan, head, bindTail), knowsItsKeys: listed.length > 0 || (setsHead && !!own) };
}

/** Logs what some tails know of the items, whichever tail is entered, and gives those that are known. */
function probe(tails: readonly Plan[], items: readonly Item[], context: Context): Set<Place> {
  const { log, probes, binding } = context;
  const [asked, found] = [newLog(true), newLog(true)];
  for (const tail of probes < MAX_PROBES ? tails : [])
    binding.bind(tail, items, { ...context, log: asked, probes: probes + 1, skipsValues: !hasScopes(tail) }, []);
  absorb(found, asked, new Set());
  append(log.known, found.known);
  append(log.secrets, found.secrets);
  append(log.exempt, found.exempt);
  // The scope around the chain answers for its own items, but has not seen into their sections.
  const outer = new Set(found.unknown.length ? items.map(({ place }) => place) : []);
  for (const unknown of found.unknown) if (!outer.has(unknown.item.place)) log.unknown.push(unknown);
  return new Set(found.known);
}

/** Whether a plan has commands, a chain or a repetition. */
function hasScopes(plan: Plan): boolean {
  const { dynamic, plans } = reach(plan);
  return dynamic || plans.some(({ kind }) => kind === "many" || kind === "merged");
}

/**
 * A function may make a new grammar at each call, which would be compiled and bound each time. So it is asked once for
 * each text or number, and once for an object until another comes.
 */
function remembered(tailFor: Chain["tail"], cache: Cache): Chain["tail"] {
  let latest: { value: unknown; tail: Plan } | undefined;
  return (value) => {
    if (Object(value) !== value) return cache.get([tailFor, value], () => tailFor(value));
    if (!latest || latest.value !== value) latest = { value, tail: tailFor(value) };
    return latest.tail;
  };
}
