import P from "parsimmon";
import type { Problem } from "../argv/result.js";
import { faulty } from "../grammar/error.js";
import { placed } from "../repair/checks.js";
import { scannerOf } from "../values/parsimmon.js";
import { type Document, type Item, locator } from "./item.js";

type Statement =
  | { readonly kind: "section"; readonly name: string }
  | { readonly kind: "key"; readonly name: string; readonly value: string | undefined };

/** A statement that cannot be read, and where its fault is. */
interface Broken {
  readonly kind: "broken";
  readonly reason: string;
  readonly at: number;
}

/** The text up to the next match of `end`, or all that is left. */
function until(end: string): P.Parser<string> {
  const pattern = RegExp(end, "g");
  return P((input, from) => {
    pattern.lastIndex = from;
    const to = pattern.exec(input)?.index ?? input.length;
    return P.makeSuccess(to, input.slice(from, to));
  });
}

// Parsimmon's own `index` keeps every input for ever.
export const offset: P.Parser<number> = P((_, at) => P.makeSuccess(at, at));

function quotedBy(quote: string): P.Parser<string> {
  const inside = P.alt(P.regexp(RegExp(`[^${quote}]+`)), P.string(quote + quote).result(quote));
  return inside.many().tie().wrap(P.string(quote), P.string(quote));
}

const COMMENT = "(?<=\\s)#(?=\\s|$)";

/** One statement, with what surrounds it. It never fails: what it cannot read is `Broken`, and it goes on after that. */
function statementParser(
  separator: string | undefined,
): P.Parser<{ at: number; statement: Statement | Broken | undefined }> {
  const escaped = separator?.replace(/[^\w]/g, "\\$&");
  const ends = `[\\r\\n]${escaped ? `|${escaped}` : ""}`;
  const space = until(`\\S|${ends}`);
  const rest = until(`${ends}|${COMMENT}`);
  const comment = P.oneOf(separator === ";" ? "#" : "#;").then(until("[\\r\\n]"));
  const broken = (reason: string, at: number): Broken => ({ kind: "broken", reason, at });
  // With a separator, `#` starts a comment only at the start of a line, or with white space on both sides.
  const startsLine: P.Parser<null> = P((input, at) => {
    let before = at - 1;
    while (before >= 0 && /[^\S\r\n]/.test(input[before])) before--;
    return before < 0 || /[\r\n]/.test(input[before]) || (before < at - 1 && /^#(\s|$)/.test(input.slice(at, at + 2)))
      ? P.makeSuccess(at, null)
      : P.makeFailure(at, "a new line");
  });
  const closed = <T>(parser: P.Parser<T>, reason: string): P.Parser<T | Broken> =>
    P.seqMap(parser, space, offset, rest, (value, _, at, junk) => (junk ? broken(reason, at) : value));

  const unclosed = P.seqMap(offset, P.oneOf("\"'"), until("[\\r\\n]"), (at) => broken("the quote is not closed", at));
  const plain = P.seqMap(offset, rest, (at, text) =>
    /^[“‘„].*[”’“]$/s.test(text.trim())
      ? broken("these quotes are typographic; use \" or ', round them too if they belong to the value", at)
      : text.trim(),
  );
  const quoted = P.seqMap(
    offset,
    P.alt(quotedBy('"'), quotedBy("'")),
    space,
    offset,
    rest,
    (start, text, _, at, junk) => {
      if (!junk) return text;
      return /[\r\n]/.test(text)
        ? broken("the quote is not closed", start)
        : broken("text follows the closing quote; a quote inside quotes is written twice", at);
    },
  );
  const value = P.oneOf("=:")
    .then(space)
    .then(P.alt<string | Broken>(quoted, unclosed, plain));
  const key = P.seqMap(
    offset,
    until(`[=:]|${ends}|${COMMENT}`),
    value.fallback(undefined),
    (at, text, given): Statement | Broken | undefined => {
      const name = text.trim();
      if (typeof given === "object") return given;
      if (!name) return given === undefined ? undefined : broken("the key is missing", at);
      if (name.includes("\0")) return broken("this is not text: it holds a NUL", at);
      if (given === undefined && /\s/.test(name))
        return broken("expected = between a key and its value", at + name.search(/\s/));
      return { kind: "key", name, value: given };
    },
  );
  const name = P.string("[").then(until(`\\]|${ends}`));
  const section = P.alt<Statement | Broken>(
    closed(
      name.skip(P.string("]")).map((text): Statement => ({ kind: "section", name: text.trim() })),
      "text follows the section's name",
    ),
    P.seqMap(offset, name, (at) => broken("the [ is not closed", at)),
  );
  const statement = P.alt(startsLine.then(comment).result(undefined), section, key);
  const end = P.regexp(RegExp(`(?:#[^\\r\\n]*)?(?:${ends})?`));
  return P.seqMap(space, offset, statement, end, (_, at, read) => ({ at, statement: read }));
}

const parsers = new Map<string | undefined, ReturnType<typeof statementParser>>();

export function checkedSeparator(separator: string | undefined): string | undefined {
  return separator === undefined || /^[^\w=:"'[\]#.-]+$/.test(separator)
    ? separator
    : faulty(`${JSON.stringify(separator)} cannot separate settings`);
}

/** Reads the text format, one statement at a time, so that its size costs no stack. */
export function readText(raw: string, file: string, separator?: string): Document {
  const text = raw.replace(/^\ufeff/, "");
  if (!parsers.has(separator)) parsers.set(separator, statementParser(checkedSeparator(separator)));
  const { scan } = scannerOf(parsers.get(separator));
  const locate = locator(text, file);
  const items: Item[] = [];
  const problems: Problem[] = [];
  const pathOf = (name: string): string[] => (name ? name.split(".").map((part) => part.trim()) : []);
  let section: string[] | undefined = [];
  for (let from = 0; from < text.length && problems.length < 100; ) {
    const reply = scan(text, from) as { end: number; value: { at: number; statement: Statement | Broken | undefined } };
    const { at, statement } = reply.value;
    from = reply.end;
    if (statement?.kind === "broken") {
      problems.push({ code: "syntax", reason: statement.reason, ...placed(locate(statement.at)) });
      // The keys of a section that could not be read would all seem unknown.
      if (text[at] === "[") section = undefined;
    } else if (statement?.kind === "section") {
      section = pathOf(statement.name);
      if (section.length) items.push({ path: section, value: undefined, section: true, place: locate(at) });
    } else if (statement && section) {
      items.push({ path: [...section, ...pathOf(statement.name)], value: statement.value, place: locate(at) });
    }
  }
  return { items, problems, text };
}
