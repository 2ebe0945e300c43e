import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { timeOf } from "../report/format.js";

// A figure is `{ ms }` and what else was measured, `{ ms, capped: true }` when `ms` is only a lower bound, or `{ error }`.

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs a script in a new process, and gives the figure that it writes to descriptor 3. */
export function inChild(args, input, timeout = 300_000) {
  const child = spawnSync(process.execPath, args, {
    input,
    timeout,
    encoding: "utf8",
    stdio: ["pipe", "ignore", "pipe", "pipe"],
  });
  if (child.status === 0 && child.output[3]) return JSON.parse(child.output[3]);
  return {
    error: child.error?.message ?? (child.stderr.trim().slice(-1000) || `ended with ${child.signal ?? child.status}`),
  };
}

const WORKER = fileURLToPath(new URL("worker.js", import.meta.url));

/** Measures `job.workload`, a module in workloads/, once. */
export function inWorker(job, { time, cap, clock }) {
  // Compiling on the main thread makes the warm-up the same whether or not another core is free.
  const flags = ["--expose-gc", clock === "cpu" ? "--single-threaded" : "--no-concurrent-recompilation"];
  return inChild([...flags, WORKER], JSON.stringify({ time, cap, clock, ...job }));
}

/**
 * Gives each job with its figure, the median of `rounds` processes. The jobs take turns, so that a slow spell of the
 * machine falls on all of them alike.
 */
export function measure(jobs, context, once = inWorker) {
  const taken = jobs.map(() => []);
  const roundsOf = (job) => job.rounds ?? context.rounds;
  for (let round = 0; round < Math.max(...jobs.map(roundsOf)); round++) {
    jobs.forEach((job, i) => {
      if (round < roundsOf(job) && taken[i].every(isExact)) taken[i].push(once(job, context));
    });
  }
  return jobs.map(({ workload, module, lines, memory, rounds, time, cap, label, ...job }, i) => {
    const figure = taken[i].find((one) => !isExact(one)) ?? medians(taken[i]);
    context.progress(`${label}: ${figure.error ?? timeOf(figure)}`);
    return { ...job, ...figure };
  });
}

const isExact = ({ capped, error }) => !capped && !error;

function medians(figures) {
  const entries = Object.keys(figures[0]).map((key) => [key, median(figures.map((figure) => figure[key]))]);
  return { ...Object.fromEntries(entries), rounds: figures.map(({ ms }) => ms) };
}
