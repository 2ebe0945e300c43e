// `main`: a run on the process's own arguments and environment.

import { programOf } from "../grammar/compile.js";
import { type Grammar, typed } from "../grammar/grammar.js";
import { jobOf } from "../run/job.js";
import { runJob } from "../run/run.js";
import { checkSettings, type Settings } from "../run/settings.js";
import { mayBeForShell } from "../words/builtins.js";
import { answerShell } from "./complete.js";
import { finish, paged, terminalWidth, wantsColor, warn } from "./output.js";

/**
 * `run` for a program: reads the process's arguments and environment, and returns the value. Help and the version go to
 * stdout with exit status 0, and a failure to stderr with status 2. It also serves shell completion.
 */
export function main<T>(grammar: Grammar<T>, settings: Settings<NoInfer<T>> = {}): T {
  const program = programOf(grammar);
  const evaluated = process.execArgv.some((flag) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(flag));
  const argv = process.argv.slice(evaluated ? 1 : 2);
  const name =
    settings.name ?? ((!evaluated && /([^\\/]+?)(\.[cm]?[jt]s)?$/.exec(process.argv[1] ?? "")?.[1]) || "program");
  let asked: string | undefined;
  // The terminal is looked at only when there is something to show on it.
  const all: Settings = {
    ...typed<Settings>(settings),
    name,
    env: settings.env ?? process.env,
    get color() {
      return settings.color ?? wantsColor(asked ? 1 : 2);
    },
    get width() {
      return settings.width ?? terminalWidth();
    },
  };
  checkSettings(all, program.plan);
  if (mayBeForShell(argv, all)) answerShell(program.plan, argv, all);
  const result = runJob(jobOf(program, argv, all), { asked: (format) => (asked = format) });
  if (result.kind === "success") {
    for (const warning of result.warnings) warn(name, warning);
    return typed(result.value);
  }
  return finish(result.kind === "failure" ? 2 : 0, asked === "pager" && paged(result.text) ? "" : result.text);
}
