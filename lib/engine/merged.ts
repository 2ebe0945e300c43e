// The step of a `merged`, whose open rounds are pooled by their state keys.

import type { Repeat } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import type { Heap, MergedState, Pool } from "./state.js";
import { dependsOnPosition, stateKey } from "./state-key.js";
import type { Token } from "./token.js";
import { endBefore, type Step, type StepContext, type Transition, wrapped } from "./transition.js";

/** The oldest round of each pool may read the token, and after those a new round may. */
export function stepMerged(
  plan: Repeat,
  from: MergedState | undefined,
  token: Token,
  context: StepContext,
  step: Step,
): Transition[] {
  const { count = 0, closed } = from ?? {};
  const pools = rekeyed(plan, from?.pools ?? [], token, context);
  const transitions: Transition[] = [];
  for (const source of [...pools, undefined]) {
    const own = wrapped(step(plan.part, source?.heap.state, token, context), (one) => {
      // The round leaves its pool for that of its new key. With no key, it can read no more and is closed.
      const key = stateKey(plan.part, one.state, one.end, context.budget);
      const age = source ? source.heap.age : count;
      const round: Heap = { age, state: one.state, rank: 1, left: key ? undefined : closed, right: undefined };
      const open = pools.filter((pool) => pool !== source);
      if (source?.heap.left) join(open, source.key, source.size - 1, meld(source.heap.left, source.heap.right));
      if (key) join(open, key, 1, round);
      const done = open.every((pool) => pool.heap.state.done);
      const total = source ? count : count + 1;
      return { ...one, state: { kind: "merged", done, count: total, pools: open, closed: key ? closed : round } };
    });
    transitions.push(...own);
  }
  return transitions;
}

/** The pools, with new keys for those whose keys held only at a position that has now passed. */
function rekeyed({ part }: Repeat, pools: readonly Pool[], token: Token, context: StepContext): readonly Pool[] {
  if (!reach(part).mayClaim) return pools;
  const joined = pools.filter((pool) => !dependsOnPosition(pool.key));
  for (const { size, heap } of pools.filter((pool) => dependsOnPosition(pool.key)))
    join(joined, stateKey(part, heap.state, endBefore(token, context), context.budget), size, heap);
  return joined;
}

function meld(a: Heap, b: Heap | undefined): Heap {
  if (!b) return a;
  if (b.age < a.age) return meld(b, a);
  const melded = meld(b, a.right);
  const [left, right] = (a.left?.rank ?? 0) < melded.rank ? [melded, a.left] : [a.left, melded];
  return { age: a.age, state: a.state, rank: (right?.rank ?? 0) + 1, left, right };
}

/** Adds rounds to the pool of their key, and keeps the pools in order of age. */
function join(pools: Pool[], key: string, size: number, heap: Heap): void {
  const found = pools.findIndex((pool) => pool.key === key);
  const same = found < 0 ? undefined : pools.splice(found, 1)[0];
  const pool: Pool = { key, size: size + (same?.size ?? 0), heap: meld(heap, same?.heap) };
  pools.splice(pools.findLastIndex((other) => other.heap.age < pool.heap.age) + 1, 0, pool);
}
