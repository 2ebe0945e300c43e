// The brackets and bars of a usage line.

import { flat, type Phrase } from "../terminal.js";

type Edit = (text: string) => string;

/** Phrases with their first and last texts changed. */
function atEnds(phrases: readonly Phrase[], first: Edit, last: Edit): Phrase[] {
  return phrases.map((phrase, i) => {
    const [start, end] = [i ? String : first, i < phrases.length - 1 ? String : last];
    return typeof phrase === "string" ? end(start(phrase)) : atEnds(phrase, start, end);
  });
}

/** Phrases between `open` and `close`. */
export function enclosed(open: string, phrases: readonly Phrase[], close: string): Phrase {
  return atEnds(
    phrases,
    (text) => open + text,
    (text) => text + close,
  );
}

/** Phrases without parentheses that enclose them all. */
export function unbracketed(phrases: Phrase[]): Phrase[] {
  const text = flat(phrases);
  if (!text.startsWith("(") || !isBracketed(text)) return phrases;
  return atEnds(
    phrases,
    (first) => first.slice(1),
    (last) => last.slice(0, -1),
  ).flat();
}

/** Alternatives, with a bar between them. */
export function choice(alternatives: Phrase[][]): Phrase[] {
  return alternatives.filter((one) => one.length).map((one, i) => (i ? enclosed("| ", one, "") : one));
}

/** Whether a text is one bracketed whole. */
function isBracketed(text: string): boolean {
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    if ("([".includes(text[i])) depth++;
    if (")]".includes(text[i])) depth--;
    if (depth === 0) return i > 0 && i === text.length - 1;
  }
  return false;
}

/** Phrases as one unit, in parentheses if they need them. */
export function together(phrases: Phrase[]): Phrase[] {
  const text = flat(phrases);
  return !text.includes(" ") || isBracketed(text) ? phrases : [enclosed("(", phrases, ")")];
}

/** Phrases in square brackets, unless they have them. */
export function optionally(phrases: Phrase[]): Phrase[] {
  const text = flat(phrases);
  return !text || (text.startsWith("[") && isBracketed(text.replace(/\.\.\.$/, "")))
    ? phrases
    : [enclosed("[", unbracketed(phrases), "]")];
}
