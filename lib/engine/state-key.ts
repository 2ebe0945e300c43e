// Tells when two live parses will accept the same input.

import type { Plan } from "../grammar/plan.js";
import { asChain } from "./build.js";
import { partOf } from "./containers.js";
import { onlyFills } from "./facts.js";
import { type Budget, spend } from "./limits.js";
import { asCursor, asInterleave, asLeaf, asMerged, type State } from "./state.js";

const ids = new WeakMap<object, number>();
let nextId = 0;

function idOf(thing: object): number {
  const id = ids.get(thing) ?? nextId++;
  ids.set(thing, id);
  return id;
}

/** Marks a key that holds only at one position of the input. */
const HERE = "@";

export function dependsOnPosition(key: string): boolean {
  return key.includes(HERE);
}

/**
 * A key for what `plan` can still read from `state`, with the input at `at`. States with equal keys accept the same input,
 * whatever values they hold, so only the preferred one need live. A key is only compared, and nests as the plan does.
 * It is empty when nothing more can be read, `-` when nothing has been (`0()` for a `many`), and `x` for an `adjacent` that
 * cannot be finished. `#` names the tail of a chain, and `!` a state that equals no other.
 */
export function stateKey(plan: Plan, state: State | undefined, at: number, budget: Budget): string {
  spend(budget, 6);
  // Past its minimum, the count of an unbounded repetition no longer matters.
  const counted = (count: number, min: number, max: number): string =>
    count >= max ? "" : `${max === Infinity ? Math.min(count, min) : count}`;
  if (plan.kind === "leaf") {
    const { count = 0, open } = asLeaf(state) ?? {};
    return counted(count, plan.min, plan.max) + (open?.at === at ? `${HERE}${at}${open.replaces}` : "");
  }
  if (plan.kind === "pure") return "";
  if (!state) return plan.kind === "many" && !plan.fallback ? "0()" : "-";
  const { index = 0, inner, held } = asCursor(state) ?? {};
  const nest = (label: unknown, key: string): string => key && `${label}(${key})`;
  switch (plan.kind) {
    case "interleave": {
      const own = asInterleave(state);
      const { filling = 0, unmet } = own ?? {};
      const keys = plan.parts.map((part, i) => {
        const inPart = partOf(own, i);
        return i < filling && onlyFills(part, inPart) ? "" : stateKey(part, inPart, at, budget);
      });
      return keys.some(Boolean) || !state.done ? `${filling}:${unmet}(${keys})` : "";
    }
    case "seq": {
      let step = index;
      let key = stateKey(plan.parts[step], inner, at, budget);
      while (!key && ++step < plan.parts.length) key = stateKey(plan.parts[step], undefined, at, budget);
      return nest(step, key);
    }
    case "alt":
      return nest(index, stateKey(plan.parts[index], inner, at, budget));
    case "commands":
      // Even a command that can read no more still shadows outer names.
      return `${index}${held ? `?${held.count}` : ""}(${index < 0 ? "" : stateKey(plan.commands[index].body(), inner, at, budget)})`;
    case "adjacent":
      // Once another word has come between, it reads no more.
      return index === at ? nest(HERE + at, stateKey(plan.part, inner, at, budget)) : state.done ? "" : "x";
    case "many": {
      const [count, round] = [counted(index + 1, plan.min, plan.max), stateKey(plan.part, inner, at, budget)];
      return count || round ? `${count}(${round})` : "";
    }
    case "merged": {
      const pools = asMerged(state)?.pools ?? [];
      spend(budget, pools.length);
      return `[${pools.map((pool) => `${pool.size}*${pool.key}`).sort()}]`;
    }
    case "chain": {
      // While the head can still grow, its values decide what follows, so the state is like no other.
      const { head, tail, inner: read } = asChain(plan, state);
      if (!tail || (!read && stateKey(plan.part, head, at, budget))) return `!${idOf(state)}`;
      return nest(`#${idOf(tail)}`, stateKey(tail, read, at, budget));
    }
    case "optional":
    case "map":
    case "check":
      return stateKey(plan.part, state, at, budget);
    case "lazy":
      return stateKey(plan.target(), state, at, budget);
  }
}
