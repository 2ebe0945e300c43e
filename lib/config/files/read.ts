// Reads a text file, in whichever common encoding it was saved.

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { oncePerRun } from "../../grammar/awaiting.js";
import type { Message, Problem } from "../../problems/problem.js";
import { causeOf, codeOf } from "../../program/node.js";

/** The most bytes in one config file, or in all the response files of a run. */
export const MAX_BYTES = 64 * 2 ** 20;

export type Contents =
  | {
      readonly text: string;
      readonly size: number;
      /** The same for every path to the file. */
      readonly identity: string;
      /** That its encoding is a guess, if it is. */
      readonly doubts: readonly Problem[];
    }
  | { readonly problem: Problem; readonly absent?: boolean };

/** What Windows-1252 puts at 0x80 to 0x9f, where Latin-1 has control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Bytes that are common in a setting of 8-bit text, and rare in UTF-16. */
const NARROW = /\w\w ?=|[a-z-]{4}/;

/** A last line of 8-bit text, as `echo >>` adds. It has a line end after it or, if it is `key=value`, before it. */
const NARROW_END = RegExp(`(?:${NARROW.source})[ -~\\t\\r\\n]*\\n$|\\n[\\w.-]{2,} ?=[ -~]*$`);

/** Windows-1252 hardly ever passes for an accented letter, a sign of punctuation or two characters of UTF-8. */
const SOME_UTF8 = /^\ufeff|[\xa0-\u017f\u2010-\u20ac]|[^\0-\x7f\ufffd]{2}/;

/** Other encodings do, but hardly for a whole line with a word of four such letters. */
const LINE_OF_UTF8 = /^\ufeff|^(?=[^\ufffd\n]*$).*[^\0-\x7f]{4}/m;

function unreadable(cause: Message, code: Problem["code"] = "unreadable"): { problem: Problem } {
  return { problem: { code, reason: { id: "unreadable", cause } } };
}

export function checkEncoding(encoding: string | undefined): void {
  try {
    if (encoding !== undefined) new TextDecoder(encoding);
  } catch {
    throw new TypeError(`the encoding ${encoding} is not known: use a label such as "windows-1251" or "shift_jis"`);
  }
}

function bytesAt(
  path: string,
): { chunks: Buffer[]; size: number; identity: string } | { problem: Problem; absent: boolean } {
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
  return { chunks, size, identity };
}

/** The text of a file, with LF line ends. One that is not Unicode is in `encoding`, or else taken for Windows-1252. */
export function readTextFile(path: string, encoding?: string): Contents {
  // A pipe can be read only once.
  const bytes = oncePerRun(bytesAt, path);
  if ("problem" in bytes) return bytes;
  const { chunks, size, identity } = bytes;
  if (size > MAX_BYTES) return unreadable({ id: "fileTooLarge", mebibytes: MAX_BYTES / 2 ** 20 }, "limit");
  const decoded = decode(Buffer.concat(chunks), encoding);
  if ("problem" in decoded) return decoded;
  if (decoded.text.includes("\0")) return unreadable({ id: "notText" });
  // Tools leave a second mark, a doubled CR, or the end-of-file mark of DOS.
  const whole = decoded.text.slice(
    Number(decoded.text[0] === "\ufeff"),
    decoded.text.endsWith("\x1a") ? -1 : undefined,
  );
  const text = whole.includes("\r") ? whole.replace(/\r\r?\n|\r/g, "\n") : whole;
  return { text, size, identity, doubts: decoded.guessed ? guessIn(text, path) : [] };
}

/** The first character that depends on the encoding, outside the lines that are comments. */
function guessIn(text: string, name: string): Problem[] {
  const lines = text.split("\n");
  const index = lines.findIndex((line) => /[^\0-\x7f]/.test(line) && !/^\s*(#|;|\/\/)/.test(line));
  if (index < 0) return [];
  const column = lines[index].search(/[^\0-\x7f]/) + 1;
  return [{ code: "syntax", name, line: index + 1, column, reason: { id: "guessedEncoding" } }];
}

function strictly(encoding: string, bytes: Buffer): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decode(bytes: Buffer, label: string | undefined): { text: string; guessed?: boolean } | { problem: Problem } {
  const order = orderOf(bytes);
  if (order && NARROW_END.test(bytes.subarray(-512).toString("latin1"))) return unreadable({ id: "mixedUtf16" });
  const encoding = label === undefined ? "windows-1252" : new TextDecoder(label).encoding;
  // This one is all ASCII, and so would pass for UTF-8.
  const shifts = encoding === "iso-2022-jp" && bytes.includes(0x1b);
  const unicode = shifts ? undefined : strictly(order ?? "utf-8", bytes);
  if (unicode !== undefined) return { text: unicode };
  if (order) return unreadable({ id: "brokenUtf16" });
  const lenient = bytes.toString("utf8");
  if (!shifts && (encoding === "windows-1252" ? SOME_UTF8 : LINE_OF_UTF8).test(lenient)) {
    const line = lenient.slice(0, lenient.indexOf("\ufffd")).split(/\r\n?|\n/).length;
    return unreadable({ id: "mixedUtf8", line });
  }
  if (encoding !== "windows-1252") {
    const text = strictly(encoding, bytes);
    return text === undefined ? unreadable({ id: "notInEncoding", encoding }) : { text };
  }
  // Some versions of Node decode this as Latin-1.
  const text = bytes.toString("latin1").replace(/[\x80-\x9f]/g, (sign) => WINDOWS_1252[sign.charCodeAt(0) - 0x80]);
  return { text, guessed: label === undefined };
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
