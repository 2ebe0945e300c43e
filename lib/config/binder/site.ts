// What binding keeps track of, as it goes down a plan.

import type { Plan } from "../../grammar/plan.js";
import { type Place, placed } from "../../problems/place.js";
import type { Problem } from "../../problems/problem.js";
import type { Layering, Use } from "../../sources/source.js";
import { type Document, type Item, labelOf, problemOf } from "../formats/document.js";
import type { Deferred } from "./deferred.js";
import type { Keys } from "./keys.js";

/** What became of the items in one scope of a config: the top, or the tail of a chain. */
export interface Ledger {
  readonly uses: Use[];
  /** The items that something has a key for, and those of them that hold a secret. */
  readonly known: Place[];
  readonly secrets: Place[];
  readonly strays: Stray[];
}

/** An item that a scope has no key for. It is an error unless another scope knows it. */
export interface Stray {
  readonly item: Item;
  /** The keys that it might have been, the innermost first. */
  readonly among: readonly Keys[];
  /** An entry counts as given on its account, so it is an error whatever else knows it. */
  excuses?: boolean;
}

/** Where a plan stands in a config. */
export interface Site {
  /** Its path in the record of its command. */
  readonly base: readonly string[];
  /** A section for a command selects it. */
  readonly selects: boolean;
  /** The keys of the scopes around it, the innermost first. */
  readonly outer: readonly Keys[];
  readonly ledger: Ledger;
  /** The items that are no slips, though this scope may not know them. */
  readonly innocent: ReadonlySet<Place>;
  /** The number of tails around it that are only being asked for their keys. */
  readonly probing: number;
  /** Binds items to a plan inside this one. It is handed down, because commands and rounds are scopes in turn. */
  readonly bind: (plan: Plan, items: readonly Item[], site: Site, uses: Use[]) => Plan;
  /** What the whole config shares: a ledger for each tail that was tried, what is yet to be awaited, and how many strays were looked into. */
  readonly shared: {
    readonly document: Document & { readonly problems: Problem[] };
    readonly layering: Layering;
    readonly tails: Ledger[];
    readonly deferred: Deferred[];
    suspects: number;
  };
}

export function ledger(): Ledger {
  return { uses: [], known: [], secrets: [], strays: [] };
}

/** Where every key must be known, a value that cannot be a setting is an error whatever its key. This gives the rest. */
export function admitted(items: readonly Item[], { document }: Site["shared"]): readonly Item[] {
  if ((document.unknownKeys ?? "error") !== "error" || !items.some(({ fault }) => fault)) return items;
  for (const item of items) if (item.fault) document.problems.push(problemOf(item, item.fault));
  return items.filter(({ fault }) => !fault);
}

export function use(item: Item, problem?: Problem, force: Use["force"] = "selects"): Use {
  const { place } = item;
  const label = labelOf(item);
  return { place, label, force, problem: problem && { subject: label, ...placed(place), ...problem } };
}
