// Measures one workload in a process of its own: a job comes in as JSON on stdin, and a figure goes out on descriptor 3.
import { deepStrictEqual } from "node:assert";
import { readFileSync, writeFileSync } from "node:fs";
import { GCProfiler, getHeapStatistics } from "node:v8";
import { runInNewContext } from "node:vm";
import { Bench } from "tinybench";

/** A call that takes this many milliseconds has warmed itself up, and is a sample as it stands. */
const SLOW = 1000;

/** A sample lasts at least this many milliseconds, so that it holds its share of garbage collection. */
const SAMPLE = 10;

const job = JSON.parse(readFileSync(0, "utf8"));
const { prepare } = await import(`../workloads/${job.workload}.js`);
const { work, record, cases } = await prepare(job);

function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const now = job.clock === "cpu" ? cpuTime : () => performance.now();

/** Keeps the latest result alive, so that no work can be optimised away. */
const sink = { result: undefined };

/** Checks one case, and gives the time of its call. The call is stopped at the cap. */
function check({ input, expected }) {
  const call = () => {
    const start = now();
    sink.result = work(input);
    return now() - start;
  };
  const ms = runInNewContext("call()", { call }, { timeout: job.cap });
  deepStrictEqual(record(sink.result), expected);
  return ms;
}

/** Calls `next` until it has stopped getting faster, and gives the time of a call. */
function warmUp(next) {
  const begun = now();
  let best = Infinity;
  for (let improved = begun, end = begun; end - improved < job.time / 2 && end - begun < 10 * job.time; ) {
    const start = end;
    let calls = 0;
    for (let burst = 1; end - start < SAMPLE; burst *= 2, end = now()) {
      for (let i = 0; i < burst; i++, calls++) next();
    }
    const each = (end - start) / calls;
    if (each < 0.9 * best && each < job.time) improved = end;
    best = Math.min(best, each);
  }
  return best;
}

function time(inputs) {
  let turn = 0;
  const next = () => {
    sink.result = work(inputs[turn++ % inputs.length]);
  };
  const each = warmUp(next);
  const batch = Math.ceil(SAMPLE / each);
  const bench = new Bench({ now, time: job.time, iterations: each > job.time ? 1 : 3, warmup: false, throws: true });
  bench.add(
    "work",
    () => {
      for (let i = 0; i < batch; i++) next();
    },
    { async: false },
  );
  return bench.runSync()[0].result.latency.p50 / batch;
}

/** The bytes that one call allocates in all, and the most by which it raises the heap. */
function memory(input) {
  sink.result = undefined;
  globalThis.gc();
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  sink.result = work(input);
  const after = getHeapStatistics().used_heap_size;
  let freed = 0;
  let highest = after;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    freed += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
    highest = Math.max(highest, beforeGC.heapStatistics.usedHeapSize);
  }
  return { allocated: after - before + freed, peak: highest - before };
}

function measure() {
  // Only checked inputs are timed. A slow contestant gets through fewer of them.
  const inputs = [];
  let spent = 0;
  let last = 0;
  for (const one of cases) {
    spent += last = check(one);
    inputs.push(one.input);
    if (spent > job.time) break;
  }
  // What only the check needed would slow the collector.
  cases.length = 0;
  return { ms: last > SLOW ? last : time(inputs), ...(job.memory && memory(inputs[0])) };
}

try {
  writeFileSync(3, JSON.stringify(measure()));
} catch (error) {
  const capped = error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
  writeFileSync(3, JSON.stringify(capped ? { ms: job.cap, capped } : { error: `${error.message}`.slice(0, 1000) }));
}
