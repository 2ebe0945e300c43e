// What a source does about the rules between a group's parts, `conflicts` and `requires`. It notes which parts it
// gives, and with what rank. The engine then applies the rules to all sources together, and the higher wins a conflict.

import { skippable } from "../engine/build.js";
import { partOf } from "../engine/containers.js";
import { asInterleave, type Parse } from "../engine/state.js";
import { rulingOn } from "../engine/walk.js";
import type { Given, Group, LayeredRules, Leaf, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { placed } from "../problems/place.js";
import type { Message } from "../problems/problem.js";
import { copy } from "./fallbacks.js";
import { overrulable } from "./overruled.js";
import { selects, type Use } from "./source.js";

/** `group` with new `parts`, which took the settings `byPart`. A conflict within the source is added to `uses`. */
export function withRules(
  group: Group,
  rules: LayeredRules,
  parts: readonly Plan[],
  byPart: readonly (readonly Use[])[],
  uses: Use[],
): Plan {
  const { conflicts, requires, plain = group.parts, supplied: lower = [] } = rules;
  const rank = 1 + Math.max(0, ...lower.map((given) => given?.rank ?? 0));
  const decisive = byPart.map((own, i) => decisiveUses(group.parts[i], own));
  const supplied = decisive.map(
    (own, i) => highestGiven(own, rank, i, lower[i]) ?? ifUnfinished(parts[i], i, lower[i], own),
  );
  // A part whose default command requires something has no value to fall back to.
  const fallbacks = plain.map((part, i) => (part && supplied[i] && !skippable(part) ? undefined : part));
  let plan = copy(group, { parts, rules: { conflicts, requires, plain: fallbacks, supplied } });
  for (const [i, own] of byPart.entries()) plan = overrulable(plan, own, (parse) => losesToLine(parse, rules, i));
  for (const [a, b] of conflicts) {
    if (a > b) continue;
    const [first, second] = [a, b].map((i) => [...decisive[i].values()].find(isOn));
    if (!first || !second) continue;
    const conflict = conflictBetween(first, second);
    uses.push(conflict);
    plan = overrulable(plan, [conflict], (parse) =>
      [a, b].some((i) => hasWords(parse, i) || losesToLine(parse, rules, i)),
    );
  }
  return plan;
}

function isOn(use: Use): boolean {
  return selects(use) && !use.problem && !use.off;
}

/** The one setting that says whether each entry of a part is given. Under `undefined` is that for a command or a round. */
function decisiveUses(part: Plan, uses: readonly Use[]): Map<Leaf | undefined, Use> {
  const { atoms, dynamic } = reach(part);
  const first = atoms[0]?.leaf;
  const only = !dynamic && atoms.every(({ leaf }) => leaf === first) ? first : undefined;
  const decisive = new Map<Leaf | undefined, Use>();
  for (const use of uses) {
    if (use.force === "none" || use.isIdle) continue;
    const entry = use.entry ?? only;
    const earlier = decisive.get(entry);
    // Of a flag's settings the last counts, and it may turn the flag off.
    if (!earlier || !isOn(earlier) || entry?.role === "flag") decisive.set(entry, use);
  }
  return decisive;
}

/**
 * The settings that make the part at `index` count as given, linked from the highest rank down. A bad value has a rank
 * of its own below every source: it wins no conflict, and if it loses one its part falls back like any other.
 */
function highestGiven(own: Map<Leaf | undefined, Use>, rank: number, index: number, lower?: Given): Given | undefined {
  const givens: Given[] = [...own]
    .filter(([, use]) => isOn(use) || use.problem)
    .map(([entry, { place, label, problem }]) => ({ rank: problem ? -index : rank, at: place, by: label, entry }));
  for (let given = lower; given; given = given.next) if (!given.entry || !own.has(given.entry)) givens.push(given);
  givens.sort((a, b) => b.rank - a.rank);
  return givens.reduceRight(
    (next: Given | undefined, { rank, at, by, entry }) => ({ rank, at, by, entry, next }),
    undefined,
  );
}

/** A group that a setting has begun stays begun when that is turned off. If it lacks something, it ranks as a bad value. */
function ifUnfinished(part: Plan, index: number, lower: Given | undefined, own: Map<unknown, Use>): Given | undefined {
  const use = [...own.values()].find(selects);
  const begun = use ? { at: use.place, by: use.label } : lower;
  return begun && !skippable(part) ? { rank: -index, at: begun.at, by: begun.by } : undefined;
}

function conflictBetween(first: Use, second: Use): Use {
  const { place, label } = first;
  const other: Message = place.source === "env" ? label : { id: "place", place, label };
  return { ...second, problem: { code: "conflict", subject: second.label, other, ...placed(second.place) } };
}

function hasWords({ state }: Parse, index: number): boolean {
  return partOf(asInterleave(state), index) !== undefined;
}

/** Whether the part at `index` conflicts with one that a word gives. */
function losesToLine(parse: Parse, { conflicts }: LayeredRules, index: number): boolean {
  const standing = rulingOn(parse)?.standing ?? [];
  return conflicts.some(([a, b]) => a === index && typeof standing[b]?.at === "number");
}
