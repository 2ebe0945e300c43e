import type { Problem } from "../argv/result.js";
import type { Place } from "../engine/token.js";

/** One statement of a config, whatever its format. */
export interface Item {
  /** The sections around it, then its key, cut at dots. */
  readonly path: readonly string[];
  /** Text, the elements of an array, or nothing for a bare key and a section. */
  readonly value: string | readonly Item[] | undefined;
  /** It opens the section `path`. */
  readonly section?: boolean;
  /** Its value was the boolean `true`, which can also mean a bare key. */
  readonly affirms?: boolean;
  /** Also its identity. */
  readonly place: Place;
}

/** A config that has been read. */
export interface Document {
  readonly items: readonly Item[];
  /** What could not be read. */
  readonly problems: readonly Problem[];
  /** Its text, when it has one. */
  readonly text?: string;
}

/** How deep the objects and arrays of a config may nest. */
export const MAX_NESTING = 100;

export const LINE_END = /\r\n?|\n/g;

/** Gives the line and column of an offset. Offsets that rise cost nothing extra. */
export function locator(
  text: string,
  file: string,
): (offset: number) => Place & { source: "config"; line: number; column: number } {
  const starts = [0];
  for (const end of text.matchAll(LINE_END)) starts.push(end.index + end[0].length);
  let line = 0;
  return (offset) => {
    while (starts[line] > offset) line--;
    while (starts[line + 1] <= offset) line++;
    return { source: "config", file, line: line + 1, column: offset - starts[line] + 1 };
  };
}
