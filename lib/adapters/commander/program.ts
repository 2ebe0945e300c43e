// `fromCommander`. The rest of this folder is imported when a line needs it, so an accepted line loads no engine.

import type { Finished } from "../../app/host.js";
import type { AppCommand, InvokeOptions, LateCommand, Program } from "../../app/types.js";
import type { StartSettings } from "../../program/invoke.js";
import type { QUERY as SCRIPTS_QUERY } from "../../words/builtins.js";
import { type Line, refusalIn } from "./parse.js";
import type { Command } from "./types.js";

// Written again, because to import it would load the engine.
const QUERY: typeof SCRIPTS_QUERY = "--argriffle-complete";

/**
 * Gives a commander program our repair, completion and documents. Call its `start` in place of `parseAsync`. Commander
 * still runs each line that it accepts, and exits where it did, unless `argv` is given.
 */
export function fromCommander(
  program: { readonly commands: readonly unknown[]; parseAsync(): Promise<unknown> },
  settings: StartSettings & {
    /** Commands of `argriffle/app`. Each replaces commander's command of that name, or joins the others. */
    readonly commands?: { readonly [word: string]: AppCommand | LateCommand } | undefined;
  } = {},
): Program {
  if (!isCommand(program)) throw new TypeError("fromCommander takes a Command of commander");
  const { commands = {}, ...own } = settings;
  const lineWith = (given: StartSettings, invoked?: InvokeOptions): Line => {
    // As it parses, commander names a program after its file. We would rather go by the package's `bin`.
    const name = given.name ?? (program.name() || (invoked && "program"));
    return { program, commands, settings: { ...given, name }, invoked };
  };
  return {
    async start(more) {
      const line = lineWith({ ...own, ...more });
      const { argv, env, stdout, stderr } = line.settings;
      if (!(argv || env || stdout || stderr)) return (await runLine(line)).status;
      const { redirected } = await loadRedirect();
      return (await redirected(line, runLine)).status;
    },
    async invoke(argv, options = {}) {
      if (!Array.isArray(argv)) throw new TypeError("invoke takes an array of words");
      const { invoke } = await loadRedirect();
      return invoke(lineWith({ shell: "posix", ...own, argv }, options), runLine);
    },
    async grammar() {
      const { wholeGrammar } = await import("./moved.js");
      return wholeGrammar(program, commands);
    },
  };
}

let redirect: Promise<typeof import("./redirect.js")> | undefined;

/** Separate imports may resolve in any order. With one promise, calls take their turns in the order in which they came. */
function loadRedirect(): NonNullable<typeof redirect> {
  return (redirect ??= import("./redirect.js"));
}

function isCommand(value: unknown): value is Command {
  return "parseOptions" in Object(value) && "registeredArguments" in Object(value);
}

async function runLine(line: Line): Promise<Finished> {
  if (Object.keys(line.commands).length) return (await import("./moved.js")).runWithMoved(line);
  const { argv } = line.settings;
  if (argv ? argv[0] === QUERY : process.argv.slice(1, 3).includes(QUERY))
    return (await import("./explain.js")).complete(line);
  const refusal = await refusalIn(line);
  return refusal ? (await import("./explain.js")).explain(line, refusal) : { status: Number(process.exitCode ?? 0) };
}
