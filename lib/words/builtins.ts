// The options that a program has without declaring them.

import type { WordRules } from "./rules.js";

/** An option that is there unless the grammar has its names. */
export interface Builtin {
  readonly kind: "help" | "version" | "completion";
  readonly names: readonly string[];
  /** What stands for its value, if it needs one. */
  readonly value?: string;
  /** The choices for that value or, where it needs none, for one that may follow an `=`. */
  readonly choices?: readonly string[];
}

export const HELP_FORMATS: readonly string[] = ["plain", "groff", "pager"];

/** The shells that `completionScript` knows. */
export type Shell = "bash" | "zsh" | "fish";

export const SHELLS: readonly Shell[] = ["bash", "zsh", "fish"];

/** The first argument of a completion script's query. */
export const QUERY = "--argriffle-complete";

/** The built-in options, without the names that are `taken`. Only a program that `completes` has that one. */
export function builtinsOf(rules: WordRules, completes: boolean, taken: (name: string) => boolean): Builtin[] {
  const all: Builtin[] = [{ kind: "help", names: ["-h", "--help"], choices: HELP_FORMATS }];
  if (rules.version !== undefined) all.push({ kind: "version", names: ["--version"] });
  if (completes) all.push({ kind: "completion", names: ["--completion"], value: "<SHELL>", choices: SHELLS });
  return all
    .map((builtin) => ({ ...builtin, names: builtin.names.filter((name) => !taken(name)) }))
    .filter(({ names }) => names.length);
}

/** Whether a command line may come from a completion script, or ask for one. */
export function mayBeForShell(argv: readonly string[]): boolean {
  return argv[0] === QUERY || argv.some((word) => /^--?completion(=|$)/.test(word));
}
