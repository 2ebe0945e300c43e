import type { Problem } from "../argv/result.js";
import type { Place } from "../engine/token.js";
import { placed } from "../repair/checks.js";
import { type Document, type Item, MAX_NESTING } from "./item.js";

/** A value of a JSON-like tree. `null` leaves its key unset. */
export interface Tree {
  readonly place: Place;
  readonly value:
    | string
    | boolean
    | null
    | { readonly elements: readonly Tree[] }
    | { readonly members: readonly (readonly [string, Tree])[] };
}

function isRecord({ value }: Tree): boolean {
  return typeof value === "object" && value !== null && "members" in value;
}

function itemOf(tree: Tree, path: readonly string[]): Item[] {
  const { value, place } = tree;
  if (value === null) return [];
  if (typeof value !== "object") return [{ path, place, value: `${value}`, affirms: value === true }];
  if ("members" in value) {
    const members = value.members.flatMap(([key, member]) => itemOf(member, [...path, ...key.split(".")]));
    return path.length ? [{ path, place, value: undefined, section: true }, ...members] : members;
  }
  // An array of records is a repeated section.
  const elements = value.elements.flatMap((element) => itemOf(element, path));
  return value.elements.some(isRecord) ? elements : [{ path, place, value: elements }];
}

export function documentOf(tree: Tree): Document {
  if (isRecord(tree) || tree.value === null) return { items: itemOf(tree, []), problems: [] };
  return { items: [], problems: [{ code: "syntax", reason: "a config must be an object", ...placed(tree.place) }] };
}

/** Reads what a JSON, TOML or YAML parser gave. Only own keys count. */
export function readObject(object: unknown, file: string): Document {
  const problems: Problem[] = [];
  const treeOf = (data: unknown, outer: readonly unknown[], path: string): Tree => {
    const tree = (value: Tree["value"]): Tree => ({ place: { source: "config", file }, value });
    const refuse = (reason: string): Tree => {
      problems.push({ code: "syntax", subject: path, reason, name: file });
      return tree(null);
    };
    if (data === undefined || data === null) return tree(null);
    if (typeof data === "function" || typeof data === "symbol") return refuse(`a ${typeof data} is not a setting`);
    if (typeof data !== "object")
      return tree(typeof data === "boolean" ? data : Object.is(data, -0) ? "-0" : `${data}`);
    if (data instanceof Date) return tree(data.toJSON());
    if (outer.includes(data)) return refuse("it contains itself");
    if (outer.length >= MAX_NESTING) return refuse(`nesting is past the limit of ${MAX_NESTING}`);
    const within = [...outer, data];
    if (Array.isArray(data)) return tree({ elements: data.map((element) => treeOf(element, within, path)) });
    const members = data instanceof Map ? [...data] : Object.entries(data);
    return tree({
      members: members.map(([key, member]) => [`${key}`, treeOf(member, within, path ? `${path}.${key}` : `${key}`)]),
    });
  };
  const document = documentOf(treeOf(object, [], ""));
  return { items: document.items, problems: [...problems, ...document.problems] };
}
