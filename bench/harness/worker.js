// Measures one workload in a process of its own. A job comes in as JSON on stdin, and its figures go out on descriptor 3.
//
// A workload's `prepare(job)` gives `{ work, record, cases }`: `record(work(input))` must equal `expected` for each case.
// A job with `groups` gets a figure for the cases of each `group`, after one warm-up on them all.
import { deepStrictEqual } from "node:assert";
import { readFileSync, writeFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { CLOCKS, memory, sample, warmUp } from "./timing.js";

/** A call that takes this many milliseconds has warmed itself up, and is a sample as it stands. */
const SLOW = 1000;

const job = JSON.parse(readFileSync(0, "utf8"));
const now = CLOCKS[job.clock ?? "wall"];
const { prepare } = await import(`../workloads/${job.workload}.js`);
const { work, record, cases } = await prepare(job);

/** Holds the latest result, so that no work can be optimised away. */
const sink = { result: undefined };

function rotating(inputs) {
  let turn = 0;
  return () => {
    sink.result = work(inputs[turn++ % inputs.length]);
  };
}

/** The figure of one call, which is stopped at the cap. */
function callOnce(input) {
  let start;
  const call = () => {
    start = now();
    sink.result = work(input);
    return { ms: now() - start };
  };
  try {
    return runInNewContext("call()", { call }, { timeout: job.cap });
  } catch (error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return { ms: Math.min(job.cap, now() - start), capped: true };
  }
}

/** Checks cases for as long as the job allows. Gives their inputs, and the times of the last call and the first. */
function check(some) {
  const inputs = [];
  const times = [];
  for (const { input, expected } of some) {
    const figure = callOnce(input);
    if (figure.capped) return { inputs: [], figure };
    deepStrictEqual(record(sink.result), expected);
    inputs.push(input);
    times.push(figure.ms);
    if (times.reduce((sum, ms) => sum + ms) > job.time) break;
  }
  return { inputs, figure: { ms: times.at(-1), first: times[0] } };
}

function figures() {
  const checked = job.groups?.map((name) => check(cases.filter(({ group }) => group === name))) ?? [check(cases)];
  // What only the check needed would slow the collector.
  cases.length = 0;
  const quick = checked.filter(({ figure }) => !figure.capped && figure.ms < SLOW);
  // The check of a long call was warm-up enough.
  const checking = Math.min(...quick.map(({ figure }) => figure.ms));
  const each = checking > 2 * job.time ? checking : warmUp(rotating(quick.flatMap(({ inputs }) => inputs)), job.time);
  const times = sample(
    quick.map(({ inputs }) => rotating(inputs)),
    each,
    job,
  );
  for (const [i, { figure }] of quick.entries()) figure.ms = times[i];
  return checked.map(({ inputs, figure }) => {
    sink.result = undefined;
    return job.memory && !figure.capped ? { ...figure, ...memory(rotating(inputs), each) } : figure;
  });
}

try {
  writeFileSync(3, JSON.stringify(figures()));
} catch (error) {
  writeFileSync(3, JSON.stringify({ error: `${error.message}`.slice(0, 1000) }));
}
