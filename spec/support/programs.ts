import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** Skips the enclosing suite when a program is missing. Under CI it fails instead. */
export function needs(...programs) {
  before(function () {
    const missing = programs.filter((name) => spawnSync("sh", ["-c", 'command -v "$0"', name]).status !== 0);
    if (missing.length && process.env.CI) throw new Error(`not installed: ${missing.join(", ")}`);
    if (missing.length) this.skip();
  });
}

/** Bundles one of spec/program/programs to a single executable file. */
export function bundle(name, outfile, format = "cjs") {
  buildSync({
    entryPoints: [fileURLToPath(new URL(`../program/programs/${name}.ts`, import.meta.url))],
    outfile: resolve(outfile),
    format,
    bundle: true,
    platform: "node",
    banner: { js: `#!${process.execPath}` },
    logLevel: "error",
  });
  chmodSync(outfile, 0o755);
}

/** An environment that holds nothing of the user's but the PATH. */
export const bareEnv = (more = {}) => ({
  PATH: `${process.cwd()}/bin:${process.env.PATH}`,
  HOME: process.cwd(),
  LANG: "C.UTF-8",
  ...more,
});

/** Runs `command` in a real terminal, on a tmux server of its own, while `use` drives it. */
export async function inTerminal(command, use, width = 100) {
  const folder = mkdtempSync(join(tmpdir(), "tmux-"));
  const tmux = (...words) =>
    execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", join(folder, "socket"), ...words], {
      encoding: "utf8",
      // A shell that saved its history as it died would write into a folder that is being removed.
      env: bareEnv({ SHELL: "/bin/sh", HISTFILE: "" }),
    });
  const screen = (...flags) => tmux("capture-pane", "-p", ...flags);
  const until = async (done) => {
    for (let tries = 0; tries < 1500 && !done(); tries++) await sleep(20);
    if (!done()) throw new Error(`the terminal stopped at:\n${screen()}`);
  };
  tmux("new-session", "-d", "-x", `${width}`, "-y", "60", command);
  try {
    const type = (keys) => tmux("send-keys", "-H", ...Buffer.from(keys).toString("hex").match(/../g));
    return await use({ type, screen, until, shows: (pattern) => until(() => pattern.test(screen())) });
  } finally {
    tmux("kill-server");
    rmSync(folder, { recursive: true });
  }
}
