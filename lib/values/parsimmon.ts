// A Parsimmon parser as a value parser or a scanner. It is reached through the parser itself, and never imported.

import { faulty } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import {
  attempt,
  isRefusal,
  type ParsimmonParser,
  refuse,
  type Scanner,
  type Value,
  type ValueParser,
} from "../grammar/parser.js";

/** What is used of a Parsimmon parser. Reaching the library through its constructor saves importing it. */
interface Internals<T = unknown> {
  /** The undocumented way to read a prefix. A spec pins its behaviour. */
  _(
    text: unknown,
    offset: number | string,
  ): { status: boolean; index: number; value: T; furthest?: number; expected: string[] };
  skip(next: Internals): Internals<T>;
  readonly constructor: { readonly index: Internals; readonly eof: Internals };
}

function isParsimmon<T>(parser: Value<T>): parser is Value<T> & Internals<T> {
  return typeof Object(parser)._ === "function";
}

const guarded = new WeakSet<Internals>();

/**
 * Parsimmon caches line numbers as `if (!(input in cache)) cache[input] = {}; cache[input][offset] = line`, so the
 * input `__proto__` or `toString` makes it write to a built-in. An input that is unknown when first looked up, and
 * `__proto__` from then on, gives the cache a prototype of its own. With names for offsets, that comes to hide each
 * built-in behind a harmless object. This is done once, and also covers parses that a parser starts by itself.
 */
function guard(index: Internals): void {
  if (guarded.has(index)) return;
  guarded.add(index);
  let uses = 0;
  const input = { toString: () => (uses++ ? "__proto__" : Symbol()) };
  const store = (name: string): unknown => attempt(() => index._(input, name));
  // A version that caches in another way must not have its built-ins overwritten.
  store("?");
  if ("?" in {}) Reflect.deleteProperty(Object.prototype, "?");
  else for (const name of Object.getOwnPropertyNames(Object.prototype)) if (name !== "__proto__") store(name);
}

export function scannerOf<T>(parser: ParsimmonParser<T>): Scanner<T> {
  return isParsimmon(parser) ? scanning(parser) : faulty("expected a Parsimmon parser");
}

function scanning<T>(parser: Internals<T>): Scanner<T> {
  guard(parser.constructor.index);
  return {
    source: parser,
    scan(text, offset) {
      // `contramap` and `promap` count past the end when they succeed, and give no `furthest` when they fail.
      const { status, index, value, furthest = offset, expected } = parser._(text, offset);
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
  if (!isParsimmon(value)) faulty("expected a value parser, such as pString, or a Parsimmon parser");
  if (!lifted.has(value)) lifted.set(value, lift(value));
  return typed(lifted.get(value));
}
