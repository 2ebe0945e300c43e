// Where a value in a result came from.

import type { Parse } from "../engine/state.js";
import { placeAt } from "../inspect/origin.js";
import type { Place } from "../problems/place.js";
import { acceptedWord } from "../secrets/words.js";
import type { Job } from "./job.js";
import type { Origin } from "./result.js";

/** A run that succeeded. */
interface Run {
  readonly job: Job;
  readonly parse: Parse;
}

// Registered, because `explain` may be from another installed copy.
const RUN = Symbol.for("argriffle.run");

/** The origin of the value at a path. That of the whole value also holds the run, out of sight, for `explain`. */
export function originAt(job: Job, parse: Parse, path: string): Origin {
  const found = originOf(job, placeAt(parse, path));
  const origin =
    found.source === "argv" ? { ...found, word: acceptedWord(found.word, found.index, parse, job.rules) } : found;
  return path ? origin : Object.defineProperty(origin, RUN, { value: { job, parse } });
}

/** The run that gave this origin of a whole value. */
export function runBehind(origin: Origin): Run | undefined {
  return Object(origin)[RUN];
}

export function originOf({ words, expanded }: Job, at: number | Place | undefined): Origin {
  if (at === undefined) return { source: "default" };
  if (typeof at === "number") {
    const place = expanded?.placeOf(at);
    return { source: "argv", index: at, word: words[at], ...(place && { file: place.name, line: place.line }) };
  }
  if (at.source === "env") return { ...at };
  const { variable, isDefault, ...inFile } = at;
  return isDefault ? { source: "default" } : inFile;
}
