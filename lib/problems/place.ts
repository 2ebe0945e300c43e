// Where outside the command line something was written.

import type { ParseError } from "./errors.js";

/** A place outside the command line. */
export type Place =
  | { readonly source: "env"; readonly variable: string }
  | {
      readonly source: "config";
      readonly file: string;
      readonly line?: number;
      readonly column?: number;
      /** In a `.env` file. */
      readonly variable?: string;
      /** It is `IN_DEFAULTS`, of this installed copy or another. */
      readonly isDefault?: true;
    };

/** Stands for the place of an item of `settings.defaults`, in a list to which other sources add. */
export const IN_DEFAULTS: Place = { source: "config", file: "", isDefault: true };

/** The fields of an error that say where it is: at a word of the command line, or in another source. */
export function placed(at: number | Place | undefined): {
  [K in "index" | "variable" | "name" | "line" | "column"]?: ParseError[K] | undefined;
} {
  if (typeof at !== "object") return { index: at };
  const { variable } = at;
  return at.source === "env" ? { variable } : { variable, name: at.file, line: at.line, column: at.column };
}
