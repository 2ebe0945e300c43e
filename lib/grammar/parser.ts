// What a value parser is, and how it refuses a word.

import type { Message } from "../problems/problem.js";
import { callAuthor, isForAuthor, isOverflow } from "./overflow.js";

/** Turns one word into a `T`. Make your own with `pValue`. */
export interface ValueParser<out T> {
  /** What help calls such a value: `INT`, `FILE`. */
  readonly type: string;
  /** The only values that it accepts, where they can be listed. */
  readonly choices?: readonly string[] | undefined;
  /** What shell completion offers besides `choices`. */
  readonly complete?: Completer | undefined;
  /** @internal */
  read(text: string, abbreviations?: boolean, paths?: PathContext): T | Refusal;
  /** @internal */
  print(value: T): string;
  /** @internal What stands between the items of a value that has several. */
  readonly separator?: string | undefined;
  /** @internal The words that a misspelt value, or an item of it, is compared with when there are no `choices`. */
  readonly hints?: readonly string[] | undefined;
  /** @internal For a secret entry, the choices that are never shown. */
  readonly concealedChoices?: readonly string[] | undefined;
  /** @internal A value may hold a secret, though its entry is not one. */
  readonly holdsSecret?: boolean | undefined;
  /** @internal What reads a section of a config in its place, if its text is itself a config. */
  readonly section?: unknown;
  /** @internal For `pairs`, the parser of what follows the `=`. */
  readonly item?: ValueParser<unknown> | undefined;
  /** @internal For `pList` and `pMap`, the parser of an item. For `pTuple`, those of its items. */
  readonly compound?:
    | { readonly kind: "list" | "map" | "tuple"; readonly parts: readonly ValueParser<unknown>[] }
    | undefined;
  /** @internal For `pRange`, its bounds and the parser that they are about. */
  readonly range?: { readonly min: unknown; readonly max: unknown; readonly of: ValueParser<unknown> } | undefined;
  /** @internal For a schema, what it says about its input: a `SchemaInput`. */
  readonly schemaInput?: (() => unknown) | undefined;
  /** @internal It is known to need `start`. */
  readonly isAsync?: boolean | undefined;
  /** @internal Whether its value for this text is the text itself, where its `type` does not tell. */
  readonly keepsText?: ((text: string) => boolean) | undefined;
  /** @internal Why a value is out of these bounds, where bare numbers would not tell: they are written with a unit. */
  readonly outOfRange?: ((min: unknown, max: unknown) => Refusal) | undefined;
  /** @internal A lone `-` is not a path to it. */
  readonly acceptsStdin?: boolean | undefined;
  /** @internal What words the warnings about a value that it gave, or a list or pair of such, if there are any. */
  readonly warnings?: ((value: unknown) => unknown) | undefined;
  /** Carries the type. It does not exist at run time. */
  readonly "~value"?: T;
}

/** What the paths in a text start from. Lists, tuples and maps hand it on to their items. */
export interface PathContext {
  readonly env?: { readonly [variable: string]: string | undefined } | undefined;
  /** A choice may be written in any letter case. */
  readonly anyCase?: boolean | undefined;
  /** For a file: the path, taken from that file's folder. */
  readonly beside?: ((path: string) => string) | undefined;
  /** Under `resolvePath`, what a list, a tuple or a map reads each of its items with. */
  readonly readItem?: <T>(parser: ValueParser<T>, text: string) => T | Refusal;
}

/** Files, folders, or the candidates for a word that starts with `prefix`. Only `start` awaits a promise of them. */
export type Completer =
  | "file"
  | "dir"
  | ((
      prefix: string,
      line: {
        /** The value so far of the option with this name, or of the positional with this key, from any source. */
        given(name: string): unknown;
      },
    ) => Candidates | PromiseLike<Candidates>);

export type Candidates = readonly (string | { readonly value: string; readonly help?: string | undefined })[];

/** The part of a Parsimmon parser's type that carries its value, so that using one needs no import here. */
export interface ParsimmonParser<out T> {
  tryParse(input: string): T;
}

/** A value parser, or a Parsimmon parser that must match the whole value. */
export type Value<T> = ValueParser<T> | ParsimmonParser<T>;

/** Reads a piece of text that starts at an offset. */
export interface Scanner<T = unknown> {
  readonly source: unknown;
  scan(text: string, offset: number): Scanned<T> | { expected: readonly string[]; furthest: number };
}

/** A piece of text that was read, and the position after it. */
export interface Scanned<T = unknown> {
  readonly value: T;
  readonly end: number;
}

// Registered, because a value parser from one build may serve a grammar from the other.
const REFUSAL = Symbol.for("argriffle.refusal");

export interface Refusal {
  readonly [REFUSAL]: true;
  readonly reason: Message;
  /** The answer has yet to be awaited. Until then the engine reads on, as though the word were accepted. */
  readonly pending?: boolean;
  /** From a `check`: what is wrong with each part of the value, at a path as `origin` takes it. */
  readonly issues?: readonly { readonly path: string; readonly message: Message }[];
}

export function refuse(reason: Message): Refusal {
  return { reason, [REFUSAL]: true };
}

export function isRefusal(value: unknown): value is Refusal {
  return typeof value === "object" && value !== null && REFUSAL in value;
}

/** The result of `read`, or what it throws as a refusal. */
export function attempt<T>(read: () => T): T | Refusal {
  try {
    return read();
  } catch (error) {
    return refusalFor(error);
  }
}

export function refusalFor(error: unknown): Refusal {
  if (isForAuthor(error)) throw error;
  return refuse(isOverflow(error) ? { id: "stackOverflow" } : `${Object(error).message || error}`);
}

/** So few characters cannot nest deeply enough to use up the stack. */
export const SHALLOW = 64;

/** `read(text)`, for a reader that may recurse as the text nests. If it overflows on a shallow start, it is at fault. */
export function recursing<T>(read: (text: string) => T, text: string, offset = 0): T {
  try {
    return read(text);
  } catch (error) {
    if (isOverflow(error)) attempt(() => callAuthor(read, text.slice(0, offset + SHALLOW)));
    throw error;
  }
}
