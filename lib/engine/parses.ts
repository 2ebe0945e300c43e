// The live parses of one unit: how a token moves them on, and which of them is preferred.

import type { Plan } from "../grammar/plan.js";
import { allowed, isContested } from "./claims.js";
import type { Budget } from "./limits.js";
import type { State } from "./state.js";
import { stateKey } from "./state-key.js";
import { step } from "./step.js";
import type { Token } from "./token.js";
import type { RefusedValue, StepContext, Transition } from "./transition.js";
import { positionalsFromSources } from "./walk.js";

export interface LiveParse {
  readonly state: State | undefined;
  /** The position of the next token that it reads. A text piece may put it ahead of the others. */
  readonly next: number;
  /** An option has given up the latest word to a positional, so the next word too goes only where it is needed. */
  readonly contested: boolean;
  /** How it came about. A parse that was ahead of the latest token has none. */
  readonly via: Transition | undefined;
}

export function parseFrom(state: State | undefined): LiveParse {
  return { state, next: 0, contested: false, via: undefined };
}

export interface Advanced {
  /** The preferred one first. There are none if no parse could read the token. */
  readonly parses: LiveParse[];
  /** The first value that a value parser refused. */
  readonly refused: RefusedValue | undefined;
  readonly hasUnknownScope: boolean;
}

/** Gives a token to each parse. */
export function advance(plan: Plan, before: readonly LiveParse[], token: Token, context: StepContext): Advanced {
  const parses: LiveParse[] = [];
  let refused: RefusedValue | undefined;
  let hasUnknownScope = false;
  for (const parse of before) {
    if (parse.next > token.index) {
      parses.push({ ...parse, via: undefined });
      continue;
    }
    const transitions = step(plan, parse.state, token, context);
    for (const one of transitions) {
      refused ??= one.refused;
      hasUnknownScope ||= one.hasUnknownScope;
    }
    const contested =
      isContested(transitions, token) || (parse.contested && parse.next === token.index && token.kind === "word");
    for (const via of allowed(transitions, token, contested))
      parses.push({ state: via.state, next: via.end, contested: contested && via.by.kind === "positional", via });
  }
  return { parses, refused, hasUnknownScope };
}

/** Of parses that accept the same input from here on, only the preferred one. It stops at `limit` of them. */
export function distinct(plan: Plan, parses: readonly LiveParse[], limit: number, budget: Budget): LiveParse[] {
  const kept = new Map<string, LiveParse>();
  for (const parse of parses) {
    const key = `${parse.next} ${parse.contested} ${stateKey(plan, parse.state, parse.next, budget)}`;
    if (!kept.has(key)) kept.set(key, parse);
    if (kept.size === limit) break;
  }
  return [...kept.values()];
}

/** The first parse that is done, of those that leave the fewest required positionals to another source. */
export function preferred(plan: Plan, parses: readonly LiveParse[]): LiveParse | undefined {
  const done = parses.filter(({ state }) => state?.done);
  if (done.length < 2) return done[0];
  const counts = done.map(({ state }) => positionalsFromSources({ plan, state }).length);
  return done[counts.indexOf(Math.min(...counts))];
}
