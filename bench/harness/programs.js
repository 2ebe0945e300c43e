import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import { inChild } from "./measure.js";

const ARGV = ["--name", "Ada", "--port", "8080", "-v"];

/** Writes a script beside a program, which loads the program between two readings of the clock. */
export function launcherFor(program) {
  const name = JSON.stringify(`./${basename(program)}`);
  const path = program.replace(/\.(.js)$/, ".launcher.$1");
  const script = `
    const start = process.hrtime.bigint();
    const { values } = ${program.endsWith(".cjs") ? `require(${name})` : `await import(${name})`};
    const ms = Number(process.hrtime.bigint() - start) / 1e6;
    process.getBuiltinModule("fs").writeSync(3, JSON.stringify({ ms, values }));`;
  writeFileSync(path, script);
  return path;
}

/** Starts one of programs/, checks what it parsed, and gives the time inside the process and that of the whole. */
export function launch(launcher, parses = true) {
  const start = performance.now();
  const { ms, values, error } = inChild([launcher, ...ARGV]);
  const whole = performance.now() - start;
  if (error) return { error };
  const right = values?.name === "Ada" && Number(values.port) === 8080 && values.verbose === true;
  return right || !parses ? { ms, whole } : { error: `wrong result: ${JSON.stringify(values)}` };
}
