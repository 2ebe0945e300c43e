// The entries for the keys of an object schema. One that is left out gives `undefined`, so that the schema can tell.

import { type FlagInfo, flag } from "../../entries/flags.js";
import { type FieldInfo, field } from "../../entries/groups.js";
import { type Info, option, options, pairs } from "../../entries/options.js";
import { arg, args } from "../../entries/positionals.js";
import { own } from "../../grammar/data.js";
import { throwGrammarError } from "../../grammar/error.js";
import { type Grammar, grammar, nodeOf, typed } from "../../grammar/grammar.js";
import type { Entry, EntryInfo } from "../../grammar/tree.js";
import { valueAlternatives } from "../../values/schema-input.js";
import type { Key } from "./keys.js";

/** What `info` may say about a key: all that its entry can, but for what the schema says. A group takes `FieldInfo`. */
export type KeyInfo = Omit<NonNullable<Parameters<typeof options>[1]>, "default" | "implicit" | "min" | "max"> &
  Pick<Info<unknown>, "implicit"> &
  Pick<FlagInfo, "negatable"> &
  FieldInfo;

export interface Layout {
  readonly positional: readonly string[];
  readonly info: { readonly [path: string]: KeyInfo | undefined };
}

type EntryKey = Exclude<Key, { kind: "group" }>;

/** The record for some keys. Where it may be left out as a whole, its required keys are needed only beside another. */
export function recordFor(
  keys: readonly Key[],
  layout: Layout,
  isOptional: boolean,
  info?: FieldInfo,
): Grammar<object> {
  const place = ({ path }: Key): number => layout.positional.indexOf(path);
  const parts = keys.toSorted((a, b) => place(a) - place(b)).map((key) => [key.name, partFor(key, layout, isOptional)]);
  const needed = isOptional ? keys.filter(mustBeGiven).map(({ name }) => name) : [];
  const requires = Object.fromEntries(keys.map(({ name }) => [name, needed.filter((other) => other !== name)]));
  return field(Object.fromEntries(parts), { ...info, ...(needed.length > 0 && { requires }) });
}

function mustBeGiven(key: Key): boolean {
  return key.required && (key.kind !== "group" || key.keys.some(mustBeGiven));
}

function partFor(key: Key, layout: Layout, inOptional: boolean): Grammar<unknown> {
  const info: KeyInfo = Object(own(layout.info, key.path));
  const required = key.required && !inOptional;
  if (key.kind === "group") {
    const { heading = key.input.description, prefix = `${key.name}.`, ...others } = info;
    const [other] = Object.keys(others);
    if (other) throwGrammarError(`${key.path} is a group, so it has no ${other}; its keys go by "${key.path}.key"`);
    return recordFor(key.keys, layout, !required, { heading, prefix });
  }
  const all = { ...notesOn(key, info), ...boundsOf(key, required, info), ...info };
  const declared = layout.positional.includes(key.path) ? positionalFor(key, all) : optionFor(key, all);
  const entry = typed<Entry>(nodeOf(declared, key.path));
  return grammar({ ...entry, min: required ? Math.max(entry.min, 1) : 0, defaultValue: undefined });
}

function optionFor({ kind, parser, default: value }: EntryKey, info: KeyInfo): Grammar<unknown> {
  switch (kind) {
    case "flag":
      return flag({ negatable: value !== false && info.long !== false, ...info });
    case "value":
      return option(parser, info);
    case "list":
      return options(parser, info);
    case "map":
      return pairs(parser, { ...info, implicit: typed<never>(undefined) });
  }
}

function positionalFor({ kind, parser, path }: EntryKey, info: KeyInfo): Grammar<unknown> {
  if (kind === "map") throwGrammarError(`${path} is a map, so it cannot be positional`);
  return kind === "list" ? args(parser, info) : arg(parser, { ...info, default: undefined });
}

function notesOn(key: EntryKey, { secret }: KeyInfo): EntryInfo {
  const { description: help, deprecated } = key.input;
  const texts = secret ? [] : defaultTexts(key);
  return { help, deprecated, ...(texts.length > 0 && { defaultText: texts.join(", "), shownDefault: key.default }) };
}

function defaultTexts({ kind, parser, default: value }: EntryKey): string[] {
  if (value === undefined || value === null || (kind === "flag" && !value)) return [];
  if (kind === "map") return Object.entries(value).map(([name, item]) => `${name}=${parser.print(item)}`);
  return (kind === "list" ? Object.values(value) : [value]).map((item) => parser.print(item) || '""');
}

/** With `merge`, only the schema sees all the values, so it alone counts them. */
function boundsOf({ kind, input }: EntryKey, required: boolean, { merge }: KeyInfo): { min?: number; max?: number } {
  if (kind !== "list" || merge) return {};
  const [{ limits }] = valueAlternatives(input);
  return { min: required ? limits.minItems : 0, max: limits.maxItems ?? Infinity };
}
