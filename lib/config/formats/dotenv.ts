// The reader of the dotenv format. It gives the values that the package dotenv does, and says where those may surprise.

import type { Place } from "../../problems/place.js";
import type { Message } from "../../problems/problem.js";
import { locator } from "./document.js";
import { FENCE } from "./pasted.js";

/** A line that sets a variable, or seems meant to. */
export interface Assignment {
  readonly variable: string;
  readonly value: string | undefined;
  readonly place: Place;
  readonly warning: Message | undefined;
  readonly unquoted?: boolean;
}

const START = /(?:export[^\S\n]+)?([\w.-]+)(?:[^\S\n]*=|:(?=[^\S\n]))[^\S\n]*/y;

/** What may follow a closing quote. */
const TAIL = /[^\S\n]*(?:#|\n|$)/y;

/** The assignments of a text whose lines end in LF, in order. */
export function readDotenv(text: string, file: string): Assignment[] {
  const locate = locator(text, file);
  const found: Assignment[] = [];
  const next = /\S/g;
  let previous: string | undefined;
  let isEmpty = false;
  for (let first = next.exec(text); first; first = next.exec(text)) {
    const at = first.index;
    const place = locate(at);
    START.lastIndex = at;
    const variable = START.exec(text)?.[1];
    next.lastIndex = endOfLine(text, at);
    if (variable !== undefined) {
      const { value, end, warning } = valueAt(text, START.lastIndex);
      found.push({ variable, value, place, warning, unquoted: !/["'`]/.test(text.charAt(START.lastIndex)) });
      next.lastIndex = endOfLine(text, end);
    } else if (first[0] !== "#") {
      // For dotenv, a value in quotes may start below its `=`. Its lines are not assignments.
      const close = isEmpty && /["'`]/.test(first[0]) ? closing(text, at, first[0]) : undefined;
      if (close) next.lastIndex = endOfLine(text, close);
      found.push(...aboutOtherLine(text.slice(at, next.lastIndex), previous, place));
    }
    previous = variable;
    isEmpty = variable !== undefined && START.lastIndex === next.lastIndex;
  }
  return found;
}

/** A line that sets nothing concerns the variable that it names, and the one on the line above. */
function aboutOtherLine(line: string, above: string | undefined, place: Place): Assignment[] {
  const named = /^(?:(?:export|set)\s+|\$env:)?([\w.-]+)/i.exec(line)?.[1];
  const about = (variable: string | undefined, warning: Message): Assignment[] =>
    variable ? [{ variable, value: undefined, place, warning }] : [];
  return [
    ...about(named, { id: "notAssignment" }),
    ...about(above, { id: FENCE.test(line) ? "markdownFence" : "strayLine" }),
  ];
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

function valueAt(text: string, from: number): { value: string; end: number; warning: Message | undefined } {
  const quote = /["'`]/.exec(text.charAt(from))?.[0];
  const close = quote ? closing(text, from, quote) : undefined;
  const end = close ?? endOfLine(text, from);
  const [beforeComment, ...comment] = text.slice(from, end).split("#", 2);
  const raw = close === undefined ? beforeComment.trim() : text.slice(from, close + 1);
  const wrapped = quote !== undefined && raw.length > 1 && raw.endsWith(quote);
  const inner = wrapped ? raw.slice(1, -1) : raw;
  const value = quote === '"' ? inner.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : inner;
  let warning: Message | undefined;
  if (quote && close === undefined) warning = { id: "unpairedQuote" };
  else if (!quote && comment.length && (raw ? /\S$/.test(beforeComment) : /^\S/.test(comment[0])))
    warning = { id: "cutAtHash" };
  else if (quote !== "'" && /\$\{\w|^\$[A-Z_]+(?:\/|$)/.test(inner)) warning = { id: "notExpanded" };
  else if (quote === '"' && inner.includes('\\"')) warning = { id: "keptBackslash" };
  else if (/^[“‘„]/.test(raw)) warning = { id: "typographicQuotes" };
  return { value, end, warning };
}

/** The last quote that ends its line, up to the first that has no backslash before it. */
function closing(text: string, from: number, quote: string): number | undefined {
  let close: number | undefined;
  for (let at = text.indexOf(quote, from + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    TAIL.lastIndex = at + 1;
    if (TAIL.test(text)) close = at;
    if (text[at - 1] !== "\\") break;
  }
  return close;
}
