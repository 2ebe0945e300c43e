// Takes either kind of thing that may stand as a value parser.

import type { Value, ValueParser } from "../grammar/parser.js";
import { liftedParser } from "./parsimmon.js";

function isValueParser<T>(parser: Value<T>): parser is ValueParser<T> {
  return typeof Object(parser).read === "function";
}

/** The value parser for anything that may stand as one. */
export function parserOf<T>(value: Value<T>): ValueParser<T> {
  return isValueParser(value) ? value : liftedParser(value);
}
