// The host of `start`: the process. Once a handler has something to lose, whatever would end the process at once
// interrupts the handler instead, and ends the process after the cleanups.

import { endWithReader, exitAfter, type Unwritable } from "../program/closed-pipe.js";
import type { Finished, Host } from "./host.js";
import { Lifetime } from "./lifetime.js";
import { dieBy, type Signal, statusOf } from "./signals.js";
import type { AppSettings } from "./types.js";

/** A signal within so many milliseconds of the first is the same Ctrl-C, which a script runner has passed on too. */
const ECHO = 250;

/** How long the cleanups may still take after a second signal, in milliseconds. */
const LAST_CHANCE = 1000;

/** Runs a program in the process, and gives its status. After an interruption it ends the process instead. */
export async function inProcess(settings: AppSettings, run: (host: Host) => Promise<Finished>): Promise<number> {
  const guard = new Guard();
  const { lifetime } = guard;
  const host: Host = {
    settings,
    lifetime,
    cwd: () => undefined,
    stdin: () => process.stdin,
    beforeHandler: () => settings.stdout || endWithReader((closed) => guard.onClosed(closed)),
  };
  try {
    const { status } = await run(host);
    return lifetime.interruption ? guard.exit(status) : status;
  } catch (error) {
    if (!lifetime.interruption) throw error;
    console.error(error);
    return guard.exit(1);
  } finally {
    guard.release();
  }
}

/** Listens to the process from the first use of `signal` or `defer`. */
class Guard {
  readonly lifetime = new Lifetime({ onUse: () => this.listen(), poll: () => this.isListening && polled() });
  private isListening = false;
  private first: { readonly signal: Signal; readonly at: number } | undefined;

  private readonly listeners = {
    SIGINT: () => this.onSignal("SIGINT"),
    SIGTERM: () => this.onSignal("SIGTERM"),
    uncaughtException: (error: unknown) => {
      // With a listener of the author's, it is no crash.
      if (process.listenerCount("uncaughtException") > 1) return;
      this.lifetime.fail(error);
      this.lifetime.interrupt({ reason: error, status: 1 });
    },
    beforeExit: () => this.onIdle(),
    // The handler may call `process.exit` when it sees the abort.
    exit: () => this.first && dieBy(this.first.signal),
  };

  private listen(): void {
    if (!this.isListening) for (const [event, listener] of Object.entries(this.listeners)) process.on(event, listener);
    this.isListening = true;
  }

  release(): void {
    if (this.isListening) for (const [event, listener] of Object.entries(this.listeners)) process.off(event, listener);
    this.isListening = false;
  }

  exit(status: number): never {
    return this.first ? dieBy(this.first.signal) : process.exit(status || process.exitCode);
  }

  onClosed(closed: Unwritable): void {
    if (!this.isListening) exitAfter(closed);
    this.lifetime.interrupt({ reason: closed, status: closed.status });
  }

  /** Nothing is left that could wake the handler or the cleanup that is running, unless it waits for a signal. */
  private onIdle(): void {
    const { lifetime } = this;
    const listeners = process.getBuiltinModule("node:events").getEventListeners(lifetime.signal, "abort");
    // A listener for a signal does not keep the process alive.
    if (listeners.length && lifetime.phase === "handler" && !lifetime.interruption)
      return void setTimeout(() => {}, 1000);
    if (!this.first) lifetime.fail(new Error("a handler or a cleanup awaits something that can never happen"));
    lifetime.giveUp();
  }

  private onSignal(signal: Signal): void {
    const { lifetime } = this;
    const now = performance.now();
    this.first ??= { signal, at: now };
    const reason = Object.assign(new Error(`interrupted by ${signal}`), { name: "AbortError" });
    lifetime.interrupt({ reason, status: statusOf(signal) });
    if (now - this.first.at < ECHO) return;
    if (lifetime.phase === "handler") lifetime.giveUp();
    setTimeout(() => this.exit(1), LAST_CHANCE);
  }
}

/** A signal that came while the handler was busy is seen only once the event loop has polled for it. */
function polled(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}
