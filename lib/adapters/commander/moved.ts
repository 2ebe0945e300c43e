// Runs a program of which some commands have moved to `argriffle/app`. Commander says whose command a line is for.

import { captured } from "../../app/capture.js";
import { type Declared, type GroupData, loadAll, loadCommand, type Step } from "../../app/commands.js";
import type { Finished, Host } from "../../app/host.js";
import { inProcess } from "../../app/process.js";
import { runProgram } from "../../app/program.js";
import { app } from "../../app/scope.js";
import { interleave, lazy, pure } from "../../grammar/combinators.js";
import { planOf } from "../../grammar/compile.js";
import { type Grammar, typed } from "../../grammar/grammar.js";
import { reach } from "../../grammar/reach.js";
import { requestOf } from "../../program/invocation.js";
import { withExitCode } from "../../program/start.js";
import { QUERY } from "../../words/builtins.js";
import { namesOf } from "./commands.js";
import { dryRun } from "./dry-run.js";
import { optionsOf } from "./entries.js";
import { complete, exitUnparsed, explain, helpNames } from "./explain.js";
import { defaultOf, grammarOf, type Moved, tableOf } from "./grammar.js";
import { type Line, refusalIn } from "./parse.js";
import { Patches } from "./patches.js";
import { addPlaceholders } from "./placeholders.js";
import { traitsOf } from "./private.js";
import type { Command } from "./types.js";

/** The key of commander's own options in the value of a line. The handler does not see it. */
const THEIRS = "commander's";

/** The grammar of commander's commands and ours, with every module loaded. */
export async function wholeGrammar(program: Command, commands: Line["commands"]): Promise<Grammar<unknown>> {
  const group = Object.keys(commands).length ? typed<GroupData>(await loadAll(groupOf(commands))) : undefined;
  const patches = new Patches();
  try {
    const moved = group ? addPlaceholders(program, group, patches) : new Map();
    return grammarOf(program, { calls: [], taken: [], moved });
  } finally {
    patches.restore();
  }
}

export async function runWithMoved(line: Line): Promise<Finished> {
  const { program, settings } = line;
  const patches = new Patches();
  try {
    const moved = addPlaceholders(program, groupOf(line.commands), patches);
    const { argv } = requestOf(pure(undefined), { argv: settings.argv });
    if (argv[0] === QUERY) return await complete(line, moved);
    const reached = dryRun(program, argv, { foreign: [...moved.keys()], accepts: () => true });
    if (reached.kind === "entered") return await runOurs(line, moved, { ...reached, argv });
    if (reached.kind === "help" && moved.has(reached.command)) {
      const [help = "--help"] = helpNames(program);
      return await runOurs(line, moved, { ...reached, given: [], argv: [reached.command.name(), help] });
    }
    await runCommander(line, moved);
    return { status: Number(process.exitCode ?? 0) };
  } finally {
    patches.restore();
  }
}

function groupOf(commands: Line["commands"]): GroupData {
  return typed(app().group({ commands: typed<Record<string, never>>(commands) }));
}

async function runCommander(line: Line, moved: Moved): Promise<void> {
  const refusal = await refusalIn(line);
  if (refusal) await explain(line, refusal, moved);
}

/** A line for one of our commands. */
interface Target {
  /** Its placeholder. */
  readonly command: Command;
  /** The keys of the program's options that commander has read on the way to it. */
  readonly given: readonly string[];
  readonly argv: readonly string[];
}

/** We parse first. Commander then parses the same line, and its hooks run round the handler as round an action. */
async function runOurs(line: Line, moved: Moved, target: Target): Promise<Finished> {
  const { program, settings, invoked } = line;
  let isAccepted = false;
  const throughCommander: Step = {
    kind: "around",
    async wrapper({ options }, next) {
      isAccepted = true;
      delete Object(options)[THEIRS];
      let result: unknown;
      target.command.action(async () => (result = await next()));
      await runCommander(line, moved);
      return result;
    },
  };
  const root = await rootFor(line, moved, target, throughCommander);
  const names = helpNames(program);
  const builtins = { help: names.length ? names : undefined, ...settings.builtins };
  const all = { ...settings, builtins, failureStatus: settings.failureStatus ?? 1, argv: target.argv };
  const { stdout, stderr } = settings;
  const run = (host: Host) => runProgram(root, all, { ...host, settings: { ...host.settings, stdout, stderr } });
  const finished: Finished = invoked ? await captured(invoked, run) : { status: await inProcess(all, run) };
  if (!isAccepted) exitUnparsed(program, finished.status);
  withExitCode(finished.status, settings);
  return finished;
}

/** An application that can run the target. It has the other commands only for repair, and for their config sections. */
async function rootFor(line: Line, moved: Moved, { command, given }: Target, around: Step): Promise<GroupData> {
  const { program } = line;
  const word = command.name();
  const entry = groupOf(line.commands).commands[word];
  const declared = entry.kind ? entry : await loadCommand(entry, [word]);
  const shared = sharedSteps(declared, program);
  const declaredAgain = shared.flatMap(namesIn);
  const { hasPositionalOptions, passesThrough } = traitsOf(program);
  const leftOut = program.options.filter(
    (option) =>
      namesOf(option).some((name) => declaredAgain.includes(name)) ||
      // Commander would not see it after the command word.
      ((hasPositionalOptions || passesThrough) && !given.includes(option.attributeName())),
  );
  const theirs: Step = {
    kind: "with",
    entries: { [THEIRS]: optionsOf(program, leftOut.flatMap(namesOf), []) },
    rules: {},
  };
  const others = Object.entries(tableOf(program, { calls: [], taken: [], moved })).map(([name, { grammar, info }]) => [
    name,
    // We come to one of these only where we take for a command word what commander takes for a value.
    app().command({ ...info, input: lazy(() => grammar), run: () => program.help({ error: true }) }),
  ]);
  const commands = { ...Object.fromEntries(others), [word]: declared };
  return { kind: "group", steps: [theirs, around, ...shared], info: {}, commands, default: defaultOf(program) };
}

/** The options that may stand before the command word: those of `app()`, and those that the program has too. */
function sharedSteps({ steps }: Declared, program: Command): Step[] {
  const theirs = program.options.flatMap(namesOf);
  return steps.filter(
    (step, i) => (i === 0 && step.kind === "with") || namesIn(step).some((name) => theirs.includes(name)),
  );
}

function namesIn(step: Step): string[] {
  return step.kind === "with" ? reach(planOf(interleave(step.entries))).atoms.flatMap(({ allNames }) => allNames) : [];
}
