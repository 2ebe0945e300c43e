// The settings of a run.

import { throwGrammarError } from "../grammar/error.js";
import type { Plan } from "../grammar/plan.js";
import type { Presentation } from "../render/presentation.js";
import type { ConfigSource } from "../sources/source.js";
import { checkBuiltins } from "../words/builtins.js";
import type { Expansion, Surroundings } from "../words/expansion.js";
import type { WordRules } from "../words/rules.js";
import { checkSpellings } from "../words/spellings.js";

/** The settings of `run` and `main`. */
export interface Settings<T = unknown> extends Omit<RunSettings<T>, "config" | "color" | "errors"> {
  /** Later sources outrank earlier ones. It may depend on the line. */
  readonly config?: FromLine<RunSettings["config"]>;
  /** Whether texts hold colour codes. It may depend on the line. */
  readonly color?: FromLine<RunSettings["color"]>;
  /** How a program prints a failure. `"text"` unless given. It may depend on the line. */
  readonly errors?: FromLine<RunSettings["errors"]>;
}

/** The settings as the pipeline takes them: each function of the line has given way to its result. */
export interface RunSettings<T = unknown> extends WordRules, Presentation, Surroundings {
  /** The record to update. It outranks the entries' own defaults. */
  readonly defaults?: Defaults<T> | undefined;
  /** The environment. `main` passes the process's. */
  readonly env?: Surroundings["env"];
  readonly config?: readonly ConfigSource[] | undefined;
  /** @internal Values that come as data, and rank as the command line does. */
  readonly given?: ConfigSource | undefined;
  /** Rewrites the words before they are read. See `responseFiles`. */
  readonly expand?: Expansion | undefined;
  readonly errors?: "text" | "json" | undefined;
}

/** What a function in the settings sees of the command line, which may have mistakes. */
export interface LineSoFar {
  /** The names of the commands that the line has entered, the outermost first. */
  readonly command: readonly string[];
  /** The value of the option with this name, or the positional with this key: from the line, its variable or its default. */
  readonly given: <T = unknown>(name: string) => T | undefined;
}

/** A setting, or a function that gives it. */
export type FromLine<V> = V | ((line: LineSoFar) => V);

/** The setting `config` of a program that can await. */
export type AwaitedConfig =
  RunSettings["config"] | ((line: LineSoFar) => RunSettings["config"] | PromiseLike<RunSettings["config"]>);

/** A `T` in which any field, at any depth, may be left out. */
export type Defaults<T> = T extends readonly unknown[]
  ? Readonly<T>
  : T extends (...parameters: never) => unknown
    ? T
    : T extends object
      ? { readonly [K in keyof T]?: Defaults<T[K]> | undefined }
      : T;

/** Apart from the rest, because a program's own `shell` is looked for only when a line is shown. */
export function checkShell(shell: string | undefined): void {
  if (shell && !["posix", "fish", "powershell", "cmd"].includes(shell))
    throwGrammarError("shell is posix, fish, powershell or cmd");
}

/** Throws a `GrammarError` for a setting that makes no sense with the others, or with the grammar. */
export function checkSettings(settings: Omit<Settings, "config">, plan: Plan): void {
  const { builtins, envScope, errors } = settings;
  if (builtins !== undefined) checkBuiltins(settings, plan);
  if (settings.spellings !== undefined || settings.doubtful !== undefined) checkSpellings(settings);
  if (envScope !== undefined && (envScope !== "command" || !settings.envPrefix))
    throwGrammarError('envScope can only be "command", and needs envPrefix');
  if (errors !== undefined && errors !== "text" && errors !== "json" && typeof errors !== "function")
    throwGrammarError('errors is "text" or "json"');
}
