// Values that are taken as they stand, though their author probably meant something else.

import { attempt, type ValueParser } from "../../grammar/parser.js";
import type { Leaf } from "../../grammar/plan.js";
import type { Message } from "../../problems/problem.js";
import type { Element } from "../formats/document.js";

/** What the entry makes of a value. */
export interface Reader {
  readonly parser: ValueParser<unknown> | undefined;
  /** It takes a list by repeating its key. */
  readonly repeats: boolean;
  /** The value must not be shown. */
  readonly hidden: boolean;
}

/** The parsers, and lists of them, that take any text, and so would not refuse a misread one. */
const TEXTUAL = /^(STRING|FILE|DIR|PATH)\b(?!\W+(INT|NATURAL|NUMBER|BOOL))/;

export function doubtOf({ value, form }: Element, { parser, repeats, hidden }: Reader): Message | undefined {
  if (!form || form === "empty" || typeof value !== "string" || !parser) return undefined;
  const text = hidden ? undefined : value;
  if (form === "boolean" || form === "respelt")
    return TEXTUAL.test(parser.type) || parser.keepsText?.(value)
      ? { id: form === "boolean" ? "booleanAsText" : "numberAsText", text }
      : undefined;
  if (form === "plain") return listDoubt(value, parser, repeats, { id: "commasInScalar" });
  if (form !== "unquoted") return { id: form };
  const comment = /(?:^|\s)(?:;|\/\/(?:\s|$))|\s#\S/.exec(value);
  if (comment) return { id: "commentInValue", text, at: comment.index };
  const { separator, section } = parser;
  const isList = repeats || (separator !== undefined && !section);
  if (isList && /^\[.*\]$/.test(value) && !/^\[[\da-f]*:[\da-f:]+\]$/i.test(value))
    return { id: "bracketsInValue", separator };
  return listDoubt(value, parser, repeats, { id: "commasInValue" });
}

/** The doubt about text without quotes that is written as a list is in prose. `commas` is the one for a single item. */
export function listDoubt(
  value: string,
  { separator, section }: ValueParser<unknown>,
  repeats: boolean,
  commas: Message,
): Message | undefined {
  if (separator === undefined) return repeats && /,\s/.test(value) ? commas : undefined;
  const spaced = !section && value.split(separator).some((item) => item !== item.trim());
  return spaced ? { id: "spaceInList", separator } : undefined;
}

/** Whether an entry takes a list by repeating its key. */
export function takesList({ max, keep }: Leaf): boolean {
  return max > 1 && keep !== "last" && keep !== "first";
}

/** Whether a parser gives a list of maps or records. Its type is that of a map, so each key of a section is an item. */
export function listsMaps(parser: ValueParser<unknown>): boolean {
  const { type, separator, section } = parser;
  const nests = !section && type.startsWith("KEY=") && type.endsWith(`...${separator}...`);
  return nests && Array.isArray(attempt(() => parser.read("")));
}
