// From a section to the entries of a map: `pairs` or a `pMap`. Each entry is written as `key=value` for the value parser.

import { isRefusal, type ValueParser } from "../../grammar/parser.js";
import type { Leaf } from "../../grammar/plan.js";
import type { Problem } from "../../problems/problem.js";
import type { Setting } from "../../sources/meaning.js";
import { byPlace, type Item, labelOf, moved } from "../formats/document.js";
import { itemsIn, opening } from "../formats/tree.js";
import { claimsOf } from "./claims.js";
import { formOf } from "./form.js";
import { isSection, keysOf, sectionParserOf, valueParserOf } from "./keys.js";
import { MAX_KEPT } from "./log.js";
import { recordSetting, type SectionReader } from "./records.js";
import { hidesRecord, holdsSecret, maskedKey } from "./secrets.js";
import { failed, faulted, listText, refused, warningAt, warningsOf } from "./values.js";
import { listsMaps } from "./warnings.js";

type Parser = ValueParser<unknown>;

/** The items of a map, with paths that start in it. They are made afresh at each call, and not kept. */
type Contents = () => Iterable<Item>;

/** The items under one key of a map of records or maps. `depth` is how much of their paths the key takes. */
interface Group {
  readonly key: string;
  readonly depth: number;
  readonly items: readonly Item[];
}

/** For `pairs`, a setting for each entry. For a `pMap`, one for them all. */
export function mapSettings(reader: SectionReader, parser: Parser, head: Item, contents: Contents): Iterable<Setting> {
  const entries = entriesOf(reader, parser, contents);
  return reader.leaf.role === "pairs" ? entries : [joined(reader, parser, head, entries)];
}

/** The entries as the text of one map, or the first that has an error. */
function joined({ former, binding }: SectionReader, parser: Parser, head: Item, entries: Iterable<Setting>): Setting {
  const texts: unknown[] = [];
  const warnings: Problem[] = [];
  for (const entry of entries) {
    if (entry.meaning) return { ...entry, place: head.place };
    texts.push(entry.text);
    if (entry.warnings && warnings.length < MAX_KEPT) warnings.push(...entry.warnings);
  }
  const [{ place }, label, { paths }] = [head, labelOf(head), binding.document];
  if (texts.length > 1 && listsMaps(parser)) warnings.push(warningAt(head, label, { id: "itemForEachKey" }));
  return { place, label, text: texts.join(parser.separator), former, paths, warnings: warnings[0] && warnings };
}

function* entriesOf(reader: SectionReader, parser: Parser, contents: Contents): Iterable<Setting> {
  const inner = sectionParserOf(parser);
  if (inner) {
    for (const group of groupsOf(contents, reader.leaf, inner)) yield* groupEntries(reader, parser, inner, group);
  } else {
    // Sections within a map of plain values only make its keys longer.
    for (const item of opening(contents())) if (!item.section) yield entryOf(reader, parser, item);
  }
}

/** The entry for an item that is no section. */
function entryOf(reader: SectionReader, parser: Parser, written: Item): Setting {
  // In a map, an `=` between spaces outranks a `:` with none.
  const { recut } = written;
  const more = recut?.more ?? "";
  const whole = recut ? { ...written, ...recut, label: labelOf(written) + more } : written;
  const hidden = holdsSecret(reader.leaf);
  const item = hidden ? maskedKey(whole, reader.name) : whole;
  if (item.fault) return faulted(item);
  const valueParser = valueParserOf(parser);
  const text = typeof item.value === "object" ? listText(item.value, valueParser) : item.value;
  if (typeof text === "object") return refused(item, text);
  const warnings = warningsOf(item, labelOf(item), { parser: valueParser ?? parser, repeats: false, hidden });
  return pairOf(reader, parser, item, item.path.join(".") + more, text, warnings);
}

function pairOf(
  { former, binding }: SectionReader,
  { separator }: Parser,
  item: Item,
  key: string,
  value: string | undefined,
  warnings: Setting["warnings"],
): Setting {
  const unfit = unfitKey(item, key);
  if (unfit) return unfit;
  if (value === undefined) return failed(item, { code: "missing-value" });
  const text = `${key}=${value}`;
  if (separator && text.includes(separator)) return refused(item, { id: "separatorInValue", separator });
  return { place: item.place, label: labelOf(item), text, former, paths: binding.document.paths, warnings };
}

function unfitKey(item: Item, key: string): Setting | undefined {
  if (!key) return refused(item, { id: "emptyKey" });
  return key.includes("=") ? refused(item, { id: "unfitKey" }) : undefined;
}

/** The items by key, in the order in which the keys first come. Only those after the first of a key are held. */
function* groupsOf(contents: Contents, leaf: Leaf, inner: Parser): Iterable<Group> {
  const later = new Map<string, Item[] | null>();
  for (const { key, item } of keyed(contents(), leaf, inner)) {
    const known = later.get(key);
    if (known) known.push(item);
    else later.set(key, known === null ? [item] : null);
  }
  for (const { key, depth, item } of keyed(contents(), leaf, inner)) {
    const others = later.get(key);
    if (later.delete(key)) yield { key, depth, items: others ? [item, ...others] : [item] };
  }
}

