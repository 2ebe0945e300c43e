import { CONTESTANTS } from "../contestants/index.js";
import { measure } from "../harness/measure.js";
import { ratio, ratioText, under, worst } from "../harness/targets.js";
import { count, timeOf } from "../report/format.js";
import { ORDERS } from "../workloads/options.js";

/** The two that the target compares get every round. The others get one short one, and a tenth of the cap. */
const JUDGED = ["argriffle", "commander"];

function measureAll(context) {
  const figures = [];
  for (const size of context.sizes) {
    for (const order of Object.keys(ORDERS)) {
      // What was stopped at the cap is not tried at a larger size.
      const stopped = (id) => figures.some((one) => one.contestant === id && one.order === order && one.capped);
      const jobs = context.contestants
        .filter((id) => !stopped(id))
        .map((id) => ({
          workload: "options",
          contestant: id,
          size,
          order,
          label: `${CONTESTANTS[id]}, ${count(size)} ${order}`,
          ...(!JUDGED.includes(id) && { rounds: 1, time: context.time / 2, cap: context.cap / 10 }),
        }));
      const skipped = context.contestants.filter(stopped).map((id) => {
        const { ms } = figures.findLast((one) => one.contestant === id && one.order === order);
        return { contestant: id, size, order, ms, capped: true, skipped: true };
      });
      figures.push(...measure(jobs, context), ...skipped);
    }
  }
  return figures;
}

export function options(context) {
  const figures = measureAll(context);
  const row = (id, order) => figures.filter((one) => one.contestant === id && one.order === order);
  const ratios = (order) => row("argriffle", order).map((ours, i) => ratio(ours, row("commander", order)[i]));
  const tables = Object.keys(ORDERS).map((order) => ({
    title: `Declare and parse this many options, ${order}`,
    columns: ["Parser", ...context.sizes.map(count)],
    rows: [
      ...context.contestants.map((id) => [CONTESTANTS[id], ...row(id, order).map(timeOf)]),
      ["argriffle against commander", ...ratios(order).map(ratioText)],
    ],
  }));
  const targets = context.sizes.map((size, i) => {
    const range = worst(Object.keys(ORDERS).map((order) => ratios(order)[i]));
    return under(`Declare and parse ${count(size)} options, worst order`, range, 1, "commander's time");
  });
  return { figures, tables, targets };
}
