// Reads a text file.

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { oncePerRun } from "../../grammar/awaiting.js";
import type { Message, Problem } from "../../problems/problem.js";
import { causeOf, codeOf } from "../../program/node.js";
import type { Surroundings } from "../../words/expansion.js";
import { decode } from "./encodings.js";
import { systemPath } from "./system.js";

/** The most bytes in one config file, or in all the response files of a run. */
export const MAX_BYTES = 64 * 2 ** 20;

export type Contents = Text | Unread;

export interface Text {
  readonly text: string;
  readonly size: number;
  /** The same for every path to the file. */
  readonly identity: string;
  /** That its encoding is a guess, if it is. */
  readonly warnings: readonly Problem[];
}

export interface Unread {
  readonly problem: Problem;
  /** What is at the path, if no file is. */
  readonly absent?: "nothing" | "folder" | undefined;
}

const ABSENT = new Map<unknown, Unread["absent"]>([
  ["ENOENT", "nothing"],
  ["ENOTDIR", "nothing"],
  ["EISDIR", "folder"],
]);

/** The text of a file, with LF line ends. One that is not Unicode is in `encoding`, or else taken for Windows-1252. */
export function readTextFile(name: string, surroundings: Surroundings, encoding?: string): Contents {
  const path = systemPath(name, surroundings);
  // A pipe can be read only once.
  const bytes = path === undefined ? failure({ code: "ENOENT" }) : oncePerRun(bytesAt, path);
  if ("problem" in bytes) return bytes;
  const { chunks, size, identity } = bytes;
  if (size > MAX_BYTES) return unreadable({ id: "fileTooLarge", mebibytes: MAX_BYTES / 2 ** 20 }, "limit");
  const decoded = decode(Buffer.concat(chunks), encoding);
  if ("cause" in decoded) return unreadable(decoded.cause);
  if (decoded.text.includes("\0")) return unreadable({ id: "notText" });
  const text = tidied(decoded.text);
  return { text, size, identity, warnings: decoded.guessed ? guessIn(text, name) : [] };
}

function unreadable(cause: Message, code: Problem["code"] = "unreadable"): Unread {
  return { problem: { code, reason: { id: "unreadable", cause } } };
}

function failure(error: unknown): Unread {
  return { ...unreadable(causeOf(error)), absent: ABSENT.get(codeOf(error)) };
}

function bytesAt(path: string): { chunks: Buffer[]; size: number; identity: string } | Unread {
  let fd: number | undefined;
  try {
    fd = openSync(path, "r");
    const { dev, ino } = fstatSync(fd, { bigint: true });
    return { ...chunksOf(fd), identity: ino ? `${dev}:${ino}` : path };
  } catch (error) {
    return failure(error);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** Reads in steps, until just past the limit, because a pipe or a device does not say how much it holds. */
function chunksOf(fd: number): { chunks: Buffer[]; size: number } {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(65536);
  let size = 0;
  for (let count = 1; count > 0 && size <= MAX_BYTES; size += count) {
    count = readSync(fd, chunk);
    chunks.push(Buffer.from(chunk.subarray(0, count)));
  }
  return { chunks, size };
}

/** Tools leave a second byte order mark, a doubled CR, or the end-of-file mark of DOS. */
function tidied(text: string): string {
  const inner = text.slice(Number(text[0] === "\ufeff"), text.endsWith("\x1a") ? -1 : undefined);
  return inner.includes("\r") ? inner.replace(/\r\r?\n|\r/g, "\n") : inner;
}

/** The warning for a guessed encoding, at the first character that depends on it and is in no comment. */
function guessIn(text: string, name: string): Problem[] {
  const lines = text.split("\n");
  const index = lines.findIndex((line) => /[^\0-\x7f]/.test(line) && !/^\s*(#|;|\/\/)/.test(line));
  if (index < 0) return [];
  const column = lines[index].search(/[^\0-\x7f]/) + 1;
  return [{ code: "syntax", name, line: index + 1, column, reason: { id: "guessedEncoding" } }];
}
