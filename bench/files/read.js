// Reads one large JSON file, and reports the time and the peak memory of the whole process.
import { readFileSync, writeSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { interleave, run } from "argriffle";
import { configFile } from "argriffle/files";
import { SHAPES } from "./shapes.js";

const [path, shape, by] = process.argv.slice(2);
const parsed = () => JSON.parse(readFileSync(path, "utf8"));

const start = performance.now();
const value =
  by === "argriffle"
    ? run(interleave({ all: SHAPES[shape].entry }), [], { config: [configFile(path)] }).value
    : parsed();
const figure = { ms: performance.now() - start, peak: process.resourceUsage().maxRSS * 1024 };
writeSync(
  3,
  JSON.stringify(by !== "argriffle" || isDeepStrictEqual(value, parsed()) ? figure : { error: "wrong result" }),
);
