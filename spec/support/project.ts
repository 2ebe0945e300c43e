import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { root } from "./pages.js";

/** A new project with the package in it, packed from dist/. Only what the package declares is there for it. */
export function installedProject({ withPeers = true } = {}) {
  const project = mkdtempSync(join(tmpdir(), "argriffle-package-"));
  const installed = (...path) => join(project, "node_modules", ...path);
  const execute = (command, words) => execFileSync(command, words, { cwd: project, encoding: "utf8", stdio: "pipe" });
  const [{ filename }] = JSON.parse(execute("npm", ["pack", root, "--ignore-scripts", "--json"]));
  mkdirSync(installed("argriffle"), { recursive: true });
  execute("tar", ["-xzf", filename, "-C", installed("argriffle"), "--strip-components=1"]);
  const { dependencies, peerDependencies, version } = JSON.parse(
    readFileSync(installed("argriffle/package.json"), "utf8"),
  );
  for (const name of Object.keys({ ...dependencies, ...(withPeers && peerDependencies) })) {
    mkdirSync(dirname(installed(name)), { recursive: true });
    symlinkSync(join(root, "node_modules", name), installed(name), "junction");
  }
  writeFileSync(join(project, "package.json"), JSON.stringify({ dependencies: { argriffle: version } }));
  return project;
}
