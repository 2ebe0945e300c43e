// Finds what an item names.

import type { Problem } from "../../problems/problem.js";
import { type Element, type Item, MAX_NESTING } from "../formats/document.js";
import { exclusive, isMap, type Keys, lookUp, type Target } from "./keys.js";

/** An item, what it names, and the part of its path that leads on inside that. */
export interface Claim {
  readonly item: Item;
  readonly target: Target;
  readonly rest: readonly string[];
}

/** What an item names in a scope: nothing, one thing, or one in each of several alternatives. */
export function claimsOf(keys: Keys, item: Item): Claim[] | Problem {
  const { path, section, value } = item;
  const key = path.join(".");
  const targets = lookUp(section ? keys.sections : keys.values, key);
  if (!section && targets.some((a) => targets.some((b) => rivals(a, b)))) {
    const suggestions = targets.map((target) => (target.path.length ? target.path.join(".") : target.key));
    return { code: "ambiguous", suggestions };
  }
  // The first part of a tuple may have the tuple's own key as its long name.
  const [group] = typeof value === "object" || !targets.length ? lookUp(keys.sections, key) : [];
  const spread = group && typeof value === "object" && targets.every(takesOne) && elements(keys, item, group, value);
  if (spread) return spread;
  if (targets.length) return targets.map((target) => ({ item, target, rest: [] }));
  for (let depth = Math.min(path.length - 1, MAX_NESTING); depth > 0; depth--) {
    const within = lookUp(keys.sections, path.slice(0, depth).join(".")).filter(hasOwnKeys);
    if (within.length) return within.map((target) => ({ item, target, rest: path.slice(depth) }));
  }
  // The tail of a chain may have another use for the name.
  if (keys.open) return [];
  if (group) return { code: "bad-value", reason: { id: "expectedSection" } };
  // An entry that was taken for a section claims the keys in it too, so that there is one error.
  const depth = section ? path.length : path.length - 1;
  const entries = lookUp(keys.values, path.slice(0, depth).join("."));
  return entries
    .filter(
      (entry, i) => entry.plan.kind === "leaf" && entry.plan.role !== "choice" && (!i || exclusive(entry, entries[0])),
    )
    .map((target) => ({ item, target, rest: path.slice(depth) }));
}

/** Whether an array would be refused. */
export function takesOne({ plan, round }: Target): boolean {
  return !round && plan.kind === "leaf" && plan.max === 1 && !plan.atoms[0].parser?.separator;
}

/** Whether a key that names both leaves it open which was meant. In a round, the order of the keys decides. */
function rivals(a: Target, b: Target): boolean {
  return a !== b && !exclusive(a, b) && !(a.round && a.round === b.round);
}

/** Whether the keys in a section are looked up apart from those around it. */
function hasOwnKeys({ plan, round, command }: Target): boolean {
  return plan === round || command !== undefined || (plan.kind === "leaf" && isMap(plan));
}

/** An array gives the parts of a tuple by position, or the rounds of a repetition. */
function elements(keys: Keys, item: Item, group: Target, values: readonly Element[]): Claim[] | undefined {
  const { path } = item;
  const byPosition = (parts: readonly Element[]): Claim[] | undefined => {
    const found = parts.map((part, i) => claimsOf(keys, { ...part, path: [...path, `${i}`] }));
    return found.every((claims): claims is Claim[] => Array.isArray(claims) && claims.length > 0)
      ? found.flat()
      : undefined;
  };
  if (group.plan !== group.round) return values.length ? byPosition(values) : undefined;
  if (!values.length) return [{ item, target: group, rest: [] }];
  const claims: Claim[] = [];
  for (const { value, place } of values) {
    const parts = typeof value === "object" && byPosition(value);
    if (!parts) return undefined;
    claims.push({ item: { path, place, value: undefined, section: true }, target: group, rest: [] });
    for (const part of parts) claims.push(part);
  }
  return claims;
}
