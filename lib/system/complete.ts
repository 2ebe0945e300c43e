// Answers a shell: with a completion script, or with the reply to that script's query.

import { type Completion, complete } from "../complete/complete.js";
import type { Plan } from "../grammar/plan.js";
import { HELP } from "../render/catalogue/help.js";
import { NOTICES } from "../render/catalogue/notices.js";
import { completionScript } from "../render/scripts.js";
import { inert } from "../render/terminal.js";
import type { Settings } from "../run/settings.js";
import { builtinNames, QUERY, SHELLS } from "../words/builtins.js";
import { spell } from "../words/dialect.js";
import { readAll } from "../words/reading.js";
import { completeForBash } from "./bash.js";
import { finish } from "./output.js";

/** Answers a script's query, or a request for a script, and exits. For any other command line it does nothing. */
export function answerShell(plan: Plan, argv: readonly string[], settings: Settings): void {
  if (argv[0] === QUERY) finish(0, reply(plan, argv.slice(1), settings));
  const shell = shellAskedFor(plan, argv, settings);
  if (shell === undefined) return;
  const { name = "" } = settings;
  const known = SHELLS.find((one) => one === shell);
  if (known) finish(0, completionScript(known, { name }));
  finish(
    2,
    `${inert(`${name}: ${NOTICES.unknownShell(spell(builtinNames(settings, "completion")[0], settings), SHELLS, shell)}`)}\n`,
  );
}

/** The value of `--completion`, where the word rules find it to be an option that the grammar does not have. */
function shellAskedFor(plan: Plan, argv: readonly string[], settings: Settings): string | undefined {
  const { asked, faults, unjudged } = readAll(plan, argv, { ...settings, completes: true });
  const names: unknown[] = builtinNames(settings, "completion").flatMap((name) => [name, spell(name, settings)]);
  const given = [...faults, ...unjudged].find(({ code, name }) => code === "unknown-option" && names.includes(name));
  if (asked || !given) return undefined;
  return /=(.*)/s.exec(argv[given.index])?.[1] ?? argv[given.index + 1] ?? "";
}

/** The lines that answer a query. Installed scripts depend on them: see "The protocol" in docs/help.md. */
function reply(plan: Plan, [form, ...words]: readonly string[], settings: Settings): string {
  const ask = (before: readonly string[], word: string): Completion => complete(plan, before, word, settings);
  if (form !== "bash" && form !== "words") return "";
  const { kept, candidates, paths } =
    form === "bash"
      ? completeForBash(words[0] ?? "", words[1] ?? "", ask)
      : ask(words.slice(0, -1), words.at(-1) ?? "");
  // A control character could forge a line of the reply, or drive the terminal.
  const lines = candidates
    .filter(({ value }) => value && inert(value) === value)
    .map(({ value, help = "" }) => ({ value, help: typeof help === "string" ? help : HELP.builtins[help.kind] }))
    .map(({ value, help }) => `word\t${value}\t${inert(help.trim().split(/\r?\n/)[0].replaceAll("\t", " "))}`);
  return [kept && `keep\t${inert(kept)}`, ...lines, paths].map((line) => (line ? `${line}\n` : "")).join("");
}
