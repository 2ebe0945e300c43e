// The entries that take no value: flags, counts and choices.

import { entry } from "../grammar/combinators.js";
import { throwGrammarError } from "../grammar/error.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Details, Entry, EntryRow, Fold, Names } from "../grammar/tree.js";

/** What a flag may say about itself. */
export interface FlagInfo extends Names, Details {
  /** The flag must be given. */
  readonly required?: boolean | undefined;
  /** Adds `--no-x`. The last one given wins. */
  readonly negatable?: boolean | undefined;
}

/** One of the flags that share a field. It needs a name of its own. */
export interface Row<V> extends Names {
  /** Its old names, with their dashes. */
  readonly formerly?: readonly string[] | undefined;
  readonly value: V;
  readonly help?: string | undefined;
}

// These are not exported, so a user's declarations spell them out and do not point into a file of ours.

/** `T`, but never inferred from where a result is used. Unlike `NoInfer`, it leaves no trace in the inferred type. */
type Given<T> = [T][T extends unknown ? 0 : never];

/** A row for each of the values `V`. Each is inferred alone, so they need not be of one type. */
type Rows<V extends readonly unknown[]> = { readonly [K in keyof V]: Row<V[K]> };

/** A flag that must be given, and gives `value`. */
export function flag<const V>(
  info: FlagInfo & { readonly value: V; readonly required: true; readonly negatable?: false },
): Grammar<V>;
/** A flag that gives `value`. When absent or negated it is `default`, or else `undefined`. */
export function flag<const V, const D = undefined>(
  info: FlagInfo & { readonly value: V; readonly default?: D },
): Grammar<V | Given<D>>;
/** A flag, which may repeat. Gives whether it is on. */
export function flag(info?: FlagInfo & { readonly default?: boolean | undefined }): Grammar<boolean>;
export function flag(info: FlagInfo & { readonly value?: unknown; readonly default?: unknown } = {}): Grammar<unknown> {
  const plain = !("value" in info);
  const rows: EntryRow[] = [{ kind: "option", names: info, value: plain || info.value, help: info.help }];
  if (info.negatable) rows.push({ kind: "option", names: info, negated: true, value: plain ? false : info.default });
  const defaultValue = plain ? (info.default ?? false) : info.default;
  return entry(rows, { min: info.required ? 1 : 0, max: Infinity, defaultValue, info, role: "flag" });
}

/** `--x` and `--no-x`, of which the last wins. When neither is given it is `undefined`. */
export function toggle(info: Names & Details & { readonly default?: never } = {}): Grammar<boolean | undefined> {
  if (info.default !== undefined)
    throwGrammarError("a toggle has no default; for one, use flag({ negatable: true, default })");
  const on: EntryRow = { kind: "option", names: info, value: true, help: info.help };
  const off: EntryRow = { kind: "option", names: info, negated: true, value: false };
  return entry([on, off], { min: 0, max: Infinity, info, role: "flag" });
}

const SUM = {
  initial: 0,
  update: (total: number, more: number) => total + more,
  inverse: (total: number) => Array.from({ length: total }, () => 1),
} as Fold;

/** A flag that gives the number of times it occurs, as in `-vvv`. */
export function count(info: Names & Details & { readonly default?: number | undefined } = {}): Grammar<number> {
  const rows: EntryRow[] = [{ kind: "option", names: info, value: 1, help: info.help }];
  return entry(rows, { min: 0, max: Infinity, keep: SUM, defaultValue: info.default ?? 0, info, role: "count" });
}

function choice<T>(
  rows: readonly Row<unknown>[],
  info: (Details & { default?: unknown }) | undefined,
  rest: Partial<Entry>,
): Grammar<T> {
  if (!Array.isArray(rows) || !rows.length) throwGrammarError("a choice takes an array with at least one row");
  const named = rows.map((row): EntryRow => ({ kind: "option", names: row, value: row.value, help: row.help }));
  return entry(named, { defaultValue: info?.default, info: info ?? {}, role: "choice", ...rest });
}

/** Flags that share a field. Any may be given, any number of times, and the last wins. */
export function flags<const V extends readonly unknown[], const D = undefined>(
  rows: Rows<V>,
  info?: Details & { readonly default?: D },
): Grammar<V[number] | Given<D>> {
  return choice(rows, info, { min: 0, max: Infinity });
}

/** Flags that share a field. At most one may be given, once. */
export function change<const V extends readonly unknown[], const D = undefined>(
  rows: Rows<V>,
  info?: Details & { readonly default?: D },
): Grammar<V[number] | Given<D>> {
  return choice(rows, info, { min: 0 });
}

/** Flags that share a field. Exactly one must be given, once. */
export function choose<const V extends readonly unknown[]>(rows: Rows<V>, info?: Details): Grammar<V[number]> {
  return choice(rows, info, {});
}
