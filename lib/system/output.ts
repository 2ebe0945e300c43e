// Writing to the process's streams and terminal, and ending it.

import { NOTICES } from "../render/catalogue/notices.js";
import { say } from "../render/catalogue/say.js";
import { inert } from "../render/terminal.js";
import { causeOf, codeOf, fs } from "./builtins.js";

/** Writes every byte before it returns, however slow the reader. A reader that has gone is no error. */
function writeAll(fd: 1 | 2, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += fs().writeSync(fd, bytes, written);
    } catch (error) {
      const code = codeOf(error);
      // A full pipe that does not block: wait for the reader.
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      else if (fd === 2 || code === "EPIPE" || code === "EOF" || code === "ECONNRESET") return;
      else finish(1, `${NOTICES.unwritable(say(causeOf(error)))}\n`);
    }
  }
}

export function warn(program: string, warning: string): void {
  writeAll(2, `${NOTICES.warning(inert(program), warning)}\n`);
}

/** Ends the program with a text: on stdout for status 0, else on stderr. */
export function finish(status: number, text: string): never {
  writeAll(status ? 2 : 1, text);
  return process.exit(status);
}

function isTerminal(fd: 1 | 2): boolean {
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

/** Shows a text through the user's pager. False where there is no terminal or no pager. */
export function paged(text: string): boolean {
  if (!isTerminal(1)) return false;
  const { PAGER, LESS = "FX" } = process.env;
  const { status } = process.getBuiltinModule("node:child_process").spawnSync(PAGER || "less", {
    input: text,
    shell: true,
    stdio: ["pipe", "inherit", "ignore"],
    // Without -R, less shows colour codes as text.
    env: { ...process.env, LESS: `-R ${LESS}` },
  });
  return status === 0;
}
