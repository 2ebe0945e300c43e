// Finds what an item names.

import type { Problem } from "../../problems/problem.js";
import { dotted, type Element, type Item, labelOf, MAX_NESTING, moved } from "../formats/document.js";
import { itemsIn } from "../formats/tree.js";
import { exclusive, hasOwnKeys, isTaken, type Keys, lookUp, type Target } from "./keys.js";

/** An item, what it names, and the part of its path that leads on inside that. */
export interface Claim {
  readonly item: Item;
  readonly target: Target;
  readonly rest: readonly string[];
  /** It is a header that also names something else, and so may not be meant for this. */
  readonly isShared?: boolean;
}

const NO_PATH: readonly string[] = [];

/** What an item names in a scope: nothing, one thing, or one in each of several alternatives. */
export function claimsOf(keys: Keys, item: Item): Claim[] | Problem {
  const { path, section, value } = item;
  const key = dotted(path);
  const targets = lookUp(section ? keys.sections : keys.values, key);
  if (targets.length > 1 && targets.some((a) => targets.some((b) => areRivals(a, b)))) {
    if (section) return targets.map((target) => ({ item, target, rest: NO_PATH, isShared: true }));
    const suggestions = targets.map((target) => (target.path.length ? target.path.join(".") : target.key));
    return { code: "ambiguous", suggestions };
  }
  // The first part of a tuple may have the tuple's own key as its long name.
  const parts = typeof value === "object" && targets.every(takesOne) && byElement(keys, item, value);
  if (parts) return parts;
  if (targets.length) return targets.map((target) => ({ item, target, rest: NO_PATH }));
  const within = claimsWithin(keys, item);
  // The tail of a chain may have another use for the name.
  if (within.length || keys.open) return within;
  if (lookUp(keys.sections, key).length) return { code: "bad-value", reason: { id: "expectedSection" } };
  return takenForSection(keys, item);
}

/** The items that these claims put inside their target, with paths that start there. */
export function* contentsOf(claims: readonly Claim[]): Iterable<Item> {
  for (const { item, rest } of claims) {
    if (rest.length) yield moved(item, rest);
    else yield* itemsIn(item, NO_PATH);
  }
}

/** The claims of the nearest section around an item that has keys of its own, or of a map with `otherKeys`. */
function claimsWithin(keys: Keys, item: Item): Claim[] {
  const { path } = item;
  for (let depth = Math.min(path.length - 1, MAX_NESTING); depth >= 0; depth--) {
    const level = path.slice(0, depth).join(".");
    let targets: readonly Target[] = depth ? lookUp(keys.sections, level).filter(hasOwnKeys) : [];
    if (!targets.length && keys.levels.size && labelOf(item) !== "$schema" && !isTaken(keys, path.slice(0, depth + 1)))
      targets = depth && !level ? [] : lookUp(keys.levels, level);
    if (targets.length) return targets.map((target) => ({ item, target, rest: path.slice(depth) }));
  }
  return [];
}

/** An entry that was taken for a section claims the keys in it too, so that there is one error. */
function takenForSection(keys: Keys, item: Item): Claim[] {
  const { path, section } = item;
  const depth = section ? path.length : path.length - 1;
  const entries = lookUp(keys.values, path.slice(0, depth).join("."));
  return entries
    .filter(
      (entry, i) => entry.plan.kind === "leaf" && entry.plan.role !== "choice" && (!i || exclusive(entry, entries[0])),
    )
    .map((target) => ({ item, target, rest: path.slice(depth) }));
}

/** Whether an array would be refused. */
function takesOne({ plan, round }: Target): boolean {
  return !round && plan.kind === "leaf" && plan.max === 1 && !plan.atoms[0].parser?.separator;
}

/** Whether a key that names both leaves it open which was meant. In a round, the order of the keys decides. */
function areRivals(a: Target, b: Target): boolean {
  return a !== b && !exclusive(a, b) && !(a.round && a.round === b.round);
}

/** An array gives the parts of a tuple by position, or the rounds of a repetition. */
function byElement(keys: Keys, item: Item, elements: readonly Element[]): Claim[] | undefined {
  const { path } = item;
  const [group] = lookUp(keys.sections, path.join("."));
  if (!group) return undefined;
  if (group.plan !== group.round) return elements.length ? byPosition(keys, item, elements) : undefined;
  if (!elements.length) return [{ item, target: group, rest: NO_PATH }];
  const claims: Claim[] = [];
  for (const element of elements) {
    const { value, place } = element;
    if (typeof value !== "object" || !byPosition(keys, item, value)) return undefined;
    // The round's own scope makes items of its parts.
    const round: Item = { path, label: item.label, place, value, section: true };
    claims.push({ item: round, target: group, rest: NO_PATH });
  }
  return claims;
}

/** The claims of the parts of a tuple, if each has one. */
function byPosition(keys: Keys, tuple: Item, elements: readonly Element[]): Claim[] | undefined {
  const found = partsOfTuple(tuple, elements).map((part) => claimsOf(keys, part));
  return found.every((claims): claims is Claim[] => Array.isArray(claims) && claims.length > 0)
    ? found.flat()
    : undefined;
}

/** An item for each element of an array, with its position as its key. */
export function partsOfTuple(tuple: Item, elements: readonly Element[]): Item[] {
  const [{ path }, label] = [tuple, labelOf(tuple)];
  return elements.map(({ value, place, form }, i) => {
    return { path: path.concat(`${i}`), label: `${label}.${i}`, place, value, form };
  });
}
