// The exception by which a handler says that its work has failed.

const BRAND = Symbol.for("argriffle.CommandError");

/** Thrown by a handler whose work has failed. It is printed with secrets masked, and without a stack or usage. */
export class CommandError extends Error {
  override name = "CommandError";
  /** The exit status. */
  readonly status: number;
  /** What the user might do about it. */
  readonly hint: string | undefined;

  /** An empty message prints nothing. The status is 1 unless given. */
  constructor(
    message: string,
    options: {
      readonly status?: number | undefined;
      readonly hint?: string | undefined;
      readonly cause?: unknown;
    } = {},
  ) {
    super(message, options);
    const { status = 1, hint } = options;
    if ((status & 255) !== status)
      throw new RangeError(`an exit status is a whole number from 0 to 255, not ${status}`, { cause: message });
    this.status = status;
    this.hint = hint;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** One from another installed copy passes `instanceof` too. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and has only its own instances.
    return this === CommandError ? BRAND in Object(error) : super[Symbol.hasInstance](error);
  }
}
