// `start`: a whole program, from the process's arguments to a handler's exit status.

import { throwGrammarError } from "../grammar/error.js";
import { type Grammar, typed } from "../grammar/grammar.js";
import type { Plan } from "../grammar/plan.js";
import type { Problem } from "../problems/problem.js";
import { UsageError } from "../problems/usage-error.js";
import { failureFor } from "../run/failure.js";
import { type Accepted, jobOf } from "../run/job.js";
import { Passes } from "../run/passes.js";
import { mayBeForShell } from "../words/builtins.js";
import type { Ask } from "./ask.js";
import { missingCommand, usageProblem } from "./complaints.js";
import { answerShell } from "./completion/reply.js";
import { callFor, checkHandlers, type OnlyHandlers } from "./handlers.js";
import { type Invocation, invocationOf, isStatus, type MainSettings } from "./invocation.js";
import { deliver, warn } from "./output.js";
import { endWithReader, Unwritable, writersFor } from "./writers.js";

/** The settings of `start`. */
export interface StartSettings<T = unknown> extends MainSettings<T> {
  /** `prompts()` from `argriffle/prompt`, to ask at a terminal for what is missing. */
  readonly ask?: Ask | undefined;
}

/**
 * Reads the command line, awaiting async values, and calls the handler for the command that it names. It resolves to the
 * exit status, which it also sets as `process.exitCode` unless `argv` is given. Pending work then finishes.
 */
export function start<T, H = unknown>(
  grammar: Grammar<T>,
  handlers: OnlyHandlers<T, H>,
  settings?: StartSettings<NoInfer<T>>,
): Promise<number> {
  return started(grammar, handlers, typed(settings ?? {}));
}

async function started(grammar: unknown, handlers: unknown, settings: StartSettings): Promise<number> {
  const invocation = invocationOf(grammar, settings);
  checkHandlers(handlers, invocation.program.plan);
  if (settings.ask && settings.ask.kind !== "ask") throwGrammarError("the setting ask takes prompts()");
  const status = await conducted(invocation, handlers, settings);
  // A handler may have set the exit code by itself.
  if (!settings.argv && (status || process.exitCode === undefined)) process.exitCode = status;
  return status;
}

async function conducted(
  invocation: Invocation,
  handlers: unknown,
  { ask, argv: given }: StartSettings,
): Promise<number> {
  const { program, argv, settings } = invocation;
  const passes = new Passes();
  const served =
    mayBeForShell(argv, settings) && (await passes.settled(() => answerShell(program.plan, argv, settings)));
  if (served) return deliver(served, settings);
  const typed = passes.once(() => jobOf(program, argv, settings));
  const lacks = ({ parse, value }: Accepted): Plan | undefined => {
    const call = callFor(handlers, parse, value);
    return "lacks" in call ? call.lacks : undefined;
  };
  const judged = ask
    ? await ask.judge(typed, passes, invocation, lacks)
    : { job: typed, outcome: await passes.evaluate(typed) };
  if (typeof judged === "number") return judged;
  const { job, outcome } = judged;
  const result = await passes.result(job, outcome, invocation);
  if (result.kind !== "success") return deliver(result, settings, invocation.format);
  if (result.warnings.length) warn(result.warnings, settings);
  const parse = outcome.kind === "accepted" ? outcome.parse : { plan: program.plan };
  const refused = (problem: Problem): number =>
    deliver(failureFor(job, { kind: "faulty", problems: [problem] }), settings);
  const call = callFor(handlers, parse, result.value);
  if ("lacks" in call) return refused(missingCommand(call.lacks, settings));
  try {
    if (!given && !settings.stdout) endWithReader();
    const context = { root: result.value, origin: result.origin, ...writersFor(settings) };
    const status = await call.handler(call.value, context);
    if (typeof status !== "number") return 0;
    return isStatus(status)
      ? status
      : throwGrammarError(`a handler gave ${status}, but an exit status is a whole number from 0 to 255`);
  } catch (error) {
    if (error instanceof Unwritable) return error.status;
    if (error instanceof UsageError) return refused(usageProblem(error.message, parse));
    throw error;
  }
}
