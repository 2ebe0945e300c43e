import { runPlan } from "../argv/run.js";
import type { Settings } from "../argv/settings.js";
import { planOf } from "../grammar/compile.js";
import type { Grammar } from "../grammar/grammar.js";
import { inert } from "../render/terminal.js";
import { answerShell, COMPLETION_OPTION } from "./complete.js";
import { finish, paged, terminalWidth, wantsColor, writeAll } from "./output.js";

/**
 * `run` for a program: reads the process's arguments and environment, and returns the value. Help and the version go to
 * stdout with exit status 0, and a failure to stderr with status 2. It also serves shell completion.
 */
export function main<T>(grammar: Grammar<T>, settings: Settings<NoInfer<T>> = {}): T {
  const plan = planOf(grammar);
  const evaluated = process.execArgv.some((flag) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(flag));
  const argv = process.argv.slice(evaluated ? 1 : 2);
  const name =
    settings.name ?? ((!evaluated && /([^\\/]+?)(\.[cm]?[jt]s)?$/.exec(process.argv[1] ?? "")?.[1]) || "program");
  let asked: string | undefined;
  // The terminal is looked at only when there is something to show on it.
  const all: Settings = {
    ...(settings as Settings),
    name,
    env: settings.env ?? process.env,
    get color() {
      return settings.color ?? wantsColor(asked ? 1 : 2);
    },
    get width() {
      return settings.width ?? terminalWidth();
    },
  };
  answerShell(plan, argv, all);
  const result = runPlan(plan, argv, all, { injected: [COMPLETION_OPTION], asked: (format) => (asked = format) });
  if (result.kind === "success") {
    for (const warning of result.warnings) writeAll(2, `${inert(name)}: warning: ${warning}\n`);
    return result.value as T;
  }
  return finish(result.kind === "failure" ? 2 : 0, asked === "pager" && paged(result.text) ? "" : result.text);
}
