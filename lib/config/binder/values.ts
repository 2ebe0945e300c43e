// From items to an entry's settings. A value parser reads text, so an array or a section that stands for one value is
// written as that parser's text. Only a `pConfig` is handed the items of a section themselves.

import type { Outdated } from "../../engine/state.js";
import { typed } from "../../grammar/grammar.js";
import { isRefusal, type ValueParser } from "../../grammar/parser.js";
import type { Atom, Leaf, Plan } from "../../grammar/plan.js";
import { type Place, placed } from "../../problems/place.js";
import type { Message, Problem } from "../../problems/problem.js";
import { MASK } from "../../secrets/mask.js";
import { isConcealed, isSecret } from "../../secrets/secret.js";
import type { Setting } from "../../sources/meaning.js";
import type { Problems } from "../../sources/source.js";
import type { Oriented } from "../../values/path-context.js";
import { byPlace, type Document, type Element, type Item, labelOf } from "../formats/document.js";
import { type Claim, claimsOf } from "./claims.js";
import { isMap, keysOf } from "./keys.js";
import { doubtOf, listsMaps, type Reader, takesList } from "./warnings.js";

/** What a `pConfig` has as its `section`: its grammar, and what reads a part of another config with that. */
export interface SectionForm {
  readonly plan: Plan;
  read(part: Document): SectionReading;
  /** Keeps the old and deprecated names that went into a value, to warn of them if it is used. */
  note(value: unknown, found: { outdated: readonly Outdated[]; doubts: readonly Problem[] }): void;
}

export interface SectionReading {
  readonly given?: { readonly value: unknown };
  readonly problems: readonly Problem[];
  readonly doubts: readonly Problem[];
}

export function formOf({ section }: ValueParser<unknown>): SectionForm | undefined {
  return typed(section);
}

/** What the items that name an entry say about it, in order. */
export function settingsOf(leaf: Leaf, claims: readonly Claim[], document: Document): Setting[] | Problem {
  let settings: Setting[] = [];
  const replaces = replacing(leaf);
  const inSection = ({ item, rest }: Claim): boolean => rest.length > 0 || (leaf.role === "pairs" && !!item.section);
  for (let from = 0, to = 1; from < claims.length; from = to++) {
    const { item, rest } = claims[from];
    const whole = !item.section && !rest.length;
    while (!whole && to < claims.length && inSection(claims[to])) to++;
    const found = whole
      ? fromValue(leaf, claims[from], document)
      : fromSection(leaf, claims.slice(from, to), document, replaces);
    if ("code" in found) return found;
    if (whole && typeof item.value === "string") found[0] = replaces(found[0], item);
    if (!settings.length) settings = found;
    else for (const setting of found) settings.push(setting);
  }
  return settings;
}

/** Gives a setting of `pairs` a doubt if its key has had a list already. Elsewhere, a key that repeats adds to its list. */
type Replacing = (setting: Setting, item: Item) => Setting;

function replacing({ role, atoms: [{ parser }] }: Leaf): Replacing {
  if (role !== "pairs" || !parser?.item?.separator) return (setting) => setting;
  const met = new Set<string>();
  return (setting, { keys = [] }) => {
    const { text = "", label, place, warnings: doubts = [] } = setting;
    const key = [...keys, text.split("=", 1)].join("\0");
    if (met.size < met.add(key).size) return setting;
    const doubt: Problem = { code: "syntax", subject: label, reason: { id: "keyReplaced" }, ...placed(place) };
    return { ...setting, warnings: [...doubts, doubt] };
  };
}

function refused(item: Item, reason: Message): Problem {
  return { code: "bad-value", subject: labelOf(item), reason, ...placed(item.place) };
}

/** The doubt about a value, or about the first doubtful item of an array. */
function doubtsOf(element: Element, subject: string, reader: Reader): Problem[] | undefined {
  const { value, place } = element;
  if (typeof value === "object") {
    const doubtful = value.find((inner) => doubtOf(inner, reader));
    return doubtful && doubtsOf(doubtful, subject, reader);
  }
  const reason = doubtOf(element, reader);
  return reason ? [{ code: "syntax", subject, reason, ...placed(place) }] : undefined;
}

/** What a warning calls the key of a claim, if that is an old one. In a `pConfig` it is the same for every record. */
export function formerOf({ item, target, rest }: Claim, { nested }: Document): string | undefined {
  if (!target.former) return undefined;
  return item.section || rest.length ? target.key : nested ? item.path.join(".") : labelOf(item);
}

