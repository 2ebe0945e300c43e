// Completion as PowerShell needs it. It gives a completer the words with their quotes, and inserts a candidate as it is.

import type { Completion, Prefix } from "../../complete/candidates.js";
import { pathsFor, withHome } from "./paths.js";

/** A single-quoted text, a double-quoted one, or an escaped character. The closing quote may not be typed yet. */
const QUOTED = /'((?:[^']|'')*)'?|"((?:[^"`]|""|`.)*)"?|`(.?)/gs;

/** What PowerShell does not replace of a word that has no quotes: the items before a comma, or `-name:`. */
const STAYING = /^[^'"`]*,|^-[^-'"`:][^'"`:]*:/;

/** Completes the last of the `typed` words. Each candidate is the text to put after the part of it that is `kept`. */
export function completeForPowerShell(
  typed: readonly string[],
  complete: (before: readonly string[], word: Prefix) => Completion,
): Completion {
  const words = typed.map(unquoted);
  const word = { text: words.pop() ?? "", anyCase: true };
  const staying = STAYING.exec(typed.at(-1) ?? "")?.[0] ?? "";
  const completion = complete(words, word);
  const { kept } = completion;
  // PowerShell's own paths know drives and variables, but only serve for a whole word.
  const paths = staying || kept ? undefined : completion.paths;
  const listed = paths ? [] : pathsFor(completion, word).map((value) => ({ value }));
  const candidates = [...completion.candidates, ...listed].flatMap((candidate) => {
    const whole = withHome(kept + candidate.value);
    const rest = whole.slice(staying.length);
    // Quotes in the middle of a list would reach the program as they are.
    if (!whole.startsWith(staying) || (staying && !isPlain(rest))) return [];
    return { ...candidate, value: isPlain(rest) ? rest : quotedForPowerShell(rest) };
  });
  return { kept: staying, candidates, paths };
}

function unquoted(word: string): string {
  return word.replace(
    QUOTED,
    (_, single, double, escaped) => single?.replaceAll("''", "'") ?? double?.replace(/[`"](.)/gs, "$1") ?? escaped,
  );
}

/** Whether a word reaches a program as it is typed. PowerShell cuts `-a.b` in two, and joins `-a:` to the next word. */
function isPlain(word: string): boolean {
  return /^[\p{L}\p{N}_%+=:./\\@-]*$/u.test(word) && !/^@|^--%$|^-[^-].*(\.|:$)/.test(word);
}

/** A text as PowerShell reads it back. It takes typographic quotes for plain ones. */
export function quotedForPowerShell(text: string): string {
  return `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
}
