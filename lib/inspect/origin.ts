// Finds where the value at a path was given.

import { occurrencesOf } from "../engine/containers.js";
import { asCursor, asLeaf, type Parse } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import { throwGrammarError } from "../grammar/error.js";
import type { Leaf, Occurrence } from "../grammar/plan.js";
import type { Place } from "../problems/place.js";

/** The position of a word, a place in another source, or nothing for a default. */
type At = number | Place | undefined;

/** The part of a parse whose value lands at `path`, with the rest of the path, which leads on inside that value. */
export function locate(parse: Parse, path: string): (Parse & { rest: string }) | undefined {
  const { plan, state } = parse;
  const below = path ? branches(parse) : [];
  if (!below.length || (plan.kind === "commands" && state && path === "name")) return { plan, state, rest: path };
  // The value of a chain is that of its tail, which comes last.
  for (const { key, ...branch } of below.reverse()) {
    // A key may hold dots itself.
    const prefix = key === undefined ? "" : `${key}.`;
    const found = `${path}.`.startsWith(prefix) && locate(branch, path.slice(prefix.length));
    if (found) return found;
  }
  // The keys of a mapped value are the author's own, so all of what it was made from stands for them.
  return plan.kind === "map" ? { plan, state, rest: "" } : undefined;
}

/** Where the value at a path was given. */
export function placeAt(root: Parse, path: string): At {
  const found = locate(root, path) ?? throwGrammarError(`the value has no field ${path}`);
  return placeOf(found, found.rest);
}

/** Where a value, or its `item`, was given. For a value made of several, it is the highest source of any. */
export function placeOf(parse: Parse, item = ""): At {
  const { plan, state } = parse;
  if (state && plan.kind === "leaf") return occurrenceFor(plan, occurrencesOf(asLeaf(state)), item)?.at;
  const word = plan.kind === "commands" ? asCursor(state)?.at : undefined;
  // A default command has no word of its own.
  if (word !== undefined || (state && plan.kind === "commands" && item === "name")) return word;
  const places = branches(parse).map((branch) => placeOf(branch, item));
  return places.reduce((best, at) => (rank(at) > rank(best) ? at : best), undefined);
}

function rank(at: At): number {
  return at === undefined ? 0 : typeof at === "number" ? 3 : at.source === "env" ? 2 : 1;
}

/** The occurrence that gave an entry its value, or that gave the `item` of a list or of `pairs`. */
function occurrenceFor({ keep, role }: Leaf, all: readonly Occurrence[], item: string): Occurrence | undefined {
  if (keep === "all") return all[Number.parseInt(item, 10)] ?? all[0];
  return (role === "pairs" && pairFor(all, item)) || all.at(keep === "first" ? 0 : -1);
}

/** The path may lead on inside a pair's value, and a key may hold dots. So the longest key that begins it counts. */
function pairFor(all: readonly Occurrence[], path: string): Occurrence | undefined {
  const keyOf = ({ value }: Occurrence): string => (Array.isArray(value) ? `${value[0]}` : "");
  return all
    .filter((pair) => `${path}.`.startsWith(`${keyOf(pair)}.`))
    .sort((a, b) => keyOf(a).length - keyOf(b).length)
    .at(-1);
}
