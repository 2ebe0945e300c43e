import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { joinArgs } from "argriffle/config";
import { main } from "argriffle/node";
import { grammar, settings } from "./arguments.js";
import { ownGrammar } from "./harness/own-grammar.js";
import { writeDocs } from "./report/docs.js";
import { machine, machineText } from "./report/machine.js";
import { plot } from "./report/plot.js";
import { scenarioText, targetsText } from "./report/tables.js";
import { SCENARIOS } from "./scenarios/index.js";
import { own } from "./scenarios/structured.js";

function stop(message) {
  console.error(`bench: ${message.trimEnd()}`);
  process.exit(1);
}

// npm runs a script in the package's folder, but the paths that were typed are relative to the user's.
if (process.env.npm_lifecycle_event === "bench") process.chdir(process.env.INIT_CWD ?? ".");

const chosen = main(grammar, settings);
const scenarios = chosen.scenarios.map((name) => [name, SCENARIOS[name]]);
if (chosen.grammar) {
  chosen.own = await ownGrammar(resolve(chosen.grammar), chosen.line).catch((error) => stop(error.message));
  scenarios.push(["own", own]);
}

const results = {};
for (const [name, scenario] of scenarios) {
  console.error(`[${Object.keys(results).length + 1}/${scenarios.length}] ${name}`);
  const progress = (text) => console.error(`${Math.round(process.uptime())} s`.padStart(7), "", text);
  results[name] = await scenario({ ...chosen, progress });
}

const typed = process.argv.slice(2);
const report = { command: `npm run bench${typed.length ? ` -- ${joinArgs(typed)}` : ""}`, machine: machine(), results };
const parts = [machineText(report.machine), ...Object.values(results).map(scenarioText), targetsText(results)];
console.log(`\n${parts.join("\n\n")}`);

if (chosen.json) writeFileSync(chosen.json, `${JSON.stringify(report, undefined, 2)}\n`);
if (chosen.svg) writeFileSync(chosen.svg, plot(results.options.figures));
if (Object.values(results).some(({ figures }) => figures.some(({ error }) => error))) {
  stop("a contestant failed or gave a wrong result; the progress lines say which");
}
if (chosen.docs) writeDocs(report);
