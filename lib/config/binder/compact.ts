// Makes a finished round small. Binding gives each round its own copy of the plan, with its values as fallbacks, which
// is several times their size. Here the values move into a state, as though the engine had read them, and the rounds
// that are left with the same plan share it.

import { asChain, fallbackOf } from "../../engine/build.js";
import { asCursor, type CursorState, cursor, type Parse, type State } from "../../engine/state.js";
import { branches, rulingOn } from "../../engine/walk.js";
import { type Chain, type Commands, type Group, groupPlan, NEW, type Plan, type Repeat } from "../../grammar/plan.js";
import { copy } from "../../sources/fallbacks.js";
import type { Cache } from "./context.js";

/** A parse with the same value, origins and warnings as one that is done. It keeps only the branches that were taken. */
export function compact(parse: Parse, cache: Cache): Parse {
  const { plan, state } = parse;
  const fallback = state ? undefined : fallbackOf(plan);
  if (fallback) return compact(fallback, cache);
  switch (plan.kind) {
    case "leaf":
      return { plan: cache.get([plan.atoms, plan.keep, plan.mayWarn], () => copy(plan, NEW)), state };
    case "interleave":
    case "seq":
      return compactGroup(plan, state, cache);
    case "many":
    case "merged": {
      const rounds = new Rounds(plan, cache);
      for (const round of branches(parse)) rounds.add(compact(round, cache));
      return rounds.parse();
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

/** Its rules have had their effect, and are dropped, unless one is broken. */
function compactGroup(group: Group, state: State | undefined, cache: Cache): Parse {
  const parse = { plan: group, state };
  if (rulingOn(parse)?.violations.length) return parse;
  const { keys } = group;
  const below = branches(parse).map((branch) => compact(branch, cache));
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

/** Gathers compact rounds into the parse of a repetition, whose part is a choice among their plans. */
export class Rounds {
  private readonly positions = new Map<Plan, number>();
  private last: CursorState | undefined;

  constructor(
    private readonly repetition: Repeat,
    private readonly cache: Cache,
  ) {}

  add({ plan, state }: Parse): void {
    const { positions, last } = this;
    const position = positions.get(plan) ?? positions.size;
    positions.set(plan, position);
    // An `alt` with no state is its first part that needs nothing.
    const choice = position || state ? cursor(position, state, true) : undefined;
    this.last = cursor(last ? last.index + 1 : 0, choice, true, last);
  }

  parse(): Parse {
    const parts = [...this.positions.keys()];
    const plan = this.cache.get(["rounds", ...parts], () =>
      copy(this.repetition, { ...NEW, kind: "many", min: 0, part: { kind: "alt", parts, ...NEW } }),
    );
    return { plan, state: this.last };
  }
}
