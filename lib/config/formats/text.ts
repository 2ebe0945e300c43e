// The syntax of the text format.

import P from "parsimmon";
import { throwGrammarError } from "../../grammar/error.js";
import type { Scanner } from "../../grammar/parser.js";
import { placed } from "../../problems/place.js";
import { MAX_ERRORS, type Message, type Problem } from "../../problems/problem.js";
import { scannerOf } from "../../values/parsimmon.js";
import {
  type Document,
  type Form,
  type Item,
  isTooLong,
  locator,
  MAX_SETTINGS,
  SECTION_TOO_LONG,
  TOO_MANY_SETTINGS,
} from "./document.js";

/** A statement that cannot be read, and where its fault is. */
interface Broken {
  readonly kind: "broken";
  readonly reason: Message;
  readonly at: number;
}

/** A blank line and a comment are `undefined`. */
type Statement =
  | { readonly kind: "section"; readonly path: readonly string[] }
  | {
      readonly kind: "key";
      readonly path: readonly string[];
      readonly value: string | undefined;
      readonly unquoted: boolean;
    }
  | Broken
  | undefined;

/** The parsers that depend on what ends a statement. */
interface Layout {
  readonly ends: string;
  /** White space within a statement. */
  readonly space: P.Parser<string>;
  /** All that is left of a statement, short of a comment. */
  readonly rest: P.Parser<string>;
}

const COMMENT = "(?<=\\s)#(?=\\s|$)";

// Parsimmon's own `index` keeps every input for ever.
const offset: P.Parser<number> = P((_, at) => P.makeSuccess(at, at));

const nextCharacter: P.Parser<string> = P((input, at) => P.makeSuccess(at, input.charAt(at)));

/** The text up to the next match of `end`, or all that is left. */
function until(end: string): P.Parser<string> {
  const pattern = RegExp(end, "g");
  return P((input, from) => {
    pattern.lastIndex = from;
    const to = pattern.exec(input)?.index ?? input.length;
    return P.makeSuccess(to, input.slice(from, to));
  });
}

/** The parser for the next character, or else `otherwise`. Unlike `P.alt`, it spends nothing on those that fail. */
function byFirst<T>(table: Record<string, P.Parser<T>>, otherwise: P.Parser<T>): P.Parser<T> {
  const parsers = new Map(Object.entries(table));
  return nextCharacter.chain((next) => parsers.get(next) ?? otherwise);
}

function broken(reason: Message, at: number): Broken {
  return { kind: "broken", reason, at };
}

function pathOf(name: string): string[] {
  return name.trim() ? name.split(".").map((part) => part.trim()) : [];
}

function quotedValue(quote: string, { space, rest }: Layout): P.Parser<string | Broken> {
  const unclosed = (at: number): Broken => broken({ id: "unclosedQuote" }, at);
  // A doubled quote is the end of one stretch and the start of the next.
  const stretches = until(quote).wrap(P.string(quote), P.string(quote)).atLeast(1).tieWith(quote);
  const closed = P.seqMap(offset, stretches, space, offset, rest, (start, text, _, at, junk) => {
    if (!junk) return text;
    if (junk[0] === quote || /[\r\n]/.test(text)) return unclosed(start);
    return broken({ id: "textAfterQuote" }, at);
  });
  return closed.or(P.seqMap(offset, until("[\\r\\n]"), unclosed));
}

function plainValue({ rest }: Layout): P.Parser<string | Broken> {
  return P.seqMap(offset, rest, (at, raw) => {
    const text = raw.trim();
    if (!/^[“‘„]/.test(text) || !/.[”’“]$/.test(text.slice(-2))) return text;
    return broken({ id: "typographicQuotes" }, at);
  });
}

