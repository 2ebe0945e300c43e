// Writes a command line so that the user's shell reads the same words back, and a terminal obeys none of it.

import type { Shown } from "../problems/problem.js";
import { MASK } from "../secrets/mask.js";
import { quoted } from "../words/quoting.js";
import type { Presentation } from "./presentation.js";
import { GREEN, inert, paint, UNSAFE, unicodeEscape } from "./terminal.js";

type Shell = Presentation["shell"];

/** A word of a line, of which only the text need be known. */
type Word = Pick<Shown, "text"> & Partial<Shown>;

/** The program's name and these words. In colour, those that have changed stand out. */
export function lineToPaste(words: readonly Word[], { name, shell, color }: Presentation): string {
  const quote = (text: string): string => shellWord(text, shell);
  const line = [
    ...(name ? name.split(" ").map(quote) : []),
    ...words.map((word) => paint(GREEN, written(word, quote), color && word.changed)),
  ].join(" ");
  // PowerShell takes a quoted name for a string, unless it is told to call it.
  return name && shell === "powershell" && line[0] === '"' ? `& ${line}` : line;
}

/** A word as a failure's data has it. */
export function textOf(word: Shown): string {
  return word.choices ? written(word, quoted) : word.text;
}

/** Typed text is quoted inside a blank too, so that a shell runs none of it if the blank is pasted. */
function written({ text, blank, choices }: Word, quote: (text: string) => string): string {
  if (choices) {
    const runs = choices.map((words) => words.map((word) => written(word, quote)).join(" "));
    return `<${runs.join("|")}${runs.length > 1 ? "" : "?"}>`;
  }
  if (!blank) return quote(text);
  return text !== MASK && text.endsWith(MASK) ? quote(text.slice(0, -MASK.length)) + MASK : inert(text);
}

function shellWord(word: string, shell: Shell): string {
  if (shell === "powershell") return forPowerShell(word);
  const safe = inert(word);
  // cmd has no way to write a control character, so such a word is a blank.
  if (shell === "cmd") return safe === word ? forCmd(word) : `<${forCmd(safe)}?>`;
  if (safe === word) return quoted(word);
  if (shell === "fish")
    return `'${word.replace(/['\\]/g, "\\$&").replace(UNSAFE, (one) => `'${unicodeEscape(one)}'`)}'`;
  // A substitution drops final newlines, so those stand in quotes after it.
  const [body, newlines] = word.split(/(?<!\n)(\n+)$/);
  return `"$(printf '${body.replace(/^-|['\\%!]/g, octal).replace(UNSAFE, octal)}')"${newlines ? quoted(newlines) : ""}`;
}

/** The bytes of a character, for `printf`. */
function octal(character: string): string {
  return encodeURI(character).replace(
    /%(..)|./g,
    (plain, hex) => `\\${(hex ? +`0x${hex}` : plain.charCodeAt(0)).toString(8).padStart(3, "0")}`,
  );
}

/**
 * Unquoted, PowerShell splits `-a.b` and `a,b`, reads `1kb` as a number, and keeps `--` from a script. It takes
 * typographic quotes for plain ones. Double quotes serve in cmd too, should the shell have been mistaken.
 */
function forPowerShell(word: string): string {
  // Even in quotes this word is swallowed, and ends the quoting of all that follows. In an array it is not.
  if (word === "--%") return '@("--%")';
  return /^([a-z][\w./-]*|--?[a-z][\w=-]*|0|[1-9]\d{0,8})$/i.test(word)
    ? word
    : `"${word.replace(/[`$"“”„]/g, "`$&").replace(UNSAFE, (character) => `$([char]${character.charCodeAt(0)})`)}"`;
}

/**
 * A quote is doubled, which the C runtime reads as one, and which leaves cmd inside the quotes. `%` stands outside them,
 * where a caret keeps it from ending a variable's name.
 */
function forCmd(word: string): string {
  if (/^[\w@+=:,./\\-]+$/.test(word)) return word;
  const piece = (text: string): string => `"${text.replace(/(?<!\\)(\\*)("|$)/g, "$1$1$2$2")}"`;
  return word.split("%").map(piece).join("^%");
}
