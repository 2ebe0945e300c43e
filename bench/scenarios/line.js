import { CONTESTANTS, isPeer } from "../contestants/index.js";
import { measure } from "../harness/measure.js";
import { atLeast, ratio, ratioText } from "../harness/targets.js";
import { spreadOf, timeOf } from "../report/format.js";

export function line(context) {
  const jobs = context.contestants.map((id) => ({ workload: "line", contestant: id, label: CONTESTANTS[id] }));
  const figures = measure(jobs, { ...context, time: 1.5 * context.time });
  const [ours] = figures;
  const ranked = figures.toSorted((a, b) => (a.ms ?? Infinity) - (b.ms ?? Infinity));
  const fastest = ranked.find(({ contestant }) => isPeer(contestant));
  const table = {
    title: "One parse of a twelve-word line",
    columns: ["Parser", "Time", "Spread", "Against argriffle"],
    rows: ranked.map((one) => [CONTESTANTS[one.contestant], timeOf(one), spreadOf(one), ratioText(ratio(one, ours))]),
  };
  const speed = `the speed of the fastest peer (${CONTESTANTS[fastest.contestant]})`;
  return { figures, tables: [table], targets: [atLeast("A twelve-word line", ratio(fastest, ours), 2, speed)] };
}
