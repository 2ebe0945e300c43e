import { quoted } from "../render/terminal.js";

/** The rules of a POSIX shell, or those of the Windows C runtime. */
export type Quoting = "posix" | "windows";

/** A word, and where it starts in its text. */
export interface Split {
  readonly word: string;
  readonly offset: number;
}

/** The words of a text, and where a quote opens that is never closed. With `comments`, a word that starts with `#` ends its line. */
export function split(
  text: string,
  quoting: Quoting,
  comments = false,
): { words: Split[]; unclosed: number | undefined } {
  const posix = quoting === "posix";
  const words: Split[] = [];
  const blank = (at: number): boolean => " \t\r\n".includes(text[at]);
  let unclosed: number | undefined;
  let at = 0;
  while (at < text.length) {
    if (blank(at) || (posix && text.startsWith("\\\n", at))) {
      at += blank(at) ? 1 : 2;
      continue;
    }
    if (comments && text[at] === "#") {
      while (at < text.length && !"\r\n".includes(text[at])) at++;
      continue;
    }
    const offset = at;
    let word = "";
    for (; at < text.length && (unclosed !== undefined || !blank(at)); at++) {
      const character = text[at];
      const quote = unclosed === undefined ? undefined : text[unclosed];
      if (character === "\\" && !posix) {
        // Backslashes are literal, unless they lead up to a quote: then each pair is one, and an odd one escapes it.
        let run = 1;
        while (text[at + run] === "\\") run++;
        const escapes = text[at + run] === '"';
        word += "\\".repeat(escapes ? run >> 1 : run) + (escapes && run % 2 ? '"' : "");
        at += run - (escapes && run % 2 ? 0 : 1);
      } else if (
        character === "\\" &&
        quote !== "'" &&
        at + 1 < text.length &&
        (!quote || '$`"\\\n'.includes(text[at + 1]))
      ) {
        if (text[++at] !== "\n") word += text[at];
      } else if (character === quote) {
        if (!posix && text[at + 1] === quote) word += text[++at];
        else unclosed = undefined;
      } else if (!quote && (character === '"' || (posix && character === "'"))) {
        unclosed = at;
      } else {
        word += character;
      }
    }
    words.push({ word, offset });
  }
  return { words, unclosed };
}

function checked(quoting: Quoting): Quoting {
  if (quoting !== "posix" && quoting !== "windows") throw new TypeError('the quoting is "posix" or "windows"');
  return quoting;
}

/** The words of a command line. Nothing is expanded. Throws a `SyntaxError` for a quote that is not closed. */
export function splitArgs(text: string, quoting: Quoting = "posix"): string[] {
  const { words, unclosed } = split(text, checked(quoting));
  if (unclosed !== undefined) throw new SyntaxError(`the quote at character ${unclosed + 1} is not closed`);
  return words.map(({ word }) => word);
}

/** A command line that `splitArgs` reads back as `words`. The Windows form is for a program's runtime, not for cmd.exe. */
export function joinArgs(words: readonly string[], quoting: Quoting = "posix"): string {
  const windows = (word: string): string =>
    /^[^\s"]+$/.test(word)
      ? word
      : `"${word.replace(/\\+("?)|"/g, (run, quote, at) => (run === '"' ? '\\"' : quote ? `${run.slice(0, -1)}\\${run}` : at + run.length === word.length ? run + run : run))}"`;
  return words.map(checked(quoting) === "posix" ? quoted : windows).join(" ");
}
