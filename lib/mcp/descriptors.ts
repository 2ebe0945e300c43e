// Keeps `node:fs` and child processes from the descriptors 0 and 1, which carry the protocol. Node cannot move a
// descriptor, so the functions that take one are given another: an empty file for stdin, and stderr for stdout.

import childProcess, { type StdioOptions } from "node:child_process";
import fs from "node:fs";
import { devNull } from "node:os";
import { isPlain } from "../grammar/data.js";
import { once } from "../grammar/once.js";

const READERS = ["read", "readSync", "readv", "readvSync", "readFile", "readFileSync"];

const WRITERS = [
  ...["write", "writeSync", "writev", "writevSync"],
  ...["writeFile", "writeFileSync", "appendFile", "appendFileSync"],
];

/** The protocol itself may read stdin through `fs`, so reading is redirected only within a call. */
export function redirectDescriptors(isInCall: () => boolean): void {
  const empty = once(() => fs.openSync(devNull, "r"));
  for (const name of READERS)
    changeArguments(fs, name, ([file, ...rest]) => [
      (file === 0 || file === "/dev/stdin") && isInCall() ? empty() : file,
      ...rest,
    ]);
  for (const name of WRITERS)
    changeArguments(fs, name, ([file, ...rest]) => [file === 1 || file === "/dev/stdout" ? 2 : file, ...rest]);
  for (const name of ["spawnSync", "execSync", "execFileSync"])
    changeArguments(childProcess, name, (given) => given.map(withSafeStdio));
  // Every asynchronous way to start a process ends here.
  changeArguments(childProcess.ChildProcess.prototype, "spawn", (given) => given.map(withSafeStdio));
}

function changeArguments(owner: object, name: string, change: (given: unknown[]) => unknown[]): void {
  const apply = (original: () => unknown, self: unknown, given: unknown[]): unknown =>
    Reflect.apply(original, self, change(given));
  Reflect.set(owner, name, new Proxy(Reflect.get(owner, name), { apply }));
}

/** If this argument is the options of a child process: the same, with no share in stdin or stdout. */
function withSafeStdio(options: unknown): unknown {
  const stdio: StdioOptions | undefined = isPlain(options) ? Object(options).stdio : undefined;
  if (!stdio) return options;
  const safe = (typeof stdio === "string" ? [stdio, stdio, stdio] : stdio).map((given, i) => {
    const fd = given === "inherit" ? i : (Object(given).fd ?? given);
    return fd === 0 ? "ignore" : fd === 1 ? 2 : given;
  });
  return { ...Object(options), stdio: safe };
}
