// Completion as bash needs it.
// bash leaves to a completer what zsh and fish do themselves. Its own words are cut at `=` and `:` and keep their quotes,
// and it puts a candidate on the line as it is, in place of the last such piece.

import { ANY_FILE, type Completion } from "../../complete/complete.js";
import { attempt, isRefusal } from "../../grammar/parser.js";
import { POSIX, split } from "../../words/quoting.js";
import { fs } from "../node.js";
import { variable } from "../sandbox.js";

const REDIRECTION = /^[\d&]*[<>][<>&|]*/;

/**
 * Completes `line`, which ends at the cursor. Each candidate is the text to put in place of `piece`, the end of the line.
 * A bash that is `unaided` will add no space, and list no paths.
 */
export function completeForBash(
  [line = "", piece = "", unaided]: readonly (string | undefined)[],
  ask: (before: readonly string[], word: string) => Completion,
): Completion {
  // The added letter makes a last word where none has begun, and takes up a dangling backslash.
  const { words } = split(`${line}x`, POSIX);
  const operators = words.map(({ offset }) => REDIRECTION.exec(line.slice(offset))?.[0]);
  const redirects = (i: number): boolean => !!operators[i] || (i > 0 && operators[i - 1] === words[i - 1].word);
  const last = words.length - 1;
  const word = words[last].word.slice(0, -1);
  const before = words.slice(0, last).flatMap((earlier, i) => (i && !redirects(i) ? earlier.word : []));
  const { kept, candidates, paths } = redirects(last)
    ? { ...ANY_FILE, kept: operators[last] ?? "" }
    : ask(before, word);

  const head = line.slice(words[last].offset, line.length - piece.length);
  const fixed = split(head, POSIX);
  const staying = fixed.words[0]?.word ?? "";
  // bash's own paths know `~` and variables, but only serve alone, and for a whole piece.
  if (paths && !unaided && !candidates.length && staying === kept) return { kept: "", candidates, paths };
  const found = paths ? pathsFrom(word.slice(kept.length), paths) : [];
  const quote = fixed.unclosed === undefined ? "" : head[fixed.unclosed];
  return {
    kept: "",
    candidates: [...candidates.map(({ value }) => value), ...found].map((value) => {
      const text = escaped((kept + value).slice(staying.length), quote);
      // A space would fall inside an open quote, which bash closes after the candidate.
      const space = unaided && !quote && !/[/=]$/.test(text) ? " " : "";
      return { value: (piece[0] === "~" ? text.replace(/^\\~/, "~") : text) + space };
    }),
  };
}

function pathsFrom(start: string, kind: "file" | "dir"): string[] {
  const folder = start.slice(0, start.lastIndexOf("/") + 1);
  const place = folder.replace(/^~(?=\/)/, (tilde) => variable("HOME") ?? tilde) || "./";
  const names = attempt(() => fs().readdirSync(place));
  return (isRefusal(names) ? [] : names)
    .filter((name) => (folder + name).startsWith(start) && (start !== folder || name[0] !== "."))
    .flatMap((name) =>
      fs().existsSync(`${place}${name}/`) ? `${folder}${name}/` : kind === "file" ? folder + name : [],
    );
}

/** `text` as it must be typed after the open `quote`, if there is one. */
function escaped(text: string, quote: string): string {
  if (!quote) return text.replace(/[^\w%+,./:=@\x80-\uffff-]/g, "\\$&");
  const inner =
    quote === "'" ? text.replaceAll("'", "'\\''") : text.replace(/["$\\`]/g, "\\$&").replaceAll("!", '"\\!"');
  // bash takes a quote at either end of a candidate for the one that opens or closes the word.
  return `${inner.startsWith(quote) ? quote : ""}${inner}${inner.endsWith(quote) ? quote : ""}`;
}
