import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { timeOf } from "../report/format.js";
import { median } from "./timing.js";

// A figure is `{ ms }` and what else was measured, `{ ms, capped: true }` when `ms` is only a lower bound, or `{ error }`.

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
function inWorker(job, { time, cap, clock }) {
  // Compiling on the main thread makes the warm-up the same whether or not another core is free.
  const flags = ["--expose-gc", clock === "cpu" ? "--single-threaded" : "--no-concurrent-recompilation"];
  return inChild([...flags, WORKER], JSON.stringify({ time, cap, clock, ...job }));
}

const isExact = ({ capped, error }) => !capped && !error;

/** One figure for several of the same work: the medians, unless one of them was capped or failed. */
function summary(figures) {
  const inexact = figures.find((figure) => !isExact(figure));
  if (inexact) return inexact;
  const entries = Object.keys(figures[0]).map((key) => [key, median(figures.map((figure) => figure[key]))]);
  return { ...Object.fromEntries(entries), rounds: figures.map(({ ms }) => ms) };
}

/**
 * Gives a figure for each job, or for each of its `groups`, beside the job's own fields. It is the median of `rounds`
 * processes. The jobs take turns, so that a slow spell of the machine falls on all of them alike.
 */
export function measure(jobs, context, once = inWorker) {
  const taken = jobs.map(() => []);
  const roundsOf = (job) => job.rounds ?? context.rounds;
  for (let round = 0; round < Math.max(...jobs.map(roundsOf)); round++) {
    jobs.forEach((job, i) => {
      if (round >= roundsOf(job) || !taken[i].flat().every(isExact)) return;
      const figures = [once(job, context)].flat();
      taken[i].push(figures);
      const texts = figures.map((figure) => figure.error ?? timeOf(figure));
      if (round === 0 || !figures.every(isExact)) context.progress(`${job.label}: ${texts.join(", ")}`);
    });
  }
  return jobs.flatMap(
    ({ workload, module, lines, memory, rounds, time, cap, label, groups = [undefined], ...job }, i) =>
      // A process that fails gives one figure for all its groups.
      groups.map((group, j) => ({ ...job, group, ...summary(taken[i].map((figures) => figures[j] ?? figures[0])) })),
  );
}
