// From the record that the entries give to the input of the schema, and from its output back to such a record.

import { type Data, deepCopy, own } from "../../grammar/data.js";
import { sameData } from "../../grammar/same.js";
import type { Key } from "./keys.js";

/** The input for a record. A key that was not given has its fallback, or else is not there. */
export function inputFor(keys: readonly Key[], record: unknown): Data {
  const members = keys.flatMap((key) => {
    const value = own(Object(record), key.name);
    if (key.kind === "group" && (key.required || isGiven(key, value))) return [[key.name, inputFor(key.keys, value)]];
    if (isGiven(key, value)) return [[key.name, value]];
    return key.fallback ? [[key.name, deepCopy(key.fallback.value)]] : [];
  });
  return Object.fromEntries(members);
}

function isGiven(key: Key, value: unknown): boolean {
  if (key.kind !== "group") return value !== undefined;
  return key.keys.some((inner) => isGiven(inner, own(Object(value), inner.name)));
}

/** The record that gives an output. It leaves out defaults, unless they are all that shows that a group is there. */
export function recordOf(keys: readonly Key[], output: unknown, withDefaults = false): Data {
  const members = keys.map((key) => {
    const value = own(Object(output), key.name) ?? undefined;
    if (key.kind === "group") return [key.name, groupOf(key, value, withDefaults)];
    const isImplied = sameData(value, key.default) && !(withDefaults && canBeWritten(key, value));
    return [key.name, isImplied ? undefined : value];
  });
  return Object.fromEntries(members);
}

function groupOf(group: Key & { kind: "group" }, output: unknown, withDefaults: boolean): Data {
  const record = recordOf(group.keys, output, withDefaults);
  const isImplied = group.required || output === undefined || sameData(output, group.default);
  return isImplied || isGiven(group, record) ? record : recordOf(group.keys, output, true);
}

function canBeWritten({ kind }: Key, value: unknown): boolean {
  return kind === "value" || value === true || Object.keys(Object(value)).length > 0;
}
