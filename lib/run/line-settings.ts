// The settings that depend on the command line: reads the line without config, and calls each such function once.

import { limitOf } from "../engine/limits.js";
import { isPromise } from "../grammar/awaiting.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import type { Program } from "../grammar/plan.js";
import { commandsIn, givenIn } from "../inspect/given.js";
import { readWithoutConfig } from "../sources/layers.js";
import { type Reading, readAll } from "../words/reading.js";
import { withoutDisputed } from "./help.js";
import { type Job, jobOf } from "./job.js";
import type { Passes } from "./passes.js";
import type { AwaitedConfig, LineSoFar, Settings } from "./settings.js";

/** The settings of `run`, `main` or `start`. */
type Declared = Omit<Settings, "config"> & { readonly config?: AwaitedConfig; readonly ask?: unknown };

type Dependent = "config" | "color" | "errors" | "ask";

/** `S`, with the result of each function in its place. */
export type Resolved<S> = { [K in keyof S]: K extends Dependent ? Exclude<S[K], (line: LineSoFar) => unknown> : S[K] };

/** The line as it reads without config. */
interface Preview {
  readonly line: LineSoFar;
  readonly expanded: Job["expanded"];
  /** It gets help or the version. Those need no config, so one that cannot be loaded does not stand in their way. */
  readonly isAnswered: boolean;
  /** Its async values are not to be awaited. */
  readonly isFinal: boolean;
}

/** The settings for this line. They are the same object if none is a function. */
export function settingsForLine<S extends Declared>(
  program: Program,
  argv: readonly string[],
  settings: S,
): Resolved<S> {
  if (!dependsOnLine(settings)) return typed(settings);
  const resolved = resolve(settings, preview(program, argv, settings));
  if (isPromise(resolved.config)) {
    // The fault is the call, whatever becomes of the promise.
    resolved.config.then(undefined, () => undefined);
    throwGrammarError("config may give a promise only under start, because run and main are synchronous");
  }
  return typed(resolved);
}

/** The same for a run that can await: async values, commands that load late, and a promise from `config`. */
export async function awaitedSettingsForLine<S extends Declared>(
  program: Program,
  argv: readonly string[],
  settings: S,
  passes: Passes,
): Promise<Resolved<S>> {
  if (!dependsOnLine(settings)) return typed(settings);
  const seen = await passes.settled(
    () => preview(program, argv, settings),
    ({ isFinal }) => isFinal,
  );
  const resolved = resolve(settings, seen);
  return typed({ ...resolved, config: await resolved.config });
}

function dependsOnLine({ config, color, errors, ask }: Declared): boolean {
  return (
    typeof config === "function" ||
    typeof color === "function" ||
    typeof errors === "function" ||
    typeof ask === "function"
  );
}

function preview(program: Program, argv: readonly string[], settings: Declared): Preview {
  const job = jobOf(program, argv, { ...settings, config: [], color: undefined, errors: undefined });
  const { words, rules, budget, expanded } = job;
  try {
    const { reading, parse } = readWithoutConfig(program.plan, words, rules, budget);
    const line = { command: commandsIn(parse), given: givenIn(parse, reading.match, rules) };
    const isAnswered = !!reading.asked && !reading.faults.length && !withoutDisputed(job, reading);
    return { line, expanded, isAnswered, isFinal: !!reading.asked || hasUnknownOption(reading) };
  } catch (error) {
    // The run itself will report the limit.
    limitOf(error);
    return { line: { command: [], given: () => undefined }, expanded, isAnswered: false, isFinal: true };
  }
}

/** After an unknown option, a secret may have gone to an entry that it was not meant for. */
function hasUnknownOption({ faults, match, words, rules }: Reading): boolean {
  return faults.length > 0 && readAll(match.plan, words, rules).faults.some(({ code }) => code === "unknown-option");
}

function resolve(settings: Declared, { line, expanded, isAnswered }: Preview): { readonly config: unknown } {
  const { config, color, errors, ask } = settings;
  const resultOf = (setting: unknown): unknown => (typeof setting === "function" ? setting(line) : setting);
  const resolved = {
    color: resultOf(color),
    errors: resultOf(errors),
    ask: resultOf(ask) || undefined,
    config: isAnswered ? [] : resultOf(config),
    // A response file may be a pipe, which can be read only once.
    expand: expanded && { kind: "expansion", apply: () => expanded },
  };
  return { ...settings, ...resolved };
}
