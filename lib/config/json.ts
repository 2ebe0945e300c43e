import P from "parsimmon";
import { placed } from "../repair/checks.js";
import { either } from "../values/parser.js";
import { scannerOf } from "../values/parsimmon.js";
import { type Document, locator, MAX_NESTING } from "./item.js";
import { documentOf, type Tree } from "./object.js";
import { offset } from "./text.js";

/** Reads JSON. `JSON.parse` would lose the places, round long integers, and let a repeated key pass. */
export function readJson(text: string, file: string): Document {
  const locate = locator(text, file);
  const lexeme = <T>(parser: P.Parser<T>): P.Parser<T> => parser.skip(P.regexp(/\s*/));
  const mark = (sign: string): P.Parser<string> => lexeme(P.string(sign));
  const string = lexeme(P.regexp(/"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*"/))
    .map((quoted): string => JSON.parse(quoted))
    .desc("a string in double quotes, closed on its line, with each backslash doubled");
  const scalar = P.alt<Tree["value"]>(
    string,
    lexeme(P.regexp(/-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/))
      .map((number) => (/[.e]/i.test(number) && Number.isSafeInteger(+number) ? `${+number}` : number))
      .desc("a number"),
    lexeme(P.regexp(/true|false|null/))
      .map((word) => (word === "null" ? null : word === "true"))
      .desc("true, false, null"),
  );
  const level = (depth: number): P.Parser<Tree> =>
    P.lazy(() => {
      if (depth > MAX_NESTING) return P.fail(`nesting within the limit of ${MAX_NESTING}`);
      const inner = level(depth + 1);
      const member = P.seqMap(
        offset,
        string.skip(mark(":")),
        inner,
        (at, key, { value }) => [key, { place: locate(at), value }] as const,
      );
      const record = member
        .sepBy(mark(","))
        .wrap(mark("{"), mark("}"))
        .map((members) => ({ members }));
      const array = inner
        .sepBy(mark(","))
        .wrap(mark("["), mark("]"))
        .map((elements) => ({ elements }));
      return P.seqMap(offset.map(locate), P.alt<Tree["value"]>(scalar, record, array), (place, value) => ({
        place,
        value,
      }));
    });
  if (!text.trim()) return { items: [], problems: [], text };
  const reply = scannerOf(P.regexp(/\s*/).then(level(0)).skip(P.eof.desc("the end"))).scan(text, 0);
  if ("end" in reply) return { ...documentOf(reply.value as Tree), text };
  return {
    items: [],
    problems: [
      { code: "syntax", reason: `not JSON: expected ${either(reply.expected)}`, ...placed(locate(reply.furthest)) },
    ],
    text,
  };
}
