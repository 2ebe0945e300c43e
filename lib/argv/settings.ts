import type { Plan } from "../grammar/plan.js";
import type { Example } from "../grammar/tree.js";
import type { Layering } from "../sources/overlay.js";
import type { ParseError, Problem } from "./result.js";

/** How words are read. */
export interface WordRules {
  /** Accepts unambiguous prefixes of long names, commands and `pEnum` values. */
  readonly abbreviations?: boolean | undefined;
  /** `false` ends the options at the first positional, as POSIX does. */
  readonly permute?: boolean | undefined;
  /** `"single-dash"` reads `-name value`, and turns bundling off. */
  readonly style?: "gnu" | "single-dash" | undefined;
  /** Adds `--version`, which shows this. */
  readonly version?: string | undefined;
}

/** What help, manual pages and errors say about the program, and how they look. */
export interface Presentation extends Pick<WordRules, "style" | "version"> {
  /** The program's name. */
  readonly name?: string | undefined;
  /** Its first sentence also serves as the summary in a manual page. */
  readonly description?: string | undefined;
  readonly examples?: readonly Example[] | undefined;
  /** Further sections for the end of help: a text under each title. */
  readonly sections?: { readonly [title: string]: string } | undefined;
  /** Related pages, such as `"grep(1)"`, for the manual page. */
  readonly seeAlso?: readonly string[] | undefined;
  /** The date on the manual page, as `YYYY-MM-DD`. Today unless given. */
  readonly date?: string | undefined;
  /** The columns that help may fill. 80 unless given. */
  readonly width?: number | undefined;
  /** Whether texts hold colour codes. */
  readonly color?: boolean | undefined;
  /** Gives every option a variable: `"APP"` gives `--db-port` the variable `APP_DB_PORT`. */
  readonly envPrefix?: string | undefined;
  /** Replaces the wording of an error. `undefined` keeps `error.message`. */
  readonly wording?: ((error: ParseError) => string | undefined) | undefined;
}

/** The settings of `run` and `main`. */
export interface Settings<T = unknown> extends WordRules, Presentation {
  /** The record to update. It outranks the entries' own defaults. */
  readonly defaults?: Defaults<T> | undefined;
  /** The environment. `main` passes the process's. */
  readonly env?: { readonly [variable: string]: string | undefined } | undefined;
  /** Later sources outrank earlier ones. */
  readonly config?: readonly ConfigSource[] | undefined;
  /** Rewrites the words before they are read. See `responseFiles`. */
  readonly expand?: Expansion | undefined;
}

/** A `T` in which any field, at any depth, may be left out. */
export type Defaults<T> = T extends readonly unknown[]
  ? Readonly<T>
  : T extends (...parameters: never) => unknown
    ? T
    : T extends object
      ? { readonly [K in keyof T]?: Defaults<T[K]> | undefined }
      : T;

/** Settings from somewhere other than the command line: `configText`, `configObject` or `configFile`. */
export interface ConfigSource {
  readonly kind: "config";
  /** @internal The plan, with this source's values standing in for what the command line leaves out. */
  apply(plan: Plan, layering: Layering): Plan;
}

/** A rewriting of the command line, as `responseFiles` gives. */
export interface Expansion {
  readonly kind: "expansion";
  /** @internal */
  apply(words: readonly string[]): Expanded;
}

export interface Expanded {
  readonly words: readonly string[];
  readonly problems: readonly Problem[];
  /** The file and place of a word that came from one. */
  placeOf(index: number): { name: string; line: number; column: number } | undefined;
  /** What to type so that the expansion gives these words. */
  escaped(words: readonly string[]): string[];
}
