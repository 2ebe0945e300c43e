// The way to Node's modules and their errors.
// Node's modules are fetched when they are used. An `import` of `node:fs` would cost every program time at its start.

import type { Message } from "../problems/problem.js";

export function fs(): typeof import("node:fs") {
  return process.getBuiltinModule("node:fs");
}

/** The `code` of an error from the system. */
export function codeOf(error: unknown): string | undefined {
  return Object(error).code;
}

/** Why a file operation failed, in the system's words. */
export function causeOf(error: unknown): Message {
  const { message } = Object(error);
  if (codeOf(error) === "ERR_INVALID_ARG_VALUE") return { id: "invalidPath" };
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
