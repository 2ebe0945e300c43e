// Gives commander, which knows only the process, the `env`, `stdout` and `stderr` of our settings, and keeps it from exiting.

import { AsyncLocalStorage } from "node:async_hooks";
import { once } from "node:events";
import type { Finished } from "../../app/host.js";
import type { Invoked } from "../../app/types.js";
import type { Streams } from "../../program/output.js";
import { allCommands } from "./commands.js";
import type { Line } from "./parse.js";
import { Patches } from "./patches.js";
import { childOf, overrideExit, savedValues } from "./private.js";
import type { Command, Exit } from "./types.js";

type Run = (line: Line) => Promise<Finished>;

/** Runs a line, and collects what is written. */
export async function invoke(line: Line, run: Run): Promise<Invoked> {
  const written = { stdout: "", stderr: "" };
  const stdout = { write: (text: string) => (written.stdout += text) };
  const stderr = { write: (text: string) => (written.stderr += text) };
  const settings = { ...line.settings, env: line.invoked?.env ?? {}, stdout, stderr };
  const { status, result } = await redirected({ ...line, settings }, run).catch(endingOf);
  return { status, ...written, result };
}

/** A plain `exitOverride()` throws in place of an exit. */
function endingOf(error: unknown): Finished {
  const { exitCode, name } = Object(error);
  if (name !== "CommanderError") throw error;
  return { status: exitCode };
}

/** Runs a line. With `argv` given, an exit only gives the status. */
export function redirected(line: Line, run: Run): Promise<Finished> {
  const { program, settings, invoked } = line;
  return inTurn(async () => {
    const patches = new Patches();
    const commands = allCommands(program);
    try {
      for (const command of commands) resetValues(command);
      for (const output of new Set(commands.map((command) => command.configureOutput())))
        redirectOutput(output, settings, patches);
      if (settings.env) redirectVariables(commands, settings.env, patches);
      if (invoked?.cwd !== undefined) changeFolder(invoked.cwd, patches);
      return await (settings.argv ? withoutExit(commands, () => run(line), patches) : run(line));
    } finally {
      patches.restore();
    }
  });
}

let lastTurn: Promise<unknown> = Promise.resolve();
const turns = new AsyncLocalStorage<true>();

/** Commander keeps a line's values in its commands, and the process is one. A run within a run cannot wait for it. */
function inTurn<T>(run: () => Promise<T>): Promise<T> {
  if (turns.getStore()) return run();
  const turn = lastTurn.then(() => turns.run(true, run));
  lastTurn = turn.catch(() => {});
  return turn;
}

const resets = new WeakMap<Command, () => void>();

/** Before each run rather than after it, so that a test can still read `opts()`. */
function resetValues(command: Command): void {
  const reset = resets.get(command);
  if (reset) reset();
  else resets.set(command, savedValues(command));
}

/** The functions of `configureOutput` may be the author's, so they still run, but see our streams in the process's. */
function redirectOutput(output: object, to: Streams, patches: Patches): void {
  const functions: Record<string, unknown> = Object(output);
  for (const [name, original] of Object.entries(functions)) {
    // `outputError` is given `writeErr` to write with.
    if (typeof original !== "function" || name === "outputError") continue;
    patches.set(functions, name, (...given: unknown[]) => withStreams(to, () => original.apply(output, given)));
  }
}

function withStreams<T>(to: Streams, act: () => T): T {
  const patches = new Patches();
  for (const name of ["stdout", "stderr"] as const) {
    const writer = to[name];
    if (!writer) continue;
    const { isTTY, columns } = Object(writer);
    let written = "";
    // The writer may pass the text on to the process's stream, so it gets it when that is itself again.
    patches.onRestore(() => written && writer.write(written));
    patches.set(process[name], "isTTY", isTTY);
    patches.set(process[name], "columns", columns);
    patches.set(process[name], "write", (text) => Boolean((written += text)));
  }
  try {
    return act();
  } finally {
    patches.restore();
  }
}

/** Sets the variables that are given, and unsets the others that an option would read. */
function redirectVariables(commands: readonly Command[], env: NodeJS.ProcessEnv, patches: Patches): void {
  const declared = commands.flatMap(({ options }) => options.flatMap(({ envVar }) => envVar ?? []));
  for (const name of new Set([...declared, ...Object.keys(env)])) {
    const before = process.env[name];
    setVariable(name, env[name]);
    patches.onRestore(() => setVariable(name, before));
  }
}

function setVariable(name: string, value: string | undefined): void {
  if (value === undefined) delete process.env[name];
  else process.env[name] = value;
}

function changeFolder(folder: string, patches: Patches): void {
  const before = process.cwd();
  process.chdir(folder);
  patches.onRestore(() => process.chdir(before));
}

/** Has commander throw where it would exit, and gives the status that the process would have ended with. */
async function withoutExit(
  commands: readonly Command[],
  run: () => Promise<Finished>,
  patches: Patches,
): Promise<Finished> {
  let first: Exit | undefined;
  const onExit = (exit: Exit, authors?: (exit: Exit) => void): void => {
    authors?.(exit);
    first ??= exit;
    // This one comes from an event, where nothing could catch it.
    if (exit.code !== "commander.executeSubCommandAsync") throw exit;
  };
  for (const command of commands) overrideExit(command, onExit, patches);
  const { exitCode } = process;
  process.exitCode = undefined;
  patches.onRestore(() => (process.exitCode = exitCode));
  const listeners = SIGNALS.flatMap((signal) => process.listeners(signal));
  const earlier = commands.map(childOf);
  try {
    const finished = await run();
    const child = commands.map(childOf).find((one) => !earlier.includes(one));
    if (child) await once(child, "close").finally(() => keepOnly(listeners));
    return first ? { status: first.exitCode } : finished;
  } catch (error) {
    if (!first) throw error;
    return { status: first.exitCode };
  }
}

const SIGNALS = ["SIGUSR1", "SIGUSR2", "SIGTERM", "SIGINT", "SIGHUP"] as const;

/** Commander passes signals on to an executable, and never stops listening. Ctrl-C would no longer end this process. */
function keepOnly(listeners: readonly unknown[]): void {
  for (const signal of SIGNALS)
    for (const listener of process.listeners(signal)) if (!listeners.includes(listener)) process.off(signal, listener);
}
