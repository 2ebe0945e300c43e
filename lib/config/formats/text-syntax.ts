// The syntax of one statement in the text format: a setting, a section's header, or a comment.

import P from "parsimmon";
import type { Message } from "../../problems/problem.js";
import { scannerOf } from "../../values/parsimmon.js";
import { isTooLong, SECTION_TOO_LONG } from "./document.js";
import { FENCE } from "./pasted.js";

/** A statement that cannot be read, and where its fault is. */
interface Broken {
  readonly kind: "broken";
  readonly reason: Message;
  readonly at: number;
}

/** A blank line and a comment are `undefined`. */
export type Statement =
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
  const closed = P.seqMap(offset, stretches, space, offset, rest, (start, text, _, at, extra) => {
    if (!extra) return text;
    if (extra[0] === quote || /[\r\n]/.test(text)) return unclosed(start);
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
    if (given === undefined && FENCE.test(name)) return broken({ id: "markdownFence" }, at);
    if (name[0] === "{") return broken({ id: "looksLikeJson" }, at);
    if (/^["']/.test(name)) return broken({ id: "quotedKey" }, at);
    if (name.startsWith("//")) return broken({ id: "slashComment" }, at);
    if (given === undefined && /\s/.test(name)) return broken({ id: "missingEquals" }, at + name.search(/\s/));
    return { kind: "key", path: pathOf(name), value: given, unquoted: first !== undefined && !(first in quoted) };
  });
}

function header({ ends, space, rest }: Layout): P.Parser<Statement> {
  const name = P.any.then(until(`\\]|${ends}`));
  return P.seqMap(
    offset,
    name,
    P.string("]").fallback(""),
    space,
    offset,
    rest,
    (start, text, closed, _, at, extra) => {
      const path = pathOf(text);
      if (!closed) return broken({ id: "unclosedSection" }, start);
      if (text[0] === "[") return broken({ id: "doubleBrackets" }, start);
      if (extra) return broken({ id: "textAfterSection" }, at);
      return isTooLong(path) ? broken(SECTION_TOO_LONG, start) : { kind: "section", path };
    },
  );
}

/** Whether only white space comes before `at` on its line. */
export function startsLine(input: string, at: number): boolean {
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
  return P.seqMap(until("\\S"), offset, byFirst(starts, key), offset, end, (_, at, statement, after, note) => ({
    at,
    statement: separator && isAmbiguous(note, statement, separator) ? broken({ id: "cutComment" }, after) : statement,
  }));
}

/**
 * Whether it is unclear what a comment covers. What follows a separator in it may be another setting, and what comes
 * before one may be more of a value that has no quotes.
 */
function isAmbiguous(note: string, statement: Statement, separator: string): boolean {
  if (note[0] !== "#" || statement?.kind === "broken") return false;
  const isAfterValue = statement?.kind === "key" && statement.unquoted;
  return (isAfterValue ? note.trimEnd() : note.trimEnd().slice(0, -1)).includes(separator);
}

/** Reads the statement at an offset. It gives where that starts, and where the next may. */
export type StatementReader = (text: string, from: number) => { statement: Statement; at: number; end: number };

const readers = new Map<string | undefined, StatementReader>();

export function statementReader(separator: string | undefined): StatementReader {
  const known = readers.get(separator);
  if (known) return known;
  const { scan } = scannerOf(statementParser(separator));
  const read: StatementReader = (text, from) => {
    const reply = scan(text, from);
    if (!("end" in reply)) throw new Error("the parser of a statement cannot fail");
    return { statement: reply.value.statement, at: reply.value.at, end: reply.end };
  };
  readers.set(separator, read);
  return read;
}
