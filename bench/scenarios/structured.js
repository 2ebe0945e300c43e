import { measure } from "../harness/measure.js";
import { compiled } from "../harness/project.js";
import { atMost, noted, ratio, ratioText } from "../harness/targets.js";
import { count, duration, timeOf } from "../report/format.js";
import { wordsFor } from "../workloads/ffmpeg.js";
import { LINE_WORDS } from "../workloads/line.js";

/** Measures the jobs beside the flat grammar, and gives each one's cost for a word against that grammar's. */
function perWord(jobs, context) {
  const flat = { workload: "line", contestant: "argriffle", name: "flat, nine entries", words: LINE_WORDS };
  const labelled = [flat, ...jobs].map((job) => ({ ...job, label: `${job.name}, ${count(job.words)} words` }));
  const figures = measure(labelled, context).map((one) => ({ ...one, each: one.ms && one.ms / one.words }));
  const ratios = figures.map((one) => ratio(one, figures[0], "each"));
  const table = {
    title: "The cost of a word",
    columns: ["Grammar", "Words", "Time", "For each word", "Against flat"],
    rows: figures.map((one, i) => [one.name, count(one.words), timeOf(one), duration(one.each), ratioText(ratios[i])]),
  };
  return { figures, tables: [table], ratios: ratios.slice(1) };
}

export function structured(context) {
  const module = compiled("grammar-examples/ffmpeg.ts", "ffmpeg");
  const jobs = [2, 1000].map((size) => ({ workload: "ffmpeg", module, size, name: "ffmpeg", words: wordsFor(size) }));
  const { ratios, ...result } = perWord(jobs, context);
  const targets = jobs.map(({ words }, i) =>
    atMost(`The ffmpeg grammar, ${count(words)} words`, ratios[i], 10, "the flat grammar's cost for a word"),
  );
  return { ...result, targets };
}

/** A user's grammar, from `ownGrammar`. */
export function own(context) {
  const { module, lines, name } = context.own;
  const words = Math.max(1, lines.flat().length / lines.length);
  const { ratios, ...result } = perWord([{ workload: "own", module, lines, name, words }], context);
  return { ...result, targets: [noted(name, ratios[0], "none; against the flat grammar's cost for a word")] };
}
