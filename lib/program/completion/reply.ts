// Answers a shell: with a completion script, or with the reply to that script's query.

import { type Completion, complete } from "../../complete/complete.js";
import type { Plan } from "../../grammar/plan.js";
import type { Problem } from "../../problems/problem.js";
import { translated } from "../../render/catalogue/entry.js";
import { HELP } from "../../render/catalogue/help.js";
import { NOTICES } from "../../render/catalogue/notices.js";
import { failure } from "../../render/errors.js";
import { inert } from "../../render/terminal.js";
import type { Printable } from "../../run/result.js";
import type { Settings } from "../../run/settings.js";
import { builtinNames, QUERY, SHELLS } from "../../words/builtins.js";
import { spell } from "../../words/dialect.js";
import { findHosted } from "../../words/hosted.js";
import { permitted } from "../sandbox.js";
import { completeForBash } from "./bash.js";
import { scriptFor } from "./scripts.js";

/** The answer to a script's query, or to a request for a script. Any other command line has none. */
export function answerShell(plan: Plan, argv: readonly string[], settings: Settings): Printable | undefined {
  if (argv[0] === QUERY) return { kind: "help", text: reply(plan, argv.slice(1), settings) };
  const index = findHosted(plan, argv, settings, "completion");
  if (index === undefined) return undefined;
  const wanted = /=(.*)/s.exec(argv[index])?.[1] ?? argv[index + 1] ?? "";
  const { name = "" } = settings;
  const shell = SHELLS.find((one) => one === wanted);
  if (shell) return { kind: "help", text: scriptFor(shell, name) };
  const subject = spell(builtinNames(settings, "completion")[0], settings);
  const message = inert(translated(NOTICES, settings).unknownShell({ option: subject, shells: SHELLS, typed: wanted }));
  const problem: Problem = { code: wanted ? "bad-value" : "missing-value", subject, expected: SHELLS, index };
  return { ...failure([problem], [], argv, { wording: () => message }), text: `${inert(name)}: ${message}\n` };
}

/** The lines that answer a query. Installed scripts depend on them: see "The protocol" in docs/help.md. */
function reply(plan: Plan, [form, ...words]: readonly string[], settings: Settings): string {
  // A Tab cannot ask for a permission, and candidates that ignore the other sources are better than none.
  const sources = permitted("env") ? settings : { ...settings, env: {}, config: [] };
  const ask = (before: readonly string[], word: string): Completion => complete(plan, before, word, sources);
  if (form !== "bash" && form !== "words") return "";
  const { kept, candidates, paths } =
    form === "bash" ? completeForBash(words, ask) : ask(words.slice(0, -1), words.at(-1) ?? "");
  // A control character could forge a line of the reply, or drive the terminal.
  const lines = candidates
    .filter(({ value }) => value && inert(value) === value)
    .map(({ value, help = "" }) => {
      const text = typeof help === "string" ? help : translated(HELP, settings)[`${help.kind}Option`];
      return `word\t${value}\t${inert(text.trim().split(/\r?\n/)[0].replaceAll("\t", " "))}`;
    });
  return [kept && `keep\t${inert(kept)}`, ...lines, paths].map((line) => (line ? `${line}\n` : "")).join("");
}
