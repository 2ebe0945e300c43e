// The host of `invoke`: it keeps the output, and shows a program nothing of the process.

import type { Readable } from "node:stream";
import { once } from "../grammar/once.js";
import { fs } from "../program/node.js";
import type { Finished, Host } from "./host.js";
import { Lifetime } from "./lifetime.js";
import type { Invoked, InvokeOptions } from "./types.js";

/** The status of a program that Ctrl-C has ended. */
const INTERRUPTED = 130;

/** Runs a program in a host that has only what `options` give it. */
export async function captured(options: InvokeOptions, run: (host: Host) => Promise<Finished>): Promise<Invoked> {
  const { env = {}, signal } = options;
  const cwd = options.cwd === undefined ? undefined : process.getBuiltinModule("node:path").resolve(options.cwd);
  const written = { stdout: "", stderr: "" };
  const stdout = { write: (text: string) => (written.stdout += text) };
  const stderr = { write: (text: string) => (written.stderr += text) };
  const lifetime = new Lifetime();
  const interrupt = (): void => lifetime.interrupt({ reason: signal?.reason, status: INTERRUPTED });
  if (signal?.aborted) return { status: INTERRUPTED, ...written, result: undefined };
  signal?.addEventListener("abort", interrupt);
  let emptyFolder: string | undefined;
  try {
    const { status, result } = await run({
      settings: { env, stdout, stderr, isolation: { cwd } },
      lifetime,
      cwd: () => (cwd === undefined ? (emptyFolder ??= temporaryFolder()) : cwd === process.cwd() ? undefined : cwd),
      stdin: once(() => streamOf(options.stdin ?? "")),
    });
    return { status, ...written, result };
  } finally {
    signal?.removeEventListener("abort", interrupt);
    if (emptyFolder) fs().rmSync(emptyFolder, { recursive: true, force: true });
  }
}

function temporaryFolder(): string {
  const { join } = process.getBuiltinModule("node:path");
  return fs().mkdtempSync(join(process.getBuiltinModule("node:os").tmpdir(), "argriffle-"));
}

function streamOf(input: NonNullable<InvokeOptions["stdin"]>): Readable {
  const { Readable } = process.getBuiltinModule("node:stream");
  if (input instanceof Readable) return input;
  return Readable.from(typeof input === "string" || input instanceof Uint8Array ? [input] : input, {
    objectMode: false,
  });
}
