import { CONTESTANTS } from "../contestants/index.js";
import { measure } from "../harness/measure.js";
import { ratio, ratioText, under, worst } from "../harness/targets.js";
import { count, timeOf } from "../report/format.js";
import { ORDERS } from "../workloads/options.js";

const groups = Object.keys(ORDERS);

/** The two that the target compares get every round. The others get one, and a tenth of the cap. */
const JUDGED = ["argriffle", "commander"];

function measureAll(context) {
  const figures = [];
  for (const size of context.sizes) {
    const jobs = [];
    for (const contestant of context.contestants) {
      const before = figures.filter((one) => one.contestant === contestant).slice(-groups.length);
      const label = `${CONTESTANTS[contestant]}, ${count(size)} options`;
      const effort = JUDGED.includes(contestant) ? {} : { rounds: 1, cap: context.cap / 10 };
      // What was stopped at the cap is not tried at a larger size.
      if (before.length && before.every(({ capped }) => capped))
        figures.push(...before.map((one) => ({ ...one, size, skipped: true })));
      else jobs.push({ workload: "options", contestant, size, groups, label, ...effort });
    }
    figures.push(...measure(jobs, context));
  }
  return figures;
}

export function options(context) {
  const figures = measureAll(context);
  const row = (id, order) => figures.filter((one) => one.contestant === id && one.group === order);
  const ratios = (order) => row("argriffle", order).map((ours, i) => ratio(ours, row("commander", order)[i]));
  const tables = groups.map((order) => ({
    title: `Declare and parse this many options, ${order}`,
    columns: ["Parser", ...context.sizes.map(count)],
    rows: [
      ...context.contestants.map((id) => [CONTESTANTS[id], ...row(id, order).map(timeOf)]),
      ["argriffle against commander", ...ratios(order).map(ratioText)],
    ],
  }));
  const targets = context.sizes.map((size, i) => {
    const range = worst(groups.map((order) => ratios(order)[i]));
    return under(`Declare and parse ${count(size)} options, worst order`, range, 1, "commander's time");
  });
  return { figures, tables, targets };
}
