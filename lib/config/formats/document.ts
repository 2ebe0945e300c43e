// A config that has been read, whatever its format, and the limits on one.

import type { PathContext } from "../../grammar/parser.js";
import { type Place, placed } from "../../problems/place.js";
import type { Message, Problem } from "../../problems/problem.js";

/** A value of a config: that of a key, or one in an array. */
export interface Element {
  /** Text, the elements of an array, or nothing for a bare key and a section. */
  readonly value: string | readonly Element[] | undefined;
  readonly form?: Form | undefined;
  /** Also its identity. */
  readonly place: Place;
}

/** How a value was written, where that bears on what was meant. */
export type Form =
  /** In nested data: `true`, which can also mean a bare key, or `false`. */
  | "boolean"
  /** In nested data, a number whose text is not as it was typed. */
  | "respelt"
  /** In nested data, an object in an array. */
  | "inArray"
  /** In YAML, text without quotes. */
  | "plain"
  /** In YAML, a key with nothing after it. In a tree its value is `null`. */
  | "empty"
  /** In the text format, without quotes. So are those that follow, and what surrounds them deserves a warning. */
  | "unquoted"
  | "continuedLine"
  | "commentAmongSettings"
  | "colonInKey";

/**
 * One statement of a config, whatever its format. In text, the items of a section follow its header. In nested data they
 * are made from its `members` only when they are needed, so that a large file is never all items at once.
 */
export interface Item extends Element {
  /** The sections around it, then its key, cut at dots. */
  readonly path: readonly string[];
  /** In nested data, its own key, which may hold dots. */
  readonly key?: string | undefined;
  /** What errors call it, since `path` loses the part that leads into a command, a map or a record. */
  readonly label?: string | undefined;
  /** It is the header of the section `path`. */
  readonly section?: boolean | undefined;
  /** What a section of nested data holds, until it is `opened`. */
  readonly members?: readonly Member[] | undefined;
  /** Why its value cannot be a setting. That matters only if its key does. */
  readonly fault?: Message | undefined;
  /** It need not be a key of the grammar, unless it looks like one. */
  readonly spare?: boolean | undefined;
  /** For `a:b = c`: what more the key has, and the value, when it is cut at the `=`. */
  readonly recut?: (Omit<Element, "place"> & { readonly more: string }) | undefined;
}

/** A value of a JSON-like tree. `null` leaves its key unset. */
export interface Tree {
  /** That of its key, where it has one. */
  readonly place: Place;
  readonly value: string | null | Elements | Members | { readonly fault: Message };
  readonly form?: Form | undefined;
  /** It may be there only for others to refer to, as an anchor of YAML is. */
  readonly spare?: boolean;
}

export interface Member extends Tree {
  readonly key: string;
}

type Elements = { readonly elements: readonly Tree[] };
type Members = { readonly members: readonly Member[] };

/** A config that has been read. */
export interface Document {
  readonly name: string;
  readonly items: readonly Item[];
  /** The section which is read, if not the whole. */
  readonly section?: string | undefined;
  /** The items that are outside the section which is read. */
  readonly outside?: readonly Item[];
  /** What could not be read, and what was read on an assumption. */
  readonly problems: readonly Problem[];
  readonly warnings?: readonly Problem[] | undefined;
  /** Its text, when it has one. */
  readonly text?: string | undefined;
  /** It is a section of another config, so its top is not the top that the user sees. */
  readonly nested?: boolean;
  readonly unknownKeys?: "error" | "warn" | "ignore" | undefined;
  readonly paths?: PathContext | undefined;
}

/** How deep the sections, objects and arrays of a config may nest. */
export const MAX_NESTING = 100;

/** The longest name of a section. Every key in it repeats that name, so this keeps reading linear. */
export const MAX_SECTION = 1000;

export const TOO_DEEP: Message = { id: "nestedTooDeep", limit: MAX_NESTING };

export const SECTION_TOO_LONG: Message = { id: "sectionTooLong", levels: MAX_NESTING, characters: MAX_SECTION };

/** The most statements, or values in JSON, in one config. */
export const MAX_SETTINGS = 3_000_000;

export const TOO_MANY_SETTINGS: Message = { id: "tooManySettings", limit: MAX_SETTINGS };

/** What errors call an item. */
export function labelOf({ label, path }: Item): string {
  return label ?? dotted(path);
}

/** A path as one key. On paths of one or two parts, as nearly all are, `join` takes several times as long. */
export function dotted(path: readonly string[]): string {
  let key = path[0] ?? "";
  for (let i = 1; i < path.length; i++) key += `.${path[i]}`;
  return key;
}

/** The same item under another path. The fields are spelt out because a spread that adds one is many times slower. */
export function moved(item: Item, path: readonly string[], label = labelOf(item)): Item {
  const { key, place, value, form, section, members, fault, spare, recut } = item;
  return { path, key, label, place, value, form, section, members, fault, spare, recut };
}

function codeFor(reason: Message): Problem["code"] {
  return typeof reason === "object" && /^(tooMany|nestedTooDeep|sectionTooLong)/.test(reason.id) ? "limit" : "syntax";
}

/** The error for an item that is not well formed. */
export function problemOf(item: Item, reason: Message): Problem {
  const subject = reason === SECTION_TOO_LONG ? "" : labelOf(item);
  return { code: codeFor(reason), subject, reason, ...placed(item.place) };
}

/** A config of which nothing could be read. */
export function unread(name: string, reason: Message, place?: Place, text?: string): Document {
  return {
    name,
    text,
    items: [],
    problems: [{ code: codeFor(reason), reason, ...(place ? placed(place) : { name }) }],
  };
}

export function isTooLong(section: readonly string[]): boolean {
  return section.length > MAX_NESTING || dotted(section).length > MAX_SECTION;
}

/** Compares two places in one file. */
export function byPlace(a: Place | number, b: Place | number): number {
  const [first, second] = [placed(a), placed(b)];
  return (first.line ?? 0) - (second.line ?? 0) || (first.column ?? 0) - (second.column ?? 0);
}

type TextPlace = Place & { source: "config"; line: number; column: number };

/** Gives the line and column of an offset. It goes on from the last one, so offsets that rise cost nothing extra. */
export function locator(text: string, file: string): (offset: number) => TextPlace {
  let line = 1;
  let start = 0;
  let at = 0;
  return (offset) => {
    if (offset < at) [line, start, at] = [1, 0, 0];
    for (; at < offset; at++) {
      if (!endsLine(text, at)) continue;
      line++;
      start = at + 1;
    }
    return { source: "config", file, line, column: offset - start + 1 };
  };
}

/** A line of a text, counting from 1. */
export function lineOf(text: string, line: number): string {
  let start = 0;
  for (let passed = 1; passed < line && start < text.length; start++) if (endsLine(text, start)) passed++;
  return /[^\r\n]*/.exec(text.slice(start))?.[0] ?? "";
}

function endsLine(text: string, at: number): boolean {
  return text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n");
}
