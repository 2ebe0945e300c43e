import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../harness/project.js";
import { machineText } from "./machine.js";
import { plot } from "./plot.js";
import { scenarioText, targetsText } from "./tables.js";

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`, for each name in `parts`. */
export function filled(page, parts) {
  return Object.entries(parts).reduce((text, [name, part]) => {
    const open = `<!-- ${name} -->`;
    const [start, end] = [text.indexOf(open), text.indexOf(`<!-- /${name} -->`)];
    if (start < 0 || end < start) throw new Error(`the page has no place for ${name}`);
    return `${text.slice(0, start)}${open}\n\n${part}\n\n${text.slice(end)}`;
  }, page);
}

/** Puts a run's figures and plot into docs/. */
export function writeDocs({ command, machine, results }) {
  const path = join(ROOT, "docs/benchmark.md");
  const parts = {
    machine: `Measured with \`${command}\` on ${machineText(machine)}`,
    targets: targetsText(results),
    ...Object.fromEntries(Object.entries(results).map(([name, result]) => [name, scenarioText(result)])),
  };
  writeFileSync(path, filled(readFileSync(path, "utf8"), parts));
  writeFileSync(join(ROOT, "docs/benchmark.svg"), plot(results.options.figures));
}
