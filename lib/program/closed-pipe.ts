// How a program ends when standard output can take no more, as after `| head`.

import { codeOf } from "./node.js";

/** Thrown from `stdout.write` into a handler, to end it. The status is 0 if the reader has gone. */
export class Unwritable extends Error {
  constructor(readonly status: number) {
    super("standard output can take no more");
  }
}

/** Ends the process. With the status 0, an exit code that the handler has set still holds. */
export function exitAfter({ status }: Unwritable): never {
  return process.exit(status || process.exitCode);
}

/** The process has one stdout, so the latest handler to start says what its closing does. */
let onClosed: (error: Unwritable) => void = exitAfter;

/** Calls `end` where a closed stdout would crash the process: at a `console.log`, or a write in a callback. */
export function endWithReader(end: typeof onClosed = exitAfter): void {
  onClosed = end;
  // Opening `process.stdout` to listen there costs Node several modules, so it is the crash that is watched for.
  process.off("uncaughtExceptionMonitor", onCrash).on("uncaughtExceptionMonitor", onCrash);
  if (process.versions.bun || process.versions.deno) process.stdout.off("error", onError).on("error", onError);
}

/** The closed pipe of a socket or a child is still a crash. */
function onCrash(error: unknown): void {
  if (error instanceof Unwritable) onClosed(error);
  else if (codeOf(error) === "EPIPE" && process.getBuiltinModule("node:stream").isErrored(process.stdout))
    onClosed(new Unwritable(0));
}

function onError(error: Error): void {
  if (process.stdout.listenerCount("error") > 1) return;
  if (codeOf(error) !== "EPIPE") throw error;
  onClosed(new Unwritable(0));
}