function setting(layout: Layout): P.Parser<Statement> {
  const quoted = { '"': quotedValue('"', layout), "'": quotedValue("'", layout) };
  const value = P.any.then(layout.space).then(P.seq(nextCharacter, byFirst(quoted, plainValue(layout))));
  const assigned = byFirst<[string, string | Broken] | []>({ "=": value, ":": value }, P.of([]));
  return P.seqMap(offset, until(`[=:]|${layout.ends}|${COMMENT}`), assigned, (at, text, [first, given]): Statement => {
    const name = text.trim();
    if (typeof given === "object") return given;
    if (!name) return given === undefined ? undefined : broken({ id: "missingKey" }, at);
    if (name.includes("\0")) return broken({ id: "nulInText" }, at);
    if (name[0] === "{") return broken({ id: "looksLikeJson" }, at);
    if (/^["']/.test(name)) return broken({ id: "quotedKey" }, at);
    if (name.startsWith("//")) return broken({ id: "slashComment" }, at);
    if (given === undefined && /\s/.test(name)) return broken({ id: "missingEquals" }, at + name.search(/\s/));
    return { kind: "key", path: pathOf(name), value: given, unquoted: first !== undefined && !(first in quoted) };
  });
}

function header({ ends, space, rest }: Layout): P.Parser<Statement> {
  const name = P.any.then(until(`\\]|${ends}`));
  return P.seqMap(offset, name, P.string("]").fallback(""), space, offset, rest, (start, text, closed, _, at, junk) => {
    const path = pathOf(text);
    if (!closed) return broken({ id: "unclosedSection" }, start);
    if (text[0] === "[") return broken({ id: "doubleBrackets" }, start);
    if (junk) return broken({ id: "textAfterSection" }, at);
    return isTooLong(path) ? broken(SECTION_TOO_LONG, start) : { kind: "section", path };
  });
}

/** Whether only white space comes before `at` on its line. */
function startsLine(input: string, at: number): boolean {
  let before = at - 1;
  while (before >= 0 && /[^\S\r\n]/.test(input[before])) before--;
  return before < 0 || /[\r\n]/.test(input[before]);
}

/** One statement, with what surrounds it. It never fails: what it cannot read is `Broken`, and it goes on after that. */
function statementParser(separator: string | undefined): P.Parser<{ at: number; statement: Statement }> {
  const ends = `[\\r\\n]${separator ? `|${separator.replace(/\W/g, "\\$&")}` : ""}`;
  const layout: Layout = { ends, space: until(`\\S|${ends}`), rest: until(`${ends}|${COMMENT}`) };
  const line = until("[\\r\\n]").result(undefined);
  const key = setting(layout);
  const comment = P<boolean>((input, at) => P.makeSuccess(at, startsLine(input, at))).chain<Statement>((is) =>
    is ? line : key,
  );
  const starts = { "[": header(layout), "#": comment, ";": separator?.startsWith(";") ? key : comment };
  const end = P.regexp(RegExp(`(?:#[^\\r\\n]*)?(?:${ends})?`));
  // What follows a separator in a comment may as well be a setting as more of the comment, and what comes before one
  // may as well be more of a value that has no quotes.
  const isCut = (note: string, afterValue: boolean): boolean =>
    !!separator &&
    note[0] === "#" &&
    note
      .trimEnd()
      .slice(0, afterValue ? undefined : -1)
      .includes(separator);
  return P.seqMap(until("\\S"), offset, byFirst(starts, key), offset, end, (_, at, statement, after, note) => ({
    at,
    statement:
      isCut(note, statement?.kind === "key" && statement.unquoted) && statement?.kind !== "broken"
        ? broken({ id: "cutComment" }, after)
        : statement,
  }));
}

const parsers = new Map<string | undefined, ReturnType<typeof statementParser>>();

export function checkedSeparator(separator: string | undefined): string | undefined {
  return separator === undefined || /^[^\w=:"'[\]#.-]+$/.test(separator)
    ? separator
    : throwGrammarError(`${JSON.stringify(separator)} cannot separate settings`);
}

/** Reads the text format, one statement at a time, so that its size costs no stack. */
export function readText(raw: string, name: string, separator?: string): Document {
  const text = raw.replace(/^\ufeff/, "");
  const parser = parsers.get(separator) ?? statementParser(checkedSeparator(separator));
  parsers.set(separator, parser);
  const { scan } = scannerOf(parser);
  const locate = locator(text, name);
  const items: Item[] = [];
  const problems: Problem[] = [];
  let section: readonly string[] | undefined = [];
  for (let from = 0; from < text.length && problems.length <= MAX_ERRORS; ) {
    if (items.length > MAX_SETTINGS)
      return { name, items: [], problems: [{ code: "limit", name, reason: TOO_MANY_SETTINGS }] };
    const reply = scan(text, from);
    if (!("end" in reply)) throw new Error("the parser of a statement cannot fail");
    const { at, statement } = reply.value;
    from = reply.end;
    if (statement?.kind === "broken") {
      const code = statement.reason === SECTION_TOO_LONG ? "limit" : "syntax";
      problems.push({ code, reason: statement.reason, ...placed(locate(statement.at)) });
      // The keys of a section that could not be read would all seem unknown.
      if (text[at] === "[") section = undefined;
    } else if (statement?.kind === "section") {
      section = statement.path;
      if (section.length) items.push({ path: section, value: undefined, section: true, place: locate(at) });
    } else if (statement && section) {
      const { path, value, unquoted } = statement;
      const place = locate(at);
      const whole = text.slice(at, from);
      const form = unquoted ? surroundings(text, at, from, value ?? "", separator) : undefined;
      items.push({ path: section.concat(path), value, form, place, recut: unquoted ? recut(whole, scan) : undefined });
    }
  }
  return { name, items, problems, text };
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
function recut(whole: string, scan: Scanner<{ statement: Statement }>["scan"]): Item["recut"] {
  const [found, key, more, spaced] = /^([^\s=:]+)(:[^\s="']+)(?:([ \t]+=(?!\S))|[ \t]*=)/.exec(whole) ?? [];
  if (!found) return undefined;
  const valueAfter = (length: number): Statement => {
    const reply = scan(`key${whole.slice(length)}`, 0);
    return "end" in reply ? reply.value.statement : undefined;
  };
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
