// The sentences for the messages that any program can give.

import type { CommonMessage } from "../../problems/problem.js";
import { either, type Sentences } from "./entry.js";
import { OF_LINES } from "./lines.js";
import { OF_SOURCES } from "./sources.js";
import { OF_VALUES } from "./values.js";

function bothMeanings({ meant, asRead }: { meant: unknown; asRead: unknown }): string {
  return asRead ? `${meant} (to keep this reading, write ${asRead})` : `${meant}`;
}

/** Those that only hold other messages have no sentence. */
export const REASONS: Sentences<Exclude<CommonMessage, { id: "within" | "words" }>> = {
  ...OF_VALUES,
  ...OF_LINES,
  ...OF_SOURCES,
  either: ({ items }) => either(items.map(String)),
  readAsValue: (doubt) => `the = is read as part of the value of ${doubt.name}; ${bothMeanings(doubt)}`,
  readAsShort: (doubt) => `has one dash, so it is read as the short option ${doubt.name}; ${bothMeanings(doubt)}`,
  readAsArgument: (doubt) =>
    `${doubt.name} is read as given, and the word after it as an argument; ${bothMeanings(doubt)}`,
  write: ({ words }) => `write ${words}`,
  leaveOut: "leave it out to turn it off",
  overruled: ({ reason }) => `the command line overrules this bad value${reason ? `: ${reason}` : ""}`,
  inItem: ({ number, reason }) => `item ${number}: ${reason}`,
};
