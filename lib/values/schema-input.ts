// What a Standard Schema says about the input that it takes, read from its JSON Schema.

import { typed } from "../grammar/grammar.js";
import { attempt } from "../grammar/parser.js";
import { type JsonSchema, jsonSchemaOf } from "./schema-libraries.js";

/** The input of a schema, or of a part of one, with references followed and unions flattened. */
export interface SchemaInput {
  readonly alternatives: readonly Alternative[];
  readonly description?: string | undefined;
  readonly default?: unknown;
  readonly deprecated?: boolean | undefined;
}

/** One type that a schema takes. */
export interface Alternative {
  /** A type of JSON Schema, or `bigint`, `date` or `undefined`. It is absent where the schema does not say. */
  readonly type: string | undefined;
  /** All its values, where they are listed. */
  readonly values?: readonly unknown[] | undefined;
  /** Its numeric keywords, such as `minimum` and `maxItems`. */
  readonly limits: Readonly<Record<string, number>>;
  readonly patterns: readonly string[];
  readonly format?: unknown;
  readonly required?: readonly string[] | undefined;
  /** The items of a list, or the values of a map. */
  readonly item?: SchemaInput | undefined;
  readonly tuple?: readonly SchemaInput[] | undefined;
  readonly properties?: ReadonlyMap<string, SchemaInput> | undefined;
}

const UNKNOWN: SchemaInput = { alternatives: [{ type: undefined, limits: {}, patterns: [] }] };

const LIMIT = /^((min|max)(imum|Length|Items|Properties)|exclusiveM(in|ax)imum|multipleOf)$/;

/** What a schema takes. Where it refers to itself, or its library cannot tell, the type is not known. */
export function inputOf(schema: unknown): SchemaInput {
  const root = jsonSchemaOf(schema);
  const known = new Map<JsonSchema, SchemaInput>();
  const read = (part: JsonSchema): SchemaInput => {
    if (!known.has(part)) known.set(part, UNKNOWN).set(part, inputFrom(part, root, read));
    return known.get(part) ?? UNKNOWN;
  };
  return read(root);
}

type Read = (part: JsonSchema) => SchemaInput;

function inputFrom(schema: JsonSchema, root: JsonSchema, read: Read): SchemaInput {
  const { $ref, allOf = [], anyOf = schema.oneOf, description, default: value, deprecated } = schema;
  const bases = [...($ref ? [referent($ref, root)] : []), ...allOf].map(read);
  const union = anyOf ? [{ alternatives: anyOf.flatMap((part) => read(part).alternatives) }] : [];
  const own = { alternatives: alternativesOf(schema, read), description, default: value, deprecated };
  return [...bases, ...union, own].reduce(intersection);
}

function referent(ref: string, root: JsonSchema): JsonSchema {
  const [start, ...keys] = ref.split("/");
  const step = (part: unknown, key: string): unknown =>
    Object(part)[key.replaceAll("~1", "/").replaceAll("~0", "~")] ?? Object(part)[`${attempt(() => decodeURI(key))}`];
  return start === "#" ? Object(keys.reduce(step, root)) : {};
}

function alternativesOf(schema: JsonSchema, read: Read): Alternative[] {
  const { type, properties, required, format, pattern, items, additionalProperties } = schema;
  const types = [type].flat();
  const limits = Object.entries(schema).filter(([name, value]) => LIMIT.test(name) && typeof value === "number");
  const tuple = Array.isArray(items) ? items : schema.prefixItems;
  const item = Array.isArray(items) ? schema.additionalItems : (items ?? additionalProperties);
  const common = {
    limits: typed<Alternative["limits"]>(Object.fromEntries(limits)),
    patterns: typeof pattern === "string" ? [pattern] : [],
    format,
    required,
    item: typeof item === "object" ? read(Object(item)) : undefined,
    tuple: tuple?.map(read),
    properties: properties && new Map(Object.entries(properties).map(([key, part]) => [key, read(part)])),
  };
  const listed = schema.const === undefined ? schema.enum : [schema.const];
  const values = type === "bigint" ? listed?.map((value) => BigInt(`${value}`)) : listed;
  if (values) return values.map((value) => ({ ...common, type: typeOf(value, types), values: [value] }));
  return types.map((name) => ({ ...common, type: name }));
}

function typeOf(value: unknown, declared: readonly unknown[]): string {
  if (value === null) return "null";
  return typeof value === "number" && declared.includes("integer") ? "integer" : typeof value;
}

/** What both take. The notes of the second win. */
function intersection(a: SchemaInput, b: SchemaInput): SchemaInput {
  return {
    alternatives: a.alternatives.flatMap((one) => b.alternatives.flatMap((other) => both(one, other))),
    description: b.description ?? a.description,
    default: b.default === undefined ? a.default : b.default,
    deprecated: b.deprecated ?? a.deprecated,
  };
}

function both(a: Alternative, b: Alternative): Alternative[] {
  const types = [...new Set([a.type, b.type])].filter(Boolean).sort();
  if (types.length > 1 && `${types}` !== "integer,number") return [];
  if (a.values && b.values && a.values[0] !== b.values[0]) return [];
  return [
    {
      type: types[0],
      values: a.values ?? b.values,
      limits: tighter(a.limits, b.limits),
      patterns: [...a.patterns, ...b.patterns],
      format: a.format ?? b.format,
      required: [...(a.required ?? []), ...(b.required ?? [])],
      item: a.item ?? b.item,
      tuple: a.tuple ?? b.tuple,
      properties: (a.properties ?? b.properties) && new Map([...(a.properties ?? []), ...(b.properties ?? [])]),
    },
  ];
}

function tighter(a: Alternative["limits"], b: Alternative["limits"]): Alternative["limits"] {
  const pick = (name: string) => (/max/i.test(name) ? Math.min : Math.max);
  const merged = Object.entries(b).map(([name, limit]) => [name, pick(name)(limit, a[name] ?? limit)]);
  return { ...a, ...Object.fromEntries(merged) };
}

/** The alternatives that a word can give: all but `null` and `undefined`. */
export function valueAlternatives({ alternatives }: SchemaInput): Alternative[] {
  return alternatives.filter(({ type }) => type !== "null" && type !== "undefined");
}

/** The type of all its values, if they have one. */
export function onlyType(input: SchemaInput): string | undefined {
  const [first, ...others] = valueAlternatives(input);
  return others.every(({ type }) => type === first.type) ? first?.type : undefined;
}

/** All its values, if they can be listed. */
export function listedValues(input: SchemaInput): unknown[] | undefined {
  const lists = valueAlternatives(input).map(({ type, values }) => values ?? (type === "boolean" && [true, false]));
  return lists.length && lists.every(Boolean) ? [...new Set(lists.flat())] : undefined;
}
