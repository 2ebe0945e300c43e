// The bounds on one run, and the exception that ends it at one.

import { isOverflow } from "../grammar/overflow.js";
import type { Message } from "../problems/problem.js";

/** Words in one command line. */
export const MAX_WORDS = 4_000_000;

/** Levels of recursion. Each level uses the call stack. */
export const MAX_DEPTH = 500;

/**
 * How many live parses to keep. Cutting off the least preferred ones cannot change a parse that succeeds, so a match
 * starts narrow, and is tried wider only when it fails after a cut.
 */
export const NARROW = 4;
export const MAX_LIVE = 4096;

/** The steps that one run may still take. */
export interface Budget {
  steps: number;
}

export function budgetFor(size: number): Budget {
  return { steps: 20_000_000 + 100 * size };
}

const LIMIT = Symbol.for("argriffle.limit");

/** Thrown inside the engine, perhaps that of another copy of the package, and caught where a run begins. */
export class Limit {
  readonly [LIMIT] = true;

  static [Symbol.hasInstance](error: unknown): boolean {
    return LIMIT in Object(error);
  }

  constructor(readonly reason: Message) {}
}

export function oversized(): Limit {
  return new Limit({ id: "tooManyWords", limit: MAX_WORDS });
}

export function spend(budget: Budget, steps: number): void {
  budget.steps -= steps;
  if (budget.steps < 0) throw new Limit({ id: "tooMuchWork" });
}

/** The limit that an exception stands for. Any other exception is thrown on. */
export function limitOf(error: unknown): Message {
  if (error instanceof Limit) return error.reason;
  if (isOverflow(error)) return { id: "stackOverflow" };
  throw error;
}

/** The width to try after a match at `width` failed with parses cut off. */
export function wider(width: number): number {
  if (width >= MAX_LIVE) throw new Limit({ id: "tooAmbiguous", limit: MAX_LIVE });
  return Math.min(width * 32, MAX_LIVE);
}
