import { GCProfiler, getHeapStatistics } from "node:v8";
import { Bench } from "tinybench";

/** A sample lasts at least this many milliseconds, so that it holds its share of garbage collection. */
const SAMPLE = 10;

export const CLOCKS = {
  wall: () => performance.now(),
  cpu() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
};

/** Calls `next` for the length of a sample, and gives the processor time spent and the number of calls. */
function trySample(next) {
  const start = CLOCKS.cpu();
  let calls = 0;
  while (CLOCKS.cpu() - start < SAMPLE) {
    for (const until = 1.25 * calls + 1; calls < until; calls++) next();
  }
  return { spent: CLOCKS.cpu() - start, calls };
}

/** Calls `next` until it has run for `time` without getting faster, and gives the time of a call. */
export function warmUp(next, time) {
  let best = Infinity;
  let mark = Infinity;
  for (let steady = 0, total = 0; steady < time && total < 6 * time; ) {
    const { spent, calls } = trySample(next);
    const each = spent / calls;
    best = Math.min(best, each);
    total += spent;
    // A pause to compile is not steady running, so a sample counts only for what it would take at the best speed.
    steady += best * calls;
    if (each < 0.9 * mark && each < time) [mark, steady] = [each, 0];
  }
  return best;
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median time of a call, for each of `functions`. They take turns, and each call takes about `each`. */
export function sample(functions, each, { time, clock = "wall" }) {
  const batch = Math.ceil(SAMPLE / each);
  const turns = each > 2 * time ? 1 : 3;
  const once = (next) => {
    const bench = new Bench({ now: CLOCKS[clock], time: time / turns, iterations: 1, warmup: false, throws: true });
    const calls = () => {
      for (let i = 0; i < batch; i++) next();
    };
    return bench.add("work", calls, { async: false }).runSync()[0].result.latency.p50 / batch;
  };
  const taken = Array.from({ length: turns }, () => functions.map(once));
  return functions.map((_, i) => median(taken.map((turn) => turn[i])));
}

/** The bytes that a call of `next` allocates in all, and the most by which it raises the heap. */
export function memory(next, each) {
  if (each >= SAMPLE) {
    globalThis.gc();
    return profiled(next);
  }
  // A full collection also throws compiled code away, which a short call has no time to win back. The compiler may
  // still allocate during one, so the least of several counts.
  const tries = Array.from({ length: 5 }, () => {
    globalThis.gc({ type: "minor" });
    return profiled(next);
  });
  return tries.sort((a, b) => a.allocated - b.allocated)[0];
}

function profiled(next) {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  next();
  const after = getHeapStatistics().used_heap_size;
  let freed = 0;
  let highest = after;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    freed += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
    highest = Math.max(highest, beforeGC.heapStatistics.usedHeapSize);
  }
  return { allocated: after - before + freed, peak: highest - before };
}
