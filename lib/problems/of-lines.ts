// What may be said of a command line, and of the engine's limits.

export type LineMessage =
  | { id: "tooManyWords" | "tooDeep" | "tooAmbiguous" | "tooManyErrors" | "tooLongToRepair"; limit: number }
  | { id: "tooMuchWork" | "stackOverflow" }
  | { id: "spaceAfterDash" | "detachedValue" | "strayEquals" | "strayEnd" | "notAgainHere" | "nextWordKept" }
  | { id: "missingSpace" | "ownName" | "staysOn" | "notTheCommand" }
  | { id: "textLikeOption" | "afterOptions" | "noCause" }
  | { id: "isPositional"; name: string }
  | { id: "toFinishGroup"; opener: string };
