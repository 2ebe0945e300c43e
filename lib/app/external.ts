// The setting `external`: `tool x ...` runs `tool-x` from PATH.

import type { ChildProcess } from "node:child_process";
import { abbreviated } from "../grammar/names.js";
import { attempt } from "../grammar/parser.js";
import { CommandError } from "../problems/command-error.js";
import type { Invocation } from "../program/invocation.js";
import { causeOf, fs } from "../program/node.js";
import { outputStream } from "../program/streams.js";
import { onWindows } from "../program/tty.js";
import { translated } from "../render/catalogue/entry.js";
import { NOTICES } from "../render/catalogue/notices.js";
import { say } from "../render/say.js";
import { type GroupData, infoOf } from "./commands.js";
import type { Host } from "./host.js";
import { dieBy, type Signal, statusOf } from "./signals.js";

type Settings = Invocation["settings"];

const PASSED_ON: readonly Signal[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

/** The program on PATH that a first word stands for, if it stands for no declared command. */
export function findExternal(word: string, root: GroupData, settings: Settings): string | undefined {
  if (!/^[^-@\s\\/\0][^\s\\/\0]*$/.test(word) || isDeclared(word, root, settings)) return undefined;
  const { delimiter, isAbsolute, join } = process.getBuiltinModule("node:path");
  const { PATH, Path } = settings.env ?? {};
  // Node runs a batch file only through a shell, which would not leave the words untouched.
  const names = (onWindows() ? [".exe", ".com"] : [""]).map((ending) => `${settings.name}-${word}${ending}`);
  // A relative folder would let whatever lies in the working folder run.
  const folders = (PATH ?? Path ?? "").split(delimiter).filter(isAbsolute);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(isExecutable);
}

function isDeclared(word: string, { commands }: GroupData, { builtins, abbreviations }: Settings): boolean {
  const declared = Object.entries(commands).flatMap(([name, entry]) => [name, ...(infoOf(entry).aliases ?? [])]);
  if (builtins?.helpCommand) declared.push("help");
  return abbreviations ? abbreviated(word, declared).length > 0 : declared.includes(word);
}

function isExecutable(path: string): boolean {
  const { accessSync, constants, statSync } = fs();
  return attempt(() => accessSync(path, constants.X_OK) ?? statSync(path).isFile()) === true;
}

/** Runs it on the host's streams, and gives its status. A signal that ends it ends the process too, under `start`. */
export async function runExternal(file: string, words: string[], settings: Settings, host: Host): Promise<number> {
  const { env, stdout, stderr, isolation } = settings;
  const stdio = [isolation, stdout, stderr].map((substitute) => (substitute ? "pipe" : "inherit"));
  // The listeners come first, or a signal just after the start would leave the child behind.
  let child: ChildProcess | undefined;
  const passOn = (signal: Signal): unknown => child?.kill(signal);
  if (isolation) host.lifetime.signal.addEventListener("abort", () => passOn("SIGINT"));
  else for (const signal of PASSED_ON) process.on(signal, passOn);
  try {
    child = process.getBuiltinModule("node:child_process").spawn(file, words, { env, cwd: host.cwd(), stdio });
    const { status, signal } = await ended(child, settings, host);
    return !signal ? status : isolation ? statusOf(signal) : dieBy(signal);
  } catch (error) {
    const message = translated(NOTICES, settings).cannotRun({ file, cause: say(causeOf(error), settings) });
    throw new CommandError(message, { status: 126 });
  } finally {
    for (const signal of PASSED_ON) process.off(signal, passOn);
  }
}

function ended(
  child: ChildProcess,
  settings: Settings,
  host: Host,
): Promise<{ status: number; signal: Signal | null }> {
  // It need not read all of its input.
  if (child.stdin) host.stdin().pipe(child.stdin.on("error", () => {}));
  child.stdout?.pipe(outputStream(1, settings));
  child.stderr?.pipe(outputStream(2, settings));
  return new Promise((resolve, reject) =>
    child.on("error", reject).on("close", (status, signal) => resolve({ status: status ?? 1, signal })),
  );
}
