// Writing to the process's streams and terminal, or to what the settings put in their place.

import { translated } from "../render/catalogue/entry.js";
import { NOTICES } from "../render/catalogue/notices.js";
import { say } from "../render/say.js";
import { inert, jsonLine } from "../render/terminal.js";
import type { Printable } from "../run/result.js";
import type { Settings } from "../run/settings.js";
import type { Writer } from "./handlers.js";
import { causeOf, codeOf, fs } from "./node.js";
import { paged } from "./pager.js";
import { variable } from "./sandbox.js";
import { commandFor, terminalWidth, usersShell, wantsColor } from "./surroundings.js";
import { isTerminal, onWindows } from "./tty.js";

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
  const stream = fd === 1 ? "stdout" : "stderr";
  // A Windows console reads bytes in its own code page. Node's stream gives it characters, and does not lag.
  const writer = outlet[stream] ?? (onWindows() && isTerminal(fd) && process[stream]);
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
      else {
        const complaint = translated(NOTICES, outlet).unwritable({ cause: say(causeOf(error), outlet) });
        emit(2, `${inert(`${outlet.name}: ${complaint}`)}\n`, outlet);
        return 1;
      }
    }
  }
  return undefined;
}

/** A setting that the author left to the process. The text to show is help if it has a `format`, and else for stderr. */
export function found(
  key: "name" | "shell" | "color" | "width",
  outlet: Outlet,
  script: string,
  format?: string,
): unknown {
  if (key === "name") return commandFor(script);
  if (key === "color") return format ? wantsColor(1, outlet.stdout) : wantsColor(2, outlet.stderr);
  return key === "shell" ? usersShell() : terminalWidth(outlet.stdout);
}

export function warn(warnings: readonly string[], outlet: Outlet): void {
  const { warning } = translated(NOTICES, outlet);
  for (const text of warnings) emit(2, `${inert(warning({ program: outlet.name ?? "", text }))}\n`, outlet);
}

export function wantsJson({ env }: Outlet): boolean {
  return variable("ARGRIFFLE_ERRORS", env) === "json";
}

/** Shows a result that is not a value, and gives the exit status. `format` is the form of help that was asked for. */
export function deliver(result: Printable, outlet: Outlet, format?: string): number {
  if (result.kind !== "failure")
    return format === "pager" && !outlet.stdout && paged(result.text) ? 0 : (emit(1, result.text, outlet) ?? 0);
  const { errors, text, repaired = null, alternatives } = result;
  emit(2, wantsJson(outlet) ? jsonLine({ errors, repaired, alternatives }) : text, outlet);
  return outlet.failureStatus ?? 2;
}
