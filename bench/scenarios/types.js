import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONTESTANTS } from "../contestants/index.js";
import { inChild, measure } from "../harness/measure.js";
import { inProject, ROOT } from "../harness/project.js";
import { atMost, noted, ratio, worst } from "../harness/targets.js";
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

/** A program of 40 commands, in 8 groups, with 5 options and a handler each. Each handler uses its options' types. */
function programSource() {
  const { imports, entries } = DIALECTS.argriffle;
  const table = (count, name, item) => `{ ${times(count, (i) => `${name}${i}: ${item(i)}`).join(",\n")} }`;
  const grammarOf = (g) =>
    `commands(${table(5, "run", (c) => `interleave(${table(5, `of${g}${c}x`, (i) => entries()[i])})`)})`;
  const handlersOf = (g) =>
    table(
      5,
      "run",
      (c) =>
        `(value, { root }) => { ${times(5, (i) => `value.of${g}${c}x${i} satisfies ${TYPES[i]};`).join(" ")} root.verbose satisfies boolean; }`,
    );
  return `${imports} import { commands, start } from "argriffle";
    const grammar = interleave({ verbose: flag(), command: commands(${table(8, "group", grammarOf)}) });
    export const status = start(grammar, ${table(8, "group", handlersOf)});
    // @ts-expect-error
    start(grammar, {});`;
}

export function types(context) {
  const jobs = Object.entries(DIALECTS).map(([contestant, dialect]) => {
    const module = inProject(`${contestant}.mts`);
    writeFileSync(module, sourceOf(dialect));
    return { contestant, module, label: CONTESTANTS[contestant] };
  });
  writeFileSync(inProject("program.mts"), programSource());
  jobs.push({ contestant: "program", module: inProject("program.mts"), label: "argriffle, 40 commands with handlers" });
  const figures = measure(jobs, context, ({ module }) => inChild([join(ROOT, "bench/harness/typecheck.js"), module]));
  const table = {
    title: "Type-checking a grammar of 200 options",
    columns: ["Parser", "Load and check", "Check alone", "Type instantiations"],
    rows: figures.map((one, i) => [
      jobs[i].label,
      duration(one.ms),
      duration(one.check),
      one.error ? "" : count(one.instantiations),
    ]),
  };
  const range = worst(["ms", "check"].map((key) => ratio(figures[0], figures[1], key)));
  const targets = [
    atMost("Type-checking 200 options", range, 1, "Optique's time"),
    noted(
      "The same in 40 commands, with handlers",
      ratio(figures[2], figures[1], "check"),
      "none; against Optique's 200 options",
    ),
  ];
  return { figures, tables: [table], targets };
}
