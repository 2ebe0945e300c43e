// Answers a shell: with a completion script, or with the reply to that script's query.

import type { Candidate, Completion, Prefix } from "../../complete/candidates.js";
import { complete } from "../../complete/complete.js";
import type { Program } from "../../grammar/plan.js";
import type { Problem } from "../../problems/problem.js";
import { translated } from "../../render/catalogue/entry.js";
import { HELP } from "../../render/catalogue/help.js";
import { NOTICES } from "../../render/catalogue/notices.js";
import { failure } from "../../render/errors.js";
import { inert } from "../../render/terminal.js";
import { settingsForCompletion } from "../../run/line-settings.js";
import type { Printable } from "../../run/result.js";
import type { Settings } from "../../run/settings.js";
import { builtinNames, QUERY, SHELLS } from "../../words/builtins.js";
import { spell } from "../../words/dialect.js";
import { findHosted } from "../../words/hosted.js";
import { permitted } from "../sandbox.js";
import { completeForBash } from "./bash.js";
import { completeForPowerShell } from "./powershell.js";
import { scriptFor } from "./scripts.js";

/** The answer to a script's query, or to a request for a script. Any other command line has none. */
export function answerShell(program: Program, argv: readonly string[], settings: Settings): Printable | undefined {
  if (argv[0] === QUERY) return { kind: "help", text: reply(program, argv.slice(1), settings) };
  const index = findHosted(program.plan, argv, settings, "completion");
  if (index === undefined) return undefined;
  const wanted = /=(.*)/s.exec(argv[index])?.[1] ?? argv[index + 1] ?? "";
  const shell = SHELLS.find((one) => one === wanted);
  if (!shell) return unknownShell(wanted, index, argv, settings);
  return { kind: "help", text: scriptFor(shell, settings.name ?? "") };
}

function unknownShell(wanted: string, index: number, argv: readonly string[], settings: Settings): Printable {
  const subject = spell(builtinNames(settings, "completion")[0], settings);
  const message = inert(translated(NOTICES, settings).unknownShell({ option: subject, shells: SHELLS, typed: wanted }));
  const problem: Problem = { code: wanted ? "bad-value" : "missing-value", subject, expected: SHELLS, index };
  const text = `${inert(settings.name ?? "")}: ${message}\n`;
  return { ...failure([problem], [], argv, { wording: () => message }), text };
}

/** The lines that answer a query. Installed scripts depend on them: see "The protocol" in docs/help.md. */
function reply(program: Program, [form, ...words]: readonly string[], settings: Settings): string {
  // A Tab cannot ask for a permission, and candidates that ignore the other sources are better than none.
  const sources = permitted("env") ? settings : { ...settings, env: {}, config: [] };
  const completeWord = (before: readonly string[], word: Prefix): Completion =>
    complete(program.plan, before, word, settingsForCompletion(program, before, sources));
  switch (form) {
    case "words":
    case "anycase": {
      const word = { text: words.at(-1) ?? "", anyCase: form === "anycase" };
      return linesOf(withPlainKept(completeWord(words.slice(0, -1), word)), settings);
    }
    case "bash":
      return linesOf(completeForBash(words, completeWord), settings);
    case "powershell":
      return toBase64(linesOf(completeForPowerShell(fromBase64(words[0]).split("\0"), completeWord), settings));
    default:
      return "";
  }
}

/** zsh cannot keep a start that is typed with escapes, so such a start becomes part of each candidate. */
function withPlainKept(completion: Completion): Completion {
  const { kept, candidates, paths } = completion;
  if (paths || /^[\w=:,./-]*$/.test(kept)) return completion;
  return { kept: "", candidates: candidates.map((one) => ({ ...one, value: kept + one.value })) };
}

function linesOf({ kept, candidates, paths }: Completion, settings: Settings): string {
  // A control character could forge a line of the reply, or drive the terminal.
  const words = candidates
    .filter(({ value }) => value && inert(value) === value)
    .map((candidate) => `word\t${candidate.value}\t${summaryOf(candidate, settings)}`);
  const anyCase = settings.spellings?.anyCase && words.length > 0 && "anycase";
  return [kept && `keep\t${inert(kept)}`, anyCase, ...words, paths].map((line) => (line ? `${line}\n` : "")).join("");
}

/** The first line of a candidate's help. */
function summaryOf({ help = "" }: Candidate, settings: Settings): string {
  const text = typeof help === "string" ? help : translated(HELP, settings)[`${help.kind}Option`];
  return inert(text.trim().split(/\r?\n/)[0].replaceAll("\t", " "));
}

function toBase64(text: string): string {
  return Buffer.from(text).toString("base64");
}

function fromBase64(encoded = ""): string {
  return Buffer.from(encoded, "base64").toString();
}
