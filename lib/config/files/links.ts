// Joins paths as the system reads them, where `..` leads out of the folder that a link points to.

import { lstatSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, sep } from "node:path";
import { once } from "../../grammar/once.js";
import type { PathContext } from "../../grammar/parser.js";
import type { Surroundings } from "../../words/expansion.js";
import { absolutePath, homeOf, systemPath } from "./system.js";

/** Gives `path` as seen from `folder`, with no `..` after a name. Only a link that a `..` leaves is replaced by its target. */
type Joiner = (folder: string, path: string) => string;

/** It asks the disk about each folder once. */
export function joiner(surroundings: Surroundings): Joiner {
  const parents = new Map<string, string>();
  const above = (folder: string): string => {
    const parent = parents.get(folder) ?? join(targetOf(systemPath(folder, surroundings)) ?? folder, "..");
    parents.set(folder, parent);
    return parent;
  };
  return (folder, path) => {
    const whole = isAbsolute(path) ? path : folder + sep + path;
    // Windows takes `..` out of a path before it looks at the disk.
    if (sep !== "/" || !whole.includes("..")) return join(whole);
    const step = (at: string, name: string): string => (name === ".." ? above(at) : join(at, name));
    const reached = whole.split("/").reduce(step, isAbsolute(whole) ? "/" : ".");
    return whole.endsWith("/") ? join(reached, "/") : reached;
  };
}

/** What a link points to, if `path` is one. */
function targetOf(path: string | undefined): string | undefined {
  try {
    return path && lstatSync(path).isSymbolicLink() ? realpathSync.native(path) : undefined;
  } catch {
    // What is not there is no link.
    return undefined;
  }
}

/** What the paths in the file `name` start from. `-` stays, since it stands for standard input or output. */
export function pathContextOf(name: string, surroundings: Surroundings): PathContext {
  const env = once(() => ({ HOME: homeOf(surroundings) }));
  const joined = joiner(surroundings);
  const folder = once(() => join(absolutePath(joined(".", dirname(name)), surroundings) ?? ".", sep));
  return {
    get env() {
      return env();
    },
    beside(path) {
      if (!path || path === "-" || isAbsolute(path)) return path;
      // `join` is slow, and most paths give it nothing to tidy.
      return sep === "/" && !/(^|\/)\.\.?(\/|$)|\/\//.test(path) ? folder() + path : joined(folder(), path);
    },
  };
}
