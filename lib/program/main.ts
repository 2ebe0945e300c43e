// `main`: a run on the process's own arguments and environment.

import { throwGrammarError } from "../grammar/error.js";
import { type Grammar, typed } from "../grammar/grammar.js";
import { jobOf } from "../run/job.js";
import { settingsForLine } from "../run/line-settings.js";
import { runJob } from "../run/run.js";
import { mayBeForShell } from "../words/builtins.js";
import { answerShell } from "./completion/reply.js";
import { invocationOf, type MainSettings, requestOf, settingsWithoutLine } from "./invocation.js";
import { deliver, warn } from "./output.js";

/**
 * `run` for a program: reads the process's arguments and environment, and returns the value. Help and the version go to
 * stdout with exit status 0, and a failure to stderr with status 2. It also serves shell completion.
 */
export function main<T>(grammar: Grammar<T>, settings: MainSettings<NoInfer<T>> = {}): T {
  if ("ask" in settings && settings.ask) throwGrammarError("the setting ask is for start, because main is synchronous");
  const request = requestOf(grammar, typed<MainSettings>(settings));
  const { program, argv } = request;
  const answer = mayBeForShell(argv, settings) && answerShell(program, argv, settingsWithoutLine(request));
  if (answer) return process.exit(deliver(answer, settingsWithoutLine(request)));
  const invocation = invocationOf(request, settingsForLine(program, argv, request.settings));
  const result = runJob(jobOf(program, argv, invocation.settings), invocation);
  if (result.kind !== "success") return process.exit(deliver(result, invocation.settings, invocation.format));
  warn(result.warnings, invocation.settings);
  return typed(result.value);
}
