// The clauses that the sentence of an error is made of, and the lines round the errors.

import { either } from "./entry.js";

type Other = { other: string };
type Lack = { names: readonly string[]; before: string | undefined; reason: string | undefined };

const some = (names: readonly string[]): string => [...names.slice(0, 8), ...(names[8] ? ["..."] : [])].join(", ");

const why = ({ before, reason }: Lack): string =>
  before ? ` before ${before}${reason ? ` (${reason})` : ""}` : reason ? ` ${reason}` : "";

export const ERRORS = {
  problemCount: ({ count }: { count: number }): string => (count === 1 ? "1 problem" : `${count} problems`),
  missingLabel: "(missing)",
  tryLabel: "Try:",
  orLabel: "Or:",

  unknownOption: "unknown option",
  unknownCommand: "unknown command",
  unknownKey: "unknown key",
  typographicDash: "starts with a typographic dash",
  oneWord: "arrived as one word",
  ambiguous: "is ambiguous",
  didYouMean: ({ names }: { names: readonly string[] }): string => `did you mean ${either(names)}?`,
  closeButUnfit: ({ other }: Other): string => `${other} is close, but does not fit here`,
  closeButOther: ({ other }: Other): string => `${other} is close, but may not mean the same`,
  nothingClose: "nothing is close to it",
  expectedOneOf: ({ names }: { names: readonly string[] }): string => `expected one of ${some(names)}`,
  isRequired: (lack: Lack): string => `${lack.names[1] ? "one of " : ""}${some(lack.names)} is required${why(lack)}`,
  commandRequired: (lack: Lack): string =>
    `a command is required${why(lack)}${lack.names[0] ? `: ${some(lack.names)}` : ""}`,
  needsValue: ({ reason }: { reason: string | undefined }): string =>
    `needs a value${reason ? `, and the next word is not one: ${reason}` : ""}`,
  attachValue: ({ word }: { word: string }): string => `if the next word is meant as one, write ${word}`,
  badValue: ({ other, reason }: { other: string | undefined; reason: string | undefined }): string =>
    `bad value${other ? ` for ${other}` : ""}${reason ? `: ${reason}` : ""}`,
  takesNoValue: "takes no value",
  onlyOnce: "may be given only once",
  alreadyGiven: ({ other }: Other): string => `it was already given ${other}`,
  notWith: ({ other }: Other): string => `cannot be used with ${other}`,
  surplus: "unexpected argument",
  onlyFor: ({ other }: Other): string => `is only for ${other}`,
  notHere: "cannot come here",
  wrongPlace: ({ other, before }: Other & { before: boolean }): string =>
    `is in the wrong place; it must come ${before ? "before" : "after"} ${other}`,
  malformed: "is not well formed",
};
