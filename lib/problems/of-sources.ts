// What may be said of a config, a variable or a file.

import type { Place } from "./place.js";

/** Of a setting from any source. */
export type SourceMessage =
  | { id: "place"; place: Place; label?: string }
  | { id: "atMost"; times: number }
  | { id: "onAndOff" | "repeatedCount" | "inEnvironment" | "inConfig" }
  | { id: "requiredBy"; name: string; place: Place | undefined };

/** Of configs and response files alone. */
export type FileMessage =
  // Settings
  | { id: "sections"; sections: readonly string[]; key: string | undefined }
  | { id: "atLeast"; times: number }
  | { id: "toFinishRound" }
  | { id: "inEachSection"; section: string }
  | { id: "expectedSection" | "expectedValue" | "expectedOne" | "listOfLists" | "emptyItem" | "unfitKey" }
  | { id: "separatorInItem" | "separatorInValue"; separator: string }
  // The text format
  | { id: "unclosedQuote" | "textAfterQuote" | "typographicQuotes" | "cutComment" | "slashComment" }
  | { id: "missingKey" | "quotedKey" | "missingEquals" | "nulInText" | "looksLikeJson" }
  | { id: "unclosedSection" | "doubleBrackets" | "textAfterSection" }
  // JSON and parsed data
  | { id: "notJson"; expected: readonly JsonPart[] }
  | { id: "jsonComment" | "jsonComma" | "jsonInfinite" | "jsonQuotes" | "jsonDecimal" }
  | { id: "notAnObject" | "objectInList" | "nullInList" | "invalidDate" | "containsItself" }
  | { id: "notASetting"; type: string }
  // Files
  | { id: "notText" | "brokenUtf16" | "mixedUtf16" }
  | { id: "mixedUtf8"; line: number }
  | { id: "posixPath" | "windowsPath" | "typographicQuote" }
  | { id: "responseCycle"; paths: readonly string[] }
  // Limits
  | { id: "nestedTooDeep" | "tooManySettings" | "tooManyRepeats" | "responsesTooDeep"; limit: number }
  | { id: "sectionTooLong"; levels: number; characters: number }
  | { id: "fileTooLarge"; mebibytes: number }
  | { id: "responsesTooLarge"; mebibytes: number; words: number };

/** `end`, `string`, `value`, or a sign of punctuation. */
type JsonPart = string;
