// The step of a `merged`, whose open rounds are pooled by their future.

import type { Plan, Repeat } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import type { Heap, MergedState, Pool, State } from "./state.js";
import { isPassing, stateKey } from "./state-key.js";
import type { Token } from "./token.js";
import { after, type Trip } from "./transition.js";

type Step = (plan: Plan, state: State | undefined, token: Token, trip: Trip) => void;

/** `step` is the step of any plan, which in turn calls this. */
export function stepMerged(plan: Repeat, rounds: MergedState | undefined, token: Token, trip: Trip, step: Step): void {
  const { out } = trip;
  const { count = 0, closed } = rounds ?? {};
  const pools = current(plan, rounds?.pools ?? [], token, trip);
  for (let i = 0; i <= pools.length; i++) {
    // After the open rounds comes a new one.
    const source: Pool | undefined = pools[i];
    let n = out.length;
    for (step(plan.part, source?.heap.state, token, trip); n < out.length; n++) {
      const key = stateKey(plan.part, out[n], trip.taken[n].end, trip.budget);
      const age = source ? source.heap.age : count;
      const round: Heap = { age, state: out[n], rank: 1, left: key ? undefined : closed, right: undefined };
      const open = pools.filter((pool) => pool !== source);
      if (source?.heap.left) join(open, source.key, source.size - 1, meld(source.heap.left, source.heap.right));
      if (key) join(open, key, 1, round);
      const done = open.every((pool) => pool.heap.state.done);
      out[n] = { kind: "merged", done, count: source ? count : count + 1, pools: open, closed: key ? closed : round };
    }
  }
}

/** The pools, with new keys for the rounds whose future held only at a position that has now passed. */
function current({ part }: Repeat, pools: readonly Pool[], token: Token, trip: Trip): readonly Pool[] {
  if (!reach(part).mayClaim) return pools;
  const joined = pools.filter((pool) => !isPassing(pool.key));
  for (const { key, size, heap } of pools) {
    if (isPassing(key)) join(joined, stateKey(part, heap.state, after(token, trip), trip.budget), size, heap);
  }
  return joined;
}

function meld(a: Heap, b: Heap | undefined): Heap {
  if (!b) return a;
  if (b.age < a.age) return meld(b, a);
  const melded = meld(b, a.right);
  const [left, right] = (a.left?.rank ?? 0) < melded.rank ? [melded, a.left] : [a.left, melded];
  return { age: a.age, state: a.state, rank: (right?.rank ?? 0) + 1, left, right };
}

/** Adds rounds to the pool of their future, and keeps the pools in order of age. */
function join(pools: Pool[], key: string, size: number, heap: Heap): void {
  const found = pools.findIndex((pool) => pool.key === key);
  const twin = found < 0 ? undefined : pools.splice(found, 1)[0];
  const pool: Pool = { key: key, size: size + (twin?.size ?? 0), heap: meld(heap, twin?.heap) };
  pools.splice(pools.findLastIndex((other) => other.heap.age < pool.heap.age) + 1, 0, pool);
}
