// Reads and writes the text format: `key = value` lines, under `[section]` headers.

import { throwGrammarError } from "../../grammar/error.js";
import { placed } from "../../problems/place.js";
import { MAX_ERRORS, type Problem } from "../../problems/problem.js";
import {
  type Document,
  type Form,
  type Item,
  locator,
  MAX_SETTINGS,
  SECTION_TOO_LONG,
  TOO_MANY_SETTINGS,
  unread,
} from "./document.js";
import { type Statement, type StatementReader, startsLine, statementReader } from "./text-syntax.js";

export function checkedSeparator(separator: string | undefined): string | undefined {
  return separator === undefined || /^[^\w=:"'[\]#.-]+$/.test(separator)
    ? separator
    : throwGrammarError(`${JSON.stringify(separator)} cannot separate settings`);
}

/** Reads the text format, one statement at a time, so that its size costs no stack. */
export function readText(raw: string, name: string, separator?: string): Document {
  const text = raw.replace(/^\ufeff/, "");
  const read = statementReader(checkedSeparator(separator));
  const locate = locator(text, name);
  const items: Item[] = [];
  const problems: Problem[] = [];
  const shared = pathPool();
  let section: readonly string[] | undefined = [];
  for (let from = 0; from < text.length && problems.length <= MAX_ERRORS; ) {
    const { statement, at, end } = read(text, from);
    from = end;
    if (statement?.kind === "broken") {
      const code = statement.reason === SECTION_TOO_LONG ? "limit" : "syntax";
      problems.push({ code, reason: statement.reason, ...placed(locate(statement.at)) });
      // The keys of a section that could not be read would all seem unknown.
      if (text[at] === "[") section = undefined;
    } else if (statement?.kind === "section") {
      section = shared(statement.path);
      if (section.length) items.push({ path: section, value: undefined, section: true, place: locate(at) });
    } else if (statement && section) {
      const { path, value, unquoted } = statement;
      const form = unquoted ? surroundings(text, at, end, value ?? "", separator) : undefined;
      const recut = unquoted ? cutAtEquals(text.slice(at, end), read) : undefined;
      items.push({ path: shared(section.concat(path)), value, form, place: locate(at), recut });
    }
    if (items.length > MAX_SETTINGS) return unread(name, TOO_MANY_SETTINGS);
  }
  return { name, items, problems, text };
}

/** Gives one array for equal paths, so that a section which repeats a million times takes less memory. */
function pathPool(): (path: readonly string[]) => readonly string[] {
  const known = new Map<string, readonly string[]>();
  return (path) => {
    const name = path.join(".");
    if (known.size < 1000 && !known.has(name)) known.set(name, path);
    return known.get(name) ?? path;
  };
}

/** What surrounds a value without quotes, whose statement runs from `at` to `end`. */
function surroundings(text: string, at: number, end: number, value: string, separator: string | undefined): Form {
  if (separator) {
    const commented = /\s#(\s|$)/.test(text.slice(at, end));
    return commented && !startsLine(text, at) ? "commentAmongSettings" : "unquoted";
  }
  if (value && !value.endsWith("\\")) return "unquoted";
  const below = /([^\S\r\n]*)[^\s#;[]/y;
  below.lastIndex = end + Number(text.startsWith("\r\n", end - 1));
  const indent = below.exec(text)?.[1].length;
  let own = 0;
  while (/[^\S\r\n]/.test(text.charAt(at - own - 1))) own++;
  return indent !== undefined && (indent > own || /\s\\$/.test(value)) ? "continuedLine" : "unquoted";
}

/** A statement such as `test:unit = mocha`, as it would be if its key ran to the `=`. */
function cutAtEquals(whole: string, read: StatementReader): Item["recut"] {
  const [found, key, more, spaced] = /^([^\s=:]+)(:[^\s="']+)(?:([ \t]+=(?!\S))|[ \t]*=)/.exec(whole) ?? [];
  if (!found) return undefined;
  const valueAfter = (length: number): Statement => read(`key${whole.slice(length)}`, 0).statement;
  const late = spaced ? valueAfter(key.length + more.length) : undefined;
  if (late?.kind === "key") return { more, value: late.value, form: late.unquoted ? "unquoted" : undefined };
  const early = /^:[\w:.-]+$/.test(more) ? valueAfter(key.length) : undefined;
  return early?.kind === "key" ? { more: "", value: early.value, form: "colonInKey" } : undefined;
}

/** The statement that gives `key` the value `text`, quoted where it would not read back otherwise. */
export function statementFor(key: string, text: string | undefined, separator: string | undefined): string {
  if (text === undefined) return key;
  const plain =
    text &&
    text === text.trim() &&
    !/^["'“‘„[;]|[#\r\n]|\s;|\/\/(\s|$)|,\s|\s,|\\$/.test(text) &&
    ![...(separator ?? "")].some((sign) => text.includes(sign));
  return `${key}${separator ? "=" : " = "}${plain ? text : `"${text.replaceAll('"', '""')}"`}`;
}
