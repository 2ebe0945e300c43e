// Names what a copy from a web page or a chat brings into a file: a Markdown fence, or a space that is not a plain one.

import type { Message, Problem } from "../../problems/problem.js";
import { type Document, lineOf, locator } from "./document.js";

export const FENCE = /^ {0,3}(?:```|~~~)[`~]* ?[\w.-]*[ \t]*$/m;

/** Outside quotes and comments, such a space is meant for a plain one at either end of a line, or next to a sign. */
const UNUSUAL_SPACE = /(?<=(?:^|[-=:,[\]{}"'])[ \t]{0,99})[^\S \t]|[^\S \t](?=[ \t]?(?:[=,#\]}]|$))|\u200b/;

export function unusualSpace(space: string): Message {
  const code = `U+${space.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  return { id: "unusualSpace", code, noBreak: /[\xa0\u2007\u202f]/.test(space) };
}

/** The document, with the true cause in place of its errors if that is one of these. */
export function withPasteCause(document: Document): Document {
  const { text, problems } = document;
  const first = problems.find(({ code, line }) => code === "syntax" && line);
  // The text format finds a fence itself, and reads on.
  if (problems.length && problems.every(isFence)) return document;
  const cause = text && first && (fenceBehind(first, text) ?? spaceBehind(first, text));
  return cause ? { ...document, items: [], problems: [{ ...first, ...cause }] } : document;
}

export function isFence({ reason }: Problem): boolean {
  return typeof reason === "object" && reason.id === "markdownFence";
}

type Cause = Pick<Problem, "reason" | "line" | "column">;

/** A fence in a long string is no cause of an error elsewhere. One is if it, or an error above it, starts the file. */
function fenceBehind({ line }: Problem, text: string): Cause | undefined {
  const fence = text.search(FENCE);
  if (fence < 0) return undefined;
  const locate = locator(text, "");
  const [start, fenceLine] = [text.search(/\S/), fence].map((offset) => locate(offset).line);
  const isCause = fenceLine === start || line === start || line === fenceLine;
  return isCause ? { reason: { id: "markdownFence" }, line: fenceLine, column: 1 } : undefined;
}

/** Only TOML and YAML refuse such a space. */
function spaceBehind({ line = 1, reason }: Problem, text: string): Cause | undefined {
  if (typeof reason !== "object" || reason.id !== "notFormat") return undefined;
  const unquoted = lineOf(text, line).replace(/"[^"]*"|'[^']*'|#.*/g, (part) => part[0].repeat(part.length));
  const found = UNUSUAL_SPACE.exec(unquoted);
  return found ? { reason: unusualSpace(found[0]), column: found.index + 1 } : undefined;
}
