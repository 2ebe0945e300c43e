// Finds where the text format would misread a TOML or YAML file, for a program that was not given that format.

import type { Problem } from "../../problems/problem.js";
import { type Document, unread } from "./document.js";

/** For each format, the lines that mean something else there than in the text format. */
const DIFFERENT = {
  toml: [
    // A quoted key, an array, an inline table, a string of several lines, or an escape.
    /^[^=#]*["']|^[^=#]*=\s*(?:[[{]|"""|'''|"[^"]*\\)/,
    // A number in a spelling of TOML's own, and a comment that is set close to a value that has no quotes.
    /^[^=#]*=\s*(?:[-+]?(?:0[xob][\da-fA-F_]+|\d[\d.]*_[\d_.eE+-]+|inf|nan)|\+\d[\d.]*)\s*(?:#|$)/,
    /^[^=#]*=\s*(?:true|false|[-+]?\d[-+\d.:eETZ ]*)(?:\s*#\S|(?<!\s)#)/,
  ],
  yaml: [
    // Nesting, a line that goes on, an item of a list, and the marks of documents, merges and anchors.
    /^(?:\s+[^\s#]|-(?:\s|--|$)|\.\.\.|[%?&*!]|<<|\[.*[,:])/,
    // A value that is null, has structure or a tag, or holds an escape; a comment; a key that holds = or :.
    /^[^:=]*:(?:\s*$|\s+(?:[[{&*!|>#]|(?:~|null|Null|NULL)\s*(?:\s#|$)|"[^"]*\\))/,
    /^[^:=]*:\s+[^\s"'].*\s#\S|^[^\s:=]*[:=](?:\S.*)?:(?:\s|$)/,
  ],
};

export type Lookalike = keyof typeof DIFFERENT;

/** The number of the first line that means something else in a format, or 0. */
function firstDifferent(text: string, format: Lookalike): number {
  // With one space for each run, no pattern has to try each way of sharing them out.
  const differs = (line: string): boolean => DIFFERENT[format].some((pattern) => pattern.test(line));
  return text.split("\n").findIndex((line) => !/^\s*[#;]/.test(line) && differs(line.replace(/\s+/g, " "))) + 1;
}

/** `document`, which was read as text, unless its format would read it in another way. */
export function unlessMisread(document: Document, format: Lookalike): Document {
  const { name, text = "", problems } = document;
  const first = firstDifferent(text, format);
  const line = Math.min(first || Infinity, problems.find(({ code }) => code === "syntax")?.line ?? Infinity);
  if (line === Infinity) return document;
  return unread(name, { id: "needsFormat", format }, { source: "config", file: name, line, column: 1 }, text);
}

/** The warning for a text that may as well be YAML, and would mean something else as that. `file` is its name alone. */
export function yamlWarnings({ name, text = "" }: Document, file: string): Problem[] {
  const isYaml = /^[^\s#;:=][^\n:=]*:(\s|$)/m.test(text) && !/^(\[|[^\s#;:=-][^\n:=]*=)/m.test(text);
  const line = isYaml && firstDifferent(text, "yaml");
  return line ? [{ code: "syntax", name, line, column: 1, reason: { id: "looksLikeYaml", file } }] : [];
}
