// The JSON Schema of a grammar's config.

import { skippable } from "../../engine/build.js";
import { planOf } from "../../grammar/compile.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { ValueParser } from "../../grammar/parser.js";
import type { Leaf, Plan } from "../../grammar/plan.js";
import { isConcealed, isSecret } from "../../secrets/secret.js";
import { formOf } from "../binder/values.js";
import { type Depth, deeper, loneEntry, rowName, type Shape, type Slot, shapeOf, top } from "./shape.js";
import { mapOf, orNull, type Schema, valueSchema } from "./value-schema.js";

/**
 * A JSON Schema (draft 7) for editors. It accepts what the grammar's JSON config does, with record keys and with values
 * in their own JSON types. It requires no key that another source could give.
 */
export function jsonSchema(grammar: Grammar<unknown>): { [keyword: string]: unknown } {
  const schema = scopeSchema(planOf(grammar), top(), false);
  const properties = { $schema: { type: "string" }, ...Object(schema.properties) };
  return { $schema: "http://json-schema.org/draft-07/schema#", ...schema, properties };
}

/** In a scope that is `complete`, such as a round, nothing else can give what it lacks. */
function scopeSchema(plan: Plan, outer: Depth, complete: boolean, isRound = false): Schema {
  const depth = deeper(outer);
  if (!depth) return { type: "object" };
  const shape = shapeOf(plan, isRound);
  const all = (part: Shape): Shape[] => [part, ...("parts" in part ? part.parts.flatMap(all) : [])];
  const shapes = all(shape);
  const objectAt = (at: readonly string[], slots: readonly Slot[]): Schema => {
    const here = (part: Shape): boolean => "at" in part && part.at.join("\0") === at.join("\0");
    const keys = [...new Set(slots.map((slot) => slot.at[at.length]))];
    const properties = keys.map((key) => {
      const below = slots.filter((slot) => slot.at[at.length] === key);
      const nested = below.filter((slot) => slot.at.length > at.length + 1);
      const ways = below.filter((slot) => !nested.includes(slot)).map((slot) => slotSchema(slot, depth));
      return [key, oneOf(nested.length ? [...ways, objectAt([...at, key], nested)] : ways)] as const;
    });
    const open = shapes.filter((part) => part.kind === "open" && at.every((key, i) => key === part.at[i]));
    const object = {
      type: "object",
      properties: Object.fromEntries(properties.map(([key, schema]) => [key, orNull(schema)])),
      additionalProperties: open.length > 0,
    };
    const isTuple = shapes.some((part) => part.kind === "group" && !part.plan.keys && here(part));
    const flat = slots.every(
      (slot, i) => slot.kind === "entry" && slot.at.length === at.length + 1 && slot.at.at(-1) === `${i}`,
    );
    if (!isTuple || !flat || !(at.length || isRound)) return object;
    const items = properties.map(([, schema]) => schema);
    return { anyOf: [{ type: "array", items, minItems: items.length, additionalItems: false }, object] };
  };
  const rules = rulesOf(shape, complete);
  return { ...objectAt([], shape.slots), ...(rules.length && { allOf: rules }) };
}

function oneOf(schemas: readonly Schema[]): Schema {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length === 1 ? distinct[0] : { anyOf: distinct };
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
  const { info, defaultValue: absent, role, atoms } = leaf;
  const plain =
    role !== "choice" &&
    /^(STRING|FILE|DIR|PATH|CHOICE|BOOL|INT|NATURAL|NUMBER)$/.test(atoms[0].parser?.type ?? "BOOL");
  const shown = plain && !isSecret(atoms[0]) && !info.defaultText && /^(string|number|boolean)$/.test(typeof absent);
  return {
    ...(info.help && { description: info.help }),
    ...(shown && (role !== "flag" || atoms[0].value === true) && { default: absent }),
    ...(info.deprecated && { deprecated: true }),
  };
}

