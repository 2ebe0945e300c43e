// What an application runs in: the process under `start`, or a substitute for it under `invoke`.

import type { Readable } from "node:stream";
import type { Lifetime } from "./lifetime.js";
import type { AppSettings } from "./types.js";

export interface Host {
  /** They outrank the program's. */
  readonly settings: AppSettings;
  readonly lifetime: Lifetime;
  /** The working folder, unless it is the process's. */
  cwd(): string | undefined;
  stdin(): Readable;
  /** Called when a handler is about to run. */
  beforeHandler?(): void;
}

export interface Finished {
  readonly status: number;
  readonly result?: unknown;
}
