// A config that has been read, whatever its format, and the limits on one.

import type { Place } from "../problems/place.js";
import type { Message, Problem } from "../problems/problem.js";

/** One statement of a config, whatever its format. */
export interface Item {
  /** The sections around it, then its key, cut at dots. */
  readonly path: readonly string[];
  /** Its whole path, once `path` has lost the part that leads into a command. */
  readonly label?: string;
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
  readonly name: string;
  readonly items: readonly Item[];
  /** What could not be read. */
  readonly problems: readonly Problem[];
  /** Its text, when it has one. */
  readonly text?: string;
  /** It is a section of another config, so its top is not the top that the user sees. */
  readonly nested?: boolean;
}

/** How deep the sections, objects and arrays of a config may nest. */
export const MAX_NESTING = 100;

/** The longest name of a section. Every key in it repeats that name, so this keeps reading linear. */
export const MAX_SECTION = 1000;

export const TOO_DEEP: Message = { id: "nestedTooDeep", limit: MAX_NESTING };

export const SECTION_TOO_LONG: Message = { id: "sectionTooLong", levels: MAX_NESTING, characters: MAX_SECTION };

/** The most statements, or values in JSON, in one config. */
export const MAX_SETTINGS = 3_000_000;

export const TOO_MANY_SETTINGS: Message = { id: "tooManySettings", limit: MAX_SETTINGS };

/** What errors call an item. */
export function labelOf({ label, path }: Item): string {
  return label ?? path.join(".");
}

export function isTooLong(section: readonly string[]): boolean {
  return section.length > MAX_NESTING || section.join(".").length > MAX_SECTION;
}

type TextPlace = Place & { source: "config"; line: number; column: number };

/** Gives the line and column of an offset. It goes on from the last one, so offsets that rise cost nothing extra. */
export function locator(text: string, file: string): (offset: number) => TextPlace {
  let line = 1;
  let start = 0;
  let at = 0;
  return (offset) => {
    if (offset < at) [line, start, at] = [1, 0, 0];
    for (; at < offset; at++) {
      if (!endsLine(text, at)) continue;
      line++;
      start = at + 1;
    }
    return { source: "config", file, line, column: offset - start + 1 };
  };
}

/** A line of a text, counting from 1. */
export function lineOf(text: string, line: number): string {
  let start = 0;
  for (let passed = 1; passed < line && start < text.length; start++) if (endsLine(text, start)) passed++;
  return /[^\r\n]*/.exec(text.slice(start))?.[0] ?? "";
}

function endsLine(text: string, at: number): boolean {
  return text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n");
}
