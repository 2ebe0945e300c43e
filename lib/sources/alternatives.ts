// What a source does about an `alt`: it selects the alternatives that take all that it says about any of them.

import { asCursor } from "../engine/state.js";
import type { Alt, Plan } from "../grammar/plan.js";
import { placed } from "../problems/place.js";
import { copy, preference, selectAlt } from "./fallbacks.js";
import { overrulable } from "./overruled.js";
import { type Descend, selects, type Use } from "./source.js";

/** One alternative, with the source laid over it. */
interface Attempt {
  readonly index: number;
  readonly part: Plan;
  readonly uses: readonly Use[];
  /** The settings that select it, and how many of those it accepts. */
  readonly selecting: readonly Use[];
  readonly accepted: number;
}

export function overlayAlt(alt: Alt, uses: Use[], descend: Descend): Plan {
  const attempts = preference(alt).map((index) => attempt(alt, index, descend));
  const best = attempts.reduce((a, b) => (isBetter(b, a) ? b : a));
  const others = attempts.filter((one) => one !== best);
  const conflicts = conflictsWith(best, others);
  const kept = [best, ...others.filter((one) => !refusesWhatFits(one, best))];
  for (const use of [...best.uses, ...conflicts, ...kept.slice(1).flatMap((one) => beyond(one, best))]) uses.push(use);

  const parts = alt.parts.map((part, i) => kept.find(({ index }) => index === i)?.part ?? part);
  const chosen = attempts.filter((one) => one === best || (one.accepted === best.accepted && !hasProblem(one)));
  const indexes = chosen.map(({ index }) => index);
  let plan = best.selecting.length ? selectAlt(alt, parts, indexes) : copy(alt, { parts });

  // Once the line has picked an alternative, the settings of the others are not used, and so conflict with nothing.
  for (const one of kept) plan = overrulable(plan, one.uses, ({ state }) => asCursor(state)?.index !== one.index);
  return overrulable(plan, conflicts, ({ state }) => {
    const picked = attempts.find(({ index }) => index === asCursor(state)?.index);
    // One that was left as it was would lose the settings that are its alone.
    return !picked || kept.includes(picked) || !conflictsWith(best, [picked]).length;
  });
}

function attempt(alt: Alt, index: number, descend: Descend): Attempt {
  const uses: Use[] = [];
  const part = descend(alt.parts[index], uses);
  const selecting = uses.filter(selects);
  return { index, part, uses, selecting, accepted: selecting.filter(({ problem }) => !problem).length };
}

function isBetter(a: Attempt, b: Attempt): boolean {
  return (a.accepted - b.accepted || a.selecting.length - b.selecting.length) > 0;
}

function hasProblem({ uses }: Attempt): boolean {
  return uses.some(({ problem }) => problem);
}

/** An alternative that refuses a setting which the best one accepts is left as it was. */
function refusesWhatFits(other: Attempt, best: Attempt): boolean {
  const refused = new Set(other.uses.flatMap(({ place, problem }) => (problem ? place : [])));
  return best.uses.some(({ place, problem }) => !problem && refused.has(place));
}

/** The uses of another alternative that say more than those of the best one. */
function beyond(other: Attempt, best: Attempt): Use[] {
  const inBest = new Set(best.uses.map(({ place }) => place));
  return other.uses.filter(({ place, problem }) => problem || !inBest.has(place));
}

/** An error for each setting that selects another alternative, and that the best one does not take. */
function conflictsWith(best: Attempt, others: readonly Attempt[]): Use[] {
  const rivals = others.flatMap(({ selecting }) => selecting);
  const inBest = new Set(rivals.length ? best.uses.map(({ place }) => place) : []);
  return rivals
    .filter(({ place }) => !inBest.has(place))
    .map((use) => ({
      ...use,
      problem: { code: "conflict", subject: use.label, other: best.selecting[0].label, ...placed(use.place) },
    }));
}
