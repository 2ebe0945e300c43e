// The reader of JSON, with comments and trailing commas.

import type { Place } from "../../problems/place.js";
import type { Message } from "../../problems/problem.js";
import {
  type Document,
  MAX_NESTING,
  MAX_SETTINGS,
  type Member,
  TOO_DEEP,
  TOO_MANY_SETTINGS,
  type Tree,
  unread,
} from "./document.js";
import { documentOf, numeral } from "./tree.js";

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;

const [LF, SPACE, QUOTE, STAR, COMMA, SLASH, COLON, BACKSLASH] = [10, 32, 34, 42, 44, 47, 58, 92];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

/** Reads JSON whose lines end in LF. `JSON.parse` would lose the places, round long integers, and let a repeated key pass. */
export function readJson(text: string, name: string): Document {
  const reader = new Reader(text, name);
  try {
    return documentOf(reader.whole(), name, text);
  } catch (error) {
    if (error !== reader) throw error;
    return unread(name, reader.reason, reader.place(), text);
  }
}

/** Whether a text starts with `{`, but for white space and comments. */
export function startsAsJson(text: string): boolean {
  return new Reader(text, "").next() === OPEN_OBJECT;
}

/** It throws itself where it cannot go on. */
class Reader {
  reason: Message = "";
  private count = 0;
  private at = 0;
  private line = 1;
  private lineStart = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  place(): Place {
    return { source: "config", file: this.file, line: this.line, column: this.at - this.lineStart + 1 };
  }

  whole(): Tree {
    if (Number.isNaN(this.next())) return { place: this.place(), value: null };
    const tree = this.value(this.place(), "", 0);
    return Number.isNaN(this.next()) ? tree : this.expected("end");
  }

  /** Passes white space and comments, and gives the code of what follows: NaN at the end. */
  next(): number {
    const { text } = this;
    for (; ; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code > SPACE && code < 127 && code !== SLASH) return code;
      if (code === LF) this.newLine(this.at);
      else if (code !== SPACE && !(code === SLASH ? this.comment() : /\s/.test(text.charAt(this.at)))) return code;
    }
  }

  private newLine(at: number): void {
    this.line++;
    this.lineStart = at + 1;
  }

  /** Goes to the last character of a comment, if a whole one starts here. */
  private comment(): boolean {
    const { text, at } = this;
    const kind = text.charCodeAt(at + 1);
    if (kind === SLASH) {
      const end = text.indexOf("\n", at);
      this.at = (end < 0 ? text.length : end) - 1;
      return true;
    }
    const end = kind === STAR ? text.indexOf("*/", at + 2) : -1;
    for (let i = at; i < end; i++) if (text.charCodeAt(i) === LF) this.newLine(i);
    if (end >= 0) this.at = end + 1;
    return end >= 0;
  }

  private value(place: Place, key: string, depth: number): Member {
    if (this.count++ > MAX_SETTINGS) this.stop(TOO_MANY_SETTINGS);
    if (depth > MAX_NESTING) this.stop(TOO_DEEP);
    const code = this.next();
    if (code === QUOTE) return { key, place, value: this.string(), form: undefined };
    if (code === OPEN_OBJECT || code === OPEN_ARRAY)
      return { key, place, value: this.container(code === OPEN_OBJECT, depth + 1), form: undefined };
    if (this.word("true")) return { key, place, value: "true", form: "boolean" };
    if (this.word("false")) return { key, place, value: "false", form: "boolean" };
    if (this.word("null")) return { key, place, value: null, form: undefined };
    const { value, form } = numeral(this.number());
    return { key, place, value, form };
  }

  private number(): string {
    const { text, at } = this;
    NUMBER.lastIndex = at;
    if (!NUMBER.test(text)) this.expected("value");
    this.at = NUMBER.lastIndex;
    return text.slice(at, this.at);
  }

  /** Passes a word, if it is here. */
  private word(word: string): boolean {
    const found = this.text.startsWith(word, this.at);
    if (found) this.at += word.length;
    return found;
  }

  private container(keyed: boolean, depth: number): Tree["value"] {
    const parts: Member[] = [];
    const close = keyed ? CLOSE_OBJECT : CLOSE_ARRAY;
    for (this.at++; this.next() !== close; this.comma(close))
      parts.push(this.value(this.place(), keyed ? this.key() : "", depth));
    this.at++;
    // An array that grew by `push` has spare room, which a copy has not.
    const exact = parts.slice();
    return keyed ? { members: exact } : { elements: exact };
  }

  private key(): string {
    if (this.next() !== QUOTE) this.expected("string", "}");
    const key = this.string();
    if (this.next() !== COLON) this.expected(":");
    this.at++;
    return key;
  }

  private comma(close: number): void {
    const code = this.next();
    if (code === COMMA) this.at++;
    else if (code !== close) this.expected(",", String.fromCharCode(close));
  }

  private string(): string {
    const { text, at: from } = this;
    let escaped = false;
    let to = from + 1;
    for (let code = text.charCodeAt(to); code !== QUOTE; code = text.charCodeAt(++to)) {
      if (!(code >= SPACE)) this.expected("string");
      if (code !== BACKSLASH) continue;
      escaped = true;
      to++;
    }
    const string = escaped ? this.unescaped(text.slice(from, to + 1)) : text.slice(from + 1, to);
    this.at = to + 1;
    return string;
  }

  private unescaped(literal: string): string {
    try {
      return JSON.parse(literal);
    } catch {
      return this.expected("string");
    }
  }

  private expected(...expected: string[]): never {
    return this.stop(habitAt(this.text, this.at) ?? { id: "notJson", expected });
  }

  private stop(reason: Message): never {
    this.reason = reason;
    throw this;
  }
}

/** The habits that people bring from other formats. */
function habitAt(text: string, at: number): Message | undefined {
  const next = text.slice(at, at + 9);
  if (next.startsWith("/*")) return { id: "unclosedComment" };
  if (next.startsWith("#")) return { id: "jsonComment" };
  if (/^(NaN|-?Infinity)/.test(next)) return { id: "jsonInfinite" };
  if (/^['“‘„]/.test(next)) return { id: "jsonQuotes" };
  return /^\d,\d$/.test(text.slice(Math.max(0, at - 2), at + 1)) ? { id: "jsonDecimal" } : undefined;
}
