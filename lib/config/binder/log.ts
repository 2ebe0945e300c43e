// What became of the items of a config.

import type { Pass } from "../../grammar/awaiting.js";
import { type Place, placed } from "../../problems/place.js";
import type { Problem } from "../../problems/problem.js";
import type { Use } from "../../sources/source.js";
import { type Item, labelOf } from "../formats/document.js";
import type { Keys } from "./keys.js";

/** The log of the top of a config, of a command's section, or of a tail. It is also the tag of that command or tail. */
export interface Log {
  /** Its keys are checked even if the run does not enter it. */
  readonly alwaysChecked: boolean;
  readonly uses: Use[];
  /** The items that something has a key for, and those of them that hold a secret. */
  readonly known: Place[];
  readonly secrets: Place[];
  readonly unknown: UnknownKey[];
  /** The items that are not known, and yet no unknown keys: they have another error, or are for a lazy command. */
  readonly exempt: Item[];
  /** The async values that are to be awaited only if the run enters it. */
  readonly deferred: Parameters<Pass["want"]>[];
  /** Those of its commands and tails. */
  readonly inner: Log[];
}

/** An item that a scope has no key for. It is an error unless another scope knows it. */
export interface UnknownKey {
  readonly item: Item;
  /** The keys that it might have been, the innermost first. */
  readonly among: readonly Keys[];
  /** No tail and no other alternative can know it. */
  readonly isSure: boolean;
  /** A missing entry counts as given on its account, so it is an error whatever else knows it. */
  readonly excuses: boolean;
}

/** A list, a map or a repetition keeps this many of its errors, of its warnings, and of its other uses. */
export const MAX_KEPT = 1000;

/** Keeps the uses of one list, map or repetition from growing with it. */
export class UseLimit {
  errors = 0;
  private warnings = 0;
  private plain = 0;

  /** Alternatives are compared by the uses of each, so where they compete for an item, all plain uses are kept. */
  constructor(private readonly isContested: boolean) {}

  /** Adds to `uses` what is to be kept of the next one. */
  add(use: Use, uses: Use[]): void {
    if (use.problem && !use.within) this.errors++;
    if (use.problem || (use.warnings && this.warnings++ < MAX_KEPT)) uses.push(use);
    else if (!use.warnings && this.plain++ < MAX_KEPT) uses.push(use);
    else if (this.isContested) uses.push({ place: use.place, label: use.label, force: use.force });
  }

  /** There are so many errors that the rest need not be read. */
  get isPassed(): boolean {
    return this.errors > MAX_KEPT;
  }
}

export function newLog(alwaysChecked: boolean): Log {
  return { alwaysChecked, uses: [], known: [], secrets: [], unknown: [], exempt: [], deferred: [], inner: [] };
}

/** A log for a command or a tail within `outer`. */
export function innerLog(outer: Log, alwaysChecked: boolean): Log {
  const log = newLog(alwaysChecked);
  outer.inner.push(log);
  return log;
}

/** Adds to `whole` what counts of `log` and of those within it, given the tags of the scopes that were entered. */
export function absorb(whole: Log, log: Log, entered: ReadonlySet<object>, isChecked = true): void {
  const runs = entered.has(log);
  const checked = runs || (isChecked && log.alwaysChecked);
  append(whole.secrets, log.secrets);
  if (checked) {
    append(whole.known, log.known);
    append(whole.unknown, log.unknown);
    append(whole.exempt, log.exempt);
    for (const use of log.uses) {
      if (runs && (use.problem || use.warnings)) whole.uses.push({ ...use, force: "none" });
      else if (use.problem) whole.uses.push({ ...use, force: "none", warnings: undefined, within: log });
    }
  }
  if (runs) append(whole.deferred, log.deferred);
  for (const inner of log.inner) absorb(whole, inner, entered, checked);
}

/** Unlike `push(...more)`, this takes any number. */
export function append<T>(list: T[], more: readonly T[]): void {
  for (const one of more) list.push(one);
}

/** The use of an item, with what is wrong with it. */
export function useOf(item: Item, problem?: Problem, force: Use["force"] = "selects"): Use {
  const { place } = item;
  const label = labelOf(item);
  return { place, label, force, problem: problem && { subject: label, ...placed(place), ...problem } };
}
