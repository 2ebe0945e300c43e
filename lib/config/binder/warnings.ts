// Values that are taken as they stand, though their author probably meant something else.

import type { ValueParser } from "../../grammar/parser.js";
import type { Leaf } from "../../grammar/plan.js";
import type { Message } from "../../problems/problem.js";
import type { Element } from "../formats/document.js";

/** What the entry makes of a value. */
export interface Reader {
  readonly parser: ValueParser<unknown> | undefined;
  /** It takes a list by repeating its key. */
  readonly repeats: boolean;
  /** Where the entry cuts a text into items. */
  readonly split?: string | undefined;
  /** The value must not be shown. */
  readonly hidden: boolean;
}

/** The parsers, and lists of them, that take any text, and so would not refuse a misread one. */
const TEXTUAL = /^(STRING|FILE|DIR|PATH)\b(?!\W+(INT|NATURAL|NUMBER|BOOL))/;

export function warningFor({ value, form }: Element, reader: Reader): Message | undefined {
  const { parser, repeats, split, hidden } = reader;
  if (!form || form === "empty" || form === "inArray" || typeof value !== "string" || !parser) return undefined;
  const text = hidden ? undefined : value;
  if (form === "boolean" || form === "respelt")
    return TEXTUAL.test(parser.type) || parser.keepsText?.(value)
      ? { id: form === "boolean" ? "booleanAsText" : "numberAsText", text }
      : undefined;
  if (form === "plain") return listWarning(value, reader, { id: "commasInScalar" });
  if (form !== "unquoted") return { id: form };
  const comment = /(?:^|\s)(?:;|\/\/(?:\s|$))|\s#\S/.exec(value);
  if (comment) return { id: "commentInValue", text, at: comment.index };
  const { separator = split, section } = parser;
  const isList = repeats || (separator !== undefined && !section);
  if (isList && /^\[.*\]$/.test(value) && !/^\[[\da-f]*:[\da-f:]+\]$/i.test(value))
    return { id: "bracketsInValue", separator };
  return listWarning(value, reader, { id: "commasInValue" });
}

/** The warning for text without quotes that is written as a list is in prose. `commas` is the one for a single item. */
export function listWarning(
  value: string,
  { parser, repeats, split }: Omit<Reader, "hidden">,
  commas: Message,
): Message | undefined {
  const separators = [split === " " ? undefined : split, parser?.section ? undefined : parser?.separator];
  const separator = separators.find((sign) => sign && value.split(sign).some((item) => item !== item.trim()));
  if (separator) return { id: "spaceInList", separator };
  return repeats && !split && parser?.separator === undefined && /,\s/.test(value) ? commas : undefined;
}

/** Whether an entry takes a list by repeating its key. */
export function takesList({ keep }: Leaf): boolean {
  return keep !== "last" && keep !== "first";
}

/** Whether a parser gives a list of maps or records. Its type is that of a map, so each key of a section is an item. */
export function listsMaps({ compound }: ValueParser<unknown>): boolean {
  return compound?.kind === "list" && compound.parts[0].type.startsWith("KEY=");
}
