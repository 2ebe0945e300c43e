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
  if (members) return { name, text, items: [...itemsOf(members, [], undefined)], problems: [] };
  const reason: Message = value && typeof value === "object" && "fault" in value ? value.fault : { id: "notAnObject" };
  return { name, text, items: [], problems: [{ code: "syntax", reason, ...placed(place) }] };
}

/** The items that a section of nested data holds. Their paths start with `path`. */
export function itemsIn(section: Item, path = section.path): Iterable<Item> {
  const isWhole = path === section.path && section.label === undefined;
  return itemsOf(section.members ?? [], path, isWhole ? undefined : labelOf(section));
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

/** An item for each member that is set, but for an array of objects one for each element: it is a repeated section. */
function* itemsOf(members: readonly Member[], outer: readonly string[], label: string | undefined): Iterable<Item> {
  for (const member of members) {
    const { key, value, form } = member;
    if (value === null && form !== "empty") continue;
    const path = key.includes(".") ? [...outer, ...key.split(".")] : outer.toSpliced(outer.length, 0, key);
    const own = label === undefined ? undefined : `${label}.${key}`;
    const sections = sectionsIn(member);
    if (sections) for (const tree of flattened(sections)) yield itemFor(member, tree, path, own);
    else yield itemFor(member, member, path, own);
  }
}

/** The elements of an array that has an object and no `null`. */
function sectionsIn({ value }: Tree): readonly Tree[] | undefined {
  if (typeof value !== "object" || value === null || !("elements" in value)) return undefined;
  const { elements } = value;
  return elements.some(membersOf) && elements.every((element) => element.value !== null) ? elements : undefined;
}

function flattened(sections: readonly Tree[]): readonly Tree[] {
  return sections.some(sectionsIn) ? sections.flatMap((tree) => flattened(sectionsIn(tree) ?? [tree])) : sections;
}

/** The item for `tree`, which is a member or an element of one. */
function itemFor(member: Member, tree: Tree, path: readonly string[], label: string | undefined): Item {
  const { value, members, fault } = contentOf(tree, path);
  const { key, spare } = member;
  const form = members && tree !== member ? "inArray" : tree.form;
  return { path, key, label, place: tree.place, value, form, section: !!members, members, fault, spare };
}

function contentOf({ value }: Tree, path: readonly string[]): Partial<Pick<Item, "value" | "members" | "fault">> {
  if (typeof value === "string") return { value };
  if (value === null) return { members: [] };
  if ("fault" in value) return value;
  if ("members" in value) return isTooLong(path) ? { fault: SECTION_TOO_LONG } : value;
  const list = listOf(value.elements);
  return "fault" in list ? list : { value: list };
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
