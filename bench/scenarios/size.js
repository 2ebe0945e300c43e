import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { CONTESTANTS } from "../contestants/index.js";
import { launch, launcherFor } from "../harness/programs.js";
import { bundle, REQUIRE } from "../harness/project.js";
import { noted, ratio, ratioText } from "../harness/targets.js";
import { bytes } from "../report/format.js";

function weigh(contestant, { progress }) {
  const settings = { minify: true, legalComments: "none", banner: { js: REQUIRE } };
  const path = bundle(`bench/programs/${contestant}.js`, `${contestant}.min.mjs`, settings);
  const { error } = launch(launcherFor(path));
  const code = readFileSync(path).subarray(REQUIRE.length + 1);
  progress(`${CONTESTANTS[contestant]}: ${error ?? bytes(code.length)}`);
  return error ? { contestant, error } : { contestant, minified: code.length, gzipped: gzipSync(code).length };
}

export function size(context) {
  const figures = context.contestants.map((id) => weigh(id, context));
  const against = (one) =>
    ratio(
      one,
      figures.find(({ contestant }) => contestant === "commander"),
      "minified",
    );
  const table = {
    title: "A minimal program, bundled",
    columns: ["Parser", "Minified", "Gzipped", "Against commander"],
    rows: figures
      .toSorted((a, b) => a.minified - b.minified)
      .map((one) => [CONTESTANTS[one.contestant], bytes(one.minified), bytes(one.gzipped), ratioText(against(one))]),
  };
  const target = noted("A minimal program, bundled and minified", against(figures[0]), "none; against commander");
  return { figures, tables: [table], targets: [target] };
}
