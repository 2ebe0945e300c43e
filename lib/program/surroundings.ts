// The settings that a program finds out from its process when it has something to show.

import { attempt, isRefusal } from "../grammar/parser.js";
import type { Settings } from "../run/settings.js";
import { fs } from "./node.js";
import type { Writer } from "./output.js";
import { permitted, variable } from "./sandbox.js";
import { isTerminal, onWindows } from "./tty.js";

/** The command that runs the file `script`. A package manager's shim does not say which that was, but the package does. */
export function commandFor(script = ""): string {
  const { basename, dirname, join } = process.getBuiltinModule("node:path");
  const own = basename(script).replace(/(?<=.)\.([cm]?[jt]s|exe)$/, "");
  for (let folder = script; permitted("read") && folder !== dirname(folder); ) {
    folder = dirname(folder);
    const names = attempt(() => {
      const { name, bin } = JSON.parse(fs().readFileSync(join(folder, "package.json"), "utf8"));
      const bins = typeof bin === "string" ? { [name]: bin } : bin;
      return Object.keys(bins).filter((key) => join(folder, bins[key]) === script);
    });
    if (!isRefusal(names) && names[0]) return names.includes(own) ? own : basename(names[0]);
  }
  return own || "program";
}

/** `SHELL` names the login shell, which need not be the one that runs. On Windows it is a sign of Git Bash or the like. */
export function usersShell(): Settings["shell"] {
  return !onWindows() || variable("SHELL") ? "posix" : variable("PROMPT") ? "cmd" : "powershell";
}

/** For the stream `fd`, or the writer that stands in its place. */
export function wantsColor(fd: 1 | 2, writer: Writer | undefined): boolean {
  // What goes to a test's own writer is the same wherever the test runs.
  if (writer && !Object(writer).isTTY) return false;
  // Deno lets any program read these two.
  const { FORCE_COLOR, NO_COLOR } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  if (NO_COLOR || variable("NODE_DISABLE_COLORS")) return false;
  if ((variable("CLICOLOR_FORCE") || "0") !== "0") return true;
  return variable("CLICOLOR") !== "0" && variable("TERM") !== "dumb" && (!!writer || isTerminal(fd));
}

/** The width for help. Lines much longer than 100 cells are hard to read. */
export function terminalWidth(stdout: Writer | undefined): number {
  const columns = stdout
    ? Object(stdout).columns
    : Number(variable("COLUMNS")) || (isTerminal(1) && process.stdout.columns);
  return Math.min(columns || 80, 100);
}
