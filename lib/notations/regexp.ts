// Reads and writes a regular expression, with its flags.

import { attempt, isRefusal, type Refusal, refuse } from "../grammar/parser.js";

/** `/source/flags`. A slash within the source is escaped, or in a class. */
const ENCLOSED = /^\/((?:[^\\/[]|\\.|\[(?:[^\\\]]|\\.)*\])+)\/([dgimsuvy]*)$/s;

/** `/api/` and `/users/id` are as likely paths to match. No folder is called `i` or `gm`. */
function isPathLike(source: string, flags: string): boolean {
  return /^[\w.-]+$/.test(source) && !/^[gimsu]+$/.test(flags);
}

export function readRegExp(text: string): RegExp | Refusal {
  const [, inner, after] = ENCLOSED.exec(text) ?? [];
  const enclosed = inner !== undefined && new Set(after).size === after.length;
  if (enclosed && isPathLike(inner, after))
    return refuse({ id: "slashesInRegExp", bare: inline(inner, after), literal: `[/]${text.slice(1)}` });
  const [head = "", before = ""] = /^\(\?([dgimsuvy]+)\)/.exec(text) ?? [];
  const [source, flags] = enclosed ? [inner, after] : [text.slice(head.length), before];
  const regExp = attempt(() => RegExp(source, flags));
  if (isRefusal(regExp)) return refuse({ id: "notRegExp", cause: `${regExp.reason}`.replace(/^.*: /s, "") });
  return misread(source, /[uv]/.test(flags)) ?? regExp;
}

/** Outside a class: an escape, `{,3}`, a class that Perl would start with `]`, or a whole class. */
const PARTS = /\\.|\{,\d+\}|\[\](?:[^[\]\\]*\])?|\[\^\][^[\]\\]*\]|\[(?:\[:\^?[a-z<>]+:\]|\\.|[^\\\]])*\]/gs;

/** Each escape, with as much as shows whether JavaScript knows it. */
const ESCAPES = /\\(?:c[a-zA-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[pPu]\{|.)/gs;

/** What grep and Perl give a meaning to, and JavaScript silently does not. */
function misread(source: string, unicode: boolean): Refusal | undefined {
  const escapes: string[] = unicode ? [] : (source.match(ESCAPES) ?? []);
  if (escapes.some((part) => /^\\.\{/.test(part))) return refuse({ id: "propertyWithoutFlag" });
  // Before a letter that it does not know, it drops the backslash.
  const unknown = /\(\?<[^=!]/.test(source) ? /^\\(?![bBdDfknrsStvwW])[a-zA-Z]$/ : /^\\(?![bBdDfnrsStvwW])[a-zA-Z]$/;
  const part = escapes.find((one) => unknown.test(one)) ?? source.match(PARTS)?.map(foreignIn).find(Boolean);
  return part ? refuse({ id: "foreignRegExp", part }) : undefined;
}

function foreignIn(part: string): string | undefined {
  return /^(\\[<>]|\{.*|\[\].*|\[\^\].+)$|(?<!\\)\[:\^?[a-z<>]+:\]/s.exec(part)?.[0];
}

function inline(source: string, flags: string): string {
  return flags ? `(?${flags})${source}` : source;
}

/** A `source` has its slashes escaped, so alone it never looks enclosed. */
export function printRegExp({ source, flags }: RegExp): string {
  return flags && !isPathLike(source, flags) ? `/${source}/${flags}` : inline(source, flags);
}
