// The handlers of a program: their types, and which of them a value goes to.

import type { Parse } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import { isPlain, own } from "../grammar/data.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import type { Origin } from "../run/result.js";

/** Anything that text can be written to, such as `process.stdout`. */
export interface Writer {
  write(text: string): unknown;
}

/** What a handler gets besides its own value. */
export interface Context<Root = unknown> {
  /** The value of the whole grammar. */
  readonly root: Root;
  /** Where the value at a path in `root` came from. */
  origin(path: string): Origin;
  readonly stdout: { write(text: string): void };
  readonly stderr: { write(text: string): void };
}

// biome-ignore lint/suspicious/noConfusingVoidType: a function that is declared to return void must fit.
type Status = number | void;

/** Left as they are, the methods of every function would give their types to the handler of a command such as `call`. */
// biome-ignore lint/complexity/noBannedTypes: it is their keys that are wanted.
type Methodless = { readonly [K in (keyof Function | keyof Object) & string]?: {} };

/** It gives nothing for the exit status 0, or a status. */
interface Handler<T, Root> extends Methodless {
  (value: T, context: Context<Root>): Status | PromiseLike<Status>;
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

/** A handler with its value, or the level that has a table for its commands but was given none of them. */
export type Call = { readonly handler: Handler<unknown, unknown>; readonly value: unknown } | { readonly lacks: Plan };

/** Throws a `GrammarError` unless a table has just the commands of its level. Deeper levels are checked when reached. */
export function checkHandlers(handlers: unknown, plan: Plan, path: readonly string[] = []): void {
  if (typeof handlers === "function") return;
  const { plans } = reach(plan);
  const names = plans
    .flatMap((part) => (part.kind === "commands" ? part.commands : []))
    .flatMap(({ name, builtin }) => (builtin ? [] : name));
  const label = (name: string): string => [...path, name].join(" ");
  // The commands in the tail of a chain are not known yet.
  const open = plans.some(({ kind }) => kind === "chain");
  if (typeof handlers !== "object" || !handlers || !(names.length || open))
    throwGrammarError(
      `start needs a function${names.length ? ", or a table," : ""} to handle ${path.join(" ") || "the grammar"}`,
    );
  for (const name of names)
    if (!own(handlers, name)) throwGrammarError(`start has no handler for the command ${label(name)}`);
  for (const name of open ? [] : Object.keys(handlers))
    if (!names.includes(name)) throwGrammarError(`start has a handler for ${label(name)}, which is no command`);
}

export function callFor(handlers: unknown, parse: Parse, value: unknown, path: readonly string[] = []): Call {
  checkHandlers(handlers, parse.plan, path);
  if (typeof handlers === "function") return { handler: typed(handlers), value };
  const [found, another] = selectedIn(parse, value);
  if (!found) return { lacks: parse.plan };
  if (another || !isPlain(found.value) || found.value.name !== found.name)
    throwGrammarError(
      `a table of handlers needs one command, as commands gives it; handle ${path.join(" ") || "the grammar"} with a function`,
    );
  return callFor(own(Object(handlers), found.name), found.body, found.value.value, [...path, found.name]);
}

/** The commands that a parse has selected in its own scope, each with the part of `value` that stands where it should. */
function selectedIn(parse: Parse, value: unknown): { name: string; body: Parse; value: unknown }[] {
  const { plan, state } = parse;
  const below = reach(plan).dynamic ? branches(parse) : [];
  if (plan.kind === "commands" && state?.kind === "cursor")
    return [{ name: plan.commands[state.index].name, body: below[0], value }];
  return below.flatMap(({ key, ...branch }) => selectedIn(branch, key === undefined ? value : own(Object(value), key)));
}
