// Ending the process as a signal would.

import { onWindows } from "../program/tty.js";

export type Signal = NodeJS.Signals;

/** The status that a shell reports for a process that the signal has ended. */
export function statusOf(signal: Signal): number {
  return 128 + process.getBuiltinModule("node:os").constants.signals[signal];
}

/** A shell stops a loop at Ctrl-C only if the signal itself ended the program. */
export function dieBy(signal: Signal): never {
  process.removeAllListeners(signal);
  // Node ignores some others, and some dump core. On Windows each would be a plain kill, with the status 1.
  if (["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"].includes(signal) && !onWindows()) process.kill(process.pid, signal);
  // The first process of a container survives that.
  return process.exit(statusOf(signal));
}
