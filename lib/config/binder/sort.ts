// Sorts the items of one scope by the entry, commands or repetition that they name.

import type { Plan } from "../../grammar/plan.js";
import type { Place } from "../../problems/place.js";
import type { Problem } from "../../problems/problem.js";
import { type Item, problemOf, type Tree } from "../formats/document.js";
import { itemsIn } from "../formats/tree.js";
import { type Claim, claimsOf } from "./claims.js";
import { exclusive, hasKeysBelow, holdsSections, type Keys } from "./keys.js";
import { type Log, useOf } from "./log.js";
import { holdsSecret } from "./secrets.js";

interface Sorted {
  readonly claims: Map<Plan, Claim[]>;
  readonly unclaimed: Item[];
  /** Some item has a key in several alternatives. */
  isContested: boolean;
}

/** A section of nested data is opened if this scope has keys below it. Otherwise it goes whole to whatever it names. */
export function sorted(items: readonly Item[], keys: Keys, log: Log): Sorted {
  const all: Sorted = { claims: new Map(), unclaimed: [], isContested: false };
  const visit = (item: Item): void => {
    const opens = item.section === true && hasKeysBelow(keys, item.path);
    const own = opens && item.members ? { ...item, members: undefined } : item;
    const found = soundClaims(own, keys);
    if ("code" in found) {
      log.uses.push(useOf(own, found));
      log.exempt.push(item);
    } else if (found.length) {
      for (const claim of found) add(claim, all.claims);
      all.isContested ||= found.length > 1 && found.some(({ target }) => exclusive(target, found[0].target));
      logClaimed(own, found, log);
    } else {
      all.unclaimed.push(own);
      if (opens) log.known.push(item.place);
    }
    if (opens) for (const inner of itemsIn(item)) visit(inner);
  };
  for (const item of items) visit(item);
  return all;
}

/** What an item names, unless it can set none of that. */
function soundClaims(item: Item, keys: Keys): readonly Claim[] | Problem {
  const found = claimsOf(keys, item);
  // A key of YAML with nothing after it is not set, unless it is the name of a record or a map within a map.
  if (item.form === "empty")
    return "code" in found ? [] : found.filter(({ target, rest }) => rest.length && holdsSections(target.plan));
  if (!item.fault) return found;
  const passesOn = ({ target, rest }: Claim): boolean => target.plan.kind === "leaf" || rest.length > 0;
  return "code" in found || !found.every(passesOn) ? problemOf(item, item.fault) : found;
}

function add(claim: Claim, claims: Sorted["claims"]): void {
  const { plan, round = plan } = claim.target;
  const siblings = claims.get(round);
  if (siblings) siblings.push(claim);
  else claims.set(round, [claim]);
}

/** An entry answers for all that is in its section. What leads on into a command or a round is for that scope to log. */
function logClaimed(item: Item, claims: readonly Claim[], log: Log): void {
  if (claims.some(({ target }) => target.plan.kind === "leaf")) addPlaces(item, log.known);
  else if (claims.some(({ rest }) => !rest.length)) log.known.push(item.place);
  // An array of tuples is one item, whichever part of it is secret.
  const isSecret = ({ target: { plan } }: Claim): boolean =>
    (plan.kind === "leaf" || !!item.value) && holdsSecret(plan);
  if (claims.some(isSecret)) addPlaces(item, log.secrets);
}

function addPlaces({ place, members }: Item, places: Place[]): void {
  places.push(place);
  if (members) addInner(members, places);
}

function addInner(trees: readonly Tree[], places: Place[]): void {
  for (const { place, value } of trees) {
    places.push(place);
    if (value && typeof value === "object" && !("fault" in value))
      addInner("members" in value ? value.members : value.elements, places);
  }
}
