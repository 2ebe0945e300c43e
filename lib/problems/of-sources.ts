// What may be said of a config, a variable or a file.

import type { Place } from "./place.js";

/** Of a setting from any source. */
export type SourceMessage =
  | { id: "setTooLate" | "inEnvironment" | "inConfig" | "noHome" }
  | { id: "requiredBy"; name: string; place: Place | undefined };

/** Of configs and response files alone. */
export type FileMessage =
  // Settings
  | { id: "place"; place: Place; label?: string }
  | { id: "sections"; sections: readonly string[]; key: string | undefined }
  | { id: "atLeast" | "atMost"; times: number }
  | { id: "toFinishRound" | "onAndOff" | "repeatedCount" }
  | { id: "inEachSection"; section: string }
  | { id: "expectedSection" | "expectedValue" | "expectedOne" | "listOfLists" | "emptyItem" | "unfitKey" }
  | { id: "emptyKey" | "emptySection" }
  | { id: "separatorInItem" | "separatorInValue"; separator: string }
  // The text format
  | { id: "unclosedQuote" | "textAfterQuote" | "typographicQuotes" | "cutComment" | "slashComment" }
  | { id: "missingKey" | "quotedKey" | "missingEquals" | "nulInText" | "looksLikeJson" }
  | { id: "unclosedSection" | "doubleBrackets" | "textAfterSection" }
  // JSON and parsed data
  | { id: "notJson"; expected: readonly JsonPart[] }
  | { id: "jsonComment" | "unclosedComment" | "jsonInfinite" | "jsonQuotes" | "jsonDecimal" }
  | { id: "notAnObject" | "objectInList" | "nullInList" | "invalidDate" | "containsItself" }
  | { id: "notASetting"; type: string }
  // TOML and YAML. `words` are those of the format's reader, and `kind` is as much of them as quotes nothing.
  | { id: "notFormat"; format: string; words: string; kind: string }
  | { id: "markdownFence" }
  | { id: "unusualSpace"; code: string; noBreak: boolean }
  | { id: "needsFormat"; format: string }
  | { id: "unfitTag"; tag: string }
  | { id: "secondDocument" | "customTag" | "unknownAlias" | "mergeOfValue" }
  // Warnings. `text` is the value, if it may be shown.
  | { id: "booleanAsText" | "numberAsText"; text: string | undefined }
  | { id: "commentInValue"; text: string | undefined; at: number }
  | { id: "bracketsInValue"; separator: string | undefined }
  | { id: "spaceInList"; separator: string }
  | { id: "commasInValue" | "continuedLine" | "commentAmongSettings" | "colonInKey" | "doubtInSecret" }
  | { id: "notAssignment" | "strayLine" | "unpairedQuote" | "cutAtHash" | "notExpanded" | "keptBackslash" }
  | { id: "guessedEncoding" | "isCode" | "namedTooLate" | "commasInScalar" | "commasInVariable" }
  | { id: "keyReplaced" | "itemForEachKey" }
  | { id: "looksLikeYaml"; file: string }
  // Files
  | { id: "notInEncoding"; encoding: string }
  | { id: "expectedPath" }
  | { id: "unknownProfile"; names: readonly string[] }
  | { id: "absentBase"; path: string }
  | { id: "extendsCycle" | "rivalFiles"; paths: readonly string[] }
  | { id: "notText" | "brokenUtf16" | "mixedUtf16" }
  | { id: "mixedUtf8"; line: number }
  | { id: "posixPath" | "windowsPath" | "typographicQuote" }
  | { id: "responseCycle"; paths: readonly string[] }
  // `configTemplate` and `explain`
  | { id: "requiredKey" | "repeatableKey" | "unsetValue" }
  | { id: "oneOfChoices"; choices: readonly string[] }
  | { id: "keyDefault"; text: string }
  | { id: "repeatedGroup"; section: string }
  | { id: "valueOrigin"; source: string; variable?: string; file?: string; line?: number }
  // Limits
  | { id: "nestedTooDeep" | "tooManySettings" | "tooManyRepeats" | "responsesTooDeep"; limit: number }
  | { id: "tooManyTokens" | "extendsTooDeep" | "moreDoubts"; limit: number }
  | { id: "sectionTooLong"; levels: number; characters: number }
  | { id: "fileTooLarge"; mebibytes: number }
  | { id: "responsesTooLarge"; mebibytes: number; words: number };

/** `end`, `string`, `value`, or a sign of punctuation. */
type JsonPart = string;
