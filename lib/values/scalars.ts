// Value parsers for one item: text, numbers, booleans, choices, and the author's own.

import { awaited, isPromise } from "../grammar/awaiting.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import { abbreviated } from "../grammar/names.js";
import { callAuthor } from "../grammar/overflow.js";
import {
  attempt,
  type Completer,
  isRefusal,
  type Refusal,
  recursing,
  refuse,
  type Value,
  type ValueParser,
} from "../grammar/parser.js";
import { parserOf } from "./value.js";

/** Any word, exactly as typed. */
export const pString: ValueParser<string> = { type: "STRING", read: (text) => text, print: String };

/** true/false, yes/no, on/off or 1/0, in any letter case. */
export const pBool: ValueParser<boolean> = {
  type: "BOOL",
  read: (text) =>
    /^(true|yes|on|1)$/i.test(text) || (/^(false|no|off|0)$/i.test(text) ? false : refuse({ id: "notBoolean" })),
  print: String,
  complete: () => ["true", "false"],
  hints: ["true", "false", "yes", "no", "on", "off"],
};

function notNumber(text: string, id: "notInteger" | "notNatural"): Refusal {
  return refuse({ id, comma: /^[-+]?[\d.]+,[\d,.]+$/.test(text) });
}

const PLUS = 43;
const MINUS = 45;

function integer(text: string, signed: boolean): number | Refusal {
  const sign = text.charCodeAt(0);
  const start = signed && (sign === PLUS || sign === MINUS) ? 1 : 0;
  let value = text.length > start ? 0 : Number.NaN;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : Number.NaN;
  }
  if (value <= Number.MAX_SAFE_INTEGER) return sign === MINUS ? 0 - value : value;
  if (value > 0)
    return refuse({ id: "unsafeInteger", limit: sign === MINUS ? Number.MIN_SAFE_INTEGER : Number.MAX_SAFE_INTEGER });
  return notNumber(text, signed ? "notInteger" : "notNatural");
}

/** A decimal integer that a `number` holds exactly. */
export const pInt: ValueParser<number> = { type: "INT", read: (text) => integer(text, true), print: String };

/** As `pInt`, but with no sign. */
export const pNatural: ValueParser<number> = { type: "NATURAL", read: (text) => integer(text, false), print: String };

/** A decimal integer of any size. */
export const pBigInt: ValueParser<bigint> = {
  type: "INT",
  read: (text) => (/^[-+]?\d+$/.test(text) ? BigInt(text) : notNumber(text, "notInteger")),
  print: String,
};

/** A finite decimal number, with an optional exponent. */
export const pFloat: ValueParser<number> = {
  type: "NUMBER",
  read(text) {
    if (text.includes(",")) return refuse({ id: "decimalComma" });
    if (!/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text)) return refuse({ id: "notNumber" });
    return Number.isFinite(+text) ? +text : refuse({ id: "numberTooLarge" });
  },
  print: (value) => (Object.is(value, -0) ? "-0" : String(value)),
};

/** One of these words. */
export function pEnum<const W extends string>(choices: readonly W[]): ValueParser<W> {
  if (!Array.isArray(choices) || !choices.length || choices.some((choice) => typeof choice !== "string")) {
    throwGrammarError("pEnum takes an array of one or more strings");
  }
  const known = new Map<string, W>(choices.map((choice) => [choice, choice]));
  const all = [...known.keys()];
  return {
    type: "CHOICE",
    choices: all,
    read(text, abbreviations) {
      const meant = abbreviations ? abbreviated(text, all) : [];
      const value = known.get(meant.length === 1 ? meant[0] : text);
      if (value !== undefined) return value;
      const items = meant.length ? meant : all;
      return refuse(items.length > 12 ? { id: "expectedChoice", count: items.length } : { id: "expected", items });
    },
    print: String,
  };
}

/** A number from `parser` that lies between `min` and `max`, both included. */
export function pRange<T extends number | bigint>(
  parser: Value<T>,
  { min, max }: { readonly min?: NoInfer<T> | undefined; readonly max?: NoInfer<T> | undefined },
): ValueParser<T> {
  const [low, high] = [min ?? -Infinity, max ?? Infinity];
  if (!(low <= high)) throwGrammarError(`the range from ${min} to ${max} is empty`);
  const inner = parserOf(parser);
  return {
    ...inner,
    range: { min, max, of: inner },
    read(text) {
      const value = inner.read(text);
      if (isRefusal(value) || (value >= low && value <= high)) return value;
      return inner.outOfRange?.(min, max) ?? refuse({ id: "outOfRange", min, max });
    },
  };
}

/** What `pValue` makes a value parser from. */
export interface ValueDefinition<T> {
  /** Gives the value, or throws to refuse the word; the message is shown. It may run more than once for a word. */
  readonly parse: (text: string) => T;
  /** What help calls such a value. `VALUE` unless given. */
  readonly type?: string | undefined;
  /** The inverse of `parse`, for defaults in help and for `unparse`. `String` unless given. */
  readonly print?: ((value: T) => string) | undefined;
  /** The words to list in help, and to offer in completion and repair. */
  readonly choices?: readonly string[] | undefined;
  /** What else shell completion offers. */
  readonly complete?: Completer | undefined;
}

/** A value parser of your own. */
export function pValue<T>({
  parse,
  type = "VALUE",
  print = String,
  choices,
  complete,
}: ValueDefinition<T>): ValueParser<T> {
  if (typeof parse !== "function") throwGrammarError("pValue needs a parse function");
  const read = (text: string): T | Refusal => {
    const value = attempt(() => recursing(parse, text));
    if (!isPromise(value)) return value;
    // Its rejection would end the process, and hide this error.
    value.then(undefined, () => undefined);
    return throwGrammarError("the parse of a pValue returned a promise: use pAsync, under start");
  };
  return { type, choices, complete, read, print: (value) => callAuthor(print, value) };
}

/** As `pValue`, but `parse` returns a promise. It works under `start`, which calls it once for each distinct word. */
export function pAsync<T>(
  definition: Omit<ValueDefinition<T>, "parse"> & { readonly parse: (text: string) => PromiseLike<T> },
): ValueParser<T> {
  const { parse } = definition;
  if (typeof parse !== "function") throwGrammarError("pAsync needs a parse function");
  return { ...pValue<T>(typed(definition)), isAsync: true, read: (text) => awaited(parse, text, () => parse(text)) };
}
