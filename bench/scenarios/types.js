import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONTESTANTS } from "../contestants/index.js";
import { inChild, measure } from "../harness/measure.js";
import { inProject, ROOT } from "../harness/project.js";
import { atMost, ratio, worst } from "../harness/targets.js";
import { count, duration } from "../report/format.js";
import { times } from "../workloads/inputs.js";

/** The five kinds of option take turns. These are their types. */
const TYPES = ["string | undefined", "number", "boolean", "string[]", '"a" | "b" | "c"'];

const DIALECTS = {
  argriffle: {
    imports:
      'import { flag, type Infer, interleave, option, options, pEnum, pInt, pString, required } from "argriffle";',
    group: "interleave",
    infer: "Infer",
    entries: () => [
      "option(pString)",
      "required(pInt)",
      "flag()",
      "options(pString)",
      'option(pEnum(["a", "b", "c"]), { default: "a" })',
    ],
  },
  optique: {
    imports: `import { object } from "@optique/core/constructs";
      import { multiple, optional, withDefault } from "@optique/core/modifiers";
      import type { InferValue } from "@optique/core/parser";
      import { option } from "@optique/core/primitives";
      import { choice, integer, string } from "@optique/core/valueparser";`,
    group: "object",
    infer: "InferValue",
    entries: (name) => [
      `optional(option("${name}", string()))`,
      `option("${name}", integer())`,
      `option("${name}")`,
      `multiple(option("${name}", string()))`,
      `withDefault(option("${name}", choice(["a", "b", "c"])), "a")`,
    ],
  },
};

/** A grammar of 200 options. Its last lines compile only if every field has the right type, and is not `any`. */
function sourceOf({ imports, group, infer, entries }) {
  return `${imports}
    export const grammar = ${group}({ ${times(200, (i) => `option${i}: ${entries(`--option${i}`)[i % 5]}`).join(",\n")} });
    type Expected = { ${times(200, (i) => `option${i}: Readonly<${TYPES[i % 5]}>`).join(";\n")} };
    declare const value: ${infer}<typeof grammar>;
    export const expected: Expected = value;
    ${times(5, (i) => `// @ts-expect-error\nexport const wrong${i}: symbol = value.option${i};`).join("\n")}`;
}

export function types(context) {
  const jobs = Object.entries(DIALECTS).map(([contestant, dialect]) => {
    const module = inProject(`${contestant}.mts`);
    writeFileSync(module, sourceOf(dialect));
    return { contestant, module, label: CONTESTANTS[contestant] };
  });
  const figures = measure(jobs, context, ({ module }) => inChild([join(ROOT, "bench/harness/typecheck.js"), module]));
  const table = {
    title: "Type-checking a grammar of 200 options",
    columns: ["Parser", "Load and check", "Check alone", "Type instantiations"],
    rows: figures.map((one) => [
      CONTESTANTS[one.contestant],
      duration(one.ms),
      duration(one.check),
      one.error ? "" : count(one.instantiations),
    ]),
  };
  const range = worst(["ms", "check"].map((key) => ratio(figures[0], figures[1], key)));
  return { figures, tables: [table], targets: [atMost("Type-checking 200 options", range, 1, "Optique's time")] };
}
