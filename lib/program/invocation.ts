// What one run of a program is given. Whatever its settings leave open comes from the process.

import { programOf } from "../grammar/compile.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import type { Program } from "../grammar/plan.js";
import type { Host } from "../run/run.js";
import { checkSettings, checkShell, type RunSettings, type Settings } from "../run/settings.js";
import { wordsOf } from "../words/stream.js";
import type { Streams } from "./output.js";
import { commandFor, terminalWidth, usersShell, wantsColor } from "./surroundings.js";

/** The settings of `main`. */
export interface MainSettings<T = unknown> extends Settings<T>, Streams {
  /** The words to read in place of the process's. */
  readonly argv?: readonly string[] | undefined;
}

/** The settings of a program, once each function of the line has given way to its result. */
export interface ProgramSettings extends RunSettings, Streams {
  readonly ask?: unknown;
}

/** A grammar and a command line, with the author's settings. */
export interface Request<S> {
  readonly program: Program;
  readonly argv: readonly string[];
  /** The file that the process runs, which names a program that has no `name`. */
  readonly script: string | undefined;
  readonly settings: S;
}

/** A request whose settings are complete: they have the name, the shell, the colour and the width. */
export interface Invocation extends Request<ProgramSettings & { readonly name: string }>, Host {
  /** The form of help that the line has asked for. */
  format: string | undefined;
}

/** The request for a grammar, with the process's arguments and environment unless the settings have others. */
export function requestOf<S extends Omit<MainSettings, "config">>(grammar: unknown, settings: S): Request<S> {
  const program = programOf(grammar);
  const { argv, env, shell, failureStatus = 2 } = settings;
  if (!isStatus(failureStatus) || !failureStatus) throwGrammarError("failureStatus is a whole number from 1 to 255");
  checkShell(shell);
  checkSettings(settings, program.plan);
  const { script, words } = processArguments();
  return { program, argv: argv ? wordsOf(argv) : words, script, settings: { ...settings, env: env ?? process.env } };
}

function processArguments(): { script: string | undefined; words: string[] } {
  const { argv, execArgv, type, defaultApp } = Object(process);
  if (execArgv.some((flag: string) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(flag)))
    return { script: undefined, words: argv.slice(1) };
  // The main process of a packaged Electron app has no script among its arguments.
  const first = type === "browser" && !defaultApp ? 1 : 2;
  return { script: argv[first - 1], words: argv.slice(first) };
}

/** Completes the settings. Those that take work to find are found only when there is something to show. */
export function invocationOf(request: Request<unknown>, given: ProgramSettings): Invocation {
  const invocation: Invocation = {
    ...request,
    format: undefined,
    asked: (format) => (invocation.format = format),
    settings: {
      ...given,
      get name() {
        return given.name ?? commandFor(request.script);
      },
      get shell() {
        return given.shell ?? usersShell();
      },
      get color() {
        // Help goes to stdout, and all else to stderr.
        return given.color ?? (invocation.format ? wantsColor(1, given.stdout) : wantsColor(2, given.stderr));
      },
      get width() {
        return given.width ?? terminalWidth(given.stdout);
      },
    },
  };
  return invocation;
}

/** The settings where no function of the line has a result: for a shell, whose words are no command line, or if one threw. */
export function settingsWithoutLine(request: Request<unknown>): Invocation["settings"] {
  return invocationOf(request, { ...typed<ProgramSettings>(request.settings), color: false }).settings;
}

export function isStatus(status: number): boolean {
  return (status & 255) === status;
}
