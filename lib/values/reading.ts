// What happens to a text before its value parser sees it: `split`, `anyCase` and `resolvePath`.

import { type PathContext, type Refusal, refuse, type ValueParser } from "../grammar/parser.js";

/** A text, cut at each `separator` or, where that is a space, at white space. An empty text has no pieces. */
export function piecesOf(text: string, separator: string): string[] {
  if (separator === " ") return text.match(/\S+/g) ?? [];
  return text ? text.split(separator) : [];
}

/** Under `anyCase`, the one choice that a text is but for letter case. Otherwise the text itself. */
export function asChoice(parser: ValueParser<unknown>, text: string, context: PathContext | undefined): string {
  const choices = context?.anyCase && (parser.choices ?? parser.concealedChoices);
  if (!choices || choices.includes(text)) return text;
  const [only = text, other] = choices.filter((choice) => choice.toLowerCase() === text.toLowerCase());
  return other === undefined ? only : text;
}

/** The types of what may stand beside a path in a tuple, and is plainly none. */
const NO_PATH = /^(INT|NATURAL|NUMBER|BOOL|DURATION|SIZE|URL|DATE)$/;

/** What a parser makes of `text`, with each path in it resolved, however deep in lists, tuples and maps. */
export function readResolved<T>(
  parser: ValueParser<T>,
  text: string,
  abbreviations: boolean | undefined,
  paths: PathContext,
): T | Refusal {
  const { type, choices, section, separator, item, acceptsStdin } = parser;
  // The entries of a `pConfig` say for themselves whether they are paths.
  if (section || choices || NO_PATH.test(type) || (text === "-" && acceptsStdin))
    return parser.read(asChoice(parser, text, paths), abbreviations, paths);
  if (separator || item)
    return parser.read(text, abbreviations, {
      readItem: (inner, part) => readResolved(inner, part, abbreviations, paths),
    });
  if (!/^~(?![^\\/])/.test(text)) return parser.read(paths.beside?.(text) ?? text, abbreviations);
  const home = paths.env?.HOME || paths.env?.USERPROFILE;
  return home ? parser.read(home + text.slice(1), abbreviations) : refuse({ id: "noHome" });
}
