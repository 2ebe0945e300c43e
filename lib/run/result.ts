// What a run gives.

import type { Failure } from "../problems/errors.js";

/** What `run` gives: a value, a text that was asked for, or an explanation. */
export type OptionResult<T> =
  | {
      readonly kind: "success";
      readonly value: T;
      /** One line for each former name or deprecated entry that was used, and for what was probably meant otherwise. */
      readonly warnings: readonly string[];
      /** Where the value at a path such as `"address.city"` came from. */
      origin(path: string): Origin;
    }
  | { readonly kind: "help" | "version"; readonly text: string }
  | Failure;

/** Where a value came from. A word from a response file also has that `file` and `line`. */
export type Origin =
  | {
      readonly source: "argv";
      readonly index: number;
      readonly word: string;
      readonly file?: string;
      readonly line?: number;
    }
  | { readonly source: "env"; readonly variable: string }
  | { readonly source: "config"; readonly file: string; readonly line?: number; readonly column?: number }
  | { readonly source: "default" };

/** A result that is to be shown. */
export type Printable = Exclude<OptionResult<unknown>, { kind: "success" }>;
