// Answers what commander does not: the report on a line that it refused, completion, and the other forms of help.

import { programOf } from "../../grammar/compile.js";
import { GrammarError } from "../../grammar/error.js";
import type { Grammar } from "../../grammar/grammar.js";
import { isRefusal } from "../../grammar/parser.js";
import type { Failure } from "../../problems/errors.js";
import { answerShell } from "../../program/completion/reply.js";
import { type Invocation, invocationOf, requestOf } from "../../program/invocation.js";
import type { StartSettings } from "../../program/invoke.js";
import { deliver } from "../../program/output.js";
import { start } from "../../program/start.js";
import { prose } from "../../render/terminal.js";
import { jobOf } from "../../run/job.js";
import { awaitedSettingsForLine } from "../../run/line-settings.js";
import { Passes } from "../../run/passes.js";
import type { OptionResult } from "../../run/result.js";
import { allCommands, helpOptionOf, namesOf } from "./commands.js";
import { dryRun } from "./dry-run.js";
import { isSpellable, parserOf } from "./entries.js";
import { grammarOf, type Moved } from "./grammar.js";
import type { Line, ParserCall, Refusal } from "./parse.js";
import { Patches } from "./patches.js";
import { exit, traitsOf } from "./private.js";
import type { Command, Parameter } from "./types.js";

/** Answers the query of a completion script, and exits. */
export async function complete(line: Line, moved: Moved = new Map()): Promise<never> {
  const status = await start(readingGrammar(line.program, [], moved), () => {}, readingSettings(line));
  return exitUnparsed(line.program, status);
}

/** Ends the program as commander was about to, but with our report if we have one. */
export async function explain(line: Line, refusal: Refusal, moved: Moved = new Map()): Promise<never> {
  const { command, message, options } = refusal;
  const { result, invocation } = (await read(line, refusal, moved)) ?? {};
  // Plain `--help` is commander's, which has put a mistake on this line first.
  if (invocation && result?.kind === "help" && invocation.format !== "help")
    return exitUnparsed(line.program, deliver(result, invocation.settings, invocation.format));
  const patches = new Patches();
  if (invocation && result?.kind === "failure" && holdsFor(line.program, result, refusal, moved)) {
    const output = command.configureOutput();
    const { outputError } = output;
    const report = reportOf(result, invocation, refusal);
    // The report takes the message's place only in the output, so the author's `exitOverride` gets what it always did.
    patches.set(output, "outputError", (_, write) => outputError.call(output, report, write));
  }
  try {
    return command.error(message, { ...options, exitCode: line.settings.failureStatus ?? options.exitCode });
  } finally {
    patches.restore();
  }
}

/** The author's code after `start` expects a line that was parsed, so it must not run after help or a failure of ours. */
export function exitUnparsed(program: Command, status: number): never {
  return exit(program, status, status ? "commander.error" : "commander.helpDisplayed", status ? "" : "(outputHelp)");
}

/** What we make of the line. There is nothing for a program that breaks a rule of our grammars. */
async function read(line: Line, { words, calls }: Refusal, moved: Moved) {
  let grammar: Grammar<unknown>;
  try {
    grammar = readingGrammar(line.program, calls, moved);
    programOf(grammar);
  } catch (error) {
    if (error instanceof GrammarError) return undefined;
    throw error;
  }
  const request = requestOf(grammar, { ...readingSettings(line), argv: words });
  const { program } = request;
  const passes = new Passes();
  const invocation = invocationOf(request, await awaitedSettingsForLine(program, words, request.settings, passes));
  const job = passes.once(() => jobOf(program, words, invocation.settings));
  const result: OptionResult<unknown> =
    (await passes.settled(() => answerShell(program, words, invocation.settings))) ??
    (await passes.result(job, await passes.evaluate(job), invocation));
  return { result, invocation };
}

/** Whether a failure of our grammar is true of commander too, which reads a few lines differently. */
function holdsFor(program: Command, failure: Failure, { words, calls }: Refusal, moved: Moved): boolean {
  const { errors, repaired, alternatives } = failure;
  const names = allCommands(program).flatMap(({ options }) => options.flatMap(namesOf));
  if (errors.some(({ subject }) => names.includes(subject) && !isSpellable(subject))) return false;
  const accepts = (parameter: Parameter, word: string) => !isRefusal(parserOf(parameter, "", calls).read(word));
  const isBlank = (word: string) => /<.*>/s.test(word) && !words.includes(word);
  const ready = [repaired ?? [], ...alternatives].filter((offered) => repaired && !offered.some(isBlank));
  return ready.every((offered) => dryRun(program, offered, { foreign: [...moved.keys()], accepts }).kind !== "refused");
}

/** The repair may find another cause for a word that the author's parser refused. Their message is still shown. */
function reportOf(failure: Failure, { settings }: Invocation, { message, options }: Refusal): string {
  const isLost =
    options.code === "commander.invalidArgument" && !failure.errors.some(({ code }) => code === "bad-value");
  let report = "";
  const text = isLost ? `${prose(message)}\n${failure.text}` : failure.text;
  deliver({ ...failure, text }, { ...settings, stderr: { write: (more) => (report += more) } });
  return report;
}

/** The option for the version is left to the settings, so that a line which has it lacks nothing. */
function readingGrammar(program: Command, calls: readonly ParserCall[], moved: Moved): Grammar<unknown> {
  return grammarOf(program, { calls, taken: versionNames(program), moved });
}

/** The author's settings for presentation, and none that would read a line otherwise than commander does. */
function readingSettings({ program, settings }: Line): StartSettings {
  const { name, examples, sections, seeAlso, date, width, color, shell, messages, wording, errors } = settings;
  const { argv, env, stdout, stderr, description = program.description() || undefined, builtins } = settings;
  const version = versionNames(program);
  return {
    ...{ name, description, examples, sections, seeAlso, date, width, color, shell, messages, wording, errors },
    ...{ argv, env, stdout, stderr },
    version: version.length ? program.version() : undefined,
    builtins: { help: helpNames(program), version: version.length > 0 && version, completion: builtins?.completion },
  };
}

export function helpNames(program: Command): string[] {
  const option = helpOptionOf(program);
  return option ? namesOf(option).filter(isSpellable) : [];
}

function versionNames(program: Command): string[] {
  const { versionOption } = traitsOf(program);
  return versionOption ? namesOf(versionOption).filter(isSpellable) : [];
}
