// Decides who has a bare word, where an option or an `adjacent` before it has a claim on it.

import type { Taking, Trip } from "./transition.js";

/**
 * Keeps those successors of one parse that the claims allow, the claimants first. A word that is `contested` is an
 * option's, and goes elsewhere only where it is needed.
 */
export function arbitrate(trip: Trip, contested: boolean): void {
  const { out, taken, keyword } = trip;
  const rank = ({ by, claimed, needed }: Taking): number => {
    if (by.kind === "option" && claimed) return keyword ? -1 : 0;
    return contested && !needed ? -1 : claimed ? 1 : 2;
  };
  const kept = taken
    .map((taking, n) => ({ taking, state: out[n], rank: rank(taking) }))
    .filter(({ rank }) => rank >= 0);
  out.length = taken.length = kept.length;
  for (const [n, { state, taking }] of kept.sort((a, b) => a.rank - b.rank).entries())
    [out[n], taken[n]] = [state, taking];
}
