// `start`: a whole program, from the process's arguments to a handler's exit status.

import { throwGrammarError } from "../grammar/error.js";
import { type Grammar, typed } from "../grammar/grammar.js";
import { once } from "../grammar/once.js";
import { endWithReader } from "./closed-pipe.js";
import { reportMissingCommand } from "./complaints.js";
import { callFor, checkHandlers } from "./dispatch.js";
import type { AllHandled, Context, OnlyHandlers } from "./handlers.js";
import { isStatus, requestOf } from "./invocation.js";
import { invoke, type Parsed, type StartSettings } from "./invoke.js";
import { outputStream } from "./streams.js";

/**
 * Reads the command line, awaiting async values, and calls the handler for the command that it names. It resolves to the
 * exit status, which it also sets as `process.exitCode` unless `argv` is given. Pending work then finishes.
 */
export async function start<T, H = unknown>(
  this: AllHandled<T, H>,
  grammar: Grammar<T>,
  handlers: OnlyHandlers<T, H>,
  settings?: StartSettings<NoInfer<T>>,
): Promise<number> {
  const request = requestOf(grammar, typed<StartSettings>(settings ?? {}));
  checkHandlers(handlers, request.program.plan);
  const status = await invoke(request, {
    dispatch: (parsed) => callHandler(handlers, parsed),
    lacks: ({ parse, value }) => callFor(handlers, parse, value).lacks,
  });
  return withExitCode(status, request.settings);
}

/** Makes a status that of the process, if the words were the process's. A handler may have set one by itself. */
export function withExitCode(status: number, { argv }: StartSettings): number {
  if (!argv && (status || process.exitCode === undefined)) process.exitCode = status;
  return status;
}

async function callHandler(handlers: unknown, parsed: Parsed): Promise<number> {
  const { parse, value, settings } = parsed;
  const call = callFor(handlers, parse, value);
  if (call.lacks) return reportMissingCommand(call.lacks, settings);
  if (!settings.stdout) endWithReader();
  const status = await call.handler(call.value, contextOf(parsed));
  if (typeof status !== "number") return 0;
  if (!isStatus(status))
    throwGrammarError(`a handler gave ${status}, but an exit status is a whole number from 0 to 255`);
  return status;
}

function contextOf({ value, origin, settings }: Parsed): Context {
  const stdout = once(() => outputStream(1, settings));
  const stderr = once(() => outputStream(2, settings));
  return {
    root: value,
    origin,
    get stdout() {
      return stdout();
    },
    get stderr() {
      return stderr();
    },
  };
}
