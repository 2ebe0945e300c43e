import { type Completion, complete, readAll } from "../argv/complete.js";
import type { Settings } from "../argv/settings.js";
import type { Plan } from "../grammar/plan.js";
import { spell } from "../render/labels.js";
import type { Injected } from "../render/outline.js";
import { completionScript, QUERY, type Shell } from "../render/scripts.js";
import { inert } from "../render/terminal.js";
import { completeForBash } from "./bash.js";
import { finish } from "./output.js";

const SHELLS: readonly Shell[] = ["bash", "zsh", "fish"];

export const COMPLETION_OPTION: Injected = {
  names: ["--completion"],
  value: "<SHELL>",
  choices: SHELLS,
  help: "Print a completion script",
};

/** Answers a script's query, or a request for a script, and exits. For any other command line it does nothing. */
export function answerShell(plan: Plan, argv: readonly string[], settings: Settings): void {
  if (argv[0] === QUERY) finish(0, reply(plan, argv.slice(1), settings));
  const shell = argv.some((word) => /^--?completion(=|$)/.test(word)) ? shellAskedFor(plan, argv, settings) : undefined;
  if (shell === undefined) return;
  const { name = "" } = settings;
  if (SHELLS.includes(shell as Shell)) finish(0, completionScript(shell as Shell, { name }));
  const instead = shell && `, not ${inert(shell)}`;
  finish(2, `${inert(name)}: ${spell("--completion", settings)} takes bash, zsh or fish${instead}\n`);
}

/** The value of `--completion`, where the word rules find it to be an option that the grammar does not have. */
function shellAskedFor(plan: Plan, argv: readonly string[], settings: Settings): string | undefined {
  const { asked, faults, unjudged } = readAll(plan, argv, settings);
  const names: unknown[] = ["--completion", spell("--completion", settings)];
  const given = [...faults, ...unjudged].find(({ code, name }) => code === "unknown-option" && names.includes(name));
  if (asked || !given) return undefined;
  return /=(.*)/s.exec(argv[given.index])?.[1] ?? argv[given.index + 1] ?? "";
}

/** The lines that answer a query. Installed scripts depend on them: see "The protocol" in docs/help.md. */
function reply(plan: Plan, [form, ...words]: readonly string[], settings: Settings): string {
  const ask = (before: readonly string[], word: string): Completion =>
    complete(plan, before, word, settings, [COMPLETION_OPTION]);
  if (form !== "bash" && form !== "words") return "";
  const { kept, candidates, paths } =
    form === "bash"
      ? completeForBash(words[0] ?? "", words[1] ?? "", ask)
      : ask(words.slice(0, -1), words.at(-1) ?? "");
  // A control character could forge a line of the reply, or drive the terminal.
  const lines = candidates
    .filter(({ value }) => value && inert(value) === value)
    .map(({ value, help = "" }) => `word\t${value}\t${inert(help.trim().split(/\r?\n/)[0].replaceAll("\t", " "))}`);
  return [kept && `keep\t${inert(kept)}`, ...lines, paths].map((line) => (line ? `${line}\n` : "")).join("");
}
