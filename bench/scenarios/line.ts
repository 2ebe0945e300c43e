// One line, on a grammar that is already declared.

import { CONTESTANTS } from "../contestants/index.js";
import { ratio } from "../harness/figures.js";
import { warm } from "../harness/measure.js";
import { roughly, timeOf } from "../report/format.js";
import { atLeast } from "../report/targets.js";
import type { Context, Result } from "./scenario.js";

const LINES = [
  { line: "build", title: "With positionals", target: 2 },
  { line: "person", title: "Twelve words", target: 2 },
] as const;

export function line(context: Context): Result {
  const { contestants, rounds, measure } = context;
  const rows = LINES.map(({ line, title, target }) => {
    const figures = measure(
      contestants.map((contestant) => {
        const judged = contestant === "argriffle" || contestant === "arg";
        const timing = { ...context, rounds: judged ? 3 * rounds : Math.ceil(rounds / 3) };
        return warm(`${CONTESTANTS[contestant]}, ${line}`, { workload: "line", contestant, line }, timing);
      }),
    );
    const speed = ratio(figures[contestants.indexOf("arg")], figures[0]);
    return { speed, cells: [title, ...figures.map((one) => timeOf(one)), ...atLeast(speed, target)] };
  });
  const titles = ["One parse", ...contestants.map((id) => CONTESTANTS[id]), "Speed against arg", "Target"];
  return { table: [titles, ...rows.map(({ cells }) => cells)], headlines: { line: roughly(rows[0].speed) } };
}
