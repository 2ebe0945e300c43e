// The JSON Schema of a grammar's config.

import { planOf } from "../../grammar/compile.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { ValueParser } from "../../grammar/parser.js";
import type { Leaf, Plan } from "../../grammar/plan.js";
import { sameData } from "../../grammar/same.js";
import { isConcealed, isSecret } from "../../secrets/secret.js";
import { formOf } from "../binder/form.js";
import { rulesOf } from "./schema-rules.js";
import { type Depth, deeper, loneEntry, outermost, rowName, type Shape, type Slot, shapeOf } from "./shape.js";
import { anyOf, mapOf, orNull, type Schema, tupleOf, valueSchema } from "./value-schema.js";

/**
 * A JSON Schema (draft 7) for editors. It accepts what the grammar's JSON config does, with record keys and with values
 * in their own JSON types. It requires no key that another source could give.
 */
export function jsonSchema(grammar: Grammar<unknown>): { [keyword: string]: unknown } {
  const schema = scopeSchema(planOf(grammar), outermost(), false);
  const properties = { $schema: { type: "string" }, ...Object(schema.properties) };
  return { $schema: "http://json-schema.org/draft-07/schema#", ...schema, properties };
}

/** In a scope that is `complete`, such as a round, nothing else can give what it lacks. */
export function scopeSchema(plan: Plan, outer: Depth, complete: boolean, isRound = false): Schema {
  const depth = deeper(outer);
  if (!depth) return { type: "object" };
  const shape = shapeOf(plan, isRound);
  const rules = rulesOf(shape, complete);
  const scope: Scope = { shapes: shapesIn(shape), depth, isRound };
  return { ...objectSchema([], shape.slots, scope), ...(rules.length && { allOf: rules }) };
}

interface Scope {
  /** Its shape, and all those within that. */
  readonly shapes: readonly Shape[];
  readonly depth: Depth;
  readonly isRound: boolean;
}

export function shapesIn(shape: Shape): Shape[] {
  return [shape, ...("parts" in shape ? shape.parts.flatMap(shapesIn) : [])];
}

/** The object at `path`, which holds these slots. */
function objectSchema(path: readonly string[], slots: readonly Slot[], scope: Scope): Schema {
  const keys = [...new Set(slots.map((slot) => slot.path[path.length]))];
  const values = keys.map((key) => {
    const below = slots.filter((slot) => slot.path[path.length] === key);
    const nested = below.filter((slot) => slot.path.length > path.length + 1);
    const direct = below.filter((slot) => !nested.includes(slot)).map((slot) => slotSchema(slot, scope.depth));
    return anyOf(nested.length ? [...direct, objectSchema([...path, key], nested, scope)] : direct);
  });
  const isOpen = (shape: Shape): boolean => shape.kind === "open" && path.every((key, i) => key === shape.path[i]);
  const object = {
    type: "object",
    properties: Object.fromEntries(keys.map((key, i) => [key, orNull(values[i])])),
    additionalProperties: scope.shapes.some(isOpen) || otherKeysSchema(path, slots, scope.depth),
  };
  return mayBeArray(path, slots, scope) ? { anyOf: [tupleOf(values), object] } : object;
}

/** What the keys that no entry has may hold: nothing, unless a map at this level has `otherKeys`. */
function otherKeysSchema(path: readonly string[], slots: readonly Slot[], depth: Depth): Schema | false {
  const [map] = slots.flatMap((slot) =>
    slot.kind === "entry" && slot.leaf.info.otherKeys && slot.path.length === path.length + 1 ? [slot.leaf] : [],
  );
  return map ? orNull(pairValueSchema(map, depth)) : false;
}