function entrySchema(leaf: Leaf, depth: Depth): Schema {
  const { atoms, role, keep, min, max } = leaf;
  const { parser } = atoms[0];
  if (role === "count") return { type: "integer", minimum: 0 };
  if (role === "pairs" && parser?.item) {
    const values = parserSchema(parser.item, leaf, depth);
    // An object under a key goes on with that key, unless it is a record.
    const asText = values.type === "object" && !parser.item.section;
    return { ...mapOf(asText ? { type: "string" } : values), ...bounds("Properties", min, max) };
  }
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

function parserSchema(parser: ValueParser<unknown>, leaf: Leaf, depth: Depth): Schema {
  const form = formOf(parser);
  return form ? scopeSchema(form.plan, depth, true) : valueSchema(parser, !isConcealed(leaf));
}

/** That the value at `at` is there, and is as `value` says. */
function having([key, ...rest]: readonly string[], value: Schema): Schema {
  const inner = rest.length ? having(rest, value) : value;
  const object = { type: "object", required: [key], properties: { [key]: inner } };
  return /^\d+$/.test(key) && !rest.length ? { anyOf: [object, { type: "array", minItems: +key + 1 }] } : object;
}

/** That one of these is given. A flag that is off, a count of 0, and a command's section select nothing. */
function anyGiven(slots: readonly Slot[], nonEmpty = false): Schema {
  const given = slots.flatMap((slot): Schema[] => {
    const role = slot.kind === "entry" ? slot.leaf.role : undefined;
    const isList =
      slot.kind === "rounds" || (slot.kind === "entry" && slot.leaf.keep !== "last" && slot.leaf.keep !== "first");
    const empty = nonEmpty && isList ? [role === "pairs" ? {} : []] : [];
    const off = role === "flag" ? [false] : role === "count" ? [0] : empty;
    return slot.kind === "command" ? [] : [having(slot.at, { not: { enum: [null, ...off] } })];
  });
  return given.length ? oneOf(given) : { not: {} };
}

const unless = (condition: Schema, rules: readonly Schema[]): Schema[] =>
  rules.length ? [{ anyOf: [condition, { allOf: rules }] }] : [];

/** What must hold between the keys of a shape. */
function rulesOf(shape: Shape, complete: boolean): Schema[] {
  const others = ({ slots }: Shape): Schema[] => {
    const foreign = shape.slots.filter(({ at }) => !slots.some((slot) => slot.at.join(".") === at.join(".")));
    return foreign.length ? [{ not: anyGiven(foreign) }] : [];
  };
  switch (shape.kind) {
    case "slots":
      return shape.slots.flatMap((slot) => (complete && isNeeded(slot) ? [having(slot.at, needed(slot))] : []));
    case "group": {
      const { conflicts = [], requires = [] } = shape.plan.rules ?? {};
      const given = (i: number): Schema => anyGiven(shape.parts[i].slots, true);
      return [
        ...shape.parts.flatMap((part) => rulesOf(part, complete)),
        ...conflicts.flatMap(([a, b]) => (a < b ? { not: { allOf: [given(a), given(b)] } } : [])),
        ...requires.flatMap(([a, b]) => (complete ? unless({ not: given(a) }, [given(b)]) : [])),
      ];
    }
    case "optional":
      return unless({ not: anyGiven(shape.slots) }, rulesOf(shape.parts[0], complete));
    case "alt": {
      const ways = shape.parts.map((part) => [...others(part), ...rulesOf(part, complete)]);
      return ways.every(({ length }) => length) ? [{ anyOf: ways.map((allOf) => ({ allOf })) }] : [];
    }
    case "chain": {
      const [head, ...tails] = shape.parts;
      const inTails = tails.flatMap(({ slots }) => slots);
      const selected = tails.flatMap((tail, i) => {
        const foreign = inTails.filter(({ at }) => !tail.slots.some((slot) => slot.at.join(".") === at.join(".")));
        const absent = foreign.map(({ at }) => ({ not: having(at, { not: { const: null } }) }));
        return unless({ not: having(head.slots[0].at, { const: shape.values[i] }) }, [
          ...absent,
          ...rulesOf(tail, complete),
        ]);
      });
      return [...rulesOf(head, complete), ...selected];
    }
    case "open":
      return [];
  }
}

/** An entry that names a variable may have its value from that. */
function isNeeded(slot: Slot): boolean {
  if (slot.kind === "entry") return (slot.leaf.min > 0 || slot.leaf.requiredFromSource) && !slot.leaf.info.env;
  return slot.kind === "rounds" && !skippable(slot.plan);
}

/** A required flag that cannot be negated must be on. */
function needed(slot: Slot): Schema {
  const on = slot.kind === "entry" && slot.leaf.role === "flag" && slot.leaf.atoms.length === 1;
  return on ? { const: true } : { not: { const: null } };
}
