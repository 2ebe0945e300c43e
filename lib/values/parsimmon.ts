import { faulty } from "../grammar/error.js";
import { attempt, either, isRefusal, refuse, type Scanner, type Value, type ValueParser } from "./parser.js";

/** Parsimmon's undocumented way to read a prefix. A spec pins its behaviour. */
interface Internals {
  _(
    text: string,
    offset: number,
  ): { status: boolean; index: number | object; value: unknown; furthest: number; expected: string[] };
}

/**
 * Parsimmon caches line numbers in a plain object keyed by the input, so the input `__proto__` or `toString` makes it
 * write to a built-in. Such a text is passed as an object that reads the same but makes a harmless key.
 */
function shielded(text: string): string {
  if (text.length > 32 || !(text in {})) return text;
  const standIn = Object(text);
  for (const name of Object.getOwnPropertyNames(String.prototype)) {
    const method = standIn[name];
    if (typeof method === "function") Object.defineProperty(standIn, name, { value: method.bind(text) });
  }
  standIn[Symbol.toPrimitive] = (hint: string): string => (hint === "string" ? `${text}\0` : text);
  return standIn;
}

function isParsimmon(parser: unknown): parser is Internals {
  return typeof (parser as Internals | undefined)?._ === "function";
}

export function scannerOf(parser: unknown): Scanner {
  if (!isParsimmon(parser)) faulty("expected a Parsimmon parser");
  return {
    source: parser,
    scan(text, offset) {
      const { status, index, value, furthest, expected } = parser._(shielded(text), offset);
      // `contramap` and `promap` parse all that is left, and answer in the shape that `parse` does.
      if (status) return { value, end: typeof index === "number" ? index : text.length };
      return { expected, furthest: furthest ?? offset };
    },
  };
}

const lifted = new WeakMap<object, ValueParser<unknown>>();

/** The value parser for anything that may stand as one. */
export function parserOf<T>(value: Value<T>): ValueParser<T> {
  if (typeof (value as ValueParser<T> | undefined)?.read === "function") return value as ValueParser<T>;
  if (!isParsimmon(value)) faulty("expected a value parser, such as pString, or a Parsimmon parser");
  if (!lifted.has(value)) {
    const { scan } = scannerOf(value);
    const read = (text: string): unknown => {
      const reply = attempt(() => scan(text, 0));
      if (isRefusal(reply)) return reply;
      if ("expected" in reply) return refuse(`expected ${either(reply.expected)}`);
      return reply.end === text.length ? reply.value : refuse(`expected it to end after character ${reply.end}`);
    };
    lifted.set(value, { type: "VALUE", read, print: String });
  }
  return lifted.get(value) as ValueParser<T>;
}
