// Completion as bash needs it.
// bash leaves to a completer what zsh and fish do themselves. Its own words are cut at `=` and `:` and keep their quotes,
// and it puts a candidate on the line as it is, in place of the last such piece.

import { ANY_FILE, type Completion, type Prefix } from "../../complete/candidates.js";
import { POSIX, split } from "../../words/quoting.js";
import { pathsFor } from "./paths.js";

const REDIRECTION = /^[\d&]*[<>][<>&|]*/;

/** A line that ends at the cursor, as the program would receive it. */
interface BashLine {
  /** The words between the program's name and the last one, without redirections. */
  readonly before: readonly string[];
  readonly last: string;
  /** Where the last word starts. */
  readonly offset: number;
  /** If the last word is the file of a redirection: as much of the operator as is in that word. */
  readonly redirection: string | undefined;
}

/**
 * Completes `line`. Each candidate is the text to put in place of `piece`, the end of the line. In the mode `nospace`,
 * bash will add no space, and list no paths.
 */
export function completeForBash(
  [line = "", piece = "", ...modes]: readonly string[],
  complete: (before: readonly string[], word: Prefix) => Completion,
): Completion {
  const { before, last, offset, redirection } = readLine(line);
  const word = { text: last, anyCase: modes.includes("anycase") };
  const completion = redirection === undefined ? complete(before, word) : { ...ANY_FILE, kept: redirection };
  const { kept, candidates, paths } = completion;
  const { staying, quote } = readStart(line.slice(offset, line.length - piece.length));
  const nospace = modes.includes("nospace");
  // bash's own paths know `~` and variables, but only serve alone, and for a whole piece.
  if (paths && !nospace && !candidates.length && staying === kept) return { kept: "", candidates, paths };
  const pieces = [...candidates.map(({ value }) => value), ...pathsFor(completion, word)]
    .filter((value) => (kept + value).startsWith(staying))
    .map((value) => escaped((kept + value).slice(staying.length), quote));
  // A space would fall inside an open quote, which bash closes after the candidate.
  const space = (text: string): string => (nospace && !quote && !/[/=]$/.test(text) ? " " : "");
  return { kept: "", candidates: pieces.map((text) => ({ value: text + space(text) })) };
}

function readLine(line: string): BashLine {
  // The added letter makes a last word where none has begun, and takes up a dangling backslash.
  const { words } = split(`${line}x`, POSIX);
  const operators = words.map(({ offset }) => REDIRECTION.exec(line.slice(offset))?.[0]);
  const redirects = (i: number): boolean => !!operators[i] || (i > 0 && operators[i - 1] === words[i - 1].word);
  const end = words.length - 1;
  return {
    before: words.slice(0, end).flatMap(({ word }, i) => (i && !redirects(i) ? word : [])),
    last: words[end].word.slice(0, -1),
    offset: words[end].offset,
    redirection: redirects(end) ? (operators[end] ?? "") : undefined,
  };
}

/** The start of a word that bash will not replace, without its quotes, and the quote that it leaves open. */
function readStart(start: string): { staying: string; quote: string } {
  const { words, unclosed } = split(start, POSIX);
  return { staying: words[0]?.word ?? "", quote: unclosed === undefined ? "" : start[unclosed] };
}

/** `text` as it must be typed after the open `quote`, if there is one. A leading `~/` keeps its meaning. */
function escaped(text: string, quote: string): string {
  if (!quote) return text.replace(/(?!^~\/)[^\w%+,./:=@\x80-\uffff-]/g, "\\$&");
  const inner =
    quote === "'" ? text.replaceAll("'", "'\\''") : text.replace(/["$\\`]/g, "\\$&").replaceAll("!", '"\\!"');
  // bash takes a quote at either end of a candidate for the one that opens or closes the word.
  return `${inner.startsWith(quote) ? quote : ""}${inner}${inner.endsWith(quote) ? quote : ""}`;
}
