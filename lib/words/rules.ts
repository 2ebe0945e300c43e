// The settings that decide how words are read.

/** How words are read. */
export interface WordRules {
  /** Accepts unambiguous prefixes of long names, commands and `pEnum` values. */
  readonly abbreviations?: boolean | undefined;
  /** `false` ends the options at the first positional, as POSIX does. */
  readonly permute?: boolean | undefined;
  /** `"single-dash"` reads `-name value`, and turns bundling off. */
  readonly style?: "gnu" | "single-dash" | undefined;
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
