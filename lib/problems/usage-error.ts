// The exception by which a handler refuses its input.

const BRAND = Symbol.for("argriffle.UsageError");

/** Thrown by a handler when the user's input is at fault. `start` prints its message as a failure, with no stack. */
export class UsageError extends Error {
  override name = "UsageError";

  constructor(message: string, options?: { readonly cause?: unknown }) {
    super(message, options);
    Object.defineProperty(this, BRAND, { value: true });
  }
}

/** A handler may have loaded the other build, so this does not ask `instanceof`. */
export function isUsageError(error: unknown): error is UsageError {
  return BRAND in Object(error);
}
