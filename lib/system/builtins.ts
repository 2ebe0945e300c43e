// Node's modules are fetched when they are used. An `import` of `node:fs` would cost every program time at its start.

export function fs(): typeof import("node:fs") {
  return process.getBuiltinModule("node:fs");
}
