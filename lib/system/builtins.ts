// Node's modules are fetched when they are used. An `import` of `node:fs` would cost every program time at its start.

export function fs(): typeof import("node:fs") {
  return process.getBuiltinModule("node:fs");
}

/** Why a file operation failed, in words. */
export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === "ERR_INVALID_ARG_VALUE") return "not a valid path";
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
