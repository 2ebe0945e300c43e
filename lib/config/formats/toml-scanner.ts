// The small pieces of TOML 1.1: white space, keys, strings, numbers and dates.

import type { Message } from "../../problems/problem.js";
import type { Tree } from "./document.js";
import { ReadError } from "./format.js";
import { numeral } from "./tree.js";

type Scalar = Pick<Tree, "value" | "form">;

// No pattern here repeats a group, since that would take stack in proportion to the text.
const SPACES = /[ \t]*/y;
const BLANKS = /[ \t\n]*/y;
const COMMENT = /#[\t -~\x80-\uffff]*/y;
const BARE_KEY = /[\w-]+/y;
const BARE_VALUE = /\d{4}-\d\d-\d\d \d[\w:.+-]*|[\w:.+-]+/y;

/** What a string holds as it stands, up to a quote, a backslash or a control character. */
const PLAIN_TEXT = { '"': /[\t\n !#-[\]-~\x80-\uffff]*/y, "'": /[\t\n -&(-~\x80-\uffff]*/y };
const LINE_CONTINUATION = /\\[ \t]*\n[ \t\n]*/y;
const CODE_POINT = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})/y;
const ESCAPES = new Map([...'btnfre"\\'].map((letter, i) => [letter, '\b\t\n\f\r\x1b"\\'[i]]));

const DECIMAL = /^[-+]?(?:0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;
const OTHER_BASE = /^0(?:x[\da-fA-F]+|o[0-7]+|b[01]+)$/;
const DAY = /^(\d{4})-(\d\d)-(\d\d)(?:[Tt ](.+?)(?:[Zz]|[-+](?:[01]\d|2[0-3]):[0-5]\d)?)?$/;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?$/;

/** A position in a text whose lines end in LF. */
export class Scanner {
  offset = 0;

  constructor(readonly text: string) {}

  /** The next character, or "" at the end. */
  peek(): string {
    return this.text.charAt(this.offset);
  }

  /** Passes `sign` if it comes next, and says whether it did. */
  accept(sign: string): boolean {
    const found = this.text.startsWith(sign, this.offset);
    if (found) this.offset += sign.length;
    return found;
  }

  fail(words: string, offset = this.offset): never {
    const reason: Message = { id: "notFormat", format: "TOML", words, kind: words };
    throw new ReadError(reason, offset);
  }

  skipSpaces(): void {
    this.match(SPACES);
  }

  /** Passes white space, line ends and comments. */
  skipBlanks(): void {
    do this.match(BLANKS);
    while (this.peek() === "#" && this.match(COMMENT));
  }

  expectLineEnd(): void {
    this.skipSpaces();
    this.match(COMMENT);
    if (this.peek() && this.peek() !== "\n") this.fail("expected the end of the line");
  }

  /** One part of a dotted key, with the spaces round it. */
  key(): string {
    this.skipSpaces();
    const quote = this.peek();
    const key = isQuote(quote) ? this.string(quote, 1) : this.match(BARE_KEY) || this.fail("expected a key");
    this.skipSpaces();
    return key;
  }

  scalar(): Scalar {
    const { offset } = this;
    const quote = this.peek();
    if (isQuote(quote)) return { value: this.string(quote, this.text.startsWith(quote.repeat(3), offset) ? 3 : 1) };
    if (/[“‘„]/.test(quote)) this.fail("a string needs straight quotes");
    const written = this.match(BARE_VALUE);
    return bareValue(written) ?? this.fail(whyNoValue(written), offset);
  }

  /** Passes what a pattern matches here, and gives it. */
  private match(pattern: RegExp): string {
    const { text, offset } = this;
    pattern.lastIndex = offset;
    if (pattern.test(text)) this.offset = pattern.lastIndex;
    return text.slice(offset, this.offset);
  }

  /** A string between one quote on each side, or three. */
  private string(quote: '"' | "'", quotes: 1 | 3): string {
    const start = this.offset;
    const parts: string[] = [];
    this.offset += quotes;
    if (quotes === 3) this.accept("\n");
    for (;;) {
      const plain = this.match(PLAIN_TEXT[quote]);
      if (!this.peek() || (quotes === 1 && plain.includes("\n"))) this.fail("the string is not closed", start);
      if (plain) parts.push(plain);
      if (this.peek() !== quote) parts.push(this.escape(quotes === 3));
      else if (this.closes(quote, quotes, parts)) return parts.join("");
    }
  }

  /** Passes a run of quotes. One or two may belong to a string of several lines, even right before its end. */
  private closes(quote: string, quotes: 1 | 3, parts: string[]): boolean {
    let run = 0;
    while (run < (quotes === 3 ? 5 : 1) && this.accept(quote)) run++;
    if (run !== quotes) parts.push(quote.repeat(run % quotes));
    return run >= quotes;
  }

  private escape(isMultiline: boolean): string {
    const { offset } = this;
    if (this.peek() !== "\\") this.fail("a control character must be written as an escape");
    const letter = ESCAPES.get(this.text.charAt(offset + 1));
    if (letter) this.offset += 2;
    if (letter || (isMultiline && this.match(LINE_CONTINUATION))) return letter ?? "";
    const code = Number.parseInt(this.match(CODE_POINT).slice(2), 16);
    if (code < 0xd800 || (code > 0xdfff && code <= 0x10ffff)) return String.fromCodePoint(code);
    return this.fail("this is no escape; double the backslash, or put the text in single quotes", offset);
  }
}

function isQuote(character: string): character is '"' | "'" {
  return character === '"' || character === "'";
}

function bareValue(written: string): Scalar | undefined {
  if (written === "true" || written === "false") return { value: written, form: "boolean" };
  const number = numberText(written);
  if (number !== undefined) return { value: number, form: number === written ? undefined : "respelt" };
  return TIME.test(written) || isDate(written) ? { value: written } : undefined;
}

/** A number as a value parser reads it: in decimal, with every digit. */
function numberText(written: string): string | undefined {
  if (/^[-+]?(inf|nan)$/.test(written))
    return written.endsWith("nan") ? "NaN" : `${written[0] === "-" ? "-" : ""}Infinity`;
  // An underscore stands between two digits.
  const digits = written.replace(written.startsWith("0x") ? /(?<=[\da-f])_(?=[\da-f])/gi : /(?<=\d)_(?=\d)/g, "");
  if (OTHER_BASE.test(digits)) return `${BigInt(digits)}`;
  if (!DECIMAL.test(digits)) return undefined;
  return digits === "-0" ? "0" : `${numeral(digits.replace(/^\+/, "")).value}`;
}

function isDate(written: string): boolean {
  const [, year, month, day, time] = DAY.exec(written) ?? [];
  const date = new Date(0);
  date.setUTCFullYear(+year, +month - 1, +day);
  return date.getUTCMonth() === +month - 1 && (time === undefined || TIME.test(time));
}

function whyNoValue(written: string): string {
  if (!written) return "expected a value";
  return /^[-+]?\d/.test(written) ? "this is no number, date or time; put text in quotes" : "text needs quotes";
}
