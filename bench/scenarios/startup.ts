// The smallest programs: the time to import, declare three options and parse, and the bytes that it takes.

import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { type Figure, ratio } from "../harness/figures.js";
import { launcher, type Trial } from "../harness/processes.js";
import { bundle, inProject, REQUIRE, written } from "../harness/project.js";
import { bytes, timeOf } from "../report/format.js";
import { atMost, noted } from "../report/targets.js";
import type { Context, Result } from "./scenario.js";

const trial = (color?: string): Trial => ({
  argv: ["--name", "Ada", "--port", "8080", "-v"],
  check: (got) => deepStrictEqual([got.name, Number(got.port), got.verbose, got.color], ["Ada", 8080, true, color]),
});

const sourceOf = (program: string) => inProject(`bench/programs/${program}.js`);

/** The size of one of programs/, minified with its library and gzipped. The bundle must still work. */
function weight(program: string): number {
  const settings = { minify: true, legalComments: "none", banner: { js: REQUIRE } } as const;
  const path = bundle(sourceOf(program), `${program}.min.mjs`, settings);
  launcher(path, trial())();
  return gzipSync(readFileSync(path).subarray(`${REQUIRE}\n`.length)).length;
}

export function startup({ rounds, measure }: Context): Result {
  const job = (program: string, format: "esm" | "cjs", times: number, line = trial()) => {
    const name = `${program}.${format === "esm" ? "mjs" : "cjs"}`;
    const path = bundle(sourceOf(program), name, { format, packages: "external" });
    return { label: name, rounds: times * rounds, once: launcher(path, line) };
  };
  // The target's two sides stand next to each other, and so run at nearly the same time.
  const [one, commander, two, mri, arg, builtIn] = measure([
    ...["argriffle", "commander", "argriffle-node"].map((program) => job(program, "esm", 30)),
    ...["mri", "arg", "parse-args"].map((program) => job(program, "esm", 5)),
  ]);
  const [required, commanderRequired, ...othersRequired] = measure([
    ...["argriffle", "commander"].map((program) => job(program, "cjs", 30)),
    ...["mri", "arg", "parse-args"].map((program) => job(program, "cjs", 5)),
  ]);

  written("site/.riffrc.json", '{ "color": "blue", "port": 1 }');
  written("site/src/pages/index.html", "");
  const inSite = { ...trial("blue"), cwd: inProject("site/src/pages") };
  const found = measure(["argriffle-config", "commander-config"].map((program) => job(program, "esm", 10, inSite)));

  const weights = ["argriffle", "commander", "mri", "arg"].map(weight);
  const row = (title: string, cells: string[], last: string[]) => [
    title,
    ...[0, 1, 2, 3, 4].map((i) => cells[i] ?? ""),
    ...last,
  ];
  const timed = (title: string, figures: Figure[], target: number) =>
    row(
      title,
      figures.map((figure) => timeOf(figure)),
      atMost(ratio(figures[0], figures[1]), target),
    );
  return {
    table: [
      ["Three options", "argriffle", "commander", "mri", "arg", "util.parseArgs", "Against commander", "Target"],
      timed("One import", [one, commander, mri, arg, builtIn], 0.8),
      row("With `argriffle/node`", [timeOf(two)], noted(ratio(two, commander))),
      timed("CommonJS", [required, commanderRequired, ...othersRequired], 1),
      row(
        "With a config to find",
        found.map((figure) => timeOf(figure)),
        noted(ratio(found[0], found[1])),
      ),
      row("Bundled, minified and gzipped", weights.map(bytes), noted({ value: weights[0] / weights[1] })),
    ],
    headlines: { bundle: bytes(weights[0]), "commander's bundle": bytes(weights[1]) },
  };
}
