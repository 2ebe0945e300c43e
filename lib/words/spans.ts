// What a reading notes about the words of a line, and what may be asked of it.

import type { Atom } from "../grammar/plan.js";
import type { Message } from "../problems/problem.js";

/** Some words that belong together: an option and its value, or one other word. */
export interface Span {
  readonly index: number;
  readonly end: number;
  readonly name: string | undefined;
  readonly atom: Atom | undefined;
  readonly value: string | undefined;
  /** It goes with the span before it, as a further value or within an `adjacent`. */
  readonly claimed?: boolean;
}

/** A span that could not be read. `refused` is one that is well formed, but that the grammar cannot take here. */
export interface Fault extends Span {
  readonly code: "unknown-option" | "ambiguous" | "missing-value" | "bad-value" | "unexpected-value" | "refused";
  readonly reason?: Message;
}

/** What repair asks of a reading. */
export interface Recovery {
  /** The positions of words that stand for any value. */
  readonly placeholders: ReadonlySet<number>;
  /** Reading stops at this many faults. */
  readonly maxFaults: number;
}
