// The exception by which a handler refuses its input.

const BRAND = Symbol.for("argriffle.UsageError");

/** Thrown by a handler when the user's input is at fault. `start` prints its message as a failure, with no stack. */
export class UsageError extends Error {
  override name = "UsageError";

  constructor(message: string, options?: { readonly cause?: unknown }) {
    super(message, options);
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** One from another installed copy passes `instanceof` too. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and has only its own instances.
    return this === UsageError ? BRAND in Object(error) : super[Symbol.hasInstance](error);
  }
}
