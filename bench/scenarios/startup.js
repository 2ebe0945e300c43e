import { writeFileSync } from "node:fs";
import { CONTESTANTS } from "../contestants/index.js";
import { measure } from "../harness/measure.js";
import { launch, launcherFor } from "../harness/programs.js";
import { bundle, inProject } from "../harness/project.js";
import { atMost, noted, ratio, ratioText } from "../harness/targets.js";
import { duration } from "../report/format.js";

const FORMATS = { esm: { extension: "mjs", title: "an ES module" }, cjs: { extension: "cjs", title: "CommonJS" } };

/** The program that takes `main` from `argriffle/node`. */
const TWO = "argriffle-node";

const nameOf = (id) => CONTESTANTS[id] ?? (id === TWO ? "argriffle, two imports" : "empty program");

/** The program as one file that loads its library from node_modules. */
function programFor(id, format) {
  const name = `${id}.${FORMATS[format].extension}`;
  if (id !== "empty") return bundle(`bench/programs/${id}.js`, name, { format, packages: "external" });
  writeFileSync(inProject(name), "");
  return inProject(name);
}

export function startup(context) {
  const entrants = {
    esm: [...context.contestants, TWO, "empty"],
    cjs: [...context.contestants.filter((id) => ["argriffle", "commander", "mri"].includes(id)), TWO, "empty"],
  };
  const jobs = Object.entries(entrants).flatMap(([format, ids]) =>
    ids.map((id) => ({
      contestant: id,
      format,
      module: launcherFor(programFor(id, format)),
      label: `${nameOf(id)}, ${format}`,
    })),
  );
  const once = ({ module, contestant }) => launch(module, contestant !== "empty");
  const figures = measure(jobs, { ...context, rounds: 5 * context.rounds }, once);
  const find = (id, format = "esm") => figures.find((one) => one.contestant === id && one.format === format);
  const against = (id, format, key) => ratio(find("argriffle", format), find(id, format), key);
  const tables = Object.entries(FORMATS).map(([format, { title }]) => ({
    title: `Import, declare and parse in a fresh process, as ${title}`,
    columns: ["Parser", "Inside the process", "Against argriffle", "Whole process", "Against the empty program"],
    rows: figures
      .filter((one) => one.format === format)
      .toSorted((a, b) => a.ms - b.ms)
      .map((one) => [
        nameOf(one.contestant),
        duration(one.ms),
        ratioText(ratio(one, find("argriffle", format))),
        duration(one.whole),
        ratioText(ratio(one, find("empty", format), "whole")),
      ]),
  }));
  const targets = [
    atMost("Start-up, one import", against("commander"), 0.55, "commander's time"),
    atMost("Start-up, two imports", ratio(find(TWO), find("commander")), 0.65, "commander's time"),
    atMost("Start-up, CommonJS", against("commander", "cjs"), 0.8, "commander's time"),
    noted(
      "Start-up, CommonJS, two imports",
      ratio(find(TWO, "cjs"), find("commander", "cjs")),
      "none; against commander",
    ),
    noted("Start-up, whole process", against("commander", "esm", "whole"), "none; against commander"),
    ...(find("mri") ? [noted("Start-up, one import", against("mri"), "none; against mri, the next goal")] : []),
  ];
  return { figures, tables, targets };
}
