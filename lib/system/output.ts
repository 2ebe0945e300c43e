// Writing to the process's streams and terminal, or to what the settings put in their place.

import { translated } from "../render/catalogue/entry.js";
import { NOTICES } from "../render/catalogue/notices.js";
import { say } from "../render/say.js";
import { inert, jsonLine } from "../render/terminal.js";
import type { Writer } from "../run/handlers.js";
import type { Printable } from "../run/result.js";
import type { Settings } from "../run/settings.js";
import { causeOf, codeOf, fs } from "./builtins.js";

/** The settings that say where text goes, and in what form. */
interface Outlet extends Pick<Settings, "name" | "env" | "messages" | "failureStatus"> {
  readonly stdout?: Writer | undefined;
  readonly stderr?: Writer | undefined;
}

/**
 * Writes every byte before it returns, however slow the reader. When it cannot, it gives the status to end with: 0 if the
 * reader has gone, and else 1, having said why.
 */
export function emit(fd: 1 | 2, text: string, outlet: Outlet): number | undefined {
  const writer = fd === 1 ? outlet.stdout : outlet.stderr;
  if (writer) return void writer.write(text);
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += fs().writeSync(fd, bytes, written);
    } catch (error) {
      const code = codeOf(error);
      // A full pipe that does not block: wait for the reader.
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      else if (fd === 2 || code === "EPIPE" || code === "EOF" || code === "ECONNRESET") return 0;
      else
        return (
          emit(
            2,
            `${inert(translated(NOTICES, outlet).unwritable({ cause: say(causeOf(error), outlet) }))}\n`,
            outlet,
          ) || 1
        );
    }
  }
  return undefined;
}

export function warn(warnings: readonly string[], outlet: Outlet): void {
  const { warning } = translated(NOTICES, outlet);
  for (const text of warnings) emit(2, `${inert(warning({ program: outlet.name ?? "", text }))}\n`, outlet);
}

export function wantsJson({ env }: Outlet): boolean {
  return env?.ARGRIFFLE_ERRORS === "json";
}

/** Shows a result that is not a value, and gives the exit status. `format` is the form of help that was asked for. */
export function deliver(result: Printable, outlet: Outlet, format?: string): number {
  if (result.kind !== "failure")
    return format === "pager" && !outlet.stdout && paged(result.text) ? 0 : (emit(1, result.text, outlet) ?? 0);
  const { errors, text, repaired = null, alternatives } = result;
  emit(2, wantsJson(outlet) ? jsonLine({ errors, repaired, alternatives }) : text, outlet);
  return outlet.failureStatus ?? 2;
}

export function isTerminal(fd: 0 | 1 | 2): boolean {
  return process.getBuiltinModule("node:tty").isatty(fd);
}

export function wantsColor(fd: 1 | 2, { stdout, stderr }: Outlet): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  const writer = fd === 1 ? stdout : stderr;
  // What goes to a test's own writer is the same wherever the test runs.
  if (writer && !Object(writer).isTTY) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return !NO_COLOR && TERM !== "dumb" && (!!writer || isTerminal(fd));
}

/** The width for help. Lines much longer than 100 cells are hard to read. */
export function terminalWidth({ stdout }: Outlet): number {
  const columns = stdout
    ? Object(stdout).columns
    : Number(process.env.COLUMNS) || (isTerminal(1) && process.stdout.columns);
  return Math.min(columns || 80, 100);
}

/** Shows a text through the user's pager. False where there is no terminal or no pager. */
function paged(text: string): boolean {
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