function fromValue(leaf: Leaf, claim: Claim, document: Document): Setting[] | Problem {
  const [{ item, target }, { paths, nested }] = [claim, document];
  const [first] = leaf.atoms;
  const { parser, takes } = first;
  const lists = takesList(leaf);
  // In the section of a `pConfig`, an array stands for its key repeated, whatever the entry.
  const repeats = lists || target.round !== undefined || (nested && !parser?.separator);
  const reader: Reader = { parser, repeats: lists && typeof item.value !== "object", hidden: isSecret(first) };
  const label = labelOf(item);
  const former = formerOf(claim, document);
  const settings: Setting[] = [];
  for (const element of typeof item.value === "object" && repeats ? item.value : [item]) {
    const { value, place, form } = element;
    const text = typeof value === "object" ? joined(value, parser, item) : value;
    if (typeof text === "object") return text;
    const bare = form === "boolean" && /^t/i.test(`${text}`) && takes === "attached" && parser?.type !== "BOOL";
    const doubts = bare ? undefined : doubtsOf(element, label, reader);
    const meaning = bare || text === undefined ? whenBare(target.atom ?? first, label, place) : undefined;
    settings.push({ place, label, text, meaning, atom: target.atom, former, paths, warnings: doubts });
  }
  return settings;
}

/** What a key with no value means for an atom that takes one. */
function whenBare(atom: Atom, label: string, place: Place): Setting["meaning"] {
  if (!atom.parser) return undefined;
  if (atom.takes === "attached") return { kind: "on", atom, given: atom };
  return { code: "missing-value", subject: label, expected: [atom.parser.type], ...placed(place) };
}

/** An array as the text of a `pList` or a `pTuple`. */
function joined(elements: readonly Element[], parser: ValueParser<unknown> | undefined, item: Item): string | Problem {
  const separator = parser?.separator;
  const texts = elements.map(({ value }) => value).filter((value) => typeof value === "string");
  if (!separator) return refused(item, { id: "expectedOne" });
  if (texts.length < elements.length) return refused(item, { id: "listOfLists" });
  if (texts.some((text) => text.includes(separator))) return refused(item, { id: "separatorInItem", separator });
  return texts.length === 1 && !texts[0] ? refused(item, { id: "emptyItem" }) : texts.join(separator);
}

/** A section, or a run of dotted keys, as one record or as the entries of a map. */
function fromSection(
  leaf: Leaf,
  claims: readonly Claim[],
  document: Document,
  replaces: Replacing,
): Setting[] | Problem {
  const [{ item: first, target }] = claims;
  const { parser } = leaf.atoms[0];
  if (leaf.role === "choice") return [];
  if (!parser || !isMap(leaf)) return refused({ ...first, label: target.key }, { id: "expectedValue" });
  const former = formerOf(claims[0], document);
  const inner = claims.filter(({ rest }) => rest.length);
  if (parser.section) {
    const items = inner.map(({ item, rest }) => ({ ...item, label: labelOf(item), path: rest }));
    return [{ ...recordOf(leaf, parser, { ...first, label: target.key }, items, document), former }];
  }
  const { entries, records } = parser.item?.section
    ? grouped(inner, parser.item, document)
    : { entries: inner, records: [] };
  const settings: Setting[] = [];
  // What stands as a key in a map that holds a secret may be the rest of one, which has run over its line.
  const masked = (item: Item): Item => ({ ...item, label: `${target.key}.${MASK}` });
  const secret = isSecret(leaf.atoms[0]);
  for (const { item: written, rest } of entries) {
    const item = secret ? masked(written) : written;
    const setting = item.section ? undefined : entryOf(leaf, parser, item, rest.join("."), document);
    if (setting && "code" in setting && leaf.role !== "pairs") return setting;
    if (setting && "code" in setting) settings.push(faulted(item, setting));
    else if (setting) settings.push(replaces(former ? { ...setting, former } : setting, item));
  }
  for (const record of records) {
    const hides = isConcealed(leaf) || (secret && !record.items.some((item) => isField(item, parser.item ?? parser)));
    const { key } = record;
    const head = hides ? masked(record.head) : record.head;
    const items = hides ? record.items.map(masked) : record.items;
    if (!/^[^=]+$/.test(key)) settings.push(faulted(head, refused(head, { id: "unfitKey" })));
    else settings.push({ ...recordOf(leaf, parser.item ?? parser, head, items, document, key), former });
  }
  if (records.length && settings.length > records.length) settings.sort((a, b) => byPlace(a.place, b.place));
  if (leaf.role === "pairs") return settings;
  const text = settings.map((setting) => setting.text).join(parser.separator);
  const doubts = settings.flatMap((setting) => setting.warnings ?? []);
  if (settings.length > 1 && listsMaps(parser))
    doubts.push({ code: "syntax", subject: target.key, reason: { id: "itemForEachKey" }, ...placed(first.place) });
  return [{ place: first.place, label: target.key, former, text, paths: document.paths, warnings: doubts }];
}

function faulted(item: Item, problem: Problem): Setting {
  return { place: item.place, label: labelOf(item), text: "", meaning: problem };
}

