// From a text to words and back, by the rules of a POSIX shell or of Windows.

import type { Message } from "../problems/problem.js";

/** The rules of a POSIX shell, or those of the Windows C runtime. */
export type Quoting = "posix" | "windows";

/** A word, and where it starts in its text. */
export interface Split {
  readonly word: string;
  readonly offset: number;
}

/** The words of a text, as far as they could be read. */
export interface Words {
  readonly words: Split[];
  /** Where a quote opens that is never closed. The last word runs to the end. */
  readonly unclosed?: number | undefined;
  /** In a file: why the last word is ambiguous. */
  readonly doubt?: Message | undefined;
}

/** What the backslashes at some place stand for, how many characters they take up, and whether any is an escape. */
interface Backslashes {
  readonly text: string;
  readonly length: number;
  readonly escapes: boolean;
}

/** How words are written. */
interface Syntax {
  readonly posix: boolean;
  readonly blanks: string;
  readonly backslashes: (text: string, at: number, quote: string | undefined) => Backslashes;
  // These are for files alone.
  readonly isComment?: (text: string, at: number) => boolean;
  /** Whether a backslash shows that the word, which so far is `before`, is a Windows path. */
  readonly isPath?: (text: string, at: number, before: string, run: Backslashes) => boolean;
  readonly ambiguityIn?: (raw: string) => Message | undefined;
}

export const POSIX: Syntax = {
  posix: true,
  blanks: " \t\r\n",
  backslashes: (text, at, quote) => posixBackslash(text, at, quote && '$`"\\\n'),
};

function syntaxOf(quoting: Quoting): Syntax {
  return checkedQuoting(quoting) === "posix" ? POSIX : { ...POSIX, posix: false, backslashes: windowsBackslashes };
}

