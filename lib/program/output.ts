// Writing to the process's streams and terminal, or to what the settings put in their place.

import { translated } from "../render/catalogue/entry.js";
import { NOTICES } from "../render/catalogue/notices.js";
import { say } from "../render/say.js";
import { inert, jsonLine } from "../render/terminal.js";
import type { Printable } from "../run/result.js";
import type { RunSettings } from "../run/settings.js";
import { causeOf, codeOf, fs } from "./node.js";
import { paged } from "./pager.js";
import { variable } from "./sandbox.js";
import { isTerminal, onWindows } from "./tty.js";

/** Anything that text can be written to, such as `process.stdout`. */
export interface Writer {
  write(text: string): unknown;
}

/** Where to write in place of the process's streams. */
export interface Streams {
  readonly stdout?: Writer | undefined;
  readonly stderr?: Writer | undefined;
}

/** The settings that say where text goes, and in what form. */
export type Outlet = Streams & Pick<RunSettings, "name" | "env" | "messages" | "failureStatus" | "errors">;

export const STREAMS = { 1: "stdout", 2: "stderr" } as const;

/**
 * Writes every byte before it returns, however slow the reader. What is left after `patience` milliseconds waits in the
 * process's stream instead. When it cannot write, it gives the status to end with: 0 if the reader has gone, and else 1.
 */
export function emit(fd: 1 | 2, data: string | Uint8Array, outlet: Outlet, patience = Infinity): number | undefined {
  const stream = STREAMS[fd];
  // A Windows console reads bytes in its own code page. Node's stream gives it characters, and does not lag.
  const writer = outlet[stream] ?? (onWindows() && isTerminal(fd) && process[stream]);
  if (writer) return void writer.write(`${data}`);
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  try {
    const written = writeWithin(patience, fd, bytes);
    return written < bytes.length ? void process[stream].write(bytes.subarray(written)) : undefined;
  } catch (error) {
    if (fd === 2 || ["EPIPE", "EOF", "ECONNRESET"].includes(codeOf(error) ?? "")) return 0;
    const complaint = translated(NOTICES, outlet).unwritable({ cause: say(causeOf(error), outlet) });
    emit(2, `${inert(`${outlet.name}: ${complaint}`)}\n`, outlet);
    return 1;
  }
}

/** Writes until all is written or the time is up, and says how many bytes that was. */
function writeWithin(milliseconds: number, fd: number, bytes: Uint8Array): number {
  const pause = 2;
  let written = 0;
  for (let waited = 0; written < bytes.byteLength && waited < milliseconds; ) {
    try {
      written += fs().writeSync(fd, bytes, written);
    } catch (error) {
      // A full pipe that does not block.
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
      waited += pause;
    }
  }
  return written;
}

export function warn(warnings: readonly string[], outlet: Outlet): void {
  for (const text of warnings) {
    const line = translated(NOTICES, outlet).warning({ program: outlet.name ?? "", text });
    emit(2, `${inert(line)}\n`, outlet);
  }
}

/** The variable wins over `errors: "text"`, which a function of the line gives for every line that does not ask. */
export function wantsJson({ errors, env }: Pick<Outlet, "errors" | "env">): boolean {
  return errors === "json" || variable("ARGRIFFLE_ERRORS", env) === "json";
}

/** Shows a result that is not a value, and gives the exit status. `format` is the form of help that was asked for. */
export function deliver(result: Printable, outlet: Outlet, format?: string): number {
  if (result.kind !== "failure")
    return format === "pager" && !outlet.stdout && paged(result.text) ? 0 : (emit(1, result.text, outlet) ?? 0);
  const { errors, text, repaired = null, alternatives } = result;
  emit(2, wantsJson(outlet) ? jsonLine({ errors, repaired, alternatives }) : text, outlet);
  return outlet.failureStatus ?? 2;
}
