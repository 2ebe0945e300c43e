// The JSON Schema of what a value parser accepts in a config, with each value in its own JSON type.

import { typed } from "../../grammar/grammar.js";
import { attempt, isRefusal, type ValueParser } from "../../grammar/parser.js";
import { type Alternative, listedValues, type SchemaInput, valueAlternatives } from "../../values/schema-input.js";

/** A JSON Schema, in draft 7. */
export type Schema = { [keyword: string]: unknown };

/** Where a value stands. */
export interface ValueContext {
  /** Its entry is secret, so its choices and bounds are not shown. */
  readonly secret: boolean;
  /** Those of the lists, tuples and maps around it. Text cannot hold them. */
  readonly separators: readonly string[];
  /** What holds it directly. A map in an array is written as its text, and one in a map may be. */
  readonly within?: "array" | "map" | undefined;
}

const TEXT = { type: "string" };

/** Each of these reaches a value parser as its text. */
const ANY_SCALAR = [TEXT, { type: "number" }, { type: "boolean" }];

export function valueSchema(parser: ValueParser<unknown>, context: ValueContext): Schema {
  const { compound, separator = "" } = parser;
  const { secret, separators, within } = context;
  const asOneValue = () => anyOf(scalarSchemas(parser, secret).flatMap((schema) => without(separators, schema)));
  if (!compound || (compound.kind === "map" && within === "array")) return asOneValue();
  const inner: ValueContext = {
    secret,
    separators: [...separators, separator],
    within: compound.kind === "map" ? "map" : "array",
  };
  const parts = compound.parts.map((part) => valueSchema(part, inner));
  switch (compound.kind) {
    case "list":
      // A list of one item whose text is empty would be read as the empty list.
      return { type: "array", items: parts[0], not: { enum: [[""], [[]]] } };
    case "tuple":
      return tupleOf(parts);
    case "map":
      return within ? anyOf([mapOf(parts[0], inner.separators), asOneValue()]) : mapOf(parts[0], inner.separators);
  }
}

export function anyOf(schemas: readonly Schema[]): Schema {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? { not: {} });
}

export function tupleOf(items: readonly Schema[]): Schema {
  return { type: "array", items, minItems: items.length, additionalItems: false };
}

export function mapOf(values: Schema, separators: readonly string[] = []): Schema {
  const [propertyNames] = without(separators, { ...TEXT, pattern: "^[^=]+$" });
  return { type: "object", propertyNames, additionalProperties: orNull(values) };
}

/** `null` leaves a key unset. */
export function orNull(schema: Schema): Schema {
  const { type, anyOf: alternatives, enum: values } = schema;
  if (Array.isArray(values)) return { ...schema, enum: [...values, null] };
  if (Array.isArray(alternatives) && !type) return { ...schema, anyOf: [...alternatives, { type: "null" }] };
  if (typeof type === "string" && !schema.allOf) return { ...schema, type: [type, "null"] };
  return { anyOf: [schema, { type: "null" }] };
}

