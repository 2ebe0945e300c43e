// From nested data, as JSON, TOML, YAML and objects have it, to items.

import { placed } from "../../problems/place.js";
import type { Message } from "../../problems/problem.js";
import {
  type Document,
  type Element,
  type Item,
  isTooLong,
  labelOf,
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

/** A number keeps its digits, except that a whole one such as `1.0` or `1e3` is written as an integer. */
export function numeral(written: string): Pick<Tree, "value" | "form"> {
  const whole = /[.e]/i.test(written) && Number.isSafeInteger(+written);
  return whole ? { value: `${+written}`, form: "respelt" } : { value: written, form: undefined };
}

/** The config whose items are the members of `root`. */
export function documentOf(root: Tree, name: string, text?: string): Document {
  const { value, place } = root;
  const members = value === null ? [] : membersOf(root);
  if (members) return { name, text, items: members.flatMap((member) => itemsFor(member, [], undefined)), problems: [] };
  const reason: Message = value && typeof value === "object" && "fault" in value ? value.fault : { id: "notAnObject" };
  return { name, text, items: [], problems: [{ code: "syntax", reason, ...placed(place) }] };
}

/** The items that a section of nested data holds. Their paths start with `path`. */
export function* itemsIn(section: Item, path = section.path): Iterable<Item> {
  const prefix = path === section.path && section.label === undefined ? undefined : `${labelOf(section)}.`;
  for (const member of section.members ?? []) yield* itemsFor(member, path, prefix);
}

/** The items, in which each section of nested data that `opens` picks is followed by the items that it holds. */
export function opened(items: Iterable<Item>, opens: (section: Item) => boolean): Item[] {
  return [...opening(items, opens)];
}

/** The same, one at a time. */
export function* opening(items: Iterable<Item>, opens: (section: Item) => boolean = () => true): Iterable<Item> {
  for (const item of items) {
    if (item.members && opens(item)) {
      yield { ...item, members: undefined };
      yield* opening(itemsIn(item), opens);
    } else {
      yield item;
    }
  }
}

/** The item, or the first one inside it, whose value cannot be a setting. */
export function faultIn(item: Item): Item | undefined {
  for (const inner of opening([item])) if (inner.fault) return inner;
  return undefined;
}

/** One item, but none for `null`, and one for each element of an array of objects, which is a repeated section. */
function itemsFor(member: Member, outer: readonly string[], prefix: string | undefined): Item[] {
  const { key, spare } = member;
  const path = outer.concat(key.includes(".") ? key.split(".") : key);
  const label = prefix && prefix + key;
  const items: Item[] = [];
  const add = ({ value, place, form }: Tree, inArray: boolean): void => {
    const item = (own: Item["value"], members?: Item["members"], fault?: Message): Item => {
      const how = members && inArray ? "inArray" : form;
      return { path, key, label, place, value: own, form: how, section: !!members, members, fault, spare };
    };
    if (value === null) {
      if (form === "empty") items.push(item(undefined, []));
    } else if (typeof value === "string") {
      items.push(item(value));
    } else if ("fault" in value) {
      items.push(item(undefined, undefined, value.fault));
    } else if ("members" in value) {
      items.push(isTooLong(path) ? item(undefined, undefined, SECTION_TOO_LONG) : item(undefined, value.members));
    } else if (value.elements.some(membersOf) && value.elements.every((element) => element.value !== null)) {
      for (const element of value.elements) add(element, true);
    } else {
      const list = listOf(value.elements);
      items.push("fault" in list ? item(undefined, undefined, list.fault) : item(list));
    }
  };
  add(member, false);
  return items;
}

function isScalar(tree: Tree): tree is Tree & Element {
  return typeof tree.value === "string";
}

/** An array of scalars, or of such arrays. */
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
