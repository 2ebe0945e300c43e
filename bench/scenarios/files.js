import { mkdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { SHAPES } from "../files/shapes.js";
import { inChild, measure } from "../harness/measure.js";
import { launch, launcherFor } from "../harness/programs.js";
import { bundle, inProject, ROOT } from "../harness/project.js";
import { atMost, ratio, ratioText, worst } from "../harness/targets.js";
import { bytes, duration } from "../report/format.js";

const READER = fileURLToPath(new URL("../files/read.js", import.meta.url));

const FINDERS = { argriffle: "argriffle", cosmiconfig: "commander and cosmiconfig" };

/** A 10 MB JSON file of each shape, read once in a fresh process. */
function large(context) {
  const jobs = Object.entries(SHAPES).flatMap(([shape, { data }]) => {
    const path = inProject(`${shape.replace(/\W/g, "-")}.json`);
    writeFileSync(path, JSON.stringify({ all: data() }));
    const size = statSync(path).size;
    return ["argriffle", "JSON.parse"].map((by) => ({ shape, by, size, module: path, label: `${shape}, ${by}` }));
  });
  const figures = measure(jobs, context, ({ shape, by, module }) => inChild([READER, module, shape, by]));
  const pairs = Object.keys(SHAPES).map((shape) => figures.filter((one) => one.shape === shape));
  const room = ({ peak, size }) => ratio({ ms: peak }, { ms: size });
  const table = {
    title: "Reading a large JSON file",
    columns: ["It holds", "Size", "Time", "Against JSON.parse", "Peak memory", "Against its size"],
    rows: pairs.map(([ours, peer]) => [
      ours.shape,
      bytes(ours.size),
      duration(ours.ms),
      ratioText(ratio(ours, peer)),
      bytes(ours.peak),
      ratioText(room(ours)),
    ]),
  };
  const what = "A 10 MB JSON file, worst shape";
  const targets = [
    atMost(what, worst(pairs.map(([ours, peer]) => ratio(ours, peer))), 10, "the time of JSON.parse"),
    atMost(what, worst(pairs.map(([ours]) => room(ours))), 30, "its size in memory"),
  ];
  return { figures, table, targets };
}

/** A program that finds a small JSON config two folders up. */
function found(context) {
  mkdirSync(inProject("site/src/pages"), { recursive: true });
  writeFileSync(inProject("site/.riffrc.json"), '{ "color": "blue", "port": 1 }');
  const jobs = Object.entries(FINDERS).map(([id, label]) => {
    const define = { FOLDER: JSON.stringify(inProject("site/src/pages")) };
    const settings = { packages: "external", define };
    return { id, label, module: launcherFor(bundle(`bench/files/${id}.js`, `find-${id}.mjs`, settings)) };
  });
  const figures = measure(jobs, { ...context, rounds: 5 * context.rounds }, ({ module }) => launch(module));
  const [ours, peer] = figures;
  const table = {
    title: "Import, find and read a JSON config, and parse, in a fresh process",
    columns: ["Libraries", "Inside the process", "Against argriffle", "Whole process"],
    rows: figures.map((one) => [FINDERS[one.id], duration(one.ms), ratioText(ratio(one, ours)), duration(one.whole)]),
  };
  const target = atMost(
    "Start-up with a config to find",
    ratio(ours, peer),
    1,
    "the time of commander and cosmiconfig",
  );
  return { figures, table, targets: [target] };
}

export function files(context) {
  symlinkSync(join(ROOT, "node_modules/cosmiconfig"), inProject("node_modules/cosmiconfig"), "junction");
  const parts = [large(context), found(context)];
  return {
    figures: parts.flatMap(({ figures }) => figures),
    tables: parts.map(({ table }) => table),
    targets: parts.flatMap(({ targets }) => targets),
  };
}
