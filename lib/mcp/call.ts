// One call of a tool, from its arguments to its answer. It runs the pipeline and the handler as a command line would.

import { inspect } from "node:util";
import { runCommand } from "../app/handler.js";
import type { Host } from "../app/host.js";
import { Lifetime } from "../app/lifetime.js";
import type { Parse } from "../engine/state.js";
import { typed } from "../grammar/grammar.js";
import { once } from "../grammar/once.js";
import { CommandError } from "../problems/command-error.js";
import { UsageError } from "../problems/usage-error.js";
import type { Parsed } from "../program/invoke.js";
import { warn } from "../program/output.js";
import { type Accepted, type Job, jobOf } from "../run/job.js";
import { awaitedSettingsForLine } from "../run/line-settings.js";
import { Passes } from "../run/passes.js";
import type { OptionResult, Origin } from "../run/result.js";
import { runJob } from "../run/run.js";
import { withoutSecrets } from "../secrets/values.js";
import { layersFor } from "../sources/layers.js";
import { type Answer, failure, Output, success } from "./answer.js";
import { CALL } from "./arguments.js";
import { overreachOf, problemsOf, textOf } from "./mistakes.js";
import { emptyInput } from "./redirect.js";
import { SAYS } from "./sentences.js";
import { sourceFor } from "./source.js";
import type { Served, Tool } from "./tools.js";

/** The status of a program that Ctrl-C has ended. */
const INTERRUPTED = 130;

export class Call {
  readonly stdout = new Output();
  private readonly stderr = new Output();
  private readonly lifetime = new Lifetime();
  /** Where the secrets are, once the sources have been laid. */
  private parse = (): Parse | undefined => undefined;
  isOver = false;

  constructor(
    private readonly tool: Tool,
    private readonly served: Served,
    private readonly cwd: Host["cwd"],
  ) {}

  /** Whatever goes wrong is in the answer. */
  async answer(data: object): Promise<Answer> {
    try {
      return await this.run(data);
    } catch (error) {
      return this.failure(this.explained(error));
    } finally {
      this.isOver = true;
    }
  }

  /** Aborts the handler's `signal`. */
  cancel(): void {
    const reason = Object.assign(new Error("the call was cancelled"), { name: "AbortError" });
    this.lifetime.interrupt({ reason, status: INTERRUPTED });
  }

  /** For an exception that the handler's work has thrown and nothing has caught, such as one in a timer. */
  crash(error: unknown): void {
    if (this.isOver) return this.log(error);
    this.lifetime.fail(error);
    this.lifetime.interrupt({ reason: error, status: 1 });
  }

  private async run(data: object): Promise<Answer> {
    const { tool, served, stdout, stderr, lifetime, cwd } = this;
    const { program } = served;
    const passes = new Passes(cwd);
    const declared = { ...served.settings, stdout, stderr, given: sourceFor(tool, data), keyOf: tool.keyOf };
    const settings = await awaitedSettingsForLine(program, tool.words, declared, passes);
    const job = passes.once(() => jobOf(program, tool.words, settings));
    // The author's functions run while the value is built, and what one throws may quote a secret.
    this.parse = () => parseOf(job, passes);
    const outcome = await passes.evaluate(job);
    const problems = passes.once(() =>
      outcome.kind === "accepted" ? overreachOf(outcome, tool, served) : problemsOf(job, outcome),
    );
    if (outcome.kind !== "accepted" || problems.length) return failure([], textOf(problems, job));
    this.parse = () => outcome.parse;
    const parsed = passes.once(() => parsedFrom(job, outcome));
    const host: Host = { settings: declared, lifetime, cwd, stdin: once(emptyInput) };
    const { status, result } = await runCommand(tool.command, parsed, host);
    return status ? this.failure(SAYS.failed(status)) : success(stdout.text(), result, this.masked(stderr.text()));
  }

  private failure(error: string): Answer {
    const written = [this.stdout, this.stderr].map((output) => this.masked(output.text()));
    return failure(written, this.masked(error));
  }

  /** The stack of an exception that was not meant for the user goes to the server's stderr. */
  private explained(error: unknown): string {
    if (error instanceof CommandError)
      return [error.message || SAYS.failed(error.status), error.hint].filter(Boolean).join("\n");
    if (!(error instanceof UsageError)) this.log(error);
    return `${Object(error).message || inspect(error)}`;
  }

  private log(error: unknown): void {
    this.served.log(`${this.tool.name}: ${this.masked(inspect(error))}`);
  }

  private masked(text: string): string {
    const parse = text && this.parse();
    return parse ? withoutSecrets(text, parse) : text;
  }
}

/** There is none if it is a source that throws. */
function parseOf({ program, words, rules }: Job, passes: Passes): Parse | undefined {
  try {
    return passes.once(() => layersFor(program.plan, words, rules).read().parse);
  } catch {
    return undefined;
  }
}

/** It also writes the warnings. */
function parsedFrom(job: Job, outcome: Accepted): Parsed {
  const { value, warnings, origin } = typed<OptionResult<unknown> & { kind: "success" }>(
    runJob(job, undefined, outcome),
  );
  const settings = typed<Parsed["settings"]>(job.rules);
  warn(warnings, settings);
  return { value, parse: outcome.parse, settings, origin: (path) => asTyped(origin(path)) };
}

/** To a handler an argument is from the command line, though it has no word there. */
function asTyped(origin: Origin): Origin {
  return origin.source === "config" && origin.file === CALL ? { source: "argv", index: -1, word: "" } : origin;
}
