// What the step of one token reads and writes on its way through a plan.

import type { Atom, Commands } from "../grammar/plan.js";
import type { Message } from "../problems/problem.js";
import type { Budget } from "./limits.js";
import type { State } from "./state.js";
import type { Input, Token } from "./token.js";

/** A value that a value parser turned down. */
export interface Refused {
  readonly atom: Atom;
  readonly token: Token;
  readonly reason: Message;
}

/** What one token's trip through a plan writes to. */
export interface Trip {
  readonly budget: Budget;
  readonly input: Input;
  /** The successors, the most preferred first. A parent wraps, in place, those that its part added. */
  out: State[];
  /** For each successor, what took the token, the position after it, and whether it filled a positional part. */
  taken: { by: Atom | Commands; end: number; fills: boolean }[];
  /** The position after the latest hit. */
  end: number;
  depth: number;
  /** The first value that was turned down. */
  refused: Refused | undefined;
  /** An unknown value hides part of the grammar, so a later word cannot be called unknown. */
  blind: boolean;
}
