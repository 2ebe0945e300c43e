// The settings that decide how words are read.

import type { Match } from "../engine/match.js";

/** A match, with the rules by which its words are read. */
export interface View {
  readonly match: Match;
  readonly rules: WordRules;
}

/** How words are read. */
export interface WordRules {
  /** Accepts unambiguous prefixes of long names, commands and `pEnum` values. */
  readonly abbreviations?: boolean | undefined;
  /** `false` ends the options at the first positional, as POSIX does. */
  readonly permute?: boolean | undefined;
  /** `"single-dash"` reads `-name value`, and turns bundling off. */
  readonly style?: "gnu" | "single-dash" | undefined;
  /** Spellings that GNU's rules lack, and that yargs and minimist have taught people. */
  readonly spellings?:
    | {
        /** `"attached"` reads `--x=false`, with any word of `pBool`. `"next"` also reads `--x true` and `--x false`. */
        readonly flagValues?: "attached" | "next" | undefined;
        /** Reads `-o=a` as the value `a`, and not `=a`. */
        readonly shortEquals?: boolean | undefined;
        /** Reads `--dryRun` and `--DRY_RUN` as `--dry-run`, and a choice in any letter case. An exact name wins. */
        readonly anyCase?: boolean | undefined;
      }
    | undefined;
  /** What to do with a line that parses, but that was probably meant otherwise, such as `--wipe false`. */
  readonly doubtful?: "warn" | "error" | undefined;
  /** The environment, which has the home folder for `resolvePath`. */
  readonly env?: { readonly [variable: string]: string | undefined } | undefined;
  /** Adds `--version`, which shows this. */
  readonly version?: string | undefined;
  /** Renames or removes the built-in options. Each takes its names, such as `["-V", "--version"]`, or `false`. */
  readonly builtins?:
    | {
        readonly help?: readonly string[] | false | undefined;
        readonly version?: readonly string[] | false | undefined;
        readonly completion?: readonly string[] | false | undefined;
        /** Adds the command `help [command...]`. */
        readonly helpCommand?: boolean | undefined;
      }
    | undefined;
}