/** One entry of a map, as `key=value`. */
function entryOf(
  leaf: Leaf,
  parser: ValueParser<unknown>,
  read: Item,
  start: string,
  { paths }: Document,
): Setting | Problem {
  // In a map, an `=` between spaces outranks a `:` with none.
  const more = read.recut?.more ?? "";
  const hidden = isSecret(leaf.atoms[0]);
  const item = read.recut ? { ...read, ...read.recut, label: labelOf(read) + (hidden ? "" : more) } : read;
  const { value, place } = item;
  const [key, label] = [start + more, labelOf(item)];
  const text = typeof value === "object" ? joined(value, parser.item, item) : value;
  if (typeof text === "object") return text;
  if (!key || key.includes("=")) return refused(item, { id: "unfitKey" });
  if (text === undefined) return { code: "missing-value", subject: label, ...placed(place) };
  const { separator } = parser;
  if (separator && (key + text).includes(separator)) return refused(item, { id: "separatorInValue", separator });
  const reader = { parser: parser.item ?? parser, repeats: false, hidden };
  const doubts = item.form || typeof value === "object" ? doubtsOf(item, label, reader) : undefined;
  return { place, label, text: `${key}=${text}`, paths, warnings: doubts };
}

/** The setting for a section that a `pConfig` reads. In a map, it has a `key`. */
function recordOf(
  leaf: Leaf,
  parser: ValueParser<unknown>,
  head: Item,
  items: readonly Item[],
  outer: Document,
  key?: string,
): Setting {
  const { place } = head;
  const label = labelOf(head);
  const { unknownKeys, paths } = outer;
  const part: Document = { name: "", items, problems: [], nested: true, unknownKeys, paths };
  const { given, problems = [], doubts = [] } = formOf(parser)?.read(part) ?? {};
  const here = (problem: Problem): Problem => (problem.name === undefined ? { ...problem, ...placed(place) } : problem);
  const veiled: Problem[] = [here({ code: "syntax", subject: label, reason: { id: "doubtInSecret" } })];
  const [first = here({ code: "bad-value", subject: label }), ...more] = isConcealed(leaf) ? [] : problems.map(here);
  const refusal: Problems = { ...first, more };
  const value = key === undefined ? given?.value : [key, given?.value];
  return {
    place,
    label,
    text: "",
    meaning: given ? { kind: "on", atom: leaf.atoms[0], given: { value } } : refusal,
    warnings: doubts.length && isConcealed(leaf) ? veiled : doubts,
  };
}

interface Named {
  readonly key: string;
  /** Where the record starts. */
  readonly head: Item;
  readonly items: Item[];
}

/** In a map of records: the entries that are written as the text of a record, and those that are sections. */
function grouped(
  claims: readonly Claim[],
  parser: ValueParser<unknown>,
  document: Document,
): { entries: Claim[]; records: Named[] } {
  const entries: Claim[] = [];
  const records = new Map<string, Named>();
  for (const claim of claims) {
    const { item, rest } = claim;
    const length = lengthOfKey(claim);
    const field = { ...item, label: labelOf(item), path: rest.slice(length) };
    if (!item.section && (!field.path.length || isWholeRecord(field, parser, document))) {
      entries.push(claim);
      continue;
    }
    const key = rest.slice(0, length).join(".");
    const label = field.path.length ? field.label.slice(0, -field.path.join(".").length - 1) : field.label;
    const record = records.get(key) ?? { key, head: { ...item, label, place: headerAt(item.place) }, items: [] };
    records.set(key, record);
    if (field.path.length) record.items.push(field);
  }
  // A header above whole records only begins their keys.
  const prefixes = new Set(entries.map((claim) => claim.rest.slice(0, lengthOfKey(claim)).join(".")));
  return { entries, records: [...records.values()].filter(({ key, items }) => items.length || !prefixes.has(key)) };
}

const headers = new WeakMap<Place, Place>();

/** A record's first field may stand for its header. A place is also an identity, which each alternative must agree on. */
function headerAt(place: Place): Place {
  const header = headers.get(place) ?? { ...place };
  headers.set(place, header);
  return header;
}

/** How many parts of the path name the entry of a map. A key of nested data may hold dots, and is taken whole. */
function lengthOfKey({ item: { keys = [] }, rest }: Claim): number {
  let after = 0;
  for (const key of keys.toReversed()) {
    const { length } = key.split(".");
    if (after + length >= rest.length) return after + length === rest.length ? length : 1;
    after += length;
  }
  return 1;
}

/** Whether `a.b = text` is the whole record for the key `a.b`, and not the field `b` of the record `a`. */
function isWholeRecord(field: Item, parser: Oriented & ValueParser<unknown>, { paths }: Document): boolean {
  const { value, keys } = field;
  const form = formOf(parser);
  if (!form || typeof value !== "string" || !value) return false;
  const known = keysOf(form.plan, []).open || isField(field, parser);
  const assigns = value.includes("=");
  return (keys ? !known && assigns : !known || assigns) && !isRefusal(parser.read(value, false, paths));
}

/** Whether the grammar of a `pConfig` has the key of an item. */
function isField(item: Item, parser: ValueParser<unknown>): boolean {
  const form = formOf(parser);
  const claims = form ? claimsOf(keysOf(form.plan, []), item) : [];
  return "code" in claims || claims.length > 0;
}
