// The server: it answers the protocol's requests until its client goes, and then ends the calls that are still running.

import { AsyncLocalStorage } from "node:async_hooks";
import { inspect } from "node:util";
import type { Host } from "../app/host.js";
import { Mounted } from "../app/mount.js";
import type { AppSettings } from "../app/types.js";
import { programOf } from "../grammar/compile.js";
import { throwGrammarError } from "../grammar/error.js";
import { CommandError } from "../problems/command-error.js";
import { report } from "../program/complaints.js";
import { type Request, settingsWithoutLine } from "../program/invocation.js";
import { deliver, emit } from "../program/output.js";
import { failure } from "../render/errors.js";
import { prose } from "../render/terminal.js";
import type { Answer } from "./answer.js";
import { Call } from "./call.js";
import { readFixed } from "./fixed.js";
import { listen, loadProtocol } from "./protocol.js";
import { type Channel, channelTo, takeStdio } from "./redirect.js";
import { SAYS } from "./sentences.js";
import { loadVisible, type Served, type Tool, toolsOf } from "./tools.js";

/** How long the process may outlive its client for the sake of what handlers have left open, in milliseconds. */
const LINGER = 1000;

/** Serves a program, and gives the exit status. `request` has the words that were typed beside `--mcp`. */
export async function serve({ declared }: Mounted, request: Request<AppSettings>, host: Host): Promise<number> {
  if (declared.kind !== "group") throwGrammarError("mcp is for a program with commands");
  const plain = settingsWithoutLine(request);
  const { name, stdout } = plain;
  const protocol = await loadProtocol();
  if (!protocol) return report(new CommandError(SAYS.notInstalled), plain);

  const log = (text: string): void => void emit(2, `${prose(`${name}: ${text}`)}\n`, plain);
  const calls = new Calls(host, log);
  // With a stdout of its own, as under `invoke`, the server leaves the process alone.
  const channel = stdout ? { input: host.stdin(), output: channelTo((text) => stdout.write(text)) } : calls.takeStdio();

  const root = new Mounted(await loadVisible(declared, log));
  const program = programOf(root.grammar);
  const fixed = await readFixed(root, { ...request, program });
  if (fixed.problems.length) return deliver(failure(fixed.problems, [], fixed.words, plain), plain);
  const served: Served = { root, program, fixed, log, settings: settingsOfCalls(request.settings, name) };
  const tools = await toolsOf(served);

  const { lifetime } = host;
  const { errors } = await lifetime.run(() => {
    if (!stdout) lifetime.defer(calls.catchUncaught());
    lifetime.defer(() => calls.cancelAll());
    const call = (tool: Tool, data: object, signal: AbortSignal) => calls.run(tool, served, data, signal);
    return listen(protocol, channel, { ...served, name, tools, call }, lifetime.signal);
  });
  if (!stdout) setTimeout(() => process.exit(), LINGER).unref();
  if (errors.length) throw errors[0];
  return lifetime.interruption?.status ?? 0;
}

/** No argument is a response file or a prompt, and no answer has colour. */
function settingsOfCalls(settings: AppSettings, name: string): AppSettings {
  return { ...settings, name, expand: undefined, ask: undefined, color: false, errors: undefined, doubtful: "warn" };
}

/** The calls that are running. */
class Calls {
  private readonly running = new Map<Call, Promise<Answer>>();
  /** The call whose work is running at this moment. */
  private readonly current = new AsyncLocalStorage<Call>();

  constructor(
    private readonly host: Host,
    private readonly log: Served["log"],
  ) {}

  /** From now on, what is written to the process's stdout goes to the call that it comes from. */
  takeStdio(): Channel {
    return takeStdio(() => this.current.getStore());
  }

  /** Has an uncaught exception fail its call, and not the server. It gives the function that undoes that. */
  catchUncaught(): () => void {
    const listener = (error: unknown): void => {
      const call = this.current.getStore();
      if (call) call.crash(error);
      else this.log(inspect(error));
    };
    process.on("uncaughtException", listener);
    return () => process.off("uncaughtException", listener);
  }

  async run(tool: Tool, served: Served, data: object, signal: AbortSignal): Promise<Answer> {
    const call = new Call(tool, served, this.host.cwd);
    const cancel = (): void => this.current.run(call, () => call.cancel());
    if (signal.aborted) cancel();
    signal.addEventListener("abort", cancel);
    const answer = this.current.run(call, () => call.answer(data));
    this.running.set(call, answer);
    return answer.finally(() => this.running.delete(call));
  }

  /** It ends when their cleanups have run. */
  cancelAll(): Promise<unknown> {
    for (const call of this.running.keys()) this.current.run(call, () => call.cancel());
    return Promise.allSettled(this.running.values());
  }
}
