import { measure } from "../harness/measure.js";
import { atMost, growth } from "../harness/targets.js";
import { bytes, spreadOf, timeOf } from "../report/format.js";

export function config(context) {
  const jobs = [500_000, 5_000_000].map((size) => ({ workload: "config", size, label: bytes(size) }));
  const figures = measure(jobs, context);
  const table = {
    title: "Reading a config text",
    columns: ["Size", "Time", "Spread"],
    rows: figures.map((one) => [bytes(one.size), timeOf(one), spreadOf(one)]),
  };
  return { figures, tables: [table], targets: [atMost("A 5 MB config", growth(figures)[0], 15, "the time of 500 kB")] };
}
