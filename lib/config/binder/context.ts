// What is handed down as a config is bound to a plan.

import type { Outdated } from "../../engine/state.js";
import type { Plan, Program } from "../../grammar/plan.js";
import type { Place } from "../../problems/place.js";
import type { Problem } from "../../problems/problem.js";
import type { Layering, Use } from "../../sources/source.js";
import type { Document, Item } from "../formats/document.js";
import type { Keys } from "./keys.js";
import type { Log } from "./log.js";

/** Where a scope stands in a config. A scope is the top, a command's section, a round, or the tail of a chain. */
export interface Context {
  /** Its path in the record of its command. */
  readonly base: readonly string[];
  /** A section for a command selects it. */
  readonly selects: boolean;
  /** The keys of the scopes around it, the innermost first. */
  readonly outer: readonly Keys[];
  readonly log: Log;
  /** The items that another tail has a key for, and that so are not misspelt. */
  readonly inOtherTails: ReadonlySet<Place>;
  /** Some item in it, or around it, has a key in several alternatives. */
  readonly isContested: boolean;
  /** The number of tails around it that are only being asked for their keys. */
  readonly probes: number;
  /** It is such a tail, and its values need not be read, since none of them can bring in more keys. */
  readonly skipsValues?: boolean;
  readonly binding: Binding;
}

/** What all the scopes of one config share. The two functions are here because what calls them is below them. */
export interface Binding {
  readonly document: Document;
  readonly layering: Layering;
  /** Binds items to a scope. */
  readonly bind: (plan: Plan, items: readonly Item[], context: Context, uses: Use[]) => Plan;
  /** Reads a section as the whole input of another grammar. */
  readonly readRecord: (program: Program, section: Document) => RecordReading;
  /** What the rounds of a repetition have in common: their plans, and the tails of their chains. */
  readonly cache: Cache;
  /** How many unknown keys have been compared with the grammar's. */
  compared: number;
}

/** What a grammar makes of a section. */
export type RecordReading =
  | { readonly value: unknown; readonly outdated: readonly Outdated[]; readonly warnings: readonly Problem[] }
  | { readonly problems: readonly Problem[] };

/** Plans under keys that are lists, compared item by item. */
export class Cache {
  private longer: Map<unknown, Cache> | undefined;
  private plan: Plan | undefined;

  /** The plan under `key`, which `make` gives the first time. */
  get(key: readonly unknown[], make: () => Plan): Plan {
    let node: Cache = this;
    for (const part of key) {
      node.longer ??= new Map();
      let next = node.longer.get(part);
      if (!next) node.longer.set(part, (next = new Cache()));
      node = next;
    }
    return (node.plan ??= make());
  }
}
