// From nested data, as JSON, TOML, YAML and objects have it, to items.

import { placed } from "../../problems/place.js";
import type { Message } from "../../problems/problem.js";
import {
  type Document,
  type Element,
  type Item,
  isTooLong,
  type Member,
  SECTION_TOO_LONG,
  type Tree,
} from "./document.js";

/** How many values may be read a second time, as those behind an alias in YAML are. */
export const MAX_REPEATS = 200_000;

export const TOO_MANY_REPEATS: Message = { id: "tooManyRepeats", limit: MAX_REPEATS };

export function membersOf({ value }: Tree): readonly Member[] | undefined {
  return typeof value === "object" && value !== null && "members" in value ? value.members : undefined;
}

function isRecord({ value }: Tree): boolean {
  return typeof value === "object" && value !== null && "members" in value;
}

/** Whether an array is a repeated section. */
function hasRecords(elements: readonly Tree[]): boolean {
  return elements.some(isRecord) && elements.every(({ value }) => value !== null);
}

function isScalar(tree: Tree): tree is Tree & Element {
  return typeof tree.value === "string";
}

/** A number keeps its digits, except that a whole one such as `1.0` or `1e3` is written as an integer. */
export function numeral(written: string): Pick<Tree, "value" | "form"> {
  const whole = /[.e]/i.test(written) && Number.isSafeInteger(+written);
  return whole ? { value: `${+written}`, form: "respelt" } : { value: written, form: undefined };
}

export function documentOf(root: Tree, name: string, text?: string): Document {
  if (!isRecord(root) && root.value !== null) {
    const { value } = root;
    const reason: Message = typeof value === "object" && "fault" in value ? value.fault : { id: "notAnObject" };
    return { name, text, items: [], problems: [{ code: "syntax", reason, ...placed(root.place) }] };
  }
  return { name, text, items: itemsOf(root), problems: [] };
}

/** The items, in which each section of nested data that `opens` picks is followed by the items that it holds. */
export function opened(items: readonly Item[], _opens: (section: Item) => boolean): readonly Item[] {
  return items;
}

function itemsOf(root: Tree): Item[] {
  const items: Item[] = [];
  const add = (tree: Tree, path: readonly string[], keys: readonly string[]): void => {
    const { value, place, form, spare } = tree;
    if (value === null) return;
    if (typeof value === "string") return void items.push({ path, keys, place, value, form, spare });
    const refuse = (fault: Message): void => void items.push({ path, place, value: undefined, fault, spare });
    if ("fault" in value) return refuse(value.fault);
    const keyed = "members" in value;
    if (keyed && isTooLong(path)) return refuse(SECTION_TOO_LONG);
    if (keyed) {
      if (path.length) items.push({ path, keys, place, value: undefined, section: true, spare });
      for (const member of value.members) {
        const { key } = member;
        const inner = [...keys, key];
        add(member, path === keys && !key.includes(".") ? inner : path.concat(key.split(".")), inner);
      }
    } else if (hasRecords(value.elements)) {
      for (const element of value.elements) add(spare ? { ...element, spare } : element, path, keys);
    } else {
      const list = listOf(value.elements);
      if ("fault" in list) refuse(list.fault);
      else items.push({ path, keys, place, value: list, spare });
    }
  };
  const top: string[] = [];
  add(root, top, top);
  return items;
}

function listOf(elements: readonly Tree[]): readonly Element[] | { fault: Message } {
  if (elements.every(isScalar)) return elements;
  const list: Element[] = [];
  for (const { value, place, form } of elements) {
    if (value === null) return { fault: { id: "nullInList" } };
    if (typeof value === "object" && !("elements" in value))
      return "fault" in value ? value : { fault: { id: "objectInList" } };
    const inner = typeof value === "string" ? value : listOf(value.elements);
    if (typeof inner === "object" && "fault" in inner) return inner;
    list.push({ value: inner, place, form });
  }
  return list;
}
