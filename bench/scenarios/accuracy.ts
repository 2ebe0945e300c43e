// How often a repair is the line that was meant, for slips on the grammars of real tools, and for guesses.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inChild } from "../harness/processes.js";
import { ROOT } from "../harness/project.js";
import { count, duration, percent } from "../report/format.js";
import { verdict } from "../report/targets.js";
import type { Score } from "../workloads/verdicts.js";
import type { Context, Result } from "./scenario.js";

const TOOLS = 100;
const LINES = 5000;

/** Guesses are model-written, by a writer that knew only each tool's purpose and a task. */
const GUESSES = { "held-out": "that the rules were not tuned on", tuning: "that were used for tuning" };

function guessRows([set, title]: [string, string]): string[][] {
  const read = (name: string) => readFileSync(join(ROOT, "bench/workloads/guesses", set, name), "utf8");
  const { refused, right, wrong } = inChild("guesses", { tasks: read("tasks.jsonl"), lines: read("guesses.jsonl") });
  return [
    [`Right, of ${count(refused)} model-written guesses ${title}`, percent(right), "", verdict("≥ 85%", right >= 0.85)],
    ["… ready to paste, and wrong", percent(wrong), "", verdict("≤ 2%", wrong <= 0.02)],
  ];
}

export function accuracy({ seed }: Context): Result {
  const { scores, kinds, ms } = inChild("accuracy", { seed, tools: TOOLS, lines: LINES });
  const [ours] = scores;
  const shares = (some: Score[], key: keyof Score) => some.map((score) => percent(score[key]));
  const least = (title: string, key: keyof Score, bound: number) => [
    title,
    ...shares(scores, key),
    verdict(`≥ ${bound}%`, ours[key] >= bound / 100),
  ];
  const [weakest] = kinds.toSorted((a, b) => a.scores[0].right - b.scores[0].right);
  return {
    table: [
      [`${count(LINES)} lines of ${TOOLS} tools, from seed ${seed}`, "argriffle", "commander", "Target"],
      least("Right, of lines with one slip", "rightOfOne", 98),
      least("Right, of all lines", "right", 95),
      least("The meant line is offered", "offered", 97),
      ["Ready to paste, and wrong", ...shares(scores, "wrong"), verdict("≤ 2%", ours.wrong <= 0.02)],
      [`Right, of our weakest kind: ${weakest.kind}`, ...shares(weakest.scores, "right"), ""],
      ["The median time of a repair", duration(ms), "", verdict("< 2 ms", ms < 2)],
      ...Object.entries(GUESSES).flatMap(guessRows),
    ],
    details: [
      ["Right, of lines with this one slip", "Lines", "argriffle", "commander"],
      ...kinds.map((one) => [one.kind, count(one.lines), ...shares(one.scores, "right")]),
    ],
    headlines: { right: percent(ours.right), wrong: percent(ours.wrong) },
  };
}
