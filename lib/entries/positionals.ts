// The entries that read bare words.

import { type Bounds, bounds, entry } from "../grammar/combinators.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Value } from "../grammar/parser.js";
import type { Details, EntryRow } from "../grammar/tree.js";
import { pString } from "../values/scalars.js";
import { parserOf } from "../values/value.js";
import type { Info, Split } from "./options.js";

type Path = Pick<Info, "resolvePath">;

interface Passing {
  /** Config, the environment and the command line add up, the lowest first. Otherwise the highest replaces the rest. */
  readonly merge?: boolean | undefined;
  /** Undeclared options are words for this entry, untouched: all, or those that the function accepts. */
  readonly unknown?: boolean | ((word: string) => boolean) | undefined;
}

function row(kind: "positional" | "rest", parser: Value<unknown>, { help }: Details): EntryRow {
  return { kind, parser: parserOf(parser), help };
}

/** One positional word, which is `info.default` when absent. */
export function arg<T>(parser: Value<T>, info: Details & Path & { readonly default: NoInfer<T> }): Grammar<T>;
/** One positional word, which is `null` when absent. */
export function arg<T>(
  parser: Value<T>,
  info: Details & Path & { readonly default: NoInfer<T> | null },
): Grammar<T | null>;
/** One positional word, which is `undefined` when absent. */
export function arg<T>(
  parser: Value<T>,
  info: Details & Path & { readonly default: NoInfer<T> | undefined },
): Grammar<T | undefined>;
/** One positional word, which must be given. */
export function arg<T>(parser: Value<T>, info?: Details & Path & { readonly default?: never }): Grammar<T>;
export function arg(
  parser: Value<unknown>,
  info: Details & Path & { readonly default?: unknown } = {},
): Grammar<unknown> {
  return entry([row("positional", parser, info)], { min: "default" in info ? 0 : 1, defaultValue: info.default, info });
}

/** Positional words. It leaves enough for the required positionals after it. */
export function args<T>(
  parser: Value<T>,
  info: Details & Path & Bounds & Passing & Split & { readonly default?: readonly NoInfer<T>[] | undefined } = {},
): Grammar<T[]> {
  const { min, max } = bounds(info);
  return entry([row("positional", parser, info)], { min, max, keep: "all", defaultValue: info.default ?? [], info });
}

/**
 * Every word after `--`, untouched. With `eager` it also starts without `--`: right after the positional declared before
 * it or, where there is none, at the first word that is not an option.
 */
export function rest(info: Details & Passing & { readonly eager?: boolean | undefined } = {}): Grammar<string[]> {
  const rows = [row("rest", pString, info), ...(info.eager ? [row("positional", pString, info)] : [])];
  return entry(rows, { min: 0, max: Infinity, keep: "all", defaultValue: [], info });
}