/** A file may also hold comments, non-breaking spaces and Windows paths. */
export function fileSyntax(quoting: Quoting): Syntax {
  const { posix, blanks } = syntaxOf(quoting);
  return {
    posix,
    blanks: `${blanks}\xa0`,
    // Nothing in a file is expanded, so there a backslash escapes only what would end or quote the word.
    backslashes: posix ? (text, at, quote) => posixBackslash(text, at, quote ? '"\\' : "\"\\' \t") : windowsBackslashes,
    isComment: startsComment,
    isPath: (text, at, before, { escapes }) => (posix && !escapes) || startsPath(text, at, before),
    ambiguityIn: (raw) => (/^([^\s"'=]*=)?[“‘„]/.test(raw) ? { id: "typographicQuote" } : undefined),
  };
}

/** The words of a text. It stops after one that is unclosed or ambiguous. */
export function split(text: string, syntax: Syntax, maxWords = Infinity): Words {
  const words: Split[] = [];
  for (let at = 0; at < text.length && words.length < maxWords; ) {
    if (syntax.blanks.includes(text[at])) {
      at++;
    } else if (syntax.posix && text.startsWith("\\\n", at)) {
      at += 2;
    } else if (text[at] === "#" && syntax.isComment?.(text, at)) {
      at = text.indexOf("\n", at) + 1 || text.length;
    } else {
      const { word, end, unclosed, doubt } = wordAt(text, at, syntax);
      words.push({ word, offset: at });
      if (unclosed !== undefined || doubt) return { words, unclosed, doubt };
      at = end;
    }
  }
  return { words };
}

/** As in a config: first on its line, or with white space on both sides. */
function startsComment(text: string, at: number): boolean {
  let before = at - 1;
  while (before >= 0 && /[^\S\n]/.test(text[before])) before--;
  return before < 0 || text[before] === "\n" || !text.charAt(at + 1).trim();
}

function wordAt(text: string, offset: number, syntax: Syntax): { word: string; end: number } & Omit<Words, "words"> {
  const { posix, blanks } = syntax;
  let word = "";
  let quote: string | undefined;
  let opened = offset;
  // A word that seems both to be a Windows path and to use escapes has two readings.
  let isPath = false;
  let escapes = false;
  let at = offset;
  while (at < text.length && (quote || !blanks.includes(text[at]))) {
    const character = text[at];
    if (character === "\\" && quote !== "'") {
      const run = syntax.backslashes(text, at, quote);
      isPath ||= !!syntax.isPath?.(text, at, word, run);
      escapes ||= run.escapes;
      word += run.text;
      at += run.length;
    } else if (character === quote && !posix && text[at + 1] === quote) {
      word += quote;
      at += 2;
    } else if (character === quote || (!quote && (character === '"' || (posix && character === "'")))) {
      quote = quote ? undefined : character;
      escapes ||= isPath && quote === "'";
      opened = at++;
    } else {
      word += text[at++];
    }
    if (isPath && escapes) return { word, end: at, doubt: { id: posix ? "posixPath" : "windowsPath" } };
  }
  if (quote) return { word, end: at, unclosed: opened };
  return { word, end: at, doubt: syntax.ambiguityIn?.(text.slice(offset, at)) };
}

/** Whether the backslash at `at` is the first of `C:\`, `.\` or `\\server`. A doubled `C:\\` says that it escapes. */
function startsPath(text: string, at: number, before: string): boolean {
  if (text[at + 1] === "\\") return /\w/.test(text.charAt(at + 2)) && (!before || text[at - 1] === "=");
  return /([a-z]:|(^|[\s".=])\.)$/i.test(text.slice(Math.max(0, at - 2), at));
}

/** A backslash escapes the `special` characters or, with no such list, any. */
function posixBackslash(text: string, at: number, special: string | undefined): Backslashes {
  const next = text.charAt(at + 1);
  if (!next || !(special ?? next).includes(next)) return { text: "\\", length: 1, escapes: false };
  return { text: next === "\n" ? "" : next, length: 2, escapes: true };
}

/** Backslashes are literal, unless they lead up to a quote: then each pair is one, and an odd one escapes it. */
function windowsBackslashes(text: string, at: number): Backslashes {
  let run = 1;
  while (text[at + run] === "\\") run++;
  if (text[at + run] !== '"') return { text: "\\".repeat(run), length: run, escapes: false };
  const odd = run % 2;
  return { text: "\\".repeat(run >> 1) + '"'.repeat(odd), length: run + odd, escapes: odd > 0 };
}

/** Throws a `TypeError` for anything but a `Quoting`. */
export function checkedQuoting(quoting: Quoting): Quoting {
  if (quoting !== "posix" && quoting !== "windows") throw new TypeError('the quoting is "posix" or "windows"');
  return quoting;
}

/** The words of a command line. Nothing is expanded. Throws a `SyntaxError` for a quote that is not closed. */
export function splitArgs(text: string, quoting: Quoting = "posix"): string[] {
  const { words, unclosed } = split(text, syntaxOf(quoting));
  if (unclosed !== undefined) throw new SyntaxError(`the quote at character ${unclosed + 1} is not closed`);
  return words.map(({ word }) => word);
}

/** A command line that `splitArgs` reads back as `words`. The Windows form is for a program's runtime, not for cmd.exe. */
export function joinArgs(words: readonly string[], quoting: Quoting = "posix"): string {
  return words.map(checkedQuoting(quoting) === "posix" ? quoted : quotedForWindows).join(" ");
}

function quotedForWindows(word: string): string {
  if (/^[^\s"]+$/.test(word)) return word;
  // Backslashes are doubled where they lead up to a quote, the closing one included.
  const escaped = word.replace(/\\+"?|"/g, (run, at) => {
    if (run.endsWith('"')) return `${run.slice(0, -1)}\\${run}`;
    return at + run.length === word.length ? run + run : run;
  });
  return `"${escaped}"`;
}

/** A word as a POSIX shell reads it back, and fish too, where `\\` and `\'` are escapes even inside quotes. */
export function quoted(word: string): string {
  return /^(?!=|%self)[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replace(/'|\\(?![^\\'])/g, "'\\$&'")}'`;
}
