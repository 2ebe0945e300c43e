// Joins paths as the system reads them, where `..` leads out of the folder that a link points to.

import { lstatSync, realpathSync } from "node:fs";
import { isAbsolute, join, sep } from "node:path";

/** Gives `path` as seen from `folder`, with no `..` after a name. Only a link that a `..` leaves is replaced by its target. */
export type Joiner = (folder: string, path: string) => string;

/** It asks the disk about each folder once. */
export function joiner(): Joiner {
  const parents = new Map<string, string>();
  const above = (folder: string): string => {
    const parent = parents.get(folder) ?? join(targetOf(folder), "..");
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

function targetOf(folder: string): string {
  try {
    return lstatSync(folder).isSymbolicLink() ? realpathSync.native(folder) : folder;
  } catch {
    // What is not there is no link.
    return folder;
  }
}
