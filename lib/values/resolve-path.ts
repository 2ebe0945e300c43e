// What `resolvePath` does to a text before its value parser sees it.

import { type Refusal, refuse, type ValueParser } from "../grammar/parser.js";
import type { Oriented, PathContext } from "./path-context.js";

/** The types of what may stand beside a path in a tuple, and is plainly none. */
const NO_PATH = /^(INT|NATURAL|NUMBER|BOOL|DURATION|SIZE|URL|DATE)$/;

/** What a parser makes of `text`, with each path in it resolved, however deep in lists, tuples and maps. */
export function readResolved<T>(
  parser: Oriented<T> & ValueParser<T>,
  text: string,
  abbreviations: boolean | undefined,
  paths: PathContext,
): T | Refusal {
  const { type, choices, section, separator, item, acceptsStdin: streams } = parser;
  // The entries of a `pConfig` say for themselves whether they are paths.
  if (section || choices || NO_PATH.test(type) || (text === "-" && streams))
    return parser.read(text, abbreviations, paths);
  if (separator || item)
    return parser.read(text, abbreviations, {
      readItem: (inner, part) => readResolved(inner, part, abbreviations, paths),
    });
  if (!/^~(?![^\\/])/.test(text)) return parser.read(paths.beside?.(text) ?? text, abbreviations);
  const home = paths.env?.HOME || paths.env?.USERPROFILE;
  return home ? parser.read(home + text.slice(1), abbreviations) : refuse({ id: "noHome" });
}
