// Finds where the text format would misread a TOML or YAML file, for a program that was not given that format.

import { type Document, unread } from "./item.js";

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

/** `document`, which was read as text, unless its format would read it in another way. */
export function unlessMisread(document: Document, format: Lookalike): Document {
  const { name, text = "", problems } = document;
  const lines = text.split("\n");
  // With one space for each run, no pattern has to try each way of sharing them out.
  const differs = (line: string): boolean => DIFFERENT[format].some((pattern) => pattern.test(line));
  const first = lines.findIndex((line) => !/^\s*[#;]/.test(line) && differs(line.replace(/\s+/g, " "))) + 1;
  const line = Math.min(first || Infinity, problems.find(({ code }) => code === "syntax")?.line ?? Infinity);
  if (line === Infinity) return document;
  return unread(name, { id: "needsFormat", format }, { source: "config", file: name, line, column: 1 }, text);
}
