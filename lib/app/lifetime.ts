// The time in which a handler runs: what may interrupt it, and the cleanups that follow it.

import { once } from "../grammar/once.js";
import { Unwritable } from "../program/closed-pipe.js";
import { codeOf } from "../program/node.js";

/** How long an interrupted handler has to return before the cleanups run without it, in milliseconds. */
const GRACE = 2000;

type Cleanup = (error: unknown) => unknown;

/** Why a handler is to end early. */
export interface Interruption {
  /** What `signal` is aborted with, and what the cleanups get. */
  readonly reason: unknown;
  readonly status: number;
}

/** What came of a handler and its cleanups. */
export interface Ending {
  readonly result: unknown;
  /** In the order in which they were thrown, without those that only follow from an interruption. */
  readonly errors: readonly unknown[];
}

export class Lifetime {
  interruption: Interruption | undefined;
  phase: "handler" | "cleanups" | "over" = "handler";
  /** Stops waiting for the handler, or for the cleanup, that is running. */
  giveUp = (): void => {};
  private readonly cleanups: Cleanup[] = [];
  private readonly errors: unknown[] = [];
  private readonly controller = once(() => new AbortController());
  private timer: NodeJS.Timeout | undefined;

  /** `onUse` is called whenever `signal` or `defer` is used. `poll` is awaited after each phase, and may interrupt. */
  constructor(private readonly hooks: { onUse?(): void; poll?(): unknown } = {}) {}

  get signal(): AbortSignal {
    if (this.phase !== "over") this.hooks.onUse?.();
    return this.controller().signal;
  }

  defer(cleanup: Cleanup): void {
    if (typeof cleanup !== "function") throw new TypeError("defer takes a function");
    // A handler that was given up on may still open something.
    if (this.phase === "over") return void cleanup(this.firstError());
    this.hooks.onUse?.();
    this.cleanups.push(cleanup);
  }

  /** Aborts `signal`, and gives the handler a short time to return. Only the first interruption counts. */
  interrupt(interruption: Interruption): void {
    if (this.interruption) return;
    this.interruption = interruption;
    if (this.phase === "handler") this.timer = setTimeout(() => this.giveUp(), GRACE);
    this.controller().abort(interruption.reason);
  }

  /** Keeps an error for the end, unless it only follows from the interruption. */
  fail(error: unknown): void {
    const follows = error instanceof Unwritable || Object(error).name === "AbortError" || codeOf(error) === "EPIPE";
    if (this.interruption && (follows || error === this.interruption.reason)) return;
    // A cleanup may throw the error that it was given.
    if (!this.errors.includes(error)) this.errors.push(error);
  }

  /** Runs a handler, and then the cleanups. */
  async run(handler: () => unknown): Promise<Ending> {
    const result = await this.attempt(handler);
    await this.hooks.poll?.();
    this.phase = "cleanups";
    clearTimeout(this.timer);
    while (this.cleanups.length) await this.attempt(() => this.cleanups.pop()?.(this.firstError()));
    this.phase = "over";
    await this.hooks.poll?.();
    return { result, errors: this.errors };
  }

  private async attempt(work: () => unknown): Promise<unknown> {
    const givenUp = new Promise<void>((resolve) => (this.giveUp = resolve));
    try {
      return await Promise.race([work(), givenUp]);
    } catch (error) {
      return this.fail(error);
    }
  }

  private firstError(): unknown {
    return this.errors.length ? this.errors[0] : this.interruption?.reason;
  }
}
