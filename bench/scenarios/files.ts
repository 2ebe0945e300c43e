// Large JSON config files, each read once in a fresh process.

import { amount, ratio } from "../harness/figures.js";
import { inChild } from "../harness/processes.js";
import { inProject } from "../harness/project.js";
import { bytes, ratioText, timeOf } from "../report/format.js";
import { verdict } from "../report/targets.js";
import { SHAPES } from "../workloads/files.js";
import type { Context, Result } from "./scenario.js";

const TITLES = ["1 MB of JSON", "Time", "Target", "Against JSON.parse", "Memory"];

const TARGET_MS = 500;

/** The shapes that always have a row in the table. */
const COMMON = ["a list of integers", "a map of texts", "a repeated group"];

export function files({ rounds, measure }: Context): Result {
  const folder = inProject("");
  const shapes = Object.keys(SHAPES).map((shape) => {
    // On Linux a process inherits its parent's peak of resident memory, so this one must never hold the data.
    inChild("writeFile", { folder, shape });
    const [ours, theirs] = measure(
      (["argriffle", "JSON.parse"] as const).map((by) => ({
        label: `${shape}, ${by}`,
        rounds,
        once: () => inChild("readFile", { folder, shape, by }),
      })),
    );
    const ms = amount(ours);
    const target = verdict(`≤ ${TARGET_MS} ms`, ms <= TARGET_MS);
    const cells = [timeOf(ours), target, ratioText(ratio(ours, theirs)), bytes(amount(ours, "resident"))];
    // A shape that could not be measured counts as the slowest.
    return { shape, ms: ms || Number.MAX_VALUE, cells };
  });
  const rows = shapes.map(({ shape, cells }) => [shape, ...cells]);
  const [slowest] = shapes.toSorted((a, b) => b.ms - a.ms);
  const last = [`Slowest of ${shapes.length} shapes: ${slowest.shape}`, ...slowest.cells];
  return { table: [TITLES, ...rows.filter(([shape]) => COMMON.includes(shape)), last], details: [TITLES, ...rows] };
}
