import { causeOf, fs } from "./builtins.js";

/** The most bytes in one config file, or in all the response files of a run. */
export const MAX_BYTES = 64 * 2 ** 20;

export type Contents =
  | { readonly text: string; readonly size: number }
  | { readonly cause: string; readonly absent?: boolean; readonly limit?: boolean };

/** What Windows-1252 puts at 0x80 to 0x9f, where Latin-1 has control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The text of a file, with LF line ends, in whichever common encoding it was saved. */
export function readTextFile(path: string): Contents {
  const chunks: Buffer[] = [];
  let size = 0;
  let fd: number | undefined;
  try {
    // Read in steps, because a pipe or a device does not say how much it holds.
    fd = fs().openSync(path, "r");
    for (let count = 1; count > 0 && size <= MAX_BYTES; size += count) {
      const chunk = Buffer.allocUnsafe(65536);
      count = fs().readSync(fd, chunk);
      chunks.push(chunk.subarray(0, count));
    }
  } catch (error) {
    return { cause: causeOf(error), absent: /^(ENOENT|ENOTDIR)$/.test(`${(error as NodeJS.ErrnoException).code}`) };
  } finally {
    if (fd !== undefined) fs().closeSync(fd);
  }
  if (size > MAX_BYTES) return { cause: `it is past the size limit of ${MAX_BYTES / 2 ** 20} MiB`, limit: true };
  const text = decode(Buffer.concat(chunks));
  if (typeof text !== "string") return text;
  return text.includes("\0")
    ? { cause: "it is not text in UTF-8, UTF-16 or Windows-1252" }
    : { text: text.replace(/\r+\n|\r/g, "\n").replace(/\x1a$/, ""), size };
}

function decode(bytes: Buffer): string | { cause: string } {
  const strictly = (encoding: string): string | undefined => {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      return undefined;
    }
  };
  const mark = bytes.subarray(0, 3).toString("hex");
  // Without a mark, UTF-16 shows by the zero half of each ASCII character.
  const zeros = [0, 1].map((half) => bytes.subarray(0, 4096).filter((byte, i) => byte === 0 && i % 2 === half).length);
  const order = mark.startsWith("fffe")
    ? "le"
    : mark.startsWith("feff")
      ? "be"
      : zeros[0] === zeros[1]
        ? undefined
        : zeros[1] > zeros[0]
          ? "le"
          : "be";
  if (order) return strictly(`utf-16${order}`) ?? { cause: "it is neither whole UTF-16 nor any other text" };
  const text = strictly("utf-8");
  if (text !== undefined) return text;
  const lenient = bytes.toString("utf8");
  if (mark === "efbbbf" || /[^\0-\x7f\ufffd]{2}|[\xc0-\xff]/.test(lenient)) {
    return {
      cause: `it is UTF-8, but line ${lenient.slice(0, lenient.indexOf("\ufffd")).split("\n").length} is in another encoding`,
    };
  }
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}
