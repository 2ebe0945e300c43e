// The reader of data that is already parsed.

import { throwGrammarError } from "../../grammar/error.js";
import { attempt, isRefusal } from "../../grammar/parser.js";
import { type Document, MAX_NESTING, TOO_DEEP, type Tree, unread } from "./document.js";
import { documentOf, MAX_REPEATS, TOO_MANY_REPEATS } from "./tree.js";

/** A promise has no keys, so it would pass for an empty config. */
export function checkSettled(data: unknown): void {
  if (typeof Object(data).then === "function") throwGrammarError("configObject was given a promise: await it first");
}

/** Reads what a JSON, TOML or YAML parser gave. Only own keys count. */
export function readObject(object: unknown, name: string): Document {
  const around = new Set<object>();
  const seen = new Set<object>();
  let repeats = 0;
  let promise: unknown;
  const treeOf = (data: unknown): Tree => {
    // A getter or a `toJSON` may throw.
    const value = attempt(() => contentOf(data));
    return {
      place: { source: "config", file: name },
      value: isRefusal(value) ? { fault: value.reason } : value,
      form: typeof data === "boolean" ? "boolean" : undefined,
    };
  };
  const contentOf = (given: unknown): Tree["value"] => {
    if (given instanceof Date && Number.isNaN(+given)) return { fault: { id: "invalidDate" } };
    const data = given instanceof Date || (globalThis.URL && given instanceof URL) ? given.toJSON() : given;
    if (data === undefined || data === null) return null;
    if (typeof data === "function" || typeof data === "symbol")
      return { fault: { id: "notASetting", type: typeof data } };
    if (typeof data !== "object") return Object.is(data, -0) ? "-0" : `${data}`;
    if ("then" in data && typeof data.then === "function") promise = data;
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
      : { members: parts.map(([key, member]) => ({ key: String(key), ...treeOf(member) })) };
    around.delete(data);
    return value;
  };
  const tree = treeOf(object);
  checkSettled(promise);
  return repeats > MAX_REPEATS ? unread(name, TOO_MANY_REPEATS) : documentOf(tree, name);
}
