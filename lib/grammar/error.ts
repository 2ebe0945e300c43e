const BRAND = Symbol.for("argriffle.GrammarError");

/** A fault in a declaration, or a value that a grammar cannot write. Bad input never throws this. */
export class GrammarError extends Error {
  override name = "GrammarError";

  constructor(message: string) {
    super(message);
    Object.defineProperty(this, BRAND, { value: true });
  }

  // One process may load both builds, and an error from either must pass `instanceof`.
  static override [Symbol.hasInstance](error: unknown): boolean {
    return BRAND in Object(error);
  }
}

/** Throws a `GrammarError`, where an expression is wanted. */
export function faulty(message: string): never {
  throw new GrammarError(message);
}
