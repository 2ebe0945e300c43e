import { run } from "argriffle";
import { median } from "../harness/timing.js";
import { count, duration } from "../report/format.js";
import { KINDS, mistakes } from "../workloads/mistakes.js";
import { suggested } from "../workloads/suggestions.js";
import { scoreOf } from "../workloads/verdicts.js";

const TOOLS = 100;
const LINES = 5000;

const percent = (share) => (Number.isNaN(share) ? "" : `${(100 * share).toFixed(1)}%`);

const SCORES = [
  { key: "rightOfOne", work: "Right, of lines with one slip", least: 0.98 },
  { key: "right", work: "Right, of all lines", least: 0.95 },
  { key: "offered", work: "The meant line is offered", least: 0.97 },
  { key: "wrong", work: "Ready to paste, and wrong", most: 0.02 },
];

export async function accuracy({ seed, progress }) {
  const cases = await mistakes(seed, TOOLS, LINES);
  progress(`${count(LINES)} lines of ${TOOLS} tools`);
  const times = [];
  const repaired = ({ tool: { grammar, name }, typed }) => {
    const start = performance.now();
    const result = run(grammar, typed, { name });
    times.push(performance.now() - start);
    return result;
  };
  const scores = (some) => [repaired, suggested].map((answer) => scoreOf(some, answer));
  const [ours, theirs] = scores(cases);
  const ms = median(times);
  const overall = {
    title: `${count(LINES)} mistyped lines of ${TOOLS} tools, from seed ${seed}`,
    columns: ["Lines", "argriffle", "commander"],
    rows: SCORES.map(({ key, work }) => [work, percent(ours[key]), percent(theirs[key])]),
  };
  const byKind = {
    title: "Right, of the lines with one slip",
    columns: ["Slip", "Lines", "argriffle", "commander"],
    rows: Object.keys(KINDS).map((kind) => {
      const some = cases.filter(({ kinds }) => `${kinds}` === kind);
      return [kind, count(some.length), ...scores(some).map(({ right }) => percent(right))];
    }),
  };
  const targets = SCORES.map(({ key, work, least = 0, most = 1 }) => ({
    work: `Repair: ${work[0].toLowerCase()}${work.slice(1)}`,
    target: least ? `at least ${100 * least}%` : `at most ${100 * most}%`,
    result: percent(ours[key]),
    met: ours[key] >= least && ours[key] <= most,
  }));
  targets.push({ work: "Repair: the median line", target: "under 2 ms", result: duration(ms), met: ms < 2 });
  const figures = [
    { contestant: "argriffle", ...ours, ms },
    { contestant: "commander", ...theirs },
  ];
  return { figures, tables: [overall, byKind], targets };
}
