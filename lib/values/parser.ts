/** Turns one word into a `T`. Make your own with `pValue`. */
export interface ValueParser<out T> {
  /** What help calls such a value: `INT`, `FILE`. */
  readonly type: string;
  /** The only values that it accepts, where they can be listed. */
  readonly choices?: readonly string[] | undefined;
  /** What shell completion offers besides `choices`. */
  readonly complete?: Completer | undefined;
  /** @internal */
  read(text: string, abbreviations?: boolean): T | Refusal;
  /** @internal */
  print(value: T): string;
  /** @internal What stands between the items of a value that has several. */
  readonly separator?: string | undefined;
  /** @internal The words that a misspelt value, or an item of it, is compared with when there are no `choices`. */
  readonly hints?: readonly string[] | undefined;
  /** @internal A value may hold a secret, though its entry is not one. */
  readonly secretive?: boolean | undefined;
  /** Carries the type. It does not exist at run time. */
  readonly "~value"?: T;
}

/** Files, folders, or the candidates for a word that starts with `prefix`. */
export type Completer =
  | "file"
  | "dir"
  | ((prefix: string) => readonly (string | { readonly value: string; readonly help?: string | undefined })[]);

/** The part of a Parsimmon parser's type that carries its value, so that using one needs no import here. */
export interface ParsimmonParser<out T> {
  tryParse(input: string): T;
}

/** A value parser, or a Parsimmon parser that must match the whole value. */
export type Value<T> = ValueParser<T> | ParsimmonParser<T>;

/** Reads a piece of text that starts at an offset. */
export interface Scanner {
  readonly source: unknown;
  scan(
    text: string,
    offset: number,
  ): { value: unknown; end: number } | { expected: readonly string[]; furthest: number };
}

// Registered, because a value parser from one build may serve a grammar from the other.
const REFUSAL = Symbol.for("argriffle.refusal");

export interface Refusal {
  readonly reason: string;
}

export function refuse(reason: string): Refusal {
  return { reason, [REFUSAL]: true } as Refusal;
}

export function isRefusal(value: unknown): value is Refusal {
  return typeof value === "object" && value !== null && REFUSAL in value;
}

/** The result of `read`, or what it throws as a refusal. */
export function attempt<T>(read: () => T): T | Refusal {
  try {
    return read();
  } catch (error) {
    const reason = `${(error as Error | undefined)?.message || error}`;
    return refuse(reason.startsWith("Maximum call stack") ? "nesting is past the stack's depth limit" : reason);
  }
}

/** "a", "a or b", "a, b or c". */
export function either(items: readonly string[], word = "or"): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${word} ${items.at(-1)}` : `${items}`;
}
