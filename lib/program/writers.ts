// What a handler writes to, and how the program ends when the reader has gone.

import type { Context } from "./handlers.js";
import type { MainSettings } from "./invocation.js";
import { codeOf } from "./node.js";
import { emit } from "./output.js";

/** Thrown from `stdout.write` into a handler, to end it when nothing more can be written. */
export class Unwritable extends Error {
  constructor(readonly status: number) {
    super();
  }
}

/** Makes a closed pipe end the process quietly, where it would crash at the next `console.log`. */
export function endWithReader(): void {
  // Opening `process.stdout` costs Node several modules, so there the crash is awaited instead.
  if (!process.versions.bun && !process.versions.deno) {
    process.off("uncaughtExceptionMonitor", endIfClosed).on("uncaughtExceptionMonitor", endIfClosed);
    return;
  }
  process.stdout.on("error", (error) => {
    if (process.stdout.listenerCount("error") > 1) return;
    if (codeOf(error) !== "EPIPE") throw error;
    process.exit();
  });
}

/** The closed pipe of a socket or a child is still a crash. */
function endIfClosed(error: unknown): void {
  if (codeOf(error) === "EPIPE" && process.getBuiltinModule("node:stream").isErrored(process.stdout)) process.exit();
}

export function writersFor(settings: MainSettings): Pick<Context, "stdout" | "stderr"> {
  const inTurn = (name: "stdout" | "stderr", text: string): number | undefined =>
    // What `console.log` has left waiting for a slow reader must go first.
    !settings[name] && process[name].writableLength
      ? void process[name].write(text)
      : emit(name === "stdout" ? 1 : 2, text, settings);
  let ended: Unwritable | undefined;
  const write = (text: string): void => {
    const status = ended?.status ?? inTurn("stdout", text);
    if (status === undefined) return;
    // The write may have come from a callback, which no `try` of ours is round.
    if (!ended)
      process.on("uncaughtExceptionMonitor", (error) => error === ended && process.exit(status || process.exitCode));
    throw (ended ??= new Unwritable(status));
  };
  return { stdout: { write }, stderr: { write: (text) => void inTurn("stderr", text) } };
}
