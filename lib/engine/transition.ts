// What the step of one token reads and writes on its way through a plan.

import type { Atom, Commands } from "../grammar/plan.js";
import type { Message } from "../problems/problem.js";
import type { Budget } from "./limits.js";
import type { State } from "./state.js";
import type { Input, Token } from "./token.js";

/** A value that a value parser turned down. */
export interface RefusedValue {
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
  taken: Taking[];
  /** The position of the mark that ends the options. It is no token, so the words on either side of it are adjacent. */
  gap: number;
  /** An option right before the word would have it as a value, so only what needs the word may have it instead. */
  wanted: boolean;
  /** The word is a command or a literal that is due, so it is no option's value. */
  keyword: boolean;
  /** The position after the latest hit. */
  end: number;
  depth: number;
  /** The first value that was turned down. */
  refused: RefusedValue | undefined;
  /** An unknown value hides part of the grammar, so a later word cannot be called unknown. */
  blind: boolean;
}

/** How one successor came about. */
export interface Taking {
  readonly by: Atom | Commands;
  /** The position after the token. */
  readonly end: number;
  /** It filled a positional part of the interleave around it. */
  fills: boolean;
  /** It went to what has the first claim on it: an option as its value, or an open `adjacent`. */
  claimed: boolean;
  /** It went to a command, a literal, or a positional that must have it. */
  needed: boolean;
}

export function newTrip(budget: Budget, input: Input, gap: number): Trip {
  return {
    budget,
    input,
    gap,
    out: [],
    taken: [],
    end: 0,
    depth: 0,
    refused: undefined,
    wanted: false,
    keyword: false,
    blind: false,
  };
}

/** The position that the words before `token` end at. */
export function after({ index }: Token, { gap }: Trip): number {
  return index === gap + 1 ? gap : index;
}
