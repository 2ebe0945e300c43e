// Runs the command that a line has selected: the context, the setups and wrappers, the handler, and the cleanups.

import type { Writable } from "node:stream";
import { isPlain } from "../grammar/data.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import { once } from "../grammar/once.js";
import type { Unwritable } from "../program/closed-pipe.js";
import { warnOfCleanup } from "../program/complaints.js";
import type { Parsed } from "../program/invoke.js";
import { outputStream, raise } from "../program/streams.js";
import { type CommandData, isRecord, type Step } from "./commands.js";
import type { Finished, Host } from "./host.js";
import type { Lifetime } from "./lifetime.js";
import { type Mounted, valueAt } from "./mount.js";
import type { AppContext } from "./types.js";

/** Throws the first error, after the cleanups. */
export async function runCommand(command: Mounted, parsed: Parsed, host: Host): Promise<Finished> {
  const { lifetime } = host;
  const declared = typed<CommandData>(command.declared);
  const input = inputOf(declared, valueAt(parsed.value, command.path));
  const run = chainOf(command.steps, (context) => declared.run(input, context), lifetime);
  host.beforeHandler?.();
  const { result, errors } = await lifetime.run(() => run(contextOf(command, parsed, host)));
  for (const error of errors.slice(1)) warnOfCleanup(error, parsed.settings, parsed.parse);
  if (errors.length) throw errors[0];
  return lifetime.interruption ? { status: lifetime.interruption.status } : { status: 0, result };
}

/** The value for a record of entries also has the options that are the command's alone. */
function inputOf({ input }: CommandData, value: unknown): unknown {
  return isRecord(input) ? Object.fromEntries(Object.keys(input).map((key) => [key, Object(value)[key]])) : value;
}

function contextOf(command: Mounted, { value, origin, settings }: Parsed, host: Host): AppContext {
  const { lifetime } = host;
  const onClosed = (closed: Unwritable, stream: Writable): undefined => {
    lifetime.interrupt({ reason: closed, status: closed.status });
    // A cleanup must get to its end.
    return lifetime.phase === "cleanups" ? undefined : raise(closed, stream);
  };
  const stdout = once(() => outputStream(1, settings, onClosed));
  const stderr = once(() => outputStream(2, settings));
  return {
    command: command.words,
    options: Object.fromEntries([...command.options].map(([key, path]) => [key, valueAt(value, path)])),
    origin: (path) => origin(pathInProgram(command, path)),
    env: settings.env ?? {},
    defer: (cleanup) => lifetime.defer(cleanup),
    // Each of these costs time or has an effect, so it is made when it is first used.
    get cwd() {
      return host.cwd() ?? process.cwd();
    },
    get stdin() {
      return host.stdin();
    },
    get stdout() {
      return stdout();
    },
    get stderr() {
      return stderr();
    },
    get signal() {
      return lifetime.signal;
    },
  };
}

function pathInProgram({ options, path: ofInput }: Mounted, path: string): string {
  const ofOption = [...options].find(([key]) => `${path}.`.startsWith(`${key}.`))?.[1].slice(0, -1);
  return [...(ofOption ?? ofInput), path].filter(Boolean).join(".");
}

type Run = (context: AppContext) => Promise<unknown>;

/** The steps and the handler as one function. An `around` may call `next` again, and a setup still succeeds only once. */
function chainOf(steps: readonly Step[], handler: (context: AppContext) => unknown, lifetime: Lifetime): Run {
  const guarded =
    (run: (context: AppContext) => unknown): Run =>
    async (context) => {
      if (lifetime.interruption) throw lifetime.interruption.reason;
      return run(context);
    };
  return steps.reduceRight((next: Run, step): Run => {
    if (step.kind === "with") return next;
    if (step.kind === "around") return guarded((context) => step.wrapper(context, () => next(context)));
    let extended: Promise<AppContext> | undefined;
    return guarded(async (context) => {
      extended ??= extend(context, step.setup);
      extended.catch(() => (extended = undefined));
      return next(await extended);
    });
  }, guarded(handler));
}

/** A context that also has what a setup returns. Its getters are copied, and not called. */
async function extend(context: AppContext, setup: (context: AppContext) => unknown): Promise<AppContext> {
  const added = await setup(context);
  if (added !== Object(added)) return context;
  if (!isPlain(added)) throwGrammarError("a setup returns a record, such as { db }, or nothing");
  const taken = Object.keys(added).find((key) => Object.hasOwn(context, key));
  if (taken !== undefined) throwGrammarError(`a setup returns ${taken}, which the context has already`);
  const properties = { ...Object.getOwnPropertyDescriptors(context), ...Object.getOwnPropertyDescriptors(added) };
  return typed(Object.defineProperties({}, properties));
}
