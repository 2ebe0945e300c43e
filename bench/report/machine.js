import { readFileSync } from "node:fs";
import { arch, availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { PACKAGES, ROOT } from "../harness/project.js";

const versionIn = (folder) => JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8")).version;

/** What a run was made on. */
export function machine() {
  const others = [...PACKAGES, "typescript", "esbuild"].map((name) => [name, versionIn(`node_modules/${name}`)]);
  return {
    cpu: cpus()[0]?.model.trim() ?? "an unknown processor",
    cores: availableParallelism(),
    memory: totalmem(),
    system: `${type()} ${arch()}`,
    node: process.versions.node,
    versions: { argriffle: versionIn("."), ...Object.fromEntries(others) },
  };
}

export function machineText({ cpu, cores, memory, system, node, versions }) {
  const packages = Object.entries(versions).map((entry) => entry.join(" "));
  return `${cpu}, ${cores} cores, ${Math.round(memory / 2 ** 30)} GiB, ${system}, Node ${node}.\nVersions: ${packages.join(", ")}.`;
}
