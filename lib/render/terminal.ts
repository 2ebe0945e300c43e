// Text for a terminal: escaped, coloured, measured and wrapped.

/** Control characters, and those that reorder or break a line, or are invisible in a name. */
export const UNSAFE = /[\0-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g;

const NAMED: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** A character as JSON and fish escape it. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** A text with its control characters escaped, so that a terminal shows them and does not act on them. */
export function inert(text: string): string {
  return text.replace(UNSAFE, (character) => NAMED[character] ?? unicodeEscape(character).replace("u00", "x"));
}

/** One line of JSON, with the same characters escaped. */
export function jsonLine(data: unknown): string {
  return `${JSON.stringify(data).replace(UNSAFE, unicodeEscape)}\n`;
}

/** An author's prose: as `inert`, but line breaks stay. */
export function prose(text: string): string {
  return text
    .trimEnd()
    .replaceAll("\t", "  ")
    .split(/\r\n?|\n/)
    .map(inert)
    .join("\n");
}

export const BOLD = "1";
export const RED = "1;31";
export const GREEN = "32";
export const YELLOW = "33";
export const CYAN = "36";

export function paint(code: string, text: string, color: boolean | undefined): string {
  return color && text ? `\x1b[${code}m${text}\x1b[0m` : text;
}

// Built on first use: compiling Unicode properties would cost every program at its start.
let patterns: { cluster: RegExp; wide: RegExp; zeroWidth: RegExp } | undefined;

/** The characters of a text as a terminal draws them, each with its width in cells. */
export function cells(text: string): [string, number][] {
  patterns ??= {
    cluster: /\p{RI}{2}|.(?:[\p{Mn}\p{Me}\p{EMod}\u1160-\u11ff\u{e0020}-\u{e007f}]|\u200d\p{ExtPict}?)*/gsu,
    wide: /\ufe0f|^[\p{EPres}\u1100-\u115f\u2329\u232a\u2630-\u2637\u268a-\u268f\u2e80-\u303e\u3041-\u3247\u3250-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1d300}-\u{1d376}\u{1f200}-\u{1f265}\u{20000}-\u{3fffd}]/u,
    zeroWidth: /^[\p{Mn}\p{Me}\p{Cf}]/u,
  };
  const { cluster, wide, zeroWidth } = patterns;
  return (text.match(cluster) ?? []).map((drawn) => [drawn, zeroWidth.test(drawn) ? 0 : wide.test(drawn) ? 2 : 1]);
}

export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : cells(text).reduce((sum, [, width]) => sum + width, 0);
}

/** The spaces that make a text `width` cells wide. */
export function padded(text: string, width: number): string {
  return " ".repeat(Math.max(0, width - widthOf(text)));
}

/** Lines of at most `width` cells. They break at spaces and beside wide characters, or else where they must. */
export function wrap(text: string, width: number): string[] {
  return text.split("\n").flatMap((paragraph) => wrapParagraph(paragraph, width));
}

/** What may not start a line of Chinese or Japanese. */
const CLOSING = /[、。，．）」』！？：；ー]/;

function wrapParagraph(paragraph: string, width: number): string[] {
  const lines: string[] = [];
  let line = "";
  let word = "";
  let previousSize = 0;
  for (const [character, size] of cells(paragraph)) {
    const mayBreak = word.endsWith(" ") || ((size > 1 || previousSize > 1) && !CLOSING.test(character));
    if (mayBreak) [line, word] = [line + word, ""];
    while (character !== " " && widthOf(line + word) + size > width && line + word) {
      // A word that is alone on its line is broken where it has to be.
      const isAlone = !line.trim();
      lines.push((isAlone ? line + word : line).trimEnd());
      [line, word] = ["", isAlone ? "" : word];
    }
    word += character;
    previousSize = size;
  }
  return [...lines, (line + word).trimEnd()];
}

/** Words that are best kept on one line. If they do not fit, they start a line, and their parts are kept so. */
export type Phrase = string | readonly Phrase[];

export function flat(phrase: Phrase): string {
  return typeof phrase === "string" ? inert(phrase) : phrase.map(flat).join(" ");
}

/** `start`, continued with `phrases`. A new line begins with `indent` spaces. */
export function flow(start: readonly string[], phrases: readonly Phrase[], width: number, indent = 0): string[] {
  const lines = [...start];
  const margin = " ".repeat(indent);
  const add = (phrase: Phrase): void => {
    const text = flat(phrase);
    const last = lines[lines.length - 1];
    const joined = last.trim() ? `${last} ${text}` : last + text;
    if (widthOf(joined) <= width) {
      lines[lines.length - 1] = joined;
    } else if (typeof phrase === "string") {
      if (!last.trim()) lines.pop();
      lines.push(...wrap(text, width - indent).map((line) => margin + line));
    } else {
      if (widthOf(last) > indent) lines.push(margin);
      phrase.forEach(add);
    }
  };
  phrases.forEach(add);
  return lines;
}
