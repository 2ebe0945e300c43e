// Lays one source over a plan. A source does not parse beside the command line: it gives a copy of the plan in which
// what it supplied stands in wherever nothing is read. The engine then judges `required`, choices, chains and checks
// once, on all sources together.

import { throwGrammarError } from "../grammar/error.js";
import type { Alt, Group, LayeredRules, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { placed } from "../problems/place.js";
import type { Message, Problem } from "../problems/problem.js";
import { copy, merges, preference, selectAlt, selectOptional } from "./fallbacks.js";
import type { Use } from "./source.js";

/** A source's own way with the plan at a path in the record, or `undefined` to go on into the plan's parts. */
export type Supply = (plan: Plan, uses: Use[], descend: Descend, path: readonly string[]) => Plan | undefined;

type Descend = (plan: Plan, uses: Use[]) => Plan;

/** `root` with what `supply` has for it. The settings that it takes are added to `all`. */
export function overlay(root: Plan, supply: Supply, all: Use[], base: readonly string[] = []): Plan {
  const unfolded = new Set<Plan>();
  const visitAt = (plan: Plan, uses: Use[], path: readonly string[]): Plan => {
    const visit: Descend = (part, into) => visitAt(part, into, path);
    if (plan.kind === "chain" && merges(plan.part)) throwGrammarError("merge cannot be in the head of a chain");
    const own = supply(plan, uses, visit, path);
    if (own) return own;
    const from = uses.length;
    // A value from a lower source for the whole of a plan gives way to one from this source for a part of it.
    const rebuilt = (changes: object): Plan => {
      const overruled = plan.fallback && uses.slice(from).some(({ force }) => force !== "none");
      return copy(plan, { ...changes, fallback: overruled ? undefined : plan.fallback });
    };
    switch (plan.kind) {
      case "interleave":
      case "seq": {
        const starts: number[] = [];
        const parts = plan.parts.map((part, i) => {
          starts.push(uses.length);
          return visitAt(part, uses, [...path, plan.keys?.[i] ?? `${i}`]);
        });
        const taken = (i: number): Use[] => uses.slice(starts[i], starts[i + 1]);
        return rebuilt({
          parts,
          rules:
            plan.rules &&
            related(
              plan,
              plan.rules,
              parts.map((_, i) => taken(i)),
              uses,
            ),
        });
      }
      case "adjacent":
      case "map":
      case "check":
      case "chain":
        return rebuilt({ part: visit(plan.part, uses) });
      case "optional": {
        const part = visit(plan.part, uses);
        return uses.slice(from).some(selects) ? selectOptional(plan, part) : copy(plan, { part });
      }
      case "alt":
        return alternatives(plan, uses, visit);
      case "lazy": {
        // Only the outermost level of a recursive grammar can be set.
        if (plan.unbounded || unfolded.has(plan)) return plan;
        unfolded.add(plan);
        const target = visit(plan.target(), uses);
        unfolded.delete(plan);
        return rebuilt({ target: () => target });
      }
      default:
        return plan;
    }
  };
  return visitAt(root, all, base);
}

function selects({ force }: Use): boolean {
  return force === "selects";
}

/** A group's rules, with the parts that this source gives or turns off. Two that conflict within it are an error. */
function related(group: Group, relations: LayeredRules, taken: readonly Use[][], uses: Use[]): LayeredRules {
  const { conflicts, plain = group.parts, supplied: lower = [] } = relations;
  const rank = 1 + Math.max(0, ...lower.map((given) => given?.rank ?? 0));
  const isOn = (use: Use): boolean => selects(use) && !use.problem && !use.off;
  const said = taken.map((own, i) => {
    const { atoms } = reach(group.parts[i]);
    // Of a flag's settings the last counts, and it may turn the flag off.
    const lone = atoms.every(({ leaf }) => leaf === atoms[0].leaf && leaf.role === "flag");
    return lone
      ? own.findLast(({ force }) => force !== "none")
      : (own.find(isOn) ?? own.find(selects) ?? own.find(({ force }) => force === "sets"));
  });
  for (const [a, b] of conflicts) {
    const [first, second] = [said[a], said[b]];
    if (a > b || !first || !second || !isOn(first) || !isOn(second)) continue;
    const { label, place } = second;
    const other: Message =
      first.place.source === "env" ? first.label : { id: "place", place: first.place, label: first.label };
    uses.push({ ...second, problem: { code: "conflict", subject: label, other, ...placed(place) } });
  }
  const supplied = said.map((use, i) => {
    if (use && isOn(use)) return { rank, at: use.place, by: use.label };
    // A denied row leaves alone another that a lower source chose.
    return use && !use.leaves && new Set(reach(group.parts[i]).atoms.map(({ leaf }) => leaf)).size < 2
      ? undefined
      : lower[i];
  });
  return { ...relations, plain, supplied };
}

/** A source selects the alternatives that take all that it says about any of them. */
function alternatives(plan: Alt, uses: Use[], visit: Descend): Plan {
  const tries = preference(plan).map((index) => {
    const original = plan.parts[index];
    const taken: Use[] = [];
    const part = visit(original, taken);
    const said = taken.filter(selects);
    const accepted = said.filter(({ problem }) => !problem).length;
    return { index, original, part, taken, said, accepted, sound: taken.every(({ problem }) => !problem) };
  });
  const best = tries.reduce((a, b) => ((b.accepted - a.accepted || b.said.length - a.said.length) > 0 ? b : a));
  const inBest = new Set(best.taken.map(({ place }) => place));
  for (const use of best.taken) uses.push(use);
  for (const use of tries.flatMap(({ taken }) => taken)) {
    const { place, label } = use;
    if (inBest.has(place)) continue;
    const conflict = (): Problem => ({ code: "conflict", subject: label, other: best.said[0].label, ...placed(place) });
    uses.push(selects(use) ? { ...use, problem: conflict() } : use);
  }
  // An alternative that refuses a value which the best one takes is left as it was.
  const parts = tries
    .toSorted((a, b) => a.index - b.index)
    .map((tried) => (tried === best || tried.sound ? tried.part : tried.original));
  if (!best.said.length) return copy(plan, { parts });
  const chosen = tries.filter((tried) => tried === best || (tried.sound && tried.accepted === best.accepted));
  return selectAlt(
    plan,
    parts,
    chosen.map(({ index }) => index),
  );
}
