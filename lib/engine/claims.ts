// Decides who has a bare word, where an option or an `adjacent` before it has a claim on it.

import type { Token } from "./token.js";
import { isLive, type Live, type Transition } from "./transition.js";

function isOptionValue({ by, claimed }: Transition): boolean {
  return by.kind === "option" && claimed;
}

/** Whether an option right before a bare word would have it as a value, even one that its value parser refuses. */
export function isContested(transitions: readonly Transition[], token: Token): boolean {
  return token.kind === "word" && transitions.some(isOptionValue);
}

/**
 * Those transitions of one parse that the claims allow: the option's first, then an `adjacent`'s, then the others. A
 * command word or a literal is no option's value. Any other word that is `contested` goes only where it is needed.
 */
export function allowed(transitions: readonly Transition[], token: Token, contested: boolean): Live[] {
  const live = transitions.filter(isLive);
  if (!contested && live.length < 2) return live;
  const isKeyword =
    token.kind === "word" &&
    transitions.some(({ by }) => by.kind === "literal" || (by.kind === "commands" && by.words.has(token.key)));
  const rank = (one: Transition): number => (isOptionValue(one) ? 0 : one.claimed ? 1 : 2);
  return live
    .filter((one) => (isOptionValue(one) ? !isKeyword : one.needed || !contested))
    .sort((a, b) => rank(a) - rank(b));
}
