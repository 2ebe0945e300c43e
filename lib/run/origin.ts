// Where a value in a result came from.

import { placeAt } from "../engine/origin.js";
import type { Parse } from "../engine/state.js";
import type { Job } from "./job.js";
import type { Origin } from "./result.js";

export function originAt({ words, expanded }: Job, parse: Parse, path: string): Origin {
  const at = placeAt(parse, path);
  if (typeof at !== "number") return at ? { ...at } : { source: "default" };
  const place = expanded?.placeOf(at);
  return { source: "argv", index: at, word: words[at], ...(place && { file: place.name, line: place.line }) };
}
