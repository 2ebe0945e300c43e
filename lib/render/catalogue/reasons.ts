// The sentences for the messages that any program can give.

import type { CommonMessage } from "../../problems/problem.js";
import { either, type Sentences } from "./entry.js";
import { OF_LINES } from "./lines.js";
import { OF_SOURCES } from "./sources.js";
import { OF_VALUES } from "./values.js";

/** Those that only hold other messages have no sentence. */
export const REASONS: Sentences<Exclude<CommonMessage, { id: "within" | "words" }>> = {
  ...OF_VALUES,
  ...OF_LINES,
  ...OF_SOURCES,
  either: ({ items }) => either(items.map(String)),
  inItem: ({ number, reason }) => `item ${number}: ${reason}`,
};
