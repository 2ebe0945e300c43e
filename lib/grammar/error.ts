// The exception for a faulty declaration.

import { trimStack } from "./stack.js";

const BRAND = Symbol.for("argriffle.GrammarError");

/** A fault in a declaration, or a value that a grammar cannot write. Bad input never throws this. */
export class GrammarError extends Error {
  override name = "GrammarError";

  // A minifier renames the class, and an uncaught error is shown under the name of its class.
  static {
    Object.defineProperty(GrammarError, "name", { value: "GrammarError" });
  }

  constructor(message: string) {
    super(message);
    Object.defineProperty(this, BRAND, { value: true });
  }

  // One process may load both builds, and an error from either must pass `instanceof`.
  static override [Symbol.hasInstance](error: unknown): boolean {
    return BRAND in Object(error);
  }
}

/** Throws a `GrammarError`, where an expression is wanted. Its stack starts at the author's own call. */
export function throwGrammarError(message: string): never {
  // The author's call may lie further down than a stack is recorded.
  const error = withLongStacks(() => new GrammarError(message));
  trimStack(error);
  throw error;
}

/** Errors that are made during `act` record a thousand calls. Setting that limit fails where `Error` is frozen. */
export function withLongStacks<T>(act: () => T): T {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, "stackTraceLimit", 1000);
  try {
    return act();
  } finally {
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  }
}
