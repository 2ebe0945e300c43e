// Has commander parse a line, and holds back its refusal so that we can explain it. An accepted line loads only this.

import type { InvokeOptions } from "../../app/types.js";
import type { StartSettings } from "../../program/invoke.js";
import { Patches } from "./patches.js";
import type { Command, ErrorOptions, Parameter } from "./types.js";

/** The codes with which commander refuses a line. An error with any other code is the author's. */
const REFUSALS = [
  "commander.unknownOption",
  "commander.unknownCommand",
  "commander.missingArgument",
  "commander.optionMissingArgument",
  "commander.missingMandatoryOptionValue",
  "commander.excessArguments",
  "commander.conflictingOption",
  "commander.invalidArgument",
];

/** One call of `start` or `invoke`. */
export interface Line {
  readonly program: Command;
  /** Our commands, as the author gave them. */
  readonly commands: { readonly [word: string]: unknown };
  readonly settings: StartSettings;
  /** The options of `invoke`, if that is the call. */
  readonly invoked: InvokeOptions | undefined;
}

/** What the parser of an option or an argument made of one word. It has a `reason` if it refused it. */
export interface ParserCall {
  readonly parameter: Parameter;
  readonly word: string;
  readonly reason?: string;
}

/** A call of `command.error(message, options)` that commander was about to make. */
export interface Refusal {
  readonly command: Command;
  readonly message: string;
  readonly options: ErrorOptions;
  readonly words: readonly string[];
  readonly calls: readonly ParserCall[];
}

/** Has commander read the line and act on it. Gives the refusal, if commander has one. */
export async function refusalIn(line: Line): Promise<Refusal | undefined> {
  const patches = new Patches();
  const calls: ParserCall[] = [];
  let words: readonly string[] | undefined;
  let refusal: Refusal | undefined;

  // Commander calls `parseOptions` as it enters a command, so the commands that a line passes by cost next to nothing.
  const watch = (command: Command): void => {
    const { parseOptions } = command;
    let entered = false;
    patches.set(command, "parseOptions", (given) => {
      // A second reading is the author's, and not of the user's line.
      if (entered) patches.restore();
      if (entered) return parseOptions.call(command, given);
      entered = true;
      words ??= [...given];
      enter(command);
      const parsed = parseOptions.call(command, given);
      command.commands.forEach(watch);
      return parsed;
    });
  };

  const enter = (command: Command): void => {
    for (const parameter of [...command.options, ...command.registeredArguments]) record(parameter, calls, patches);
    restoreOnAcceptance(command, patches);
    const { error } = command;
    // An `error` of the author's own need not end the parse, so only it can say what happens next.
    if (error !== basePrototype(command).error) return;
    patches.set(command, "error", (message, options = {}) => {
      if (!REFUSALS.includes(options.code ?? "")) return error.call(command, message, options);
      refusal = { command, message, options, words: words ?? [], calls };
      throw refusal;
    });
  };

  try {
    watch(line.program);
    await parse(line);
  } catch (thrown) {
    if (!refusal || thrown !== refusal) throw thrown;
  } finally {
    patches.restore();
  }
  return refusal;
}

/** Commander names a program after its script, and looks beside that for executables. Under `invoke` it is a test's. */
function parse({ program, settings: { argv }, invoked }: Line): Promise<unknown> {
  if (!argv) return program.parseAsync();
  if (invoked) return program.parseAsync(argv, { from: "user" });
  return program.parseAsync([process.execPath, process.argv[1] ?? "", ...argv], { from: "node" });
}

/** The author's parsers may act, so we never call one. We note what they say when commander does. */
function record(parameter: Parameter, calls: ParserCall[], patches: Patches): void {
  const { parseArg } = parameter;
  if (!parseArg) return;
  patches.set(parameter, "parseArg", (word, previous) => {
    try {
      const value = parseArg.call(parameter, word, previous);
      calls.push({ parameter, word });
      return value;
    } catch (error) {
      calls.push({ parameter, word, reason: Object(error).message });
      throw error;
    }
  });
}

/** Commander sets `processedArgs` when it has accepted the line. So hooks and actions find the program as it was. */
function restoreOnAcceptance(command: Command, patches: Patches): void {
  const { processedArgs } = command;
  patches.define(command, "processedArgs", {
    get: () => processedArgs,
    set(accepted) {
      patches.restore();
      command.processedArgs = accepted;
    },
  });
}

/** The prototype of the caller's copy of commander's `Command`, below any subclass. */
export function basePrototype(command: Command): Command {
  const below = Object.getPrototypeOf(command);
  return "parseOptions" in below ? basePrototype(below) : command;
}
