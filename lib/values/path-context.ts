// What a path may start from, and how that reaches a value parser whose text holds entries of its own.

import type { Refusal, ValueParser } from "../grammar/parser.js";

export interface PathContext {
  readonly env?: { readonly [variable: string]: string | undefined } | undefined;
  /** For a file: the path, taken from that file's folder. */
  readonly beside?: ((path: string) => string) | undefined;
  /** Under `resolvePath`, what a list, a tuple or a map reads each of its items with. */
  readonly readItem?: <T>(parser: ValueParser<T>, text: string) => T | Refusal;
}

/** Any value parser. A `pConfig` has a use for the paths of its text, so lists, tuples and maps hand them on. */
export interface Oriented<T = unknown> {
  read(text: string, abbreviations?: boolean, paths?: PathContext): T | Refusal;
}
