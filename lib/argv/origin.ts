import type { Cursor, Hit } from "../engine/state.js";
import { hitsOf } from "../engine/state.js";
import type { Place } from "../engine/token.js";
import { branches } from "../engine/walk.js";
import { faulty } from "../grammar/error.js";
import type { Parse } from "../grammar/plan.js";

/** The part of a parse whose value lands at `path`, with the keys that lead on inside that value. */
export function locate(parse: Parse, path: readonly string[]): (Parse & { rest: readonly string[] }) | undefined {
  const { plan, state } = parse;
  const below = branches(parse);
  const [key] = path;
  const stop = plan.kind === "commands" && state ? key === "name" : !below.length;
  if (key === undefined || stop) return { plan, state, rest: path };
  for (const branch of below.reverse()) {
    const keyed = branch.key !== undefined;
    const found = !keyed || `${branch.key}` === key ? locate(branch, path.slice(keyed ? 1 : 0)) : undefined;
    if (found) return found;
  }
  // The keys of a mapped value are the author's own, so all of what it was made from stands for them.
  return plan.kind === "map" ? { plan, state, rest: [] } : undefined;
}

type At = number | Place | undefined;

/** Where the value at a path was given. For a value made of several, it is the highest source that any came from. */
export function placeAt(root: Parse, path: string): At {
  const found = locate(root, path ? path.split(".") : []) ?? faulty(`the grammar has no field ${path}`);
  return placeOf(found, found.rest[0]);
}

export function placeOf(parse: Parse, item?: string): At {
  const { plan, state } = parse;
  if (state && plan.kind === "commands") return (state as Cursor).at;
  if (state && plan.kind === "leaf") {
    const hits = hitsOf(state as Hit);
    return (
      (plan.keep === "all" && hits[Number(item)]) ||
      hits.at(plan.keep === "first" || plan.keep === "all" ? 0 : -1)
    )?.at;
  }
  const rank = (at: At): number => (at === undefined ? 0 : typeof at === "number" ? 3 : at.source === "env" ? 2 : 1);
  return branches(parse)
    .map((branch) => placeOf(branch, item))
    .reduce((best, at) => (rank(at) > rank(best) ? at : best), undefined);
}