/** The schema, less any text that holds one of the separators. */
function without(separators: readonly string[], schema: Schema): Schema[] {
  if (Array.isArray(schema.enum))
    return listing(schema.enum.filter((one) => !separators.some((s) => `${one}`.includes(s))));
  if (schema.type !== "string" || !separators.length) return [schema];
  const pattern = separators.map((separator) => separator.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");
  return [{ ...schema, not: { ...TEXT, pattern } }];
}

function listing(values: readonly unknown[]): Schema[] {
  return values.length ? [{ enum: values }] : [];
}

/** One schema for each type of value that a parser takes. */
function scalarSchemas(parser: ValueParser<unknown>, secret: boolean): Schema[] {
  const { range, schemaInput, choices, type } = parser;
  if (range) return scalarSchemas(range.of, secret).flatMap((schema) => (secret ? [schema] : bounded(schema, parser)));
  const input = schemaInput && typed<SchemaInput>(schemaInput());
  if (choices && !secret) return listing(choices.map((choice) => choiceValue(choice, type, input)));
  return input ? valueAlternatives(input).flatMap((one) => alternativeSchemas(one, secret)) : schemasByType(parser);
}

function choiceValue(choice: string, type: string, input: SchemaInput | undefined): unknown {
  const listed = input && listedValues(input)?.find((value) => `${value}` === choice);
  if (listed !== undefined) return jsonValue(listed);
  return /^(INT|NATURAL|NUMBER)$/.test(type) && !Number.isNaN(+choice) ? +choice : choice;
}

function jsonValue(value: unknown): unknown {
  return typeof value === "bigint" ? Number(value) : value;
}

/** A schema of the inner parser of a `pRange`, within its bounds. */
function bounded(schema: Schema, parser: ValueParser<unknown>): Schema[] {
  if (Array.isArray(schema.enum)) return listing(schema.enum.filter((value) => !refusalId(parser, `${value}`)));
  if (schema.type !== "integer" && schema.type !== "number") return [schema];
  const minimum = Math.max(Number(parser.range?.min ?? -Infinity), Number(schema.minimum ?? -Infinity));
  const maximum = Math.min(Number(parser.range?.max ?? Infinity), Number(schema.maximum ?? Infinity));
  return [{ ...schema, ...(minimum > -Infinity && { minimum }), ...(maximum < Infinity && { maximum }) }];
}

/** For one of the types that a Standard Schema takes. */
function alternativeSchemas({ type, values, limits, patterns }: Alternative, secret: boolean): Schema[] {
  if (values && !secret && Object(values[0]) !== values[0]) return listing(values.map(jsonValue));
  if (type === undefined) return ANY_SCALAR;
  if (type === "bigint") return [{ type: "integer" }];
  // A date is written as text, and so is the JSON of an object or an array.
  if (!/^(string|integer|number|boolean)$/.test(type)) return [TEXT];
  if (secret || type === "boolean") return [{ type }];
  const own = Object.entries(limits).filter(([name]) => name.endsWith("Length") === (type === "string"));
  // A validator reads a pattern with the flag u.
  const [pattern, ...more] = patterns.filter(
    (source) => type === "string" && !isRefusal(attempt(() => RegExp(source, "u"))),
  );
  const allOf = more.map((source) => ({ pattern: source }));
  return [{ type, ...Object.fromEntries(own), ...(pattern && { pattern }), ...(allOf.length > 0 && { allOf }) }];
}

/** An author's parser may have the `type` of one of ours, so what it refuses tells them apart. */
function schemasByType(parser: ValueParser<unknown>): Schema[] {
  const { type, separator } = parser;
  const most = Number.MAX_SAFE_INTEGER;
  const refuses = (text: string, id: string): boolean => refusalId(parser, text) === id;
  if (separator || /^(STRING|FILE|DIR|PATH|CHOICE|URL)$/.test(type)) return [TEXT];
  switch (type) {
    case "BOOL":
      return [{ type: "boolean" }];
    case "NUMBER":
      return [{ type: "number" }];
    case "INT":
    case "NATURAL": {
      const safe = refuses(`${most}0`, "unsafeInteger") && { minimum: -most, maximum: most };
      return [{ type: "integer", ...safe, ...(type === "NATURAL" && { minimum: 0 }) }];
    }
    case "DATE":
      return refuses("1", "notDate") ? [TEXT] : ANY_SCALAR;
    case "DURATION":
      return refuses("1", "durationWithoutUnit") ? [TEXT, { enum: [0] }] : ANY_SCALAR;
    case "SIZE":
      return refuses("1.5", "belowByte") ? [TEXT, { type: "integer", minimum: 0, maximum: most }] : ANY_SCALAR;
    default:
      return ANY_SCALAR;
  }
}

/** Why a parser refuses a text, if it does. An async one is not asked. */
function refusalId(parser: ValueParser<unknown>, text: string): string | undefined {
  const value = parser.isAsync ? undefined : attempt(() => parser.read(text));
  if (!isRefusal(value)) return undefined;
  return typeof value.reason === "object" ? value.reason.id : "other";
}
