// The part of a JSON Schema that holds between keys: what is required, alternatives, conflicts, and the tails of a chain.

import { skippable } from "../../engine/build.js";
import { rowName, type Shape, type Slot } from "./shape.js";
import { anyOf, type Schema } from "./value-schema.js";

const NOT_NULL = { not: { const: null } };

/** What must hold between the keys of a shape. Only a scope that is `complete` requires any. */
export function rulesOf(shape: Shape, complete: boolean): Schema[] {
  switch (shape.kind) {
    case "slots":
      return complete ? shape.slots.filter(isRequired).map((slot) => having(slot.path, requiredValue(slot))) : [];
    case "group":
      return [...shape.parts.flatMap((part) => rulesOf(part, complete)), ...declaredRules(shape, complete)];
    case "optional":
      return unless({ not: anyGiven(shape.slots) }, rulesOf(shape.parts[0], complete));
    case "alt": {
      const alternatives = shape.parts.map((part) => {
        const others = slotsOutside(part, shape.slots);
        return [...(others.length ? [{ not: anyGiven(others) }] : []), ...rulesOf(part, complete)];
      });
      return alternatives.every(({ length }) => length) ? [{ anyOf: alternatives.map((allOf) => ({ allOf })) }] : [];
    }
    case "chain":
      return chainRules(shape, complete);
    case "open":
      return [];
  }
}

function declaredRules({ plan, parts }: Shape & { kind: "group" }, complete: boolean): Schema[] {
  const { conflicts = [], requires = [] } = plan.rules ?? {};
  const given = (i: number): Schema => anyGiven(parts[i].slots, true);
  return [
    ...conflicts.flatMap(([a, b]) => (a < b ? { not: { allOf: [given(a), given(b)] } } : [])),
    ...requires.flatMap(([a, b]) => (complete ? unless({ not: given(a) }, [given(b)]) : [])),
  ];
}

/** Each value of the head allows only the keys of its own tail. */
function chainRules({ parts: [head, ...tails], values }: Shape & { kind: "chain" }, complete: boolean): Schema[] {
  const inTails = tails.flatMap(({ slots }) => slots);
  const selected = tails.flatMap((tail, i) => {
    const absent = slotsOutside(tail, inTails).map(({ path }) => ({ not: having(path, NOT_NULL) }));
    const [slot] = head.slots;
    const isOther =
      complete && defaultIn(slot) === values[i]
        ? having(slot.path, { not: { enum: [values[i], null] } })
        : { not: having(slot.path, { const: values[i] }) };
    return unless(isOther, [...absent, ...rulesOf(tail, complete)]);
  });
  return [...rulesOf(head, complete), ...selected];
}

/** How the value that a chain's head has when it is left out is written, unless a variable may give another. */
function defaultIn(slot: Slot): unknown {
  if (slot.kind !== "entry" || slot.leaf.info.env) return undefined;
  const { role, atoms, defaultValue } = slot.leaf;
  const row = role === "choice" && atoms.find(({ value }) => value === defaultValue);
  return row ? rowName(row) : defaultValue;
}

/** Those of `slots` whose keys a shape does not have. */
function slotsOutside(shape: Shape, slots: readonly Slot[]): Slot[] {
  return slots.filter(({ path }) => !shape.slots.some((slot) => slot.path.join(".") === path.join(".")));
}

function unless(condition: Schema, rules: readonly Schema[]): Schema[] {
  return rules.length ? [{ anyOf: [condition, { allOf: rules }] }] : [];
}

/** That the value at a path is there, and is as `value` says. */
function having([key, ...rest]: readonly string[], value: Schema): Schema {
  const inner = rest.length ? having(rest, value) : value;
  const object = { type: "object", required: [key], properties: { [key]: inner } };
  return /^\d+$/.test(key) && !rest.length ? { anyOf: [object, { type: "array", minItems: +key + 1 }] } : object;
}

/** That one of these is given. A command's section does not count, nor with `nonEmpty` does an empty list. */
function anyGiven(slots: readonly Slot[], nonEmpty = false): Schema {
  const settable = slots.filter(({ kind }) => kind !== "command");
  return anyOf(settable.map((slot) => having(slot.path, { not: { enum: [null, ...offValues(slot, nonEmpty)] } })));
}

/** The values that leave a slot as though it were not given. */
function offValues(slot: Slot, nonEmpty: boolean): unknown[] {
  if (slot.kind !== "entry") return nonEmpty && slot.kind === "rounds" ? [[]] : [];
  const { role, keep } = slot.leaf;
  if (role === "flag") return [false];
  if (role === "count") return [0];
  return nonEmpty && keep !== "last" && keep !== "first" ? [role === "pairs" ? {} : []] : [];
}

/** An entry that names a variable may have its value from that. */
function isRequired(slot: Slot): boolean {
  if (slot.kind === "entry") return (slot.leaf.min > 0 || slot.leaf.requiredFromSource) && !slot.leaf.info.env;
  return slot.kind === "rounds" && !skippable(slot.plan);
}

/** A required flag that cannot be negated must be on. */
function requiredValue(slot: Slot): Schema {
  const mustBeOn = slot.kind === "entry" && slot.leaf.role === "flag" && slot.leaf.atoms.length === 1;
  return mustBeOn ? { const: true } : NOT_NULL;
}
