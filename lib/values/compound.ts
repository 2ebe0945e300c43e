// Value parsers for several items in one word: lists, tuples and maps.

import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import {
  type Candidates,
  isRefusal,
  type PathContext,
  type Refusal,
  refuse,
  type Value,
  type ValueParser,
} from "../grammar/parser.js";
import { asChoice } from "./reading.js";
import { parserOf } from "./value.js";

/** What a value with several items inherits from their parsers. */
function holding(
  kind: "list" | "map" | "tuple",
  parsers: readonly ValueParser<unknown>[],
  separator: string,
): Pick<ValueParser<unknown>, "compound" | "separator" | "holdsSecret" | "isAsync" | "warnings"> {
  if (!separator || typeof separator !== "string") throwGrammarError("a separator is a string that is not empty");
  if (parsers.some((parser) => parser.separator === separator)) {
    throwGrammarError(`a value and its items cannot both use the separator ${JSON.stringify(separator)}`);
  }
  return {
    compound: { kind, parts: parsers },
    separator,
    holdsSecret: parsers.some((parser) => parser.holdsSecret),
    isAsync: parsers.some((parser) => parser.isAsync),
    warnings: parsers.find((parser) => parser.warnings)?.warnings,
  };
}

/** What help calls an item. */
function label({ choices, type }: ValueParser<unknown>): string {
  return choices && choices.join("|").length <= 24 ? choices.join("|") : type;
}

function readItem<T>(parser: ValueParser<T>, text: string, abbreviations?: boolean, paths?: PathContext): T | Refusal {
  return paths?.readItem
    ? paths.readItem(parser, text)
    : parser.read(asChoice(parser, text, paths), abbreviations, paths);
}

function items<T>(
  texts: string[],
  parserAt: (i: number) => ValueParser<T>,
  abbreviations?: boolean,
  paths?: PathContext,
): T[] | Refusal {
  const values: T[] = [];
  let pending: Refusal | undefined;
  for (const [i, text] of texts.entries()) {
    const value = readItem(parserAt(i), text, abbreviations, paths);
    if (!isRefusal(value)) values.push(value);
    // The other items are read too, so that all are awaited together.
    else if (value.pending) pending = value;
    else return pending ?? refuse({ id: "inItem", number: i + 1, reason: value.reason });
  }
  return pending ?? values;
}

/** Values with `separator` between them. The empty word is the empty list. */
export function pList<T>(item: Value<T>, separator = ","): ValueParser<T[]> {
  const parser = parserOf(item);
  return {
    ...holding("list", [parser], separator),
    type: `${label(parser)}${separator}...`,
    hints: parser.choices,
    read: (text, abbreviations, paths) => items(text ? text.split(separator) : [], () => parser, abbreviations, paths),
    print: (values) => values.map((value) => parser.print(value)).join(separator),
    complete(prefix, line) {
      const typed = prefix.split(separator).pop() ?? "";
      const before = prefix.slice(0, prefix.length - typed.length);
      const whole = (more: Candidates): Candidates =>
        [...(parser.choices ?? []), ...more].map((item) =>
          typeof item === "string" ? before + item : { ...item, value: before + item.value },
        );
      const more = typeof parser.complete === "function" ? parser.complete(typed, line) : [];
      return "then" in more ? more.then(whole) : whole(more);
    },
  };
}

/** Exactly these values, with `separator` between them. */
export function pTuple<P extends readonly Value<unknown>[] | []>(
  parts: P,
  separator = ",",
): ValueParser<{ -readonly [K in keyof P]: P[K] extends Value<infer T> ? T : never }> {
  if (!parts?.length || !parts.map) throwGrammarError("pTuple takes an array of one or more value parsers");
  const parsers = parts.map(parserOf);
  const type = parsers.map(label).join(separator);
  const tuple: ValueParser<unknown[]> = {
    ...holding("tuple", parsers, separator),
    type,
    read(text, abbreviations, paths) {
      const texts = text.split(separator);
      return texts.length === parsers.length
        ? items(texts, (i) => parsers[i], abbreviations, paths)
        : refuse({ id: "expected", items: [type] });
    },
    print: (values) => values.map((value, i) => parsers[i].print(value)).join(separator),
  };
  return typed(tuple);
}

/** `key=value`, cut at the first `=`. */
export function pPair<T>(value: Value<T>): ValueParser<[string, T]> {
  const parser = parserOf(value);
  const type = `KEY=${label(parser)}`;
  return {
    type,
    item: parser,
    holdsSecret: parser.holdsSecret,
    isAsync: parser.isAsync,
    warnings: parser.warnings,
    read(text, abbreviations, paths) {
      const cut = text.indexOf("=");
      if (cut < 1) return refuse({ id: "expected", items: [type] });
      const read = readItem(parser, text.slice(cut + 1), abbreviations, paths);
      return isRefusal(read) ? read : [text.slice(0, cut), read];
    },
    print: ([key, item]) => `${key}=${parser.print(item)}`,
  };
}

/** A record written as `a=1,b=2`. For an option that repeats, as in `-D a=1 -D b=2`, use `pairs`. */
export function pMap<T>(value: Value<T>, separator = ","): ValueParser<Record<string, T>> {
  const list = pList(pPair(value), separator);
  return {
    ...holding("map", [parserOf(value)], separator),
    type: list.type,
    read(text, abbreviations, paths) {
      const entries = list.read(text, abbreviations, paths);
      if (isRefusal(entries)) return entries;
      const record = Object.fromEntries(entries);
      return Object.keys(record).length === entries.length ? record : refuse({ id: "keyTwice" });
    },
    print: (record) => list.print(Object.entries(record)),
  };
}
