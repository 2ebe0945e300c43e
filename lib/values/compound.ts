import { faulty } from "../grammar/error.js";
import { isRefusal, type Refusal, refuse, type Value, type ValueParser } from "./parser.js";
import { parserOf } from "./parsimmon.js";

function checked(separator: string): string {
  return separator && typeof separator === "string" ? separator : faulty("a separator is a string that is not empty");
}

function items<T>(texts: string[], parserAt: (i: number) => ValueParser<T>, abbreviations?: boolean): T[] | Refusal {
  const values: T[] = [];
  for (const [i, text] of texts.entries()) {
    const value = parserAt(i).read(text, abbreviations);
    if (isRefusal(value)) return refuse(`item ${i + 1}: ${value.reason}`);
    values.push(value);
  }
  return values;
}

/** Values with `separator` between them. The empty word is the empty list. */
export function pList<T>(item: Value<T>, separator = ","): ValueParser<T[]> {
  const parser = parserOf(item);
  return {
    type: `${parser.choices?.join("|") ?? parser.type}${separator}...`,
    separator: checked(separator),
    hints: parser.choices,
    read: (text, abbreviations) => items(text ? text.split(separator) : [], () => parser, abbreviations),
    print: (values) => values.map((value) => parser.print(value)).join(separator),
    complete(prefix) {
      const before = prefix.includes(separator)
        ? prefix.slice(0, prefix.lastIndexOf(separator) + separator.length)
        : "";
      return parser.choices?.map((choice) => before + choice) ?? [];
    },
  };
}

/** Exactly these values, with `separator` between them. */
export function pTuple<P extends readonly Value<unknown>[] | []>(
  parts: P,
  separator = ",",
): ValueParser<{ -readonly [K in keyof P]: P[K] extends Value<infer T> ? T : never }> {
  const parsers = parts.map(parserOf);
  const type = parsers.map((parser) => parser.type).join(checked(separator));
  const tuple: ValueParser<unknown[]> = {
    type,
    separator,
    read(text, abbreviations) {
      const texts = text.split(separator);
      return texts.length === parsers.length
        ? items(texts, (i) => parsers[i], abbreviations)
        : refuse(`expected ${type}`);
    },
    print: (values) => values.map((value, i) => parsers[i].print(value)).join(separator),
  };
  return tuple as ValueParser<never>;
}

/** `key=value`, cut at the first `=`. */
export function pPair<T>(value: Value<T>): ValueParser<[string, T]> {
  const parser = parserOf(value);
  const type = `KEY=${parser.type}`;
  return {
    type,
    read(text, abbreviations) {
      const cut = text.indexOf("=");
      if (cut < 1) return refuse(`expected ${type}`);
      const read = parser.read(text.slice(cut + 1), abbreviations);
      return isRefusal(read) ? read : [text.slice(0, cut), read];
    },
    print: ([key, item]) => `${key}=${parser.print(item)}`,
  };
}

/** A record written as `a=1,b=2`. For an option that repeats, as in `-D a=1 -D b=2`, use `pairs`. */
export function pMap<T>(value: Value<T>, separator = ","): ValueParser<Record<string, T>> {
  const list = pList(pPair(value), separator);
  return {
    type: list.type,
    separator,
    read(text, abbreviations) {
      const entries = list.read(text, abbreviations);
      if (isRefusal(entries)) return entries;
      const record = Object.fromEntries(entries);
      return Object.keys(record).length === entries.length ? record : refuse("a key is given twice");
    },
    print: (record) => list.print(Object.entries(record)),
  };
}
