// Binds keys to a repeated group that has no sections. The engine reads them as it would options, and so finds where
// each round ends.

import { isDone } from "../../engine/build.js";
import { budgetFor, NARROW, wider } from "../../engine/limits.js";
import { Match } from "../../engine/match.js";
import type { Plan, Repeat } from "../../grammar/plan.js";
import { nearest, needsOf } from "../../inspect/needs.js";
import type { Problem } from "../../problems/problem.js";
import { copy, withPlaceholder, withValue } from "../../sources/fallbacks.js";
import { meaningOf } from "../../sources/meaning.js";
import { readSetting } from "../../sources/settle.js";
import type { Use } from "../../sources/source.js";
import type { Item } from "../formats/document.js";
import type { Claim } from "./claims.js";
import type { Binding } from "./context.js";
import { settingsOf } from "./leaf.js";
import { append, MAX_KEPT, useOf } from "./log.js";
import { contradiction, type Taken } from "./repeats.js";
import { unfinishedRound } from "./unfinished.js";

/** One try at reading the keys. */
interface Attempt {
  readonly match: Match;
  /** What is wrong with each item, if anything is. */
  readonly outcomes: Map<Item, Problem | undefined>;
  readonly warnings: Use[];
  last: Taken | undefined;
}

export function bindInOrder(plan: Repeat, claims: readonly Claim[], binding: Binding, uses: Use[]): Plan {
  const unset = copy(plan, { part: binding.layering.withEnv(plan.part), fallback: undefined });
  const budget = budgetFor(claims.reduce((sum, { item }) => sum + sizeOf(item), 0));
  for (let width = NARROW; ; width = wider(width)) {
    const { match, outcomes, warnings } = attempt(new Match(unset, budget, width), claims, binding);
    const parse = nearest(match);
    const refused = [...outcomes.values()].some(Boolean);
    if ((refused || !isDone(unset, parse.state)) && match.truncated) continue;
    addUses(outcomes, uses);
    append(uses, warnings);
    if (refused) return withPlaceholder(plan);
    const { item: last } = claims[claims.length - 1];
    if (needsOf(parse).length) {
      uses.push(useOf(last, unfinishedRound(parse, [])));
      return withPlaceholder(plan);
    }
    return parse.state ? copy(plan, { fallback: { kind: "plan", ...parse } }) : withValue(plan, [], last.place);
  }
}

function sizeOf({ value, members }: Item): number {
  return typeof value === "object" ? value.length : (members?.length ?? 1);
}

/** Where a key fits several entries of a round, the first that can take it does. */
function attempt(match: Match, claims: readonly Claim[], binding: Binding): Attempt {
  const tried: Attempt = { match, outcomes: new Map(), warnings: [], last: undefined };
  const { outcomes } = tried;
  for (const claim of claims) {
    const { item } = claim;
    if (outcomes.has(item) && !outcomes.get(item)) continue;
    const problem = offer(claim, tried, binding);
    outcomes.set(item, problem && (outcomes.get(item) ?? problem));
  }
  return tried;
}

function offer(claim: Claim, tried: Attempt, binding: Binding): Problem | undefined {
  const { plan } = claim.target;
  if (plan.kind !== "leaf") return undefined;
  for (const setting of settingsOf(plan, [claim], binding)) {
    const meaning = meaningOf(plan, setting);
    if ("code" in meaning) return meaning;
    // Any other key between two settings may have begun a new round.
    const [last, next] = [tried.last, { setting, meaning }];
    const clash = last?.meaning.atom === meaning.atom && contradiction(plan, last, next);
    const problem = clash || readSetting(tried.match, meaning, setting);
    if (problem) return problem;
    tried.last = next;
    const { place, label, warnings } = setting;
    if (warnings && tried.warnings.length < MAX_KEPT) tried.warnings.push({ place, label, warnings, force: "none" });
  }
  return undefined;
}

function addUses(outcomes: Attempt["outcomes"], uses: Use[]): void {
  let broken = false;
  for (const [item, problem] of outcomes) {
    // After a key that was not read, the place of a later one says nothing.
    uses.push(useOf(item, broken && problem?.code === "misplaced" ? undefined : problem));
    broken ||= problem !== undefined;
  }
}
