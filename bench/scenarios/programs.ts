// Programs with many commands, each started in a fresh process.

import { cpSync } from "node:fs";
import { DIALECTS } from "../dialects/index.js";
import { FROM_TABLES } from "../dialects/tables.js";
import { ratio } from "../harness/figures.js";
import { launcher } from "../harness/processes.js";
import { inProject, written } from "../harness/project.js";
import { count, roughly, timeOf } from "../report/format.js";
import { atMost, noted } from "../report/targets.js";
import { censusOf, checkOf, interfaces } from "../workloads/docker.js";
import type { Context, Result } from "./scenario.js";

export async function programs({ rounds, keep, measure }: Context): Promise<Result> {
  const table = [["Program", ...Object.keys(DIALECTS), "Against commander", "Target"]];
  const headlines: Record<string, string> = {};
  const { small, large } = await interfaces();
  const kinds = [
    { size: "table", one: large, dialects: FROM_TABLES, title: "From a table: " },
    { size: "large", one: large, dialects: DIALECTS, title: "Written out: ", target: 1 },
    { size: "small", one: small, dialects: DIALECTS, title: "Written out: ", target: 0.9 },
  ];
  for (const { size, one, dialects, title, target } of kinds) {
    const jobs = Object.entries(dialects).map(([name, filesOf], i) => {
      const [main] = Object.entries(filesOf(one.tool)).map(([file, text]) =>
        written(`programs/${size}/${name}/${file}`, text),
      );
      const once = launcher(main, { argv: one.argv, check: checkOf(one) });
      // The first two are those of the ratio.
      return { label: `${name}, ${size}`, rounds: (i > 1 ? 3 : target ? 20 : 10) * rounds, once };
    });
    const figures = measure(jobs);
    const [inside, whole] = (["ms", "whole"] as const).map((key) => ratio(figures[0], figures[1], key));
    const { commands, options } = censusOf(one.tool);
    const times = (key: "ms" | "whole") =>
      Object.keys(DIALECTS).map((_, i) => (figures[i] ? timeOf(figures[i], key) : ""));
    table.push(
      [
        `${title}${count(commands)} commands, ${count(options)} options`,
        ...times("ms"),
        ...(target ? atMost(inside, target) : noted(inside)),
      ],
      ["… the whole process", ...times("whole"), ...noted(whole)],
    );
    if (target) headlines[size] = roughly(inside);
  }
  if (keep) cpSync(inProject("programs"), keep, { recursive: true });
  return { table, headlines };
}
