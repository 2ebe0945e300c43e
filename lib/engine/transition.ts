// What a step of the engine is given, and what it returns.

import type { Atom, Commands, Plan } from "../grammar/plan.js";
import type { Message } from "../problems/problem.js";
import type { Budget } from "./limits.js";
import type { State } from "./state.js";
import type { Input, Token } from "./token.js";

/** Every way in which `plan` can read `token` from `state`, the most preferred first. */
export type Step = (plan: Plan, state: State | undefined, token: Token, context: StepContext) => readonly Transition[];

export interface StepContext {
  readonly budget: Budget;
  readonly input: Input;
  /** The position of the `--` that ends the options. It is no token, so the words on either side of it are adjacent. */
  readonly gap: number | undefined;
  /** The number of `lazy` plans and chains that the step has gone through. */
  readonly depth: number;
}

/** One way to read a token. */
export interface Transition {
  /** The state that it leads to. A dead end has none, and is kept only for what it says about the token. */
  readonly state: State | undefined;
  readonly by: Atom | Commands;
  /** The position after the token. */
  readonly end: number;
  /** The token went to what has the first claim on it: the option right before it, or an open `adjacent`. */
  readonly claimed: boolean;
  /** It went to a command, a literal, or a positional that is required. */
  readonly needed: boolean;
  /** It went to a positional part of the interleave around it. */
  readonly fills: boolean;
  /** It is a placeholder or a refused value, and the grammar that follows depends on it. */
  readonly hasUnknownScope: boolean;
  /** For a dead end: the value that a value parser refused. */
  readonly refused: RefusedValue | undefined;
}

/** A transition that is no dead end. */
export type Live = Transition & { readonly state: State };

export interface RefusedValue {
  readonly kind: "refused";
  readonly atom: Atom;
  readonly token: Token;
  readonly reason: Message;
}

export function transition(state: State | undefined, by: Atom | Commands, end: number, needed: boolean): Transition {
  return { state, by, end, claimed: false, needed, fills: false, hasUnknownScope: false, refused: undefined };
}

export function isLive(one: Transition): one is Live {
  return one.state !== undefined;
}

/** The same transition, to another state. Each level of a plan makes one, and a spread takes several times as long. */
export function leadingTo(state: State | undefined, one: Transition, fills = one.fills): Transition {
  const { by, end, claimed, needed, hasUnknownScope, refused } = one;
  return { state, by, end, claimed, needed, fills, hasUnknownScope, refused };
}

export function deadEnd(one: Transition): Transition {
  return leadingTo(undefined, one);
}

/** The transitions of a part, as `wrap` makes them into those of the plan around it. Dead ends pass unchanged. */
export function wrapped(transitions: readonly Transition[], wrap: (one: Live) => Transition): Transition[] {
  return transitions.map((one) => (isLive(one) ? wrap(one) : one));
}

/** The position at which the words before `token` end. */
export function endBefore({ index }: Token, { gap }: StepContext): number {
  return index - 1 === gap ? gap : index;
}
