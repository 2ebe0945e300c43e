// Where a value in a result came from.

import type { Parse } from "../engine/state.js";
import { placeAt } from "../inspect/origin.js";
import { IN_DEFAULTS, type Place } from "../problems/place.js";
import type { Job } from "./job.js";
import type { Origin } from "./result.js";

/** For the origin of a whole value: the run that gave it. A result shows no more of that than `origin`. */
const runs = new WeakMap<Origin, { job: Job; parse: Parse }>();

export function originAt(job: Job, parse: Parse, path: string): Origin {
  const origin = originOf(job, placeAt(parse, path));
  if (!path) runs.set(origin, { job, parse });
  return origin;
}

export function runBehind(origin: Origin): { job: Job; parse: Parse } | undefined {
  return runs.get(origin);
}

export function originOf({ words, expanded }: Job, at: number | Place | undefined): Origin {
  if (at === undefined || at === IN_DEFAULTS) return { source: "default" };
  if (typeof at === "object") {
    if (at.source === "env") return { ...at };
    const { variable, ...inFile } = at;
    return inFile;
  }
  const place = expanded?.placeOf(at);
  return { source: "argv", index: at, word: words[at], ...(place && { file: place.name, line: place.line }) };
}
