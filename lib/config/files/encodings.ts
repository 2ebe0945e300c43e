// Turns the bytes of a file into text, in whichever common encoding it was saved.

import type { Message } from "../../problems/problem.js";

/** Text, and whether its encoding is a guess; or why the bytes are no text. */
type Decoded = { readonly text: string; readonly guessed?: boolean } | { readonly cause: Message };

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

export function checkEncoding(encoding: string | undefined): void {
  try {
    if (encoding !== undefined) new TextDecoder(encoding);
  } catch {
    throw new TypeError(`the encoding ${encoding} is not known: use a label such as "windows-1251" or "shift_jis"`);
  }
}

function strictly(encoding: string, bytes: Buffer): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Bytes that are not Unicode are in the encoding `label`, or else are taken for Windows-1252. */
export function decode(bytes: Buffer, label: string | undefined): Decoded {
  const utf16 = kindOfUtf16(bytes);
  if (utf16) return decodeUtf16(bytes, utf16);
  const encoding = label === undefined ? "windows-1252" : new TextDecoder(label).encoding;
  // This one is all ASCII, and so would pass for UTF-8.
  const unicode = encoding === "iso-2022-jp" && bytes.includes(0x1b) ? undefined : asUtf8(bytes, encoding);
  if (unicode) return unicode;
  if (encoding === "windows-1252") return { text: fromWindows1252(bytes), guessed: label === undefined };
  const text = strictly(encoding, bytes);
  return text === undefined ? { cause: { id: "notInEncoding", encoding } } : { text };
}

function decodeUtf16(bytes: Buffer, encoding: string): Decoded {
  if (NARROW_END.test(bytes.subarray(-512).toString("latin1"))) return { cause: { id: "mixedUtf16" } };
  const text = strictly(encoding, bytes);
  return text === undefined ? { cause: { id: "brokenUtf16" } } : { text };
}

/** The bytes as UTF-8, if they are that, wholly or in part, rather than in the `other` encoding. */
function asUtf8(bytes: Buffer, other: string): Decoded | undefined {
  const text = strictly("utf-8", bytes);
  if (text !== undefined) return { text };
  const lenient = bytes.toString("utf8");
  if (!(other === "windows-1252" ? SOME_UTF8 : LINE_OF_UTF8).test(lenient)) return undefined;
  const line = lenient.slice(0, lenient.indexOf("\ufffd")).split(/\r\n?|\n/).length;
  return { cause: { id: "mixedUtf8", line } };
}

/** The `TextDecoder` of some versions of Node takes this encoding for Latin-1. */
function fromWindows1252(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (sign) => WINDOWS_1252[sign.charCodeAt(0) - 0x80]);
}

/** The kind of UTF-16, if that is what the bytes are. Without a mark, it shows by the zero half of ASCII characters. */
function kindOfUtf16(bytes: Buffer): string | undefined {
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
