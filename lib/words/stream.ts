// The stream: an argv array as one text, with `EOT` after each word.

import type { Input } from "../engine/token.js";
import { attempt } from "../grammar/parser.js";

/** Ends each argument in the stream. */
export const EOT = "\x04";

/** The stream for an argv array: each argument followed by `EOT`. */
export function toStream(argv: readonly string[]): string {
  return argv.length ? argv.join(EOT) + EOT : "";
}

/** The arguments in an argv array or a stream. The last `EOT` may be left out. */
export function wordsOf(input: string | readonly string[]): readonly string[] {
  if (typeof input !== "string") {
    if (!Array.isArray(input)) throw new TypeError("the input must be an array of strings or a stream");
    for (let i = 0; i < input.length; i++) {
      if (typeof input[i] !== "string") throw new TypeError(`argument ${i} is not a string`);
    }
    return input;
  }
  const words = input.split(EOT);
  if (!words.at(-1)) words.pop();
  return words;
}

/** Where each argument starts in the stream, and then where the stream ends. */
export function offsetsOf(words: readonly string[]): number[] {
  const offsets = [0];
  words.forEach((word, i) => {
    offsets.push(offsets[i] + word.length + 1);
  });
  return offsets;
}

/** Gives text pieces the stream from the start of a word. It is joined only when a piece first asks. */
export function scanning(words: readonly string[]): Input["scan"] {
  let stream: string | undefined;
  let offsets: number[];
  return (atom, index) => {
    offsets ??= offsetsOf(words);
    const reply = attempt(() => atom.scanner?.scan((stream ??= toStream(words)), offsets[index]));
    if (!reply || !("end" in reply)) return undefined;
    // It must stop at the end of an argument, on either side of the `EOT`.
    let end = index + 1;
    while (offsets[end] < reply.end) end++;
    return offsets[end] - reply.end <= 1 ? { value: reply.value, end } : undefined;
  };
}
