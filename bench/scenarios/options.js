import { CONTESTANTS } from "../contestants/index.js";
import { measure } from "../harness/measure.js";
import { noted, ratio, ratioText, under, worst } from "../harness/targets.js";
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
      const effort = JUDGED.includes(contestant) ? { time: 1.5 * context.time } : { rounds: 1, cap: context.cap / 10 };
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
  const inOrder = (order) => figures.filter(({ group }) => group === order);
  // A program declares its options once, before any code is warm. The first order is the first that a process meets.
  const cold = inOrder(groups[0]).map((one) => ({ ...one, ms: one.first ?? one.ms }));
  const row = (some, id) => some.filter(({ contestant }) => contestant === id);
  const ratios = (some) => row(some, "argriffle").map((ours, i) => ratio(ours, row(some, "commander")[i]));
  const table = (title, some) => ({
    title,
    columns: ["Parser", ...context.sizes.map(count)],
    rows: [
      ...context.contestants.map((id) => [CONTESTANTS[id], ...row(some, id).map(timeOf)]),
      ["argriffle against commander", ...ratios(some).map(ratioText)],
    ],
  });
  const tables = [
    ...groups.map((order) => table(`Declare and parse this many options, ${order}`, inOrder(order))),
    table(`The first call in a process, ${groups[0]}`, cold),
  ];
  const targets = context.sizes.map((size, i) => {
    const range = worst(groups.map((order) => ratios(inOrder(order))[i]));
    return under(`Declare and parse ${count(size)} options, worst order`, range, 1, "commander's time");
  });
  targets.push(noted("Declare and parse, first call, worst size", worst(ratios(cold)), "none; against commander"));
  return { figures, tables, targets };
}
