// The sentences on settings, whichever source they come from.

import type { SourceMessage } from "../../problems/of-sources.js";
import type { Place } from "../../problems/place.js";
import type { Sentences } from "./entry.js";

export function whereIs(place: Place): string {
  if (place.source === "env") return `in ${place.variable}`;
  // The value of a `pConfig` has no name.
  if (!place.file) return `at character ${place.column}`;
  return place.line ? `at ${place.file}:${place.line}:${place.column}` : `in ${place.file}`;
}

export const OF_SOURCES: Sentences<SourceMessage> = {
  requiredBy: ({ name, place }) => `with ${name}${place ? `, which is set ${whereIs(place)}` : ""}`,
  setTooLate: "is set too late to decide which config is read; give it on the command line",
  inEnvironment: "in the environment",
  inConfig: "in the config",
  noHome: "HOME is not set, so ~ stands for nothing",
};
