// Binds the items of a config to the entries of one scope.

import { chainState, skippable } from "../../engine/build.js";
import type { Chain, Plan } from "../../grammar/plan.js";
import { reach } from "../../grammar/reach.js";
import { variantsOf } from "../../inspect/variants.js";
import { MAX_ERRORS } from "../../problems/problem.js";
import { isSecret } from "../../secrets/secret.js";
import { copy, scoped, unknowable, withTails } from "../../sources/fallbacks.js";
import { overlay, type Supply } from "../../sources/overlay.js";
import type { Use } from "../../sources/source.js";
import { type Item, labelOf, problemOf } from "../formats/document.js";
import { type Claim, claimsOf } from "./claims.js";
import { bindCommands } from "./commands.js";
import { type Keys, keysOf, type Target } from "./keys.js";
import { bindLeaf } from "./leaf.js";
import { bindRounds } from "./rounds.js";
import { ledger, type Site, type Stray, use } from "./site.js";
import { resembling } from "./suggest.js";

/** A recursive chain has no last tail, so only this many levels are asked for their keys. */
const MAX_PROBES = 3;

/** `root`, with `items` standing in for what a higher source leaves out. The settings taken are added to `all`. */
export function bind(root: Plan, items: readonly Item[], site: Site, all: Use[]): Plan {
  const keys = keysOf(root, site.base);
  const { claims, unclaimed } = sorted(items, keys, site);
  const outer = [keys, ...site.outer];
  let judged = true;
  const supply: Supply = (plan, uses, descend, path) => {
    // Through `lazy`, one plan may stand at several paths.
    const leadsTo = (target: Target): boolean => path.every((key, i) => key === target.path[i]);
    const mine = claims.get(plan)?.filter(({ target }) => leadsTo(target));
    const inner = (): Site => ({ ...site, outer, base: plan.kind === "commands" ? [] : path });
    if (plan.kind === "chain") {
      const before = uses.length;
      const head = descend(plan.part, uses);
      const bound = bindChain(plan, head, uses.length > before, unclaimed, inner());
      judged &&= bound.judged;
      return bound.plan;
    }
    if (!mine?.length) return undefined;
    if (plan.kind === "leaf") return bindLeaf(plan, mine, site.shared.document, uses);
    if (plan.kind === "commands") return bindCommands(plan, mine, inner(), uses);
    return plan.kind === "many" || plan.kind === "merged" ? bindRounds(plan, mine, inner(), uses) : undefined;
  };
  const from = site.ledger.known.length;
  let bound = overlay(root, supply, all, site.base);
  const inTails = keys.open ? new Set(site.ledger.known.slice(from)) : undefined;
  const strict = (site.shared.document.unknownKeys ?? "error") === "error";
  for (const item of judged ? unexplained(unclaimed, outer) : []) {
    const stray: Stray = { item, among: outer };
    site.ledger.strays.push(stray);
    const slip = strict && !site.probing && !inTails?.has(item.place) && !site.innocent.has(item.place);
    if (slip && site.shared.suspects++ <= MAX_ERRORS) bound = excusing(bound, stray, keys);
  }
  return bound;
}

/** The items that have no key, but for `$schema` at the top, and what is spare and like no key. */
function unexplained(items: readonly Item[], among: readonly Keys[]): Item[] {
  let spare: string | undefined;
  return items.filter((item) => {
    const label = labelOf(item);
    if (label === "$schema" || (spare !== undefined && `${label}.`.startsWith(spare))) return false;
    spare = item.spare && !resembling(item, among).length ? `${label}.` : undefined;
    return spare === undefined;
  });
}

/** The items, by the entry, commands or repetition that they name. */
function sorted(items: readonly Item[], keys: Keys, { ledger: { uses, known, secrets } }: Site) {
  const claims = new Map<Plan, Claim[]>();
  const unclaimed: Item[] = [];
  for (const item of items) {
    const named = claimsOf(keys, item);
    const found = item.fault && ("code" in named || named.length) ? problemOf(item, item.fault) : named;
    if ("code" in found) uses.push(use(item, found));
    else if (!found.length) unclaimed.push(item);
    for (const claim of "code" in found ? [] : found) {
      const { plan, round } = claim.target;
      const siblings = claims.get(round ?? plan);
      if (siblings) siblings.push(claim);
      else claims.set(round ?? plan, [claim]);
      if (plan.kind === "leaf" && isSecret(plan.atoms[0])) secrets.push(item.place);
      // What leads on into a command or a round is for that scope to know.
      if (plan.kind === "leaf" || !claim.rest.length) known.push(item.place);
    }
  }
  return { claims, unclaimed };
}

/**
 * Each tail takes what it can of the items that the scope around it has no key for. An item is known if the tail that
 * this config selects has it or, where it selects none, if any tail has it. `judged` says that there was a tail to ask.
 */
function bindChain(plan: Chain, head: Plan, selected: boolean, items: readonly Item[], site: Site) {
  const changes = { part: head, fallback: selected ? undefined : plan.fallback };
  if (!items.length) return { plan: copy(plan, changes), judged: true };
  const own = chainState(copy(plan, changes), undefined).tail;
  const listed = own && selected ? [] : variantsOf(plan).map(({ tail }) => tail);
  const asked = { ...site, ledger: ledger(), probing: site.probing + 1 };
  if (site.probing < MAX_PROBES) for (const tail of own ? [own, ...listed] : listed) bind(tail, items, asked, []);
  const innocent = new Set(asked.ledger.known);
  for (const place of innocent) site.ledger.known.push(place);
  for (const place of asked.ledger.secrets) site.ledger.secrets.push(place);
  const bindTail = (tail: Plan): Plan => {
    const inner = ledger();
    site.shared.tails.push(inner);
    return scoped(bind(tail, items, { ...site, ledger: inner, innocent }, inner.uses), inner.uses);
  };
  // A function that makes a new grammar at each call would have the items bound again each time.
  let latest: { value: unknown; tail: Plan } | undefined;
  const tail = (value: unknown): Plan => {
    if (!latest || !Object.is(latest.value, value)) latest = { value, tail: plan.tail(value) };
    return latest.tail;
  };
  return {
    plan: withTails(copy(plan, { ...changes, tail }), head, bindTail),
    judged: listed.length > 0 || (selected && !!own),
  };
}

/** One slip is one error: what a misspelt key was meant for is not also missing. */
function excusing(plan: Plan, stray: Stray, keys: Keys): Plan {
  const marksOf = (part: Plan): unknown[] => {
    const { atoms, plans } = reach(part);
    return [...atoms, ...plans.flatMap((inner) => (inner.kind === "commands" ? inner.words : []))];
  };
  const meant = new Set(resembling(stray.item, [keys]).flatMap((target) => marksOf(target.plan)));
  return excused(plan, (part) => {
    const hit = marksOf(part).some((mark) => meant.has(mark));
    stray.excuses ||= hit;
    return hit;
  });
}

/** `root`, in which each missing part that `excuses` picks counts as given. An error must be on its way. */
export function excused(root: Plan, excuses: (part: Plan) => boolean): Plan {
  const supply: Supply = (plan) => {
    if (!["leaf", "many", "commands"].includes(plan.kind)) return undefined;
    return !skippable(plan) && excuses(plan) ? unknowable(plan) : plan;
  };
  return overlay(root, supply, []);
}
