import { fs } from "./builtins.js";

/** Writes every byte before it returns, however slow the reader. A reader that has gone is no error. */
export function writeAll(fd: 1 | 2, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += fs().writeSync(fd, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET") return;
      if (code !== "EAGAIN") throw error;
      // The pipe is full and does not block, so wait for the reader.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function isTerminal(fd: 1 | 2): boolean {
  return process.getBuiltinModule("node:tty").isatty(fd);
}

export function wantsColor(fd: 1 | 2): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return !NO_COLOR && TERM !== "dumb" && isTerminal(fd);
}

/** The width for help. Lines much longer than 100 cells are hard to read. */
export function terminalWidth(): number {
  return Math.min(Number(process.env.COLUMNS) || (isTerminal(1) && process.stdout.columns) || 80, 100);
}

/** Shows a text through the user's pager, or plainly where there is no terminal or no pager. */
export function page(text: string): void {
  const { PAGER, LESS = "FRX" } = process.env;
  const options = { input: text, shell: true, env: { ...process.env, LESS } };
  const pager =
    isTerminal(1) &&
    process
      .getBuiltinModule("node:child_process")
      .spawnSync(PAGER || "less", { ...options, stdio: ["pipe", "inherit", "ignore"] });
  if (!pager || (pager.status !== 0 && !pager.signal)) writeAll(1, text);
}
