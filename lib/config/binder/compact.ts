// Makes a finished round small. Binding gives each round its own copy of the plan, with its values as fallbacks, which
// is several times their size. Here the values move into a state, as though the engine had read them, and the rounds
// that are left with the same plan share it.

import { asChain, fallbackOf } from "../../engine/build.js";
import { asCursor, asLeaf, type CursorState, cursor, type Parse, type State } from "../../engine/state.js";
import { branches, rulingOn } from "../../engine/walk.js";
import { typed } from "../../grammar/grammar.js";
import { type Chain, type Commands, type Group, groupPlan, NEW, type Plan, type Repeat } from "../../grammar/plan.js";
import { copy } from "../../sources/fallbacks.js";
import type { Cache } from "./context.js";

/** A parse with the same value, origins and warnings as one that is done. It keeps only the branches that were taken. */
export function compact(parse: Parse, cache: Cache): Parse {
  const { plan, state } = parse;
  const fallback = state ? undefined : fallbackOf(plan);
  if (fallback) return compact({ plan: fallback.plan, state: loneOccurrence(plan) ?? fallback.state }, cache);
  switch (plan.kind) {
    case "leaf":
      return { plan: cache.get([plan.atoms, plan.keep, plan.mayWarn], () => copy(plan, NEW)), state };
    case "interleave":
    case "seq":
      return compactGroup(plan, state, cache);
    case "many":
    case "merged": {
      const rounds = branches(parse).map((round) => compact(round, cache));
      return repetitionOf(plan, rounds, cache);
    }
    case "map":
    case "check": {
      const { plan: part, state: inner } = compact({ plan: plan.part, state }, cache);
      return { plan: cache.get([plan.kind, plan.f, part], () => copy(plan, { ...NEW, part })), state: inner };
    }
    case "chain":
      return compactChain(plan, state, cache);
    case "commands":
      return compactCommand(plan, state, cache);
    case "alt":
    case "adjacent":
    case "optional":
    case "lazy": {
      const [taken] = branches(parse);
      return taken ? compact(taken, cache) : { plan: cache.get([plan.kind], () => plan) };
    }
    case "pure":
      return parse;
  }
}

/** The state in which the engine read an entry's only value. The one that `fallbackOf` makes would hold that too. */
function loneOccurrence({ fallback }: Plan): State | undefined {
  const only = fallback?.kind === "given" && fallback.given.length === 1 ? fallback.given[0] : undefined;
  const state = only && "kind" in only ? asLeaf(typed<State>(only)) : undefined;
  return state?.count === 1 ? state : undefined;
}

/** Its rules have had their effect, and are dropped, unless one is broken. */
function compactGroup(group: Group, state: State | undefined, cache: Cache): Parse {
  const ruling = rulingOn({ plan: group, state });
  if (ruling?.violations.length) return { plan: group, state };
  const ruled = ruling ? groupPlan("interleave", ruling.parts) : group;
  const { keys } = group;
  const below = branches({ plan: ruled, state }).map((branch) => compact(branch, cache));
  const plans = below.map(({ plan }) => plan);
  const plan = cache.get(["group", keys, ...plans], () => groupPlan("interleave", plans, { keys }));
  const parts = below.map((part) => part.state);
  if (!parts.some(Boolean)) return { plan };
  return { plan, state: { kind: "interleave", done: true, unmet: 0, filling: 0, parts, more: undefined } };
}

function compactChain(chain: Chain, state: State | undefined, cache: Cache): Parse {
  const whole = asChain(chain, state);
  const { value, found } = whole;
  if (!whole.tail) return { plan: chain, state: whole };
  const head = compact({ plan: chain.part, state: whole.head }, cache);
  const { plan: tail, state: inner } = compact({ plan: whole.tail, state: whole.inner }, cache);
  const plan = cache.get(["chain", head.plan], () => copy(chain, { ...NEW, part: head.plan }));
  const findings = found?.outdated.length ? found : undefined;
  return { plan, state: { kind: "chain", done: true, head: head.state, tail, value, inner, found: findings } };
}

function compactCommand(table: Commands, state: State | undefined, cache: Cache): Parse {
  const { index = -1, at } = asCursor(state) ?? {};
  const [taken] = branches({ plan: table, state });
  const { plan: body, state: inner } = compact(taken, cache);
  const plan = cache.get([table.words, index, body], () => {
    const commands = table.commands.with(index, { ...table.commands[index], body: () => body });
    return copy(table, { ...NEW, commands });
  });
  return { plan, state: { ...cursor(index, inner, true), at } };
}

/** The parse of a repetition with these compact rounds. If their plans differ, its part is a choice among those. */
export function repetitionOf(repetition: Repeat, rounds: readonly Parse[], cache: Cache): Parse {
  const positions = new Map<Plan, number>();
  for (const { plan } of rounds) if (!positions.has(plan)) positions.set(plan, positions.size);
  const parts = [...positions.keys()];
  const plan = cache.get(["rounds", ...parts], () => {
    const part: Plan = parts.length === 1 ? parts[0] : { kind: "alt", parts, ...NEW };
    return copy(repetition, { ...NEW, kind: "many", min: 0, part });
  });
  let last: CursorState | undefined;
  for (const [i, round] of rounds.entries()) {
    const state = parts.length === 1 ? round.state : cursor(positions.get(round.plan) ?? 0, round.state, true);
    last = cursor(i, state, true, last);
  }
  return { plan, state: last };
}
