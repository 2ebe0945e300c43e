// The input schema of a tool. It is the schema of a config, put as the protocol and its clients want it: in draft
// 2020-12, with no `null` for what is left out, and with `required` beside the properties.

import { scopeSchema } from "../config/tools/schema.js";
import { outermost } from "../config/tools/shape.js";
import { typed } from "../grammar/grammar.js";
import type { Plan } from "../grammar/plan.js";

/** The keywords that say what shape a value has. A schema may have others. */
export interface Schema {
  readonly type?: string;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly anyOf?: readonly Schema[];
  readonly properties?: { readonly [key: string]: Schema };
  readonly additionalProperties?: Schema | boolean;
  readonly required?: readonly string[];
  readonly prefixItems?: readonly Schema[];
  readonly items?: Schema | false;
  /** The rules between keys. */
  readonly allOf?: readonly Schema[];
}

/** The schema of a record that `offered` gave. */
export function recordSchema(record: Plan): Schema {
  return converted(scopeSchema(record, outermost(), true));
}

/** One object with the keys of all the records. Some models refuse a tool that has `allOf` at the top. */
export function inputSchema(records: readonly Schema[]): Schema {
  const required = records.flatMap((record) => record.required ?? []);
  const allOf = records.flatMap((record) => record.allOf ?? []);
  return {
    type: "object",
    properties: Object.fromEntries(records.flatMap(({ properties = {} }) => Object.entries(properties))),
    ...(required.length > 0 && { required }),
    additionalProperties: false,
    ...(allOf.length > 0 && { if: { allOf }, else: false }),
  };
}

function converted(draft7: unknown): Schema {
  const {
    type,
    enum: values,
    anyOf,
    properties,
    additionalProperties,
    items,
    additionalItems,
    ...rest
  } = Object(draft7);
  const { allOf: rules = [], ...schema }: Schema = {
    ...(type && { type: [type].flat()[0] }),
    ...(values && listing(values.filter((value: unknown) => value !== null))),
    ...(anyOf && eitherOf(anyOf.filter((one: Schema) => one.type !== "null").map(converted))),
    ...(properties && { properties: mapValues(properties, converted) }),
    ...(additionalProperties !== undefined && {
      additionalProperties: additionalProperties && converted(additionalProperties),
    }),
    ...(items &&
      (Array.isArray(items) ? { prefixItems: items.map(converted), items: false } : { items: converted(items) })),
    ...rest,
  };
  return rules.reduce(withRule, schema);
}

function mapValues(record: object, f: (value: unknown) => Schema): Record<string, Schema> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, f(value)]));
}

/** Some models want a `type` beside an `enum`. */
function listing(values: readonly unknown[]): Schema {
  const [type, other] = new Set(values.map((value) => typeof value));
  return type && !other ? { type, enum: values } : { enum: values };
}

function eitherOf(anyOf: readonly Schema[]): Schema {
  return anyOf.length === 1 ? anyOf[0] : { anyOf };
}

/** A rule that only asks for a key, at any depth, becomes `required`. */
function withRule(object: Schema, rule: Schema): Schema {
  const [key] = rule.required ?? [];
  const [value, inner] = [object.properties?.[key], rule.properties?.[key]];
  if (!value || !inner) return { ...object, allOf: [...(object.allOf ?? []), rule] };
  const demanded = "not" in inner ? value : "const" in inner ? { ...value, ...inner } : withRule(value, inner);
  const required = [...new Set([...(object.required ?? []), key])];
  return { ...object, properties: { ...object.properties, [key]: typed(demanded) }, required };
}
