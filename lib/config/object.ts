// From parsed data to items.

import { attempt, isRefusal } from "../grammar/parser.js";
import { type Place, placed } from "../problems/place.js";
import type { Message, Problem } from "../problems/problem.js";
import { type Document, type Item, isTooLong, MAX_NESTING, SECTION_TOO_LONG, TOO_DEEP } from "./item.js";

/** A value of a JSON-like tree. `null` leaves its key unset. */
export interface Tree {
  readonly place: Place;
  readonly value:
    | string
    | boolean
    | null
    | { readonly elements: readonly Tree[] }
    | { readonly members: readonly (readonly [string, Tree])[] }
    | { readonly fault: Message };
}

/** How many values may be read a second time, as those behind an alias in YAML are. */
const MAX_REPEATS = 200_000;

function isRecord({ value }: Tree): boolean {
  return typeof value === "object" && value !== null && "members" in value;
}

export function documentOf(root: Tree, name: string): Document {
  const items: Item[] = [];
  const problems: Problem[] = [];
  const refuse = (place: Place, path: readonly string[], reason: Message): void => {
    const code = [TOO_DEEP, SECTION_TOO_LONG].includes(reason) ? "limit" : "syntax";
    problems.push({ code, subject: path.join("."), reason, ...placed(place) });
  };
  const add = ({ value, place }: Tree, path: readonly string[], into: Item[]): void => {
    if (value === null) return;
    if (typeof value !== "object") {
      into.push({ path, place, value: `${value}`, affirms: value === true });
    } else if ("fault" in value) {
      refuse(place, path, value.fault);
    } else if ("members" in value) {
      if (isTooLong(path)) return refuse(place, [], SECTION_TOO_LONG);
      if (into !== items) return refuse(place, path, { id: "objectInList" });
      if (path.length) into.push({ path, place, value: undefined, section: true });
      for (const [key, member] of value.members) add(member, path.concat(key.split(".")), into);
    } else {
      // An array of records is a repeated section.
      const elements = value.elements.some(isRecord) ? into : [];
      if (value.elements.some((element) => element.value === null)) refuse(place, path, { id: "nullInList" });
      else for (const element of value.elements) add(element, path, elements);
      if (elements !== into && elements.length === value.elements.length) into.push({ path, place, value: elements });
    }
  };
  if (isRecord(root) || root.value === null) add(root, [], items);
  else refuse(root.place, [], { id: "notAnObject" });
  return { name, items, problems };
}

/** Reads what a JSON, TOML or YAML parser gave. Only own keys count. */
export function readObject(object: unknown, name: string): Document {
  const around = new Set<object>();
  const seen = new Set<object>();
  let repeats = 0;
  const treeOf = (data: unknown): Tree => {
    // A getter or a `toJSON` may throw.
    const value = attempt(() => contentOf(data));
    return { place: { source: "config", file: name }, value: isRefusal(value) ? { fault: value.reason } : value };
  };
  const contentOf = (given: unknown): Tree["value"] => {
    if (given instanceof Date && Number.isNaN(+given)) return { fault: { id: "invalidDate" } };
    const data = given instanceof Date || given instanceof URL ? given.toJSON() : given;
    if (data === undefined || data === null) return null;
    if (typeof data === "function" || typeof data === "symbol")
      return { fault: { id: "notASetting", type: typeof data } };
    if (typeof data !== "object") return typeof data === "boolean" ? data : Object.is(data, -0) ? "-0" : `${data}`;
    if (around.has(data)) return { fault: { id: "containsItself" } };
    if (around.size >= MAX_NESTING) return { fault: TOO_DEEP };
    if (repeats > MAX_REPEATS) return null;
    const list = Array.isArray(data) || data instanceof Set;
    const parts = list || data instanceof Map ? [...data] : Object.entries(data);
    if (seen.has(data)) repeats += parts.length;
    seen.add(data);
    around.add(data);
    const value = list
      ? { elements: parts.map(treeOf) }
      : { members: parts.map(([key, member]) => [String(key), treeOf(member)] as const) };
    around.delete(data);
    return value;
  };
  const tree = treeOf(object);
  if (repeats <= MAX_REPEATS) return documentOf(tree, name);
  const reason: Message = { id: "tooManyRepeats", limit: MAX_REPEATS };
  return { name, items: [], problems: [{ code: "limit", name, reason }] };
}