/** Each item with its key in the map. That is the first part of its path, unless it is plain that the key holds dots. */
function* keyed(items: Iterable<Item>, { info }: Leaf, inner: Parser): Iterable<Omit<Group, "items"> & { item: Item }> {
  let header: readonly string[] = [];
  for (const item of items) {
    const { path, key, section } = item;
    let depth = 1;
    if (key !== undefined) {
      if (path.length > 1 && key.split(".").length === path.length) depth = path.length;
    } else if (info.otherKeys) {
      if (section) header = nameInHeader(path, inner);
      if (header.length && header.every((part, i) => part === path[i])) depth = header.length;
    }
    yield { key: depth > 1 ? path.slice(0, depth).join(".") : path[0], depth, item };
  }
}

/** With `otherKeys`, a header such as `[*.md]` is one name, up to where a section of its record begins. */
function nameInHeader(path: readonly string[], inner: Parser): readonly string[] {
  const plan = formOf(inner)?.plan;
  const keys = plan && keysOf(plan, []);
  const end = keys ? path.findIndex((part, i) => i > 0 && isSection(keys, part)) : -1;
  return end < 0 ? path : path.slice(0, end);
}

/** The record or map under one key, and the entries among its items that are written whole, as text. */
function groupEntries(reader: SectionReader, parser: Parser, inner: Parser, { key, depth, items }: Group): Setting[] {
  const hasHeader = items.some(({ section }) => section);
  const entries: Setting[] = [];
  const fields: Item[] = [];
  for (const item of items) {
    const below = item.path.slice(depth);
    for (const field of item.section && !below.length ? itemsIn(item, below) : [moved(item, below)]) {
      if (!isWhole(field, inner, hasHeader, reader)) fields.push(field);
      else entries.push(entryOf(reader, parser, moved(field, [key, ...field.path])));
    }
  }
  // A header above whole entries only begins their keys.
  if (entries.length && !fields.length) return entries;
  const first = items.find(({ section, path }) => section || path.length > depth) ?? items[0];
  entries.push(sectionEntry(reader, parser, inner, key, headOf(first, depth), fields));
  return entries.length > 1 ? entries.sort((a, b) => byPlace(a.place, b.place)) : entries;
}

/** Where there is no header, the first field stands for it. */
function headOf(item: Item, depth: number): Item {
  const below = item.path.slice(depth);
  return below.length ? moved(item, [], labelOf(item).slice(0, -below.join(".").length - 1)) : item;
}

function sectionEntry(
  reader: SectionReader,
  parser: Parser,
  inner: Parser,
  key: string,
  written: Item,
  fields: readonly Item[],
): Setting {
  const hides = hidesRecord(reader.leaf, () => !!inner.section && fields.some((field) => isField(field, inner)));
  const head = hides ? maskedKey(written, reader.name) : written;
  if (inner.section) {
    const items = hides ? fields.map((field) => maskedKey(field, reader.name)) : fields;
    return unfitKey(head, key) ?? recordSetting(reader, inner, head, items, key);
  }
  const map = joined(
    reader,
    inner,
    head,
    entriesOf(reader, inner, () => fields),
  );
  return map.meaning ? map : pairOf(reader, parser, head, key, map.text, map.warnings);
}

/** Whether `a.b = text` is the whole value for the key `a.b`, and not the field `b` of the record or map `a`. */
function isWhole(field: Item, inner: Parser, hasHeader: boolean, { binding }: SectionReader): boolean {
  const { value, path, key } = field;
  if (!path.length) return true;
  if (typeof value !== "string") return false;
  const assigns = value.includes("=");
  const plan = formOf(inner)?.plan;
  if (!plan) return !hasHeader && (assigns || !value);
  if (!value || (key !== undefined && !assigns)) return false;
  const isKnown = keysOf(plan, []).open || isField(field, inner);
  // Nested data says itself where a record begins, so there a field is always one.
  const mayBe = !isKnown || (key === undefined && assigns);
  return mayBe && !isRefusal(inner.read(value, false, binding.document.paths));
}

/** Whether the grammar of a `pConfig` has the key of an item. */
function isField(item: Item, parser: Parser): boolean {
  const plan = formOf(parser)?.plan;
  const claims = plan ? claimsOf(keysOf(plan, []), item) : [];
  return "code" in claims || claims.length > 0;
}

/** Warns where a key of `pairs` has had a list already. Anywhere else, a key that repeats adds to its list. */
export function withReplacedKeys({ role, atoms: [{ parser }] }: Leaf, settings: Iterable<Setting>): Iterable<Setting> {
  return role === "pairs" && parser?.item?.separator ? warningOfRepeats(settings) : settings;
}

function* warningOfRepeats(settings: Iterable<Setting>): Iterable<Setting> {
  const keys = new Set<string>();
  for (const setting of settings) {
    const { text = "", label, meaning, warnings = [] } = setting;
    const isRepeat = !meaning && keys.size === keys.add(text.split("=", 1)[0]).size;
    yield isRepeat
      ? { ...setting, warnings: [...warnings, warningAt(setting, label, { id: "keyReplaced" })] }
      : setting;
  }
}
