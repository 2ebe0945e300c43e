// The options that take a value.

import { type Bounds, bounds, entry } from "../grammar/combinators.js";
import { throwGrammarError } from "../grammar/error.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Value } from "../grammar/parser.js";
import type { Details, Entry, EntryInfo, Fold, Names } from "../grammar/tree.js";
import { pPair } from "../values/compound.js";
import { parserOf } from "../values/value.js";

/** What an option that takes a value may say about itself. */
export interface Info<Implicit = never> extends Names, Details {
  /** Makes the value optional: this stands for it, and a real one is read only when attached, unless `separate`. */
  readonly implicit?: Implicit;
  /** Beside `implicit`: the value may also be the next word, if the value parser accepts it and nothing else needs it. */
  readonly separate?: boolean | undefined;
  /** Takes the next word as the value, whatever it is. */
  readonly greedy?: boolean | undefined;
  /** Expands a leading `~`, and takes a path in a config file from that file's folder, before the value is parsed. */
  readonly resolvePath?: boolean | undefined;
}

/** What an option that keeps every value may also say. `min` and `max` count its values in all. */
interface Several extends Bounds {
  /** The name takes one or more words, as in `-o a b`. An attached value stands alone. */
  readonly variadic?: boolean | undefined;
  /** Config, the environment and the command line add up, the lowest first. Otherwise the highest replaces the rest. */
  readonly merge?: boolean | undefined;
  /** The value may follow the name after this, as in `--external:fs`, `--define:KEY=v` and `--tag.team web`. */
  readonly joined?: "." | ":" | undefined;
}

export interface Split {
  /** Cuts each word, variable and config string into several values: `","` reads `a,b`, and `" "` cuts at white space. */
  readonly split?: string | undefined;
}

interface OtherKeys {
  /** In config, it has the keys of its level that no other entry has. */
  readonly otherKeys?: boolean | undefined;
}

function counted(info: (Bounds & { readonly default?: unknown }) | undefined): { min: number; max: number } {
  if (info?.min && info.default !== undefined)
    throwGrammarError("with min above 0 an option must be given, so it has no default");
  return bounds(info ?? {});
}

/** What an implicit value adds to `T`. The lookup keeps `I` from being inferred from where the entry is used. */
type Beyond<I, T> = I extends undefined ? never : [I, never][I extends T | Readonly<T> ? 1 : 0];

type AnyInfo = Names & EntryInfo & { readonly default?: unknown };

function valued<T>(
  parser: Value<unknown>,
  given: AnyInfo | undefined,
  { min, max }: Pick<Entry, "min" | "max">,
  keep: Entry["keep"] = "last",
  defaultValue = given?.default,
  role?: Entry["role"],
): Grammar<T> {
  const info: AnyInfo = given ?? {};
  const row = { kind: "option", names: info, parser: parserOf(parser), value: info.implicit, help: info.help } as const;
  return entry([row], { min, max, keep, defaultValue, info, role });
}

const ONCE = { min: 1, max: 1 };
const AT_MOST_ONCE = { min: 0, max: 1 };
const ANY = { min: 0, max: Infinity };

/** An option that must be given exactly once. */
export function required<T, const I = never>(parser: Value<T>, info?: Info<I>): Grammar<T | Beyond<I, T>> {
  return valued(parser, info, ONCE);
}

/** An option that may be given once. When absent it is `info.default`. */
export function option<T, const I = never>(
  parser: Value<T>,
  info: Info<I> & { readonly default: NoInfer<T> },
): Grammar<T | Beyond<I, T>>;
/** An option that may be given once. When absent it is `null`. */
export function option<T, const I = never>(
  parser: Value<T>,
  info: Info<I> & { readonly default: NoInfer<T> | null },
): Grammar<T | Beyond<I, T> | null>;
/** An option that may be given once. When absent it is `info.default`, or else `undefined`. */
export function option<T, const I = never>(
  parser: Value<T>,
  info?: Info<I> & { readonly default?: NoInfer<T> | undefined },
): Grammar<T | Beyond<I, T> | undefined>;
export function option(parser: Value<unknown>, info?: AnyInfo): Grammar<unknown> {
  return valued(parser, info, AT_MOST_ONCE);
}

/** An option that may repeat, where the last value wins. When absent it is as `option`. */
export const optionsl: typeof option = (parser: Value<unknown>, info?: AnyInfo): Grammar<never> =>
  valued(parser, info, ANY);

/** An option that may repeat, where the first value wins. When absent it is as `option`. */
export const optionsf: typeof option = (parser: Value<unknown>, info?: AnyInfo): Grammar<never> =>
  valued(parser, info, ANY, "first");

/** An option that may repeat. Gives its values in input order; they replace a default list. */
export function options<T, const I = never>(
  parser: Value<T>,
  info?: Info<I> & Several & Split & { readonly default?: readonly NoInfer<T>[] | undefined },
): Grammar<(T | Beyond<I, T>)[]> {
  return valued(parser, info, counted(info), "all", info?.default ?? []);
}

/** An option that may repeat, each value updating the field. `info.inverse` lists the values that give a field. */
export function fold<T, F>(
  parser: Value<T>,
  initial: F,
  update: (field: F, value: T) => F,
  info?: Info<NoInfer<T>> & { readonly inverse?: ((field: F) => readonly NoInfer<T>[]) | undefined },
): Grammar<F> {
  if (typeof update !== "function") throwGrammarError("fold takes a parser, an initial value and a function");
  return valued(parser, info, ANY, { initial, update, inverse: info?.inverse } as Fold, initial);
}

/** An option that may repeat, as in `-D a=1 -D b=2`. Gives a record, in which the last value for a key wins. */
export function pairs<T>(
  parser: Value<T>,
  info?: Info & Several & OtherKeys & { readonly default?: Readonly<Record<string, NoInfer<T>>> | undefined },
): Grammar<Record<string, T>> {
  // Defined rather than assigned, so that `__proto__` is a key like any other.
  const update = (record: object, [key, value]: [string, T]): object =>
    Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
  const keep = { initial: {}, update, inverse: Object.entries } as Fold;
  const pair = pPair(parser);
  return valued(pair, info, counted(info), keep, info?.default ?? {}, "pairs");
}
