// The JSON Schema of what a value parser accepts, as far as the parser shows it.

import { attempt, isRefusal, type ValueParser } from "../../grammar/parser.js";
import type { Message } from "../../problems/problem.js";
import { listsMaps } from "../binder/warnings.js";

/** A JSON Schema, in draft 7. */
export type Schema = { [keyword: string]: unknown };

/** Why a text would be refused. A parser does not tell its bounds or the choices of its items, but its refusals do. */
type Probe = (text: string) => Message | undefined;

const MOST = Number.MAX_SAFE_INTEGER;

/** `open` says that its choices and bounds may be shown. */
export function valueSchema(parser: ValueParser<unknown>, open: boolean): Schema {
  const { type, separator, isAsync: awaits, choices, hints } = parser;
  const probe: Probe = (text) => {
    const value = awaits || !open ? undefined : attempt(() => parser.read(text));
    const reason = isRefusal(value) ? value.reason : undefined;
    return typeof reason === "object" && reason.id === "inItem" ? reason.reason : reason;
  };
  if (!separator)
    return choices && open
      ? { enum: choices.map((choice) => (/^(INT|NUMBER)$/.test(type) ? +choice : choice)) }
      : scalar(type, probe, open);
  const whole = { not: { type: "string", pattern: separator.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") } };
  const item = (label: string, ask: Probe): Schema => {
    const schema = scalar(label, ask, open);
    return schema.type === "string" || schema.anyOf ? { ...schema, ...whole } : schema;
  };
  if (!type.endsWith(`${separator}...`)) return tuple(type.split(separator), separator, item, probe);
  const label = type.slice(0, -separator.length - 3);
  if (label.startsWith("KEY=") && !listsMaps(parser)) {
    const values = item(label.slice(4), (text) => probe(`k=${text}`));
    return mapOf(values, whole);
  }
  // A list of one empty text would be read as the empty list.
  return { type: "array", items: hints && open ? { enum: [...hints] } : item(label, probe), not: { const: [""] } };
}

function tuple(labels: string[], separator: string, item: (label: string, ask: Probe) => Schema, probe: Probe): Schema {
  // A part is judged only once those before it pass, and its refusal is known only if those after it do not interfere.
  const samples = labels.map((label) => label.split("|")[0].replace(/^[A-Z]+$/, "1"));
  const items = labels.map((label, i) => {
    const ask: Probe = (text) => {
      const reason = probe(samples.with(i, text).join(separator));
      return JSON.stringify(reason) === JSON.stringify(probe(samples.with(i, "?").join(separator)))
        ? undefined
        : reason;
    };
    const schema = item(label, ask);
    if (typeof schema.minimum === "number" && schema.minimum > 1) samples[i] = `${schema.minimum}`;
    else if (typeof schema.maximum === "number" && schema.maximum < 1) samples[i] = `${schema.maximum}`;
    return schema;
  });
  return { type: "array", items, minItems: items.length, additionalItems: false };
}

export function mapOf(values: Schema, keys: Schema = {}): Schema {
  return {
    type: "object",
    propertyNames: { type: "string", pattern: "^[^=]+$", ...keys },
    additionalProperties: orNull(values),
  };
}

/** `null` leaves a key unset. */
export function orNull(schema: Schema): Schema {
  const { type, anyOf, enum: values } = schema;
  if (schema.allOf) return { anyOf: [schema, { type: "null" }] };
  if (Array.isArray(values)) return { ...schema, enum: [...values, null] };
  if (Array.isArray(anyOf) && !type) return { ...schema, anyOf: [...anyOf, { type: "null" }] };
  return typeof type === "string" ? { ...schema, type: [type, "null"] } : schema;
}

/** `label` is a parser's type, or a few choices with `|` between them. */
function scalar(label: string, probe: Probe, open: boolean): Schema {
  if (/^(STRING|FILE|DIR|PATH|CHOICE)$/.test(label)) return { type: "string" };
  // A map or a record within another value is written as its text.
  if (label.startsWith("KEY=")) return { type: "string" };
  if (/^(DURATION|SIZE|URL|DATE)$/.test(label)) return notation(label, probe);
  if (label === "BOOL") return { type: "boolean" };
  if (/^[^A-Z]+\|[^A-Z]+$/.test(label) && open) return { enum: label.split("|") };
  // Any of these reaches a parser of the author's as its text.
  if (!/^(INT|NATURAL|NUMBER)$/.test(label))
    return { anyOf: ["string", "number", "boolean"].map((type) => ({ type })) };
  const schema: Schema = {
    type: label === "NUMBER" ? "number" : "integer",
    ...(label === "NATURAL" && { minimum: 0 }),
  };
  for (const text of [`${MOST}0`, `${MOST}`, `-${MOST}`, "0"]) {
    const reason = probe(text);
    if (typeof reason !== "object") continue;
    if (reason.id === "unsafeInteger") Object.assign(schema, { minimum: schema.minimum ?? -MOST, maximum: MOST });
    if (reason.id === "outOfRange" && reason.min !== undefined) schema.minimum = Number(reason.min);
    if (reason.id === "outOfRange" && reason.max !== undefined) schema.maximum = Number(reason.max);
  }
  return schema;
}

/** Text, and the numbers that it may be. A parser of the author's may have the same type, and take any. */
function notation(label: string, probe: Probe): Schema {
  const reason = probe(label === "SIZE" ? "1.5" : "1");
  const id = typeof reason === "object" ? reason.id : undefined;
  const text = { type: "string" };
  if (label === "URL" || id === "notDate") return text;
  if (id === "durationWithoutUnit") return { anyOf: [text, { const: 0 }] };
  return { anyOf: [text, id === "belowByte" ? { type: "integer", minimum: 0 } : { type: "number" }] };
}
