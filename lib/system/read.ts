// Reads a text file, in whichever common encoding it was saved.

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { Message, Problem } from "../problems/problem.js";
import { causeOf, codeOf } from "./builtins.js";

/** The most bytes in one config file, or in all the response files of a run. */
export const MAX_BYTES = 64 * 2 ** 20;

export type Contents =
  | {
      readonly text: string;
      readonly size: number;
      /** The same for every path to the file. */
      readonly identity: string;
    }
  | { readonly problem: Problem; readonly absent?: boolean };

/** What Windows-1252 puts at 0x80 to 0x9f, where Latin-1 has control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Bytes that are common in a setting of 8-bit text, and rare in UTF-16. */
const NARROW = /\w\w ?=|[a-z-]{4}/;

/** A last line of 8-bit text, as `echo >>` adds. It has a line end after it or, if it is `key=value`, before it. */
const NARROW_END = RegExp(`(?:${NARROW.source})[ -~\\t\\r\\n]*\\n$|\\n[\\w.-]{2,} ?=[ -~]*$`);

function unreadable(cause: Message, code: Problem["code"] = "unreadable"): { problem: Problem } {
  return { problem: { code, reason: { id: "unreadable", cause } } };
}

/** The text of a file, with LF line ends, in whichever common encoding it was saved. */
export function readTextFile(path: string): Contents {
  const chunks: Buffer[] = [];
  let size = 0;
  let identity = path;
  let fd: number | undefined;
  try {
    fd = openSync(path, "r");
    const { dev, ino } = fstatSync(fd, { bigint: true });
    if (ino) identity = `${dev}:${ino}`;
    // Read in steps, because a pipe or a device does not say how much it holds.
    const chunk = Buffer.allocUnsafe(65536);
    for (let count = 1; count > 0 && size <= MAX_BYTES; size += count) {
      count = readSync(fd, chunk);
      chunks.push(Buffer.from(chunk.subarray(0, count)));
    }
  } catch (error) {
    const code = codeOf(error);
    return { ...unreadable(causeOf(error)), absent: code === "ENOENT" || code === "ENOTDIR" };
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
  if (size > MAX_BYTES) return unreadable({ id: "fileTooLarge", mebibytes: MAX_BYTES / 2 ** 20 }, "limit");
  const text = decode(Buffer.concat(chunks));
  if (typeof text !== "string") return text;
  if (text.includes("\0")) return unreadable({ id: "notText" });
  // Tools leave a second mark, a doubled CR, or the end-of-file mark of DOS.
  return { text: text.replace(/^\ufeff|\x1a$/g, "").replace(/\r\r?\n|\r/g, "\n"), size, identity };
}

function decode(bytes: Buffer): string | { problem: Problem } {
  const order = orderOf(bytes);
  if (order && NARROW_END.test(bytes.subarray(-512).toString("latin1"))) return unreadable({ id: "mixedUtf16" });
  try {
    return new TextDecoder(order ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (order) return unreadable({ id: "brokenUtf16" });
  }
  const lenient = bytes.toString("utf8");
  // Windows-1252 hardly ever passes for an accented letter, a sign of punctuation or two characters of UTF-8.
  if (/^\ufeff|[\xa0-\u017f\u2010-\u20ac]|[^\0-\x7f\ufffd]{2}/.test(lenient)) {
    const line = lenient.slice(0, lenient.indexOf("\ufffd")).split(/\r\n?|\n/).length;
    return unreadable({ id: "mixedUtf8", line });
  }
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

/** The kind of UTF-16, if that is what the bytes are. Without a mark, it shows by the zero half of ASCII characters. */
function orderOf(bytes: Buffer): string | undefined {
  const mark = bytes.toString("hex", 0, 2);
  if (mark === "fffe" || mark === "feff") return mark === "fffe" ? "utf-16le" : "utf-16be";
  const start = bytes.toString("latin1", 0, 4096);
  // A stray NUL in other text is no such sign.
  if (!/\0[^\0]\0/.test(start) && NARROW.test(start)) return undefined;
  let lead = 0;
  for (const { index } of start.matchAll(/\0/g)) {
    // Other characters have a zero half too, as U+4E00 does, so those that shape a file count for more.
    lead += (index % 2 ? 1 : -1) * (/[\n\r =]/.test(start.charAt(index ^ 1)) ? 100 : 1);
  }
  return lead ? (lead > 0 ? "utf-16le" : "utf-16be") : undefined;
}
