import { measure } from "../harness/measure.js";
import { atMost, growth, ratio } from "../harness/targets.js";
import { count, spreadOf, timeOf } from "../report/format.js";

export function repair(context) {
  const jobs = [
    { workload: "slips", contestant: "argriffle", label: "argriffle mends three slips" },
    { workload: "slips", contestant: "commander", label: "commander suggests one name" },
    ...[10_000, 100_000].map((size) => ({
      workload: "junk",
      size,
      label: `argriffle refuses ${count(size)} words of junk`,
    })),
  ];
  const figures = measure(jobs, context);
  const [ours, theirs, ...junk] = figures;
  const table = {
    title: "A failed parse, on a grammar of 1,000 options",
    columns: ["Work", "Time", "Spread"],
    rows: figures.map((one, i) => [jobs[i].label, timeOf(one), spreadOf(one)]),
  };
  const targets = [
    atMost("Three slips among 1,000 options", ratio(ours, theirs), 3, "commander's one suggestion"),
    atMost("100,000 words of junk", growth(junk)[0], 15, "the time of 10,000"),
  ];
  return { figures, tables: [table], targets };
}
