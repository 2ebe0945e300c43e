// The keys of an object schema: which kind of entry each is, and what it gives when it is left out.

import { own } from "../../grammar/data.js";
import { throwGrammarError } from "../../grammar/error.js";
import type { ValueParser } from "../../grammar/parser.js";
import { type Alternative, onlyType, type SchemaInput, valueAlternatives } from "../../values/schema-input.js";
import { parserFor } from "./parsers.js";

/** What a key holds. */
type Contents =
  | { readonly kind: "flag" | "value" | "list" | "map"; readonly parser: ValueParser<unknown> }
  | { readonly kind: "group"; readonly keys: readonly Key[] };

export type Key = Contents & {
  readonly name: string;
  /** With the names of the groups around it, as in `db.port`. */
  readonly path: string;
  readonly input: SchemaInput;
  /** The schema needs a value for it, if its group is there at all. */
  readonly required: boolean;
  /** What the schema is given when the key is left out. Without this it is given nothing, and may use its own default. */
  readonly fallback: { readonly value: unknown } | undefined;
  /** What the key comes to when it is left out, as far as that is known. */
  readonly default: unknown;
};

/** The keys of an object. Those that are left out take their values from `defaults`, the default of the whole object. */
export function keysOf({ properties, required: needed }: Alternative, prefix = "", defaults?: unknown): Key[] {
  return [...(properties ?? [])].map(([name, input]): Key => {
    const path = prefix + name;
    const inherited = own(Object(defaults), name);
    const given = revived(inherited === undefined ? input.default : inherited, input);
    const contents = contentsOf(input, path, given);
    const isNeeded = needed?.includes(name) === true;
    const isFilled = given !== undefined && (isNeeded || inherited !== undefined);
    const fallback = isFilled ? { value: given } : isNeeded ? emptyValue(contents, input) : undefined;
    const required = isNeeded && !fallback;
    return { ...contents, name, path, input, required, fallback, default: fallback ? fallback.value : given };
  });
}

/** In a JSON Schema, the default of a date is text. */
function revived(value: unknown, input: SchemaInput): unknown {
  return typeof value === "string" && onlyType(input) === "date" ? new Date(value) : value;
}

function contentsOf(input: SchemaInput, path: string, defaults: unknown): Contents {
  const parser = parserFor(input);
  if (parser) return { kind: onlyType(input) === "boolean" ? "flag" : "value", parser };
  const [only, ...others] = valueAlternatives(input);
  if (!only?.type) return cannotBeOption(path, "its type is not known, or it contains itself");
  if (others.length) return cannotBeOption(path, "it is a union of more than strings, numbers, booleans and dates");
  if (only.properties?.size) return { kind: "group", keys: keysOf(only, `${path}.`, defaults) };
  const item = only.item && !only.tuple && parserFor(only.item);
  if (item) return { kind: only.type === "array" ? "list" : "map", parser: item };
  return cannotBeOption(path, `it is of the type ${only.type}, and what it holds cannot be written as single words`);
}

function cannotBeOption(path: string, why: string): never {
  return throwGrammarError(`fromSchema cannot make an option of ${path}: ${why}`);
}

/** The value that leaving out a key plainly means, for a schema that wants every key. */
function emptyValue({ kind }: Contents, input: SchemaInput): Key["fallback"] {
  const takes = (name: string): boolean => input.alternatives.some(({ type }) => type === name);
  const [{ limits }] = valueAlternatives(input);
  if (takes("undefined")) return { value: undefined };
  if (takes("null")) return { value: null };
  if (kind === "flag") return { value: false };
  if (kind === "list" && !limits.minItems) return { value: [] };
  return kind === "map" && !limits.minProperties ? { value: {} } : undefined;
}

/** These keys, and all those in their groups. */
export function allKeys(keys: readonly Key[]): Key[] {
  return keys.flatMap((key) => (key.kind === "group" ? [key, ...allKeys(key.keys)] : key));
}
