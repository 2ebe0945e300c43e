// The types of the handlers that `start` takes.

import type { Origin } from "../run/result.js";

/** What a handler gets besides its own value. */
export interface Context<Root = unknown> {
  /** The value of the whole grammar. */
  readonly root: Root;
  /** Where the value at a path in `root` came from. */
  origin(path: string): Origin;
  readonly stdout: { write(text: string): void };
  readonly stderr: { write(text: string): void };
}

/** Left as they are, the methods of every function would give their types to the handler of a command such as `call`. */
// biome-ignore lint/complexity/noBannedTypes: it is their keys that are wanted.
type Methodless = { readonly [K in (keyof Function | keyof Object) & string]?: {} };

/** A number that it gives is the exit status. With anything else, that is 0. */
interface Handler<T, Root> extends Methodless {
  (value: T, context: Context<Root>): unknown;
}

/** `true`, if `N` is one literal. */
type IsOne<N, All = N> = N extends string ? (string extends N ? false : [All] extends [N] ? true : false) : false;

/** The members of `T` that are as `commands` gives them: one literal name, a value, and nothing else. */
type Selected<T> = T extends { name: infer N; value: unknown }
  ? [keyof T, IsOne<N>] extends ["name" | "value", true]
    ? T
    : never
  : never;

/** What `commands` gives within `T`: as all of it, as a field, or as a field of a field. */
type CommandsIn<T, Depth extends unknown[] = []> = [Selected<T>] extends [never]
  ? T extends Record<string, unknown>
    ? Depth["length"] extends 3
      ? never
      : { [K in keyof T]-?: CommandsIn<T[K], [...Depth, 0]> }[keyof T]
    : never
  : Selected<T>;

/** The value of each command within `T`, by its name. */
type Values<T> = { [C in CommandsIn<T> as C["name" & keyof C] & string]: C["value" & keyof C] };

type Table<T, Root> = [CommandsIn<T>] extends [never]
  ? never
  : { readonly [C in CommandsIn<T> as C["name" & keyof C] & string]: Handlers<C["value" & keyof C], Root> };

/** A function of a level's value or, where the level has commands, a table with the handlers for each of them. */
export type Handlers<T, Root = T> = Handler<T, Root> | Table<T, Root>;

/** No handler is one, so the compiler names this type in its error. */
interface NoSuchCommand<Name> {
  readonly noSuchCommand: Name;
}

/** What the entry `K` of the table `H` must also be: anything, unless it is surplus. */
type Entry<H, K extends keyof H, V, Name = `${K & (string | number)}`> = undefined extends H[K]
  ? unknown
  : Name extends keyof V
    ? H[K] extends CallableFunction
      ? unknown
      : { [Inner in keyof H[K]]: Entry<H[K], Inner, Values<V[Name]>> }
    : NoSuchCommand<Name>;

/** `Handlers<T>`, with no surplus. The compiler finds that by itself only in a literal, so `H` is inferred as the table. */
export type OnlyHandlers<T, H> =
  NoInfer<Handler<T, T>> | (NoInfer<Table<T, T>> & { [K in keyof H]: H[K] & NoInfer<Entry<H, K, Values<T>>> });

/** Whether `H` was inferred from a table for `V`. A function has none of its keys, and a `Handler` those of any function. */
type IsTable<H, V> = keyof Methodless extends keyof H ? false : [keyof H & keyof V] extends [never] ? false : true;

/** The commands that the table `H` has no entry for, each with the words above it. */
type Lacking<H, V, Above extends string = ""> = H extends CallableFunction
  ? never
  : IsTable<H, V> extends true
    ? {
        [K in keyof V & string]: K extends `${keyof H & (string | number)}`
          ? Lacking<H[K & keyof H], Values<V[K]>, `${Above}${K} `>
          : `${Above}${K}`;
      }[keyof V & string]
    : never;

/** The `this` of `start`. The compiler checks that first, so its error names the command, and not the whole table's type. */
export type AllHandled<T, H> = NoInfer<
  [Lacking<H, Values<T>>] extends [never] ? unknown : { noHandlerFor: Lacking<H, Values<T>> }
>;
