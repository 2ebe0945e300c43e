// The reader of JSON.

import P from "parsimmon";
import { placed } from "../problems/place.js";
import type { Message, Problem } from "../problems/problem.js";
import { scannerOf } from "../values/parsimmon.js";
import { type Document, locator, MAX_NESTING, MAX_SETTINGS, TOO_DEEP, TOO_MANY_SETTINGS } from "./item.js";
import { documentOf, type Tree } from "./object.js";
import { byFirst } from "./text.js";

type Locate = ReturnType<typeof locator>;

/** Reads JSON. `JSON.parse` would lose the places, round long integers, and let a repeated key pass. */
export function readJson(text: string, name: string): Document {
  if (!text.trim()) return { name, items: [], problems: [] };
  const locate = locator(text, name);
  const whole = P.optWhitespace.then(json(locate)).skip(P.eof.desc("end"));
  const reply = scannerOf(whole).scan(text, 0);
  if ("end" in reply) return { ...documentOf(reply.value, name), text };
  const { expected } = reply;
  const limit = expected.includes("shallower") ? TOO_DEEP : expected.includes("fewer") ? TOO_MANY_SETTINGS : undefined;
  const reason = limit ?? causeAt(text, reply.furthest) ?? { id: "notJson", expected };
  const problem: Problem = { code: limit ? "limit" : "syntax", reason, ...placed(locate(reply.furthest)) };
  return { name, items: [], problems: [problem], text };
}

/** The habits that people bring from other formats. */
function causeAt(text: string, at: number): Message | undefined {
  const next = text.slice(at, at + 2);
  if (/^(#|\/[/*])/.test(next)) return { id: "jsonComment" };
  if (/^[\]}]/.test(next) && text.slice(0, at).trimEnd().endsWith(",")) return { id: "jsonComma" };
  if (/^(NaN|-?Infinity)/.test(text.slice(at, at + 9))) return { id: "jsonInfinite" };
  if (/^['“‘„]/.test(next)) return { id: "jsonQuotes" };
  return /^\d,\d$/.test(text.slice(Math.max(0, at - 2), at + 1)) ? { id: "jsonDecimal" } : undefined;
}

function json(locate: Locate): P.Parser<Tree> {
  const token = (pattern: RegExp, what: string): P.Parser<string> =>
    P.regexp(RegExp(`(${pattern.source})\\s*`), 1).desc(what);
  const mark = (sign: string): P.Parser<string> => token(RegExp(`\\${sign}`), sign);
  const string = P<string>((input, from) => {
    const end = endOfString(input, from);
    try {
      return P.makeSuccess(end, JSON.parse(input.slice(from, end)));
    } catch {
      return P.makeFailure(from, "string");
    }
  }).skip(P.optWhitespace);
  const word = token(/true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/, "value").map(scalarOf);
  let count = 0;
  const place = P<Tree["place"]>((_, at) =>
    count++ > MAX_SETTINGS ? P.makeFailure(at, "fewer") : P.makeSuccess(at, locate(at)),
  );
  const level = (depth: number): P.Parser<Tree["value"]> =>
    P.lazy(() => {
      if (depth > MAX_NESTING) return P.fail("shallower");
      const inner = level(depth + 1);
      const member = P.seqMap(
        place,
        string,
        mark(":"),
        inner,
        (at, key, _, value) => [key, { place: at, value }] as const,
      );
      const element = P.seqMap(place, inner, (at, value) => ({ place: at, value }));
      const record = member.sepBy(mark(",")).wrap(mark("{"), mark("}"));
      const array = element.sepBy(mark(",")).wrap(mark("["), mark("]"));
      return byFirst<Tree["value"]>(
        { '"': string, "{": record.map((members) => ({ members })), "[": array.map((elements) => ({ elements })) },
        word,
      );
    });
  return P.seqMap(place, level(0), (at, value) => ({ place: at, value }));
}

/** A regular expression would use the stack for each escape. */
function endOfString(input: string, from: number): number {
  if (input[from] !== '"') return from;
  let at = from + 1;
  while (at < input.length && input[at] !== '"') at += input[at] === "\\" ? 2 : 1;
  return at + 1;
}

/** A number keeps its digits, except that a whole one such as `1.0` or `1e3` is written as an integer. */
function scalarOf(word: string): Tree["value"] {
  if (/^[tfn]/.test(word)) return JSON.parse(word);
  return /[.e]/i.test(word) && Number.isSafeInteger(+word) ? `${+word}` : word;
}
