// Gets the JSON Schema of a Standard Schema's input: by Standard JSON Schema, or else from what its library exposes.

import { attempt, isRefusal } from "../grammar/parser.js";

/** A JSON Schema. Beside the types of JSON, those from this file may have `bigint`, `date` and `undefined`. */
export interface JsonSchema {
  [keyword: string]: unknown;
  $ref?: string;
  type?: string | string[] | undefined;
  enum?: unknown[] | undefined;
  allOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  items?: JsonSchema | JsonSchema[] | boolean;
  prefixItems?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | boolean;
  required?: string[];
  description?: string | undefined;
  deprecated?: boolean | undefined;
}

export function jsonSchemaOf(schema: unknown): JsonSchema {
  const { vendor, jsonSchema } = Object(schema)["~standard"];
  // A library throws for a draft that it lacks.
  for (const target of jsonSchema ? ["draft-2020-12", "draft-07"] : []) {
    const json = attempt(() => jsonSchema.input({ target, libraryOptions: LIBRARY_OPTIONS.get(vendor) }));
    if (!isRefusal(json)) return Object(json);
  }
  if (vendor === "valibot") return fromValibot(schema);
  return vendor === "yup" ? fromYup(schema) : fromZod(schema);
}

/** With these, a library describes what JSON cannot hold as well as it can, and does not throw. */
const LIBRARY_OPTIONS = new Map<unknown, object>([
  ["zod", { unrepresentable: "any", override: amendZod }],
  ["arktype", { fallback: amendArkType }],
  ["valibot", { errorMode: "ignore" }],
]);

function amendZod({ zodSchema, jsonSchema }: { zodSchema: unknown; jsonSchema: JsonSchema }): void {
  const { type, values, checks = [] } = Object(zodSchema).def;
  if (/^(bigint|date|undefined)$/.test(type)) jsonSchema.type = type;
  if (type === "literal" && values.every((value: unknown) => typeof value === "bigint"))
    Object.assign(jsonSchema, { type: "bigint", enum: values.map(String), const: undefined });
  // zod drops the flags of a pattern, and takes no account of a `trim` or the like. Either would refuse valid text.
  const isInexact = (check: unknown): boolean => {
    const { check: kind, pattern } = Object(check)._zod.def;
    return kind === "overwrite" || /[ims]/.test(pattern?.flags ?? "");
  };
  if (type === "string" && checks.some(isInexact))
    for (const keyword of ["pattern", "allOf", "minLength", "maxLength"]) delete jsonSchema[keyword];
}

/** ArkType asks what to write for each thing that it cannot. `base` is what it has so far. */
function amendArkType(question: unknown): unknown {
  const { code, domain, pattern, base } = Object(question);
  if (code === "patternIntersection") return { ...base, allOf: [...(base.allOf ?? []), { pattern }] };
  return code === "date" || code === "domain" ? { type: domain ?? code } : base;
}

function fromYup(schema: unknown): JsonSchema {
  const { type, oneOf } = Object(attempt(() => Object(schema).describe()));
  return { type: type === "mixed" ? undefined : type, enum: oneOf?.length ? oneOf : undefined };
}

/** The types that have the same name in the libraries as here. */
const PLAIN_TYPE = /^(string|number|boolean|bigint|date|null|undefined|array|object)$/;

/** The types and the choices of zod 3 and zod mini, which have no Standard JSON Schema. */
function fromZod(schema: unknown): JsonSchema {
  const { _def, def = Object(_def) } = Object(schema);
  const type = def.typeName?.slice("Zod".length).toLowerCase() ?? def.type;
  if (def.effect?.type === "preprocess") return {};
  const inner = def.innerType ?? def.schema ?? def.in ?? (type === "branded" && def.type);
  if (inner && type !== "catch") return fromZod(inner);
  if (type === "union") return { anyOf: def.options.map(fromZod) };
  if (type === "literal") return { enum: def.values ?? [def.value] };
  if (/enum$/.test(type)) return { enum: enumValues(def.values ?? def.entries) };
  return type === "tuple" ? { type: "array" } : PLAIN_TYPE.test(type) ? { type } : {};
}

/** A numeric enum of TypeScript also maps each number back to its name. */
function enumValues(table: Record<string, string | number>): unknown[] {
  const values = Object.values(table);
  return Array.isArray(table) ? values : values.filter((value) => typeof table[value] !== "number");
}

/** A schema of valibot is plain data. One with a `pipe` is that pipe's first schema, and then its actions. */
function fromValibot(schema: unknown): JsonSchema {
  const steps = stepsOf(schema);
  const json = fromValibotType(steps[0]);
  const changed = steps.findIndex((step, i) => i > 0 && /^(transformation|schema)$/.test(Object(step).kind));
  // What follows a transformation is about its output.
  const checks = steps.slice(1, changed < 0 ? undefined : changed).map((step) => fromValibotCheck(step, json.type));
  const notes = steps.map((step) => {
    const { description, metadata = { description } } = Object(step);
    return { description: metadata.description, deprecated: metadata.deprecated };
  });
  return { allOf: [json, ...checks, ...notes] };
}

function stepsOf(schema: unknown): unknown[] {
  const [first, ...actions] = Object(schema).pipe ?? [];
  return first ? [...stepsOf(first), ...actions] : [schema];
}

function fromValibotType(schema: unknown): JsonSchema {
  const { type, wrapped, default: given, options, literal, item, items, rest, entries, value } = Object(schema);
  if (wrapped) {
    const inner = fromValibot(wrapped);
    const fallback = typeof given === "function" || type === "nullable" ? undefined : given;
    return { allOf: [/^null/.test(type) ? { anyOf: [inner, { type: "null" }] } : inner], default: fallback };
  }
  if (type === "literal") return { enum: [literal] };
  if (type === "picklist" || type === "enum") return { enum: options };
  if (options) return { [type === "intersect" ? "allOf" : "anyOf"]: options.map(fromValibot) };
  if (item) return { type: "array", items: fromValibot(item) };
  if (items) return { type: "array", prefixItems: items.map(fromValibot), items: rest && fromValibot(rest) };
  if (type === "record") return { type: "object", additionalProperties: fromValibot(value) };
  if (!entries) return PLAIN_TYPE.test(type) ? { type } : {};
  const keys = Object.keys(entries);
  return {
    type: "object",
    properties: Object.fromEntries(keys.map((key) => [key, fromValibot(entries[key])])),
    required: keys.filter((key) => !/^(exact_optional|optional|nullish)$/.test(entries[key].type)),
  };
}

function fromValibotCheck(action: unknown, inputType: unknown): JsonSchema {
  const { type, requirement } = Object(action);
  const size = inputType === "array" ? "Items" : "Length";
  if (requirement instanceof RegExp) return /[ims]/.test(requirement.flags) ? {} : { pattern: requirement.source };
  if (type === "integer") return { type: "integer" };
  if (type === "safe_integer")
    return { type: "integer", minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
  if (type === "non_empty") return { [`min${size}`]: 1 };
  const keywords: Record<string, string[]> = {
    min_value: ["minimum"],
    max_value: ["maximum"],
    gt_value: ["exclusiveMinimum"],
    lt_value: ["exclusiveMaximum"],
    multiple_of: ["multipleOf"],
    min_length: [`min${size}`],
    max_length: [`max${size}`],
    length: [`min${size}`, `max${size}`],
  };
  const names = typeof requirement === "number" ? keywords[type] : undefined;
  return Object.fromEntries(names?.map((name) => [name, requirement]) ?? []);
}
