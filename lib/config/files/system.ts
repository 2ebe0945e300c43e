// What a run sees of the system: its variables, its home folder and its working folder. Under `invoke` those are only
// what it was given.

import { existsSync } from "node:fs";
import { isAbsolute, resolve, sep } from "node:path";
import type { Surroundings } from "../../words/expansion.js";

export function variablesOf({ env, isolation }: Surroundings): NonNullable<Surroundings["env"]> {
  return env ?? (isolation ? {} : process.env);
}

/** The user's home folder, or the empty text. */
export function homeOf({ env, isolation }: Surroundings): string {
  try {
    return env?.HOME || env?.USERPROFILE || (isolation ? "" : process.getBuiltinModule("node:os").homedir());
  } catch {
    // A user need not have one.
    return "";
  }
}

/** The path to give the system for a file of this run. A relative one has none in a run without a working folder. */
export function systemPath(path: string, { isolation }: Surroundings): string | undefined {
  if (!isolation || !path) return path;
  const { cwd } = isolation;
  if (cwd === undefined) return isAbsolute(path) ? path : undefined;
  // `resolve` takes out each `..`, which only Windows does too before it looks at the disk.
  return sep !== "/" ? resolve(cwd, path) : isAbsolute(path) ? path : `${cwd}/${path}`;
}

/** `path` from the root, where the run has a working folder to start from. */
export function absolutePath(path: string, surroundings: Surroundings): string | undefined {
  const located = systemPath(path || ".", surroundings);
  return located && resolve(located);
}

/** What the program is not permitted to look at is not there. */
export function exists(path: string): boolean {
  try {
    return existsSync(path);
  } catch {
    return false;
  }
}
