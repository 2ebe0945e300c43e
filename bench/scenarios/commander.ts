// What `fromCommander` adds to a line that commander accepts, in a fresh process.

import { deepStrictEqual } from "node:assert";
import { ratio } from "../harness/figures.js";
import { launcher, type Trial } from "../harness/processes.js";
import { written } from "../harness/project.js";
import { timeOf } from "../report/format.js";
import { atMost } from "../report/targets.js";
import type { Context, Result } from "./scenario.js";

const trial: Trial = {
  argv: ["command0", "--name", "Ada", "--port", "8080", "-v"],
  check: (got) => deepStrictEqual(got, { command: "command0", given: { name: "Ada", port: 8080, verbose: true } }),
};

/** A program of `size` commands with three options each, which is parsed with or without `fromCommander`. */
function source(size: number, isAdapted: boolean): string {
  return `
    import { program } from "commander";
    ${isAdapted ? 'import { fromCommander } from "argriffle/commander";' : ""}
    for (let i = 0; i < ${size}; i++)
      program
        .command("command" + i)
        .option("--name <name>")
        .requiredOption("--port <n>", "", Number)
        .option("-v, --verbose")
        .action((options, command) => act(command.name(), options));
    await ${isAdapted ? "fromCommander(program).start()" : "program.parseAsync()"};`;
}

export function commander({ rounds, measure }: Context): Result {
  const rows = [1, 200].map((size) => {
    const [adapted, alone] = measure(
      ["adapted", "alone"].map((name) => ({
        label: `${name}, ${size}`,
        rounds: 30 * rounds,
        once: launcher(written(`commander/${name}-${size}.mjs`, source(size, name === "adapted")), trial),
      })),
    );
    const title = size === 1 ? "1 command" : `${size} commands`;
    return [title, timeOf(adapted), timeOf(alone), ...atMost(ratio(adapted, alone), 1.25)];
  });
  return { table: [["Program", "With `fromCommander`", "commander alone", "Ratio", "Target"], ...rows] };
}
