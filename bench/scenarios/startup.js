import { writeFileSync } from "node:fs";
import { CONTESTANTS } from "../contestants/index.js";
import { measure } from "../harness/measure.js";
import { launch, launcherFor } from "../harness/programs.js";
import { bundle, inProject } from "../harness/project.js";
import { atMost, noted, ratio, ratioText } from "../harness/targets.js";
import { duration } from "../report/format.js";

const FORMATS = { esm: { extension: "mjs", title: "an ES module" }, cjs: { extension: "cjs", title: "CommonJS" } };

const nameOf = (id) => CONTESTANTS[id] ?? "empty program";

/** The program as one file that loads its library from node_modules. */
function programFor(id, format) {
  const name = `${id}.${FORMATS[format].extension}`;
  if (id !== "empty") return bundle(`bench/programs/${id}.js`, name, { format, packages: "external" });
  writeFileSync(inProject(name), "");
  return inProject(name);
}

export function startup(context) {
  const entrants = {
    esm: [...context.contestants, "empty"],
    cjs: [...context.contestants.filter((id) => ["argriffle", "commander", "mri"].includes(id)), "empty"],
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
    atMost("Start-up, inside the process", against("commander"), 0.6, "commander's time"),
    noted("Start-up, whole process", against("commander", "esm", "whole"), "none; against commander"),
    noted("Start-up, inside the process, CommonJS", against("commander", "cjs"), "none; against commander"),
    ...(find("mri") ? [noted("Start-up, inside the process", against("mri"), "none; against mri, the next goal")] : []),
  ];
  return { figures, tables, targets };
}
