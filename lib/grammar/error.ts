// The exception for a faulty declaration, and how its stack comes to start at the author's own line.

const BRAND = Symbol.for("argriffle.GrammarError");

/** A fault in a declaration, or a value that a grammar cannot write. Bad input never throws this. */
export class GrammarError extends Error {
  override name = "GrammarError";

  // A user's minifier renames the class, and an uncaught error is shown under the name of its class.
  static {
    Object.defineProperty(GrammarError, "name", { value: "GrammarError" });
  }

  constructor(message: string) {
    super(message);
    Object.defineProperty(this, BRAND, { value: true });
  }

  // An error from another copy of the package must pass `instanceof` too.
  static override [Symbol.hasInstance](error: unknown): boolean {
    return BRAND in Object(error);
  }
}

/** Throws a `GrammarError`, where an expression is wanted. */
export function throwGrammarError(message: string): never {
  // The author's call may lie further down than a stack is usually recorded.
  const error = withStackLimit(1000, () => new GrammarError(message));
  setFrames(error, authorsFrames(error).slice(0, 10));
  throw error;
}

/** Where a combinator was called. The stack is put into text only if it is read. */
export interface CallSite {
  readonly stack?: string | undefined;
}

/** The place from which the function that is running was called. */
export function callSite(): CallSite {
  return withStackLimit(6, () => new Error());
}

const LOCATED = Symbol.for("argriffle.located");

/** Some faults are found only by the first run. This puts the declaration on top of the stack of such an error. */
export function declaredAt(error: unknown, site: CallSite | undefined): unknown {
  if (!site || !(error instanceof GrammarError) || LOCATED in error) return error;
  setFrames(error, [...authorsFrames(site).slice(0, 1), ...framesOf(error)]);
  return Object.defineProperty(error, LOCATED, { value: true });
}

/** Errors that are made during `act` record so many calls. Setting that limit fails where `Error` is frozen. */
export function withStackLimit<T>(limit: number, act: () => T): T {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, "stackTraceLimit", limit);
  try {
    return act();
  } finally {
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  }
}

function framesOf({ stack = "" }: CallSite): string[] {
  return stack.split(/(?=\n {4}at )/).slice(1);
}

function setFrames(error: Error, frames: readonly string[]): void {
  if (frames.length) error.stack = `${error.name}: ${error.message}${frames.join("")}`;
}

/** The frames of a stack that began in this file, from the first that is outside the package. */
function authorsFrames(site: CallSite): string[] {
  const frames = framesOf(site);
  const files = frames.map((frame) => /\((.*):\d+:\d+\)$|at (.*):\d+:\d+$/.exec(frame)?.slice(1).join("") ?? "");
  // This file is one folder deep in lib/ or dist/. In a bundle it is the author's too, and theirs are the last frames.
  const ours = (files[0] ?? "").replace(/(?<=[\\/])(grammar|parts)[\\/][^\\/]*$/, "");
  const outside = files.findIndex((file) => file && !file.startsWith(ours) && !file.startsWith("node:"));
  return frames.slice(outside < 0 ? -10 : outside);
}
