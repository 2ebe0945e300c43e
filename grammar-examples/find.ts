// A recursive expression, through `lazy`: tests side by side must all hold, -o joins alternatives, and -not negates.
import { alt, args, type Grammar, lazy, literal, main, many, optional, pEnum, pString, required, seq } from "argriffle";
import { pDir } from "argriffle/node";
import { isProgram, print } from "./program.js";

export type Test = { name: string } | { type: "f" | "d" } | { not: Test } | { all: Test[] } | { any: Test[] };

const term: Grammar<Test> = lazy(() =>
  alt(
    seq({ name: required(pString, { metavar: "PATTERN", greedy: true, help: "The name matches PATTERN" }) }),
    seq({ type: required(pEnum(["f", "d"]), { help: "It is a file, or a directory" }) }),
    seq([literal("-not"), term]).map(([, not]) => ({ not })),
    seq([literal("("), any, literal(")")]).map(([, inner]) => inner),
  ),
);

const all = many(term, { min: 1 }).map((tests): Test => (tests.length > 1 ? { all: tests } : tests[0]));

const any = seq([all, many(seq([literal("-o"), all]))]).map(
  ([first, more]): Test => (more.length ? { any: [first, ...more.map(([, test]) => test)] } : first),
);

export const grammar = seq({
  paths: args(pDir, { metavar: "DIR", default: ["."], help: "Where to look" }),
  test: optional(any),
});

export const settings = { name: "find", style: "single-dash", description: "Look for files." } as const;

if (isProgram(import.meta.url)) print(main(grammar, settings));
