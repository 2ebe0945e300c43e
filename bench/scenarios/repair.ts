// The time of a failed parse: warm on a grammar of 1,000 options, and in a fresh process on docker's interface.

import { deepStrictEqual } from "node:assert";
import { grammarOf } from "../dialects/argriffle.js";
import { type Figure, ratio } from "../harness/figures.js";
import { warm } from "../harness/measure.js";
import { launcher } from "../harness/processes.js";
import { written } from "../harness/project.js";
import { timeOf } from "../report/format.js";
import { atMost } from "../report/targets.js";
import { interfaces } from "../workloads/docker.js";
import type { Context, Result } from "./scenario.js";

/** What a refused line may cost, in accepted ones. */
const REFUSED_TO_ACCEPTED = 8;

const SLIPS = "rnu --rm -d --nmae web -p 8080:80 -e MODE=prod nginx serve";

/** The times to import, declare docker's interface and read one line: accepted, with two slips, and with a guess. */
async function fresh({ rounds, measure }: Context): Promise<Figure[]> {
  const { large } = await interfaces();
  const source = `import { arg, args, command, commands, flag, interleave, option, optional, pString, run } from "argriffle";
const { kind, repaired = [] } = run(${grammarOf(large.tool)}, process.argv.slice(2), { name: "docker" });
export const values = { kind, repaired: repaired.join(" ") };`;
  const main = written("refused/main.mjs", source);
  const job = (label: string, argv: string[], kind: string, repaired: string) => {
    const check = (values: unknown) => deepStrictEqual(values, { kind, repaired });
    return { label, rounds: 5 * rounds, once: launcher(main, { argv, check }) };
  };
  return measure([
    job("docker, accepted", large.argv, "success", ""),
    job("docker, two slips", SLIPS.split(" "), "failure", large.argv.join(" ")),
    job("docker, a guess", ["list", "volumes"], "failure", "volume ls"),
  ]);
}

export async function repair(context: Context): Promise<Result> {
  // Repair runs much code few times, so it takes longer to reach its steady speed.
  const patient = { ...context, time: 3 * context.time };
  const [ours, theirs, long, short] = context.measure([
    warm("argriffle, three slips", { workload: "slips", contestant: "argriffle" }, patient),
    warm("commander, three slips", { workload: "slips", contestant: "commander" }, patient),
    warm("100,000 words of junk", { workload: "junk", size: 100_000 }, context),
    warm("10,000 words of junk", { workload: "junk", size: 10_000 }, context),
  ]);
  const [accepted, slips, guess] = await fresh(context);
  const cold = (title: string, refused: Figure) => [
    `A fresh process on docker's interface: ${title}`,
    timeOf(refused),
    `an accepted line: ${timeOf(accepted)}`,
    ...atMost(ratio(refused, accepted), REFUSED_TO_ACCEPTED),
  ];
  return {
    table: [
      ["A refused line", "argriffle", "Against", "Ratio", "Target"],
      [
        "Three slips, among 1,000 options",
        timeOf(ours),
        `commander: ${timeOf(theirs)}`,
        ...atMost(ratio(ours, theirs), 3),
      ],
      ["100,000 words of junk", timeOf(long), `10,000 words: ${timeOf(short)}`, ...atMost(ratio(long, short), 15)],
      cold("two slips", slips),
      cold("a guess", guess),
    ],
  };
}
