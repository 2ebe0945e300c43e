import { measure } from "../harness/measure.js";
import { atMost, growth, noted, ratioText, worst } from "../harness/targets.js";
import { bytes, count, timeOf } from "../report/format.js";
import { SHAPES } from "../workloads/words.js";

export function scaling(context) {
  const series = (name, sizes, job) => {
    const jobs = sizes.map((size) => ({ ...job, series: name, size, memory: true, label: `${name}, ${count(size)}` }));
    return measure(jobs, context);
  };
  const all = [
    series("options declared", context.sizes, { workload: "options", contestant: "argriffle" }),
    ...Object.keys(SHAPES).map((shape) => series(`words, ${shape}`, context.words, { workload: "words", shape })),
  ];
  const table = {
    title: "Growth, with each step's factor for ten times the size",
    columns: ["Series", "Size", "Time", "Factor", "Allocated", "Factor", "Peak heap", "Factor"],
    rows: all.flatMap((figures) =>
      figures.map((one, i) => {
        const factor = (key) => (i ? ratioText(growth(figures, key)[i - 1]) : "");
        const memory = ["allocated", "peak"].flatMap((key) => [bytes(one[key]), factor(key)]);
        return [i ? "" : one.series, count(one.size), timeOf(one), factor("ms"), ...memory];
      }),
    ),
  };
  const targets = all
    .filter((figures) => figures.length > 1)
    .flatMap((figures) => {
      const work = `10× the ${figures[0].series}, worst step`;
      const memory = worst([...growth(figures, "allocated"), ...growth(figures, "peak")]);
      return [atMost(work, worst(growth(figures)), 15, "the time"), atMost(work, memory, 12, "the memory")];
    });
  const large = all[0].filter(({ size }) => size === 1000 || size === 10_000);
  if (large.length === 2) {
    targets.unshift(
      atMost("10,000 options", growth(large)[0], 20, "the time of 1,000"),
      noted("10,000 options, first call in a process", growth(large, "first")[0], "none; against 1,000"),
    );
  }
  return { figures: all.flat(), tables: [table], targets };
}
