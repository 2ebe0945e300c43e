// The settings that depend on the command line: reads the line without config, and calls each such function once.

import { limitOf } from "../engine/limits.js";
import type { Parse } from "../engine/state.js";
import { currentPass, isPromise } from "../grammar/awaiting.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import type { Program } from "../grammar/plan.js";
import { commandsIn, entryFinder, entryValue } from "../inspect/given.js";
import { readWithoutConfig } from "../sources/layers.js";
import { warningIfChanged } from "../sources/too-late.js";
import { type Reading, readAll } from "../words/reading.js";
import { withoutDisputed } from "./help.js";
import { type Job, jobOf } from "./job.js";
import type { AwaitedConfig, LineSoFar, RunSettings, Settings } from "./settings.js";

/** The settings of `run`, `main` or `start`. */
type Declared = Omit<Settings, "config"> & { readonly config?: AwaitedConfig; readonly ask?: unknown };

type Dependent = "config" | "color" | "errors" | "ask";

/** `S`, with the result of each function in its place. */
export type Resolved<S> = { [K in keyof S]: K extends Dependent ? Exclude<S[K], (line: LineSoFar) => unknown> : S[K] };

/** The line as it reads without config. */
interface Preview {
  readonly job: Job;
  readonly command: readonly string[];
  readonly findEntry: (name: string) => Parse | undefined;
  /** A line that is past a limit has none. */
  readonly reading?: Reading;
  /** It gets help or the version. Those need no config, so one that cannot be loaded does not stand in their way. */
  readonly isAnswered?: boolean;
  /** Its async values may be awaited. */
  readonly mayAwait?: boolean;
}

/** The settings for this line. They are the same object if none is a function. */
export function settingsForLine<S extends Declared>(
  program: Program,
  argv: readonly string[],
  settings: S,
): Resolved<S> {
  if (!dependsOnLine(settings)) return typed(settings);
  const seen = preview(program, argv, settings);
  const config = configFor(settings, seen);
  if (isPromise(config)) {
    // The fault is the call, whatever becomes of the promise.
    config.then(undefined, () => undefined);
    throwGrammarError("config may give a promise only under start, because run and main are synchronous");
  }
  return typed({ ...withResults(settings, seen), config });
}

/** The same for a run that can await: async values, commands that load late, and a promise from `config`. */
export async function awaitedSettingsForLine<S extends Declared>(
  program: Program,
  argv: readonly string[],
  settings: S,
  passes: { settled<T>(pass: () => T, isFinal: (result: T) => boolean): Promise<T> },
): Promise<Resolved<S>> {
  if (!dependsOnLine(settings)) return typed(settings);
  const seen = await passes.settled(
    () => preview(program, argv, settings),
    ({ mayAwait }) => !mayAwait,
  );
  return typed({ ...withResults(settings, seen), config: await configFor(settings, seen) });
}

/** The settings for completing the word after `words`. Under `start`, they have no config until a pass has awaited it. */
export function settingsForCompletion(program: Program, words: readonly string[], settings: Declared): RunSettings {
  const { config } = settings;
  const plain = { ...settings, color: undefined, errors: undefined, ask: undefined };
  const pass = currentPass();
  if (!pass || typeof config !== "function") return settingsForLine(program, words, typed<Settings>(plain));
  const line = lineOf(preview(program, words, settings));
  const known = pass.known(config, words.join(" "));
  if (!known && !pass.isWaiting()) pass.want(config, words.join(" "), async () => config(line));
  return { ...plain, config: typed(known?.answer) };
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
  try {
    const { reading, parse } = readWithoutConfig(program.plan, job.words, job.rules, job.budget);
    const findEntry = entryFinder(parse, reading.match, job.rules);
    const mayAwait = !reading.asked && !hasUnknownOption(reading);
    const isAnswered = !!reading.asked && !reading.faults.length && !withoutDisputed(job, reading);
    return { job, command: commandsIn(parse), findEntry, reading, isAnswered, mayAwait };
  } catch (error) {
    // The run itself will report the limit.
    limitOf(error);
    return { job, command: [], findEntry: () => undefined };
  }
}

/** After an unknown option, a secret may have gone to an entry that it was not meant for. */
function hasUnknownOption({ faults, match, words, rules }: Reading): boolean {
  return faults.length > 0 && readAll(match.plan, words, rules).faults.some(({ code }) => code === "unknown-option");
}

/** What a function sees. The entries that it asks for are added to `asked`. */
function lineOf({ command, findEntry }: Preview, asked?: Map<string, Parse | undefined>): LineSoFar {
  return {
    command: [...command],
    given(name) {
      const entry = findEntry(name);
      asked?.set(name, entry);
      return typed(entryValue(entry));
    },
  };
}

/** The settings, with the result of each function but `config` in its place. */
function withResults(settings: Declared, seen: Preview): object {
  const { expanded } = seen.job;
  const resultOf = (setting: unknown): unknown => (typeof setting === "function" ? setting(lineOf(seen)) : setting);
  return {
    ...settings,
    color: resultOf(settings.color),
    errors: resultOf(settings.errors),
    ask: resultOf(settings.ask) || undefined,
    // A response file may be a pipe, which can be read only once.
    expand: expanded && { kind: "expansion", apply: () => expanded },
  };
}

/** The sources for a line, and last one that warns if they change a value by which they were chosen. */
function configFor({ config }: Declared, seen: Preview): unknown {
  if (typeof config !== "function") return config;
  const { job, reading, isAnswered } = seen;
  if (isAnswered) return [];
  const asked = new Map<string, Parse | undefined>();
  const watched = (sources: unknown = []): unknown =>
    Array.isArray(sources) && reading ? [...sources, warningIfChanged(asked, reading.match, job.rules)] : sources;
  const result = config(lineOf(seen, asked));
  return isPromise(result) ? result.then(watched) : watched(result);
}
