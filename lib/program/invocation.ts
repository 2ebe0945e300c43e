// What a program takes from its process: its name, arguments and environment, and where its output goes.

import { programOf } from "../grammar/compile.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import type { Program } from "../grammar/plan.js";
import type { Host } from "../run/run.js";
import { checkSettings, checkShell, type Settings } from "../run/settings.js";
import { wordsOf } from "../words/stream.js";
import type { Writer } from "./handlers.js";
import { found } from "./output.js";

/** The settings of `main`. */
export interface MainSettings<T = unknown> extends Settings<T> {
  /** The words to read in place of the process's. */
  readonly argv?: readonly string[] | undefined;
  /** Where to write in place of the process's streams. */
  readonly stdout?: Writer | undefined;
  readonly stderr?: Writer | undefined;
}

export interface Invocation extends Host {
  readonly program: Program;
  readonly argv: readonly string[];
  /** With the name, the environment, the shell, the colour and the width filled in. */
  readonly settings: MainSettings & { readonly name: string };
  /** Which form of help was asked for. */
  format: string | undefined;
}

export function invocationOf(grammar: unknown, given: MainSettings): Invocation {
  const program = programOf(grammar);
  const { failureStatus = 2 } = given;
  if (!isStatus(failureStatus) || !failureStatus) throwGrammarError("failureStatus is a whole number from 1 to 255");
  const evaluated = process.execArgv.some((flag) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(flag));
  // The main process of a packaged Electron app has no script among its arguments.
  const { type, defaultApp } = Object(process);
  const first = evaluated || (type === "browser" && !defaultApp) ? 1 : 2;
  const settings = { ...given, env: given.env ?? process.env };
  const invocation: Invocation = {
    program,
    argv: given.argv ? wordsOf(given.argv) : process.argv.slice(first),
    format: undefined,
    asked: (format) => (invocation.format = format),
    settings: typed(settings),
  };
  // The surroundings are looked at only when there is something to show.
  for (const key of ["name", "shell", "color", "width"] as const)
    Object.defineProperty(settings, key, {
      enumerable: true,
      get: () => given[key] ?? found(key, given, evaluated ? "" : process.argv[first - 1], invocation.format),
    });
  checkShell(given.shell);
  checkSettings(settings, program.plan);
  return invocation;
}

export function isStatus(status: number): boolean {
  return (status & 255) === status;
}
