// The settings of a run.

import { throwGrammarError } from "../grammar/error.js";
import type { Plan } from "../grammar/plan.js";
import type { Presentation } from "../render/presentation.js";
import type { ConfigSource } from "../sources/source.js";
import { checkBuiltins } from "../words/builtins.js";
import type { Expansion } from "../words/expansion.js";
import type { WordRules } from "../words/rules.js";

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

/** Apart from the rest, because a program's own `shell` is looked for only when a line is shown. */
export function checkShell(shell: string | undefined): void {
  if (shell && !["posix", "fish", "powershell", "cmd"].includes(shell))
    throwGrammarError("shell is posix, fish, powershell or cmd");
}

/** Throws a `GrammarError` for a setting that makes no sense with the others, or with the grammar. */
export function checkSettings(settings: Settings, plan: Plan): void {
  const { builtins, envScope } = settings;
  if (builtins !== undefined) checkBuiltins(settings, plan);
  if (envScope !== undefined && (envScope !== "command" || !settings.envPrefix))
    throwGrammarError('envScope can only be "command", and needs envPrefix');
}
