// Binds the items of a config to the entries of one scope.

import { skippable } from "../../engine/build.js";
import type { Plan } from "../../grammar/plan.js";
import { reach } from "../../grammar/reach.js";
import { MAX_ERRORS } from "../../problems/problem.js";
import { withPlaceholder } from "../../sources/fallbacks.js";
import { overlay, type Supply } from "../../sources/overlay.js";
import type { Use } from "../../sources/source.js";
import { type Item, labelOf } from "../formats/document.js";
import { bindChain } from "./chains.js";
import type { Claim } from "./claims.js";
import { bindCommands } from "./commands.js";
import type { Context } from "./context.js";
import { type Keys, keysOf } from "./keys.js";
import { bindLeaf } from "./leaf.js";
import { MAX_KEPT } from "./log.js";
import { bindRounds } from "./rounds.js";
import { sorted } from "./sort.js";
import { resembling } from "./suggest.js";

/** `root`, with `items` as its fallbacks for what a higher source leaves out. The settings taken are added to `all`. */
export function bind(root: Plan, items: readonly Item[], around: Context, all: Use[]): Plan {
  const keys = keysOf(root, around.base);
  const from = around.log.known.length;
  const { claims, unclaimed, isContested } = sorted(items, keys, around.log);
  const context = isContested ? { ...around, isContested } : around;
  const among = [keys, ...context.outer];
  const inner = (base: readonly string[]): Context => ({ ...context, outer: among, base });
  let knowsAllKeys = true;
  const supply: Supply = (plan, uses, descend, path) => {
    if (plan.kind === "chain") {
      const before = uses.length;
      const head = descend(plan.part, uses);
      const chain = bindChain(plan, head, uses.length > before, unclaimed, inner(path));
      knowsAllKeys &&= chain.knowsItsKeys;
      return chain.plan;
    }
    const own = claimsAt(path, claims.get(plan));
    if (!own?.length) return undefined;
    if (plan.kind === "leaf") return context.skipsValues ? plan : bindLeaf(plan, own, context, uses);
    if (plan.kind === "commands") return bindCommands(plan, own, inner([]), uses);
    return plan.kind === "many" || plan.kind === "merged" ? bindRounds(plan, own, inner(path), uses) : undefined;
  };
  const bound = overlay(root, supply, all, context.base);
  if (!unclaimed.length || !knowsAllKeys || context.binding.document.unknownKeys === "ignore") return bound;
  const inTails = new Set(context.log.known.slice(from));
  const unknown = unexplained(unclaimed, among).filter(({ place }) => !inTails.has(place));
  return withUnknownKeys(bound, unknown, inner(context.base));
}

/** Those of a plan's claims that are for `path`. Through `lazy`, one plan may stand at several. */
function claimsAt(path: readonly string[], claims: readonly Claim[] | undefined): readonly Claim[] | undefined {
  const isHere = ({ target }: Claim): boolean => path.every((key, i) => key === target.path[i]);
  return claims?.every(isHere) ? claims : claims?.filter(isHere);
}

/** The items that have no key, but for `$schema` at the top, and what is spare and like no key. */
function unexplained(items: readonly Item[], among: readonly Keys[]): Item[] {
  let spare: string | undefined;
  return items.filter((item) => {
    const label = labelOf(item);
    if (item.form === "empty" || label === "$schema") return false;
    if (spare !== undefined && `${label}.`.startsWith(spare)) return false;
    spare = item.spare && !resembling(item, among).length ? `${label}.` : undefined;
    return spare === undefined;
  });
}

/** Logs the items that a scope has no key for. One slip is one error: what a misspelt key was meant for is not missing. */
function withUnknownKeys(plan: Plan, items: readonly Item[], context: Context): Plan {
  const { outer: among, binding, log, inOtherTails, probes, isContested } = context;
  let bound = plan;
  for (const item of items) {
    const isMisspelt = !probes && !inOtherTails.has(item.place);
    // What no other scope can know is sure to be reported, so after many of those the rest need not be kept.
    const isSure = isMisspelt && !isContested && !among[0].open;
    if (isSure && log.unknown.at(-MAX_KEPT)?.isSure) continue;
    let excuses = false;
    if (isMisspelt && binding.document.unknownKeys !== "warn" && binding.compared++ <= MAX_ERRORS) {
      const meant = new Set(resembling(item, [among[0]]).flatMap((target) => namedParts(target.plan)));
      bound = excused(bound, (part) => {
        const isMeant = namedParts(part).some((one) => meant.has(one));
        excuses ||= isMeant;
        return isMeant;
      });
    }
    log.unknown.push({ item, among, isSure, excuses });
  }
  return bound;
}

/** The atoms and tables of commands in a plan, which are the same in each copy of it. */
function namedParts(plan: Plan): unknown[] {
  const { atoms, plans } = reach(plan);
  return [...atoms, ...plans.flatMap((inner) => (inner.kind === "commands" ? inner.words : []))];
}

/** `root`, in which each missing part that `excuses` picks counts as given. An error must be on its way. */
export function excused(root: Plan, excuses: (part: Plan) => boolean): Plan {
  const supply: Supply = (plan) => {
    if (!["leaf", "many", "commands"].includes(plan.kind)) return undefined;
    return !skippable(plan) && excuses(plan) ? withPlaceholder(plan) : plan;
  };
  return overlay(root, supply, []);
}
