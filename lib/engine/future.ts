import type { Plan, State } from "../grammar/plan.js";
import { onlyFills } from "./facts.js";
import { type Budget, spend } from "./limits.js";
import { type Cursor, type Hit, type Link, type Mix, partOf, type Rounds } from "./state.js";

const ids = new WeakMap<object, number>();
let nextId = 0;

function idOf(thing: object): number {
  if (!ids.has(thing)) ids.set(thing, nextId++);
  return ids.get(thing) as number;
}

/**
 * A key for what `plan` can still read from `state`, leaving out the values read so far. States with equal keys accept
 * the same input, so only the preferred one need live. The key is empty when nothing more can be read.
 */
export function future(plan: Plan, state: State | undefined, budget: Budget): string {
  spend(budget, 6);
  // Past its minimum, the count of an unbounded repetition no longer matters.
  const counted = (count: number, min: number, max: number): string =>
    count >= max ? "" : `${max === Infinity ? Math.min(count, min) : count}`;
  if (plan.kind === "leaf") return counted((state as Hit | undefined)?.count ?? 0, plan.min, plan.max);
  if (plan.kind === "pure") return "";
  if (!state) return plan.kind === "many" && !plan.fallback ? "0()" : "-";
  const at = state as Cursor;
  const nest = (label: unknown, inner: string): string => inner && `${label}(${inner})`;
  switch (plan.kind) {
    case "interleave": {
      const mix = state as Mix;
      const keys = plan.parts.map((part, i) => {
        const inner = partOf(mix, i);
        return i < mix.filling && onlyFills(part, inner) ? "" : future(part, inner, budget);
      });
      return keys.some(Boolean) || !mix.done ? `${mix.filling}:${mix.unmet}(${keys})` : "";
    }
    case "seq": {
      let { index } = at;
      let key = future(plan.parts[index], at.inner, budget);
      while (!key && ++index < plan.parts.length) key = future(plan.parts[index], undefined, budget);
      return nest(index, key);
    }
    case "alt":
      return nest(at.index, future(plan.parts[at.index], at.inner, budget));
    case "commands":
      // Even a command that can read no more still shadows outer names.
      return `${at.index}(${at.index < 0 ? "" : future(plan.commands[at.index].body(), at.inner, budget)})`;
    case "many": {
      const [count, inner] = [counted(at.index + 1, plan.min, plan.max), future(plan.part, at.inner, budget)];
      return count || inner ? `${count}(${inner})` : "";
    }
    case "merged": {
      const { pools } = state as Rounds;
      spend(budget, pools.length);
      return `[${pools.map((pool) => `${pool.size}*${pool.future}`).sort()}]`;
    }
    case "chain": {
      // While the head can still grow, its values decide what follows, so the state is like no other.
      const { head, tail, inner } = state as Link;
      if (!tail || (!inner && future(plan.part, head, budget))) return `!${idOf(state)}`;
      return nest(`#${idOf(tail)}`, future(tail, inner, budget));
    }
    case "optional":
    case "map":
    case "check":
      return future(plan.part, state, budget);
    case "lazy":
      return future(plan.target(), state, budget);
  }
}
