// One run of a program that can await, from its words to its exit status. `start` and applications both go through
// here. It sets no exit code and listens for nothing, and it writes only where the settings say.

import type { Parse } from "../engine/state.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import { type Evaluated, jobOf } from "../run/job.js";
import { awaitedSettingsForLine } from "../run/line-settings.js";
import { Passes } from "../run/passes.js";
import type { Origin } from "../run/result.js";
import type { AwaitedConfig, FromLine } from "../run/settings.js";
import { mayBeForShell } from "../words/builtins.js";
import type { Ask, Lacks } from "./ask.js";
import { report } from "./complaints.js";
import { answerShell } from "./completion/reply.js";
import { type Invocation, invocationOf, type MainSettings, type Request, settingsWithoutLine } from "./invocation.js";
import { deliver, warn } from "./output.js";

/** The settings of `start`. */
export interface StartSettings<T = unknown> extends Omit<MainSettings<T>, "config"> {
  /** The config sources, of which later ones outrank earlier ones. A function of the line may give a promise. */
  readonly config?: AwaitedConfig;
  /** `prompts()` from `argriffle/prompt`, to ask at a terminal for what is missing. */
  readonly ask?: FromLine<Ask | false | undefined>;
}

/** A command line that has been accepted. */
export interface Parsed {
  readonly value: unknown;
  readonly parse: Parse;
  origin(path: string): Origin;
  readonly settings: Invocation["settings"];
}

/** What acts on an accepted line. */
export interface Dispatcher {
  /** Does the work, and gives the exit status. */
  dispatch(parsed: Parsed): Promise<number>;
  readonly lacks?: Lacks;
  /** The working folder, unless it is the process's. */
  readonly cwd?: Passes["cwd"];
}

/** Answers a shell, prints help or a failure, or dispatches. It gives the exit status. */
export async function invoke(request: Request<StartSettings>, dispatcher: Dispatcher): Promise<number> {
  const { program, argv, settings } = request;
  const passes = new Passes(dispatcher.cwd);
  if (mayBeForShell(argv, settings)) {
    const forShell = settingsWithoutLine(request);
    const answer = await passes.settled(() => answerShell(program, argv, forShell));
    if (answer) return deliver(answer, forShell);
  }
  let invocation: Invocation;
  try {
    invocation = invocationOf(request, await awaitedSettingsForLine(program, argv, settings, passes));
  } catch (error) {
    return report(error, settingsWithoutLine(request));
  }
  const parsed = await parse(invocation, passes, dispatcher);
  if (typeof parsed === "number") return parsed;
  return dispatcher.dispatch(parsed).catch((error) => report(error, parsed.settings, parsed.parse));
}

/** The accepted line or, once whatever else it comes to has been printed, the exit status. */
async function parse(invocation: Invocation, passes: Passes, dispatcher: Dispatcher): Promise<Parsed | number> {
  const { program, settings } = invocation;
  const evaluated = await evaluate(invocation, passes, dispatcher);
  if (typeof evaluated === "number") return evaluated;
  const { job, outcome } = evaluated;
  const result = await passes.result(job, outcome, invocation);
  if (result.kind !== "success") return deliver(result, settings, invocation.format);
  warn(result.warnings, settings);
  return { ...result, parse: outcome.kind === "accepted" ? outcome.parse : { plan: program.plan }, settings };
}

/** Reads the line, with the user's answers if the program may ask. A user who gives up leaves an exit status. */
async function evaluate(invocation: Invocation, passes: Passes, { lacks }: Dispatcher): Promise<Evaluated | number> {
  const { program, argv, settings } = invocation;
  const ask = typed<Ask | undefined>(settings.ask);
  if (ask && ask.kind !== "ask") throwGrammarError("the setting ask takes prompts()");
  const job = passes.once(() => jobOf(program, argv, settings));
  if (ask) return ask.evaluate(job, passes, invocation, lacks ?? (() => undefined));
  return { job, outcome: await passes.evaluate(job) };
}