/** Whether these slots are a tuple of entries, which is also written as an array. */
function mayBeArray(path: readonly string[], slots: readonly Slot[], { shapes, isRound }: Scope): boolean {
  const isTuple = (shape: Shape): boolean => shape.kind === "group" && !shape.plan.keys && sameData(shape.path, path);
  const isPart = (slot: Slot, i: number): boolean => slot.kind === "entry" && sameData(slot.path, [...path, `${i}`]);
  return (path.length > 0 || isRound) && shapes.some(isTuple) && slots.every(isPart);
}

function slotSchema(slot: Slot, depth: Depth): Schema {
  switch (slot.kind) {
    case "entry":
      return { ...notesOn(slot.leaf), ...entrySchema(slot.leaf, depth) };
    case "selector":
      return { enum: [...slot.plan.words.keys()] };
    case "command": {
      const { help, body } = slot.command;
      return { ...(help && { description: help }), ...scopeSchema(body(), depth, false) };
    }
    case "rounds": {
      const { part, min, max } = slot.plan;
      const leaf = loneEntry(part);
      const items = leaf ? itemSchema(leaf, depth) : scopeSchema(part, depth, true, true);
      return { type: "array", items, ...bounds("Items", min, max) };
    }
  }
}

function bounds(what: string, min: number, max: number): Schema {
  return { ...(min > 0 && { [`min${what}`]: min }), ...(max < Infinity && { [`max${what}`]: max }) };
}

function notesOn(leaf: Leaf): Schema {
  const { info } = leaf;
  const shown = isSecret(leaf.atoms[0]) ? undefined : defaultOf(leaf);
  return {
    ...(info.help && { description: info.help }),
    ...(shown !== undefined && { default: shown }),
    ...(info.deprecated && { deprecated: true }),
  };
}

/** An entry's default, if it is written in JSON as it stands. */
function defaultOf({ info, defaultValue, role, atoms: [{ parser, value }] }: Leaf): unknown {
  const isScalar = (part: unknown): boolean => /^(string|number|boolean)$/.test(typeof part);
  const { shownDefault: shown } = info;
  if (shown !== undefined) return (Array.isArray(shown) ? shown.every(isScalar) : isScalar(shown)) ? shown : undefined;
  if (role === "choice" || info.defaultText || (role === "flag" && value !== true)) return undefined;
  const isPlain = /^(STRING|FILE|DIR|PATH|CHOICE|BOOL|INT|NATURAL|NUMBER)$/.test(parser?.type ?? "BOOL");
  return isPlain && isScalar(defaultValue) ? defaultValue : undefined;
}

function entrySchema(leaf: Leaf, depth: Depth): Schema {
  const { role, keep, min, max } = leaf;
  if (role === "count") return { type: "integer", minimum: 0 };
  if (role === "pairs") return { ...mapOf(pairValueSchema(leaf, depth)), ...bounds("Properties", min, max) };
  const item = itemSchema(leaf, depth);
  return keep === "last" || keep === "first" ? item : { type: "array", items: item, ...bounds("Items", min, max) };
}

/** One occurrence of an entry. */
function itemSchema(leaf: Leaf, depth: Depth): Schema {
  const { parser, scanner, takes, kind, value } = leaf.atoms[0];
  if (leaf.role === "choice") return { enum: leaf.atoms.map(rowName) };
  if (kind === "literal") return { enum: [value, true] };
  if (!parser) return { type: scanner ? "string" : "boolean" };
  const schema = parserSchema(parser, leaf, depth);
  return takes === "attached" ? { anyOf: [schema, { const: true }] } : schema;
}

function pairValueSchema(leaf: Leaf, depth: Depth): Schema {
  const item = leaf.atoms[0].parser?.item;
  return item ? parserSchema(item, leaf, depth, "map") : {};
}

function parserSchema(parser: ValueParser<unknown>, leaf: Leaf, depth: Depth, within?: "map"): Schema {
  const record = formOf(parser);
  if (record) return scopeSchema(record.plan, depth, true);
  return valueSchema(parser, { secret: isConcealed(leaf), separators: [], within });
}
