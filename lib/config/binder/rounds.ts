// Binds items to a repeated group.

import { isDone, skippable } from "../../engine/build.js";
import { budgetFor, NARROW, wider } from "../../engine/limits.js";
import { Match } from "../../engine/match.js";
import type { Parse } from "../../engine/state.js";
import { branches } from "../../engine/walk.js";
import { groupPlan, type Plan, type Repeat } from "../../grammar/plan.js";
import { missing } from "../../inspect/missing.js";
import { type Need, nearest, needsOf } from "../../inspect/needs.js";
import type { Problem } from "../../problems/problem.js";
import { copy, unknowable, valued, withFallback } from "../../sources/fallbacks.js";
import { meaningOf } from "../../sources/meaning.js";
import { feed } from "../../sources/settle.js";
import type { Use } from "../../sources/source.js";
import type { Document, Item } from "../formats/document.js";
import type { Claim } from "./claims.js";
import { frozen } from "./frozen.js";
import { contradiction, type Taken } from "./repeats.js";
import { type Site, use } from "./site.js";
import { settingsOf } from "./values.js";

/** A repetition. Each repeat of its section, or each command, is a round. Otherwise its keys are read in order. */
export function bindRounds(plan: Repeat, claims: readonly Claim[], site: Site, uses: Use[]): Plan {
  const isHeader = ({ item, target, rest }: Claim): boolean =>
    !!item.section && target.plan === target.round && !rest.length;
  const isCommand = ({ item, target, rest }: Claim): boolean =>
    target.plan.kind === "commands" && !rest.length && (target.command !== undefined || !item.section);
  const sectioned = claims.some(isHeader);
  if (
    !sectioned &&
    !claims.some(({ target, rest }) => target.plan.kind === "commands" || (target.plan === target.round && rest.length))
  )
    return inOrder(plan, claims, site, uses);
  const chunks = chunked(claims, sectioned ? isHeader : isCommand);
  // Under a command line, the sections of commands only give them defaults.
  const defaults = !sectioned && !site.selects && claims.every(({ item, rest }) => item.section || rest.length);
  if (defaults && claims.some(({ target }) => target.plan.kind === "commands"))
    return copy(plan, { part: site.bind(plan.part, chunks.flat(), site, uses) });
  const headers = new Set(claims.filter(isHeader).map(({ item }) => item));
  const part = site.shared.layering.withEnv(plan.part);
  const inner = { ...site, selects: true };
  const errors: Use[] = [];
  const rounds = chunks.map((chunk) => {
    const [first] = chunk;
    const round = site.bind(part, headers.has(first) ? chunk.slice(1) : chunk, inner, uses);
    if (skippable(round)) uses.push(use(first));
    else errors.push(use(first, lacking(needsIn({ plan: round }), site.base)));
    return round;
  });
  if (rounds.length > plan.max)
    errors.push(use(chunks[plan.max][0], { code: "repeated", reason: { id: "atMost", times: plan.max } }));
  if (rounds.length < plan.min)
    errors.push(use(chunks[0][0], { code: "bad-value", reason: { id: "atLeast", times: plan.min } }));
  for (const error of errors) uses.push(error);
  return errors.length ? unknowable(plan) : withFallback(plan, groupPlan("seq", rounds));
}

/** A part that a lower source has begun must be finished even if it loses a conflict, though the round overlooks it. */
function needsIn(parse: Parse): Need[] {
  const { plan, state } = parse;
  const needs = needsOf(parse);
  if (needs.length || isDone(plan, state)) return needs;
  const inner =
    plan.kind === "interleave" && !plan.fallback ? plan.parts.map((part) => ({ plan: part })) : branches(parse);
  return inner.flatMap(needsIn);
}

function lacking([need]: readonly Need[], base: readonly string[]): Problem {
  const problem = missing(need, { configOnly: true });
  return {
    ...problem,
    reason: base.length
      ? { id: "inEachSection", section: base.join(".") }
      : (problem.reason ?? { id: "toFinishRound" }),
  };
}

/** The items, cut before each one that `starts` a round. */
function chunked(claims: readonly Claim[], starts: (claim: Claim) => boolean): Item[][] {
  const firsts = new Set(claims.filter(starts).map(({ item }) => item));
  const chunks: Item[][] = [];
  for (const item of new Set(claims.map((claim) => claim.item))) {
    if (!chunks.length || firsts.has(item)) chunks.push([]);
    chunks[chunks.length - 1].push(item);
  }
  return chunks;
}

/** The engine reads the keys as it would options, and finds where each round ends. */
function inOrder(plan: Repeat, claims: readonly Claim[], site: Site, uses: Use[]): Plan {
  const unset = copy(plan, { part: site.shared.layering.withEnv(plan.part), fallback: undefined });
  const size = claims.reduce((sum, { item }) => sum + (typeof item.value === "object" ? item.value.length : 1), 0);
  const budget = budgetFor(size);
  for (let width = NARROW; ; width = wider(width)) {
    const match = new Match(unset, budget, width);
    const doubts: Use[] = [];
    const outcomes = offerAll(match, claims, site, doubts);
    const parse = nearest(match);
    const failed = [...outcomes.values()].some(Boolean) || !isDone(unset, parse.state);
    if (failed && match.truncated) continue;
    const bound = concluded(plan, parse, outcomes, uses);
    for (const doubt of doubts) uses.push(doubt);
    return bound;
  }
}

/** What is wrong with each item. Where a key fits several entries of a round, the first that can take it does. */
function offerAll(match: Match, claims: readonly Claim[], site: Site, doubts: Use[]): Map<Item, Problem | undefined> {
  const outcomes = new Map<Item, Problem | undefined>();
  const taken: Taken[] = [];
  for (const claim of claims) {
    const { item } = claim;
    if (outcomes.has(item) && !outcomes.get(item)) continue;
    const problem = offer(match, claim, taken, site.shared.document);
    outcomes.set(item, problem && (outcomes.get(item) ?? problem));
  }
  for (const { setting } of taken)
    if (setting.warnings)
      doubts.push({ place: setting.place, label: setting.label, force: "none", warnings: setting.warnings });
  return outcomes;
}

function concluded(plan: Repeat, parse: Parse, outcomes: Map<Item, Problem | undefined>, uses: Use[]): Plan {
  let broken = false;
  for (const [item, problem] of outcomes) {
    // After a key that was not read, the place of a later one says nothing.
    uses.push(use(item, broken && problem?.code === "misplaced" ? undefined : problem));
    broken ||= problem !== undefined;
  }
  if (broken) return unknowable(plan);
  const needs = needsOf(parse);
  const last = [...outcomes.keys()][outcomes.size - 1];
  if (!needs.length) return parse.state ? withFallback(plan, frozen(parse)) : valued(plan, [], last.place);
  uses.push(use(last, lacking(needs, [])));
  return unknowable(plan);
}

function offer(match: Match, claim: Claim, taken: Taken[], document: Document): Problem | undefined {
  const { plan } = claim.target;
  if (plan.kind !== "leaf") return undefined;
  const settings = settingsOf(plan, [claim], document);
  if ("code" in settings) return settings;
  for (const setting of settings) {
    const meaning = meaningOf(plan, setting);
    if ("code" in meaning) return meaning;
    // Any other key between two settings may have begun a new round.
    const [last, next] = [taken.at(-1), { setting, ...meaning }];
    const problem = (last?.atom === next.atom && contradiction(plan, last, next)) || feed(match, meaning, setting);
    if (problem) return problem;
    taken.push(next);
  }
  return undefined;
}
