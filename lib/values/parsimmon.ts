// A Parsimmon parser as a value parser or a scanner. It is reached through the parser itself, and never imported.

import { isPlain } from "../grammar/data.js";
import { throwGrammarError, withStackLimit } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import { forAuthor, isOverflow } from "../grammar/overflow.js";
import {
  attempt,
  isRefusal,
  type ParsimmonParser,
  recursing,
  refuse,
  type Scanner,
  type Value,
  type ValueParser,
} from "../grammar/parser.js";

/** What is used of a Parsimmon parser. Reaching the library through its constructor saves importing it. */
interface Internals<T = unknown> {
  /** The undocumented way to read a prefix. A spec pins its behaviour. */
  _(text: unknown, offset: number): { status: boolean; index: number; value: T; furthest?: number; expected: string[] };
  skip(next: Internals): Internals<T>;
  readonly constructor: { readonly index: Internals; readonly eof: Internals };
}

function isParsimmon<T>(parser: Value<T>): parser is Value<T> & Internals<T> {
  return typeof Object(parser)._ === "function";
}

const guarded = new WeakSet<Internals>();

/**
 * Parsimmon caches line numbers as `if (!(input in cache)) cache[input] = {}; cache[input][offset] = line`, so the
 * input `__proto__` or `toString` makes it write to a built-in. The cache is private, but a getter that it inherits for
 * one look-up is handed it, and takes its prototype away. That needs no `__proto__`, which Deno lacks. It is done once,
 * and also covers parses that a parser starts by itself.
 */
function guard(index: Internals): void {
  if (guarded.has(index)) return;
  guarded.add(index);
  const key = Symbol();
  Reflect.defineProperty(Object.prototype, key, {
    configurable: true,
    get() {
      if (isPlain(this)) Object.setPrototypeOf(this, null);
      return {};
    },
  });
  attempt(() => index._(key, -1));
  Reflect.deleteProperty(Object.prototype, key);
}

export function scannerOf<T>(parser: ParsimmonParser<T>): Scanner<T> {
  return isParsimmon(parser) ? scanning(parser) : throwGrammarError("expected a Parsimmon parser");
}

/**
 * Input that nests fills the stack with Parsimmon's method, which an engine shows as `_` or as anonymous. An overflow with
 * none of that among its last 200 calls is the endless recursion of an author's function.
 */
function prefix<T>(parser: Internals<T>, text: string, offset: number, again = false): ReturnType<Internals<T>["_"]> {
  try {
    return parser._(text, offset);
  } catch (error) {
    if (!isOverflow(error)) throw error;
    if (!again) return withStackLimit(1000, () => prefix(parser, text, offset, true));
    throw /^.*(\n +at (?!.*(\b_\b|<anonymous>)).*){200}/.test(`${error.stack}`) ? forAuthor(error) : error;
  }
}

function scanning<T>(parser: Internals<T>): Scanner<T> {
  guard(parser.constructor.index);
  return {
    source: parser,
    scan(text, offset) {
      // `contramap` and `promap` count past the end when they succeed, and give no `furthest` when they fail.
      const {
        status,
        index,
        value,
        furthest = offset,
        expected,
      } = recursing((all) => prefix(parser, all, offset), text, offset);
      return status ? { value, end: Math.min(index, text.length) } : { expected, furthest };
    },
  };
}

function lift(parser: Internals): ValueParser<unknown> {
  const { scan } = scanning(parser.skip(parser.constructor.eof));
  const read = (text: string): unknown => {
    const reply = attempt(() => scan(text, 0));
    if (isRefusal(reply)) return reply;
    if ("end" in reply) return reply.value;
    return refuse({ id: "expectedText", items: reply.expected, offset: reply.furthest });
  };
  return { type: "VALUE", read, print: String };
}

// One value parser for each, so that the declaration checks can tell when two alternatives are the same.
const lifted = new WeakMap<Internals, ValueParser<unknown>>();

/** The value parser that reads a whole word with a Parsimmon parser. */
export function liftedParser<T>(value: Value<T>): ValueParser<T> {
  if (!isParsimmon(value)) throwGrammarError("expected a value parser, such as pString, or a Parsimmon parser");
  if (!lifted.has(value)) lifted.set(value, lift(value));
  return typed(lifted.get(value));
}
