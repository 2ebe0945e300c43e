// Every member of commander that we use and that its types do not list. Each may be missing in some version.

import type { ChildProcess } from "node:child_process";
import type { Patches } from "./patches.js";
import type { Command, Exit, Option } from "./types.js";

interface PrivateMembers {
  _actionHandler?: unknown;
  _allowExcessArguments?: boolean;
  _allowUnknownOption?: boolean;
  _combineFlagAndOptionalValue?: boolean;
  _defaultCommandName?: string | null;
  _enablePositionalOptions?: boolean;
  _executableHandler?: boolean;
  _exit?(status: number, code: string, message: string): never;
  _exitCallback?: ((exit: Exit) => void) | null | undefined;
  _optionValues?: object;
  _optionValueSources?: object;
  _passThroughOptions?: boolean;
  _versionOptionName?: string;
  runningCommand?: ChildProcess;
}

type Whole = Command & PrivateMembers;

/** What was set on a command, and has no getter. For a member that is missing, it has the default of commander 14. */
export function traitsOf(command: Whole) {
  return {
    hasAction: command._actionHandler !== null,
    allowsExcess: command._allowExcessArguments === true,
    allowsUnknown: command._allowUnknownOption === true,
    combinesOptionalValue: command._combineFlagAndOptionalValue !== false,
    defaultCommand: command._defaultCommandName ?? undefined,
    hasPositionalOptions: command._enablePositionalOptions === true,
    isExecutable: command._executableHandler === true,
    passesThrough: command._passThroughOptions === true,
    versionOption: command.options.find((option) => option.attributeName() === command._versionOptionName),
  };
}

/** The keys of the options that cannot be given beside this one. */
export function conflictsOf(option: Option & { readonly conflictsWith?: readonly string[] }): readonly string[] {
  return option.conflictsWith ?? [];
}

/** Ends the program as commander does: through the author's `exitOverride`, if there is one. */
export function exit(command: Whole, status: number, code: string, message: string): never {
  return command._exit ? command._exit(status, code, message) : process.exit(status);
}

/** Until the patches are restored, commander calls `onExit` before it exits, and passes it the author's function. */
export function overrideExit(
  command: Whole,
  onExit: (exit: Exit, authors: ((exit: Exit) => void) | undefined) => void,
  patches: Patches,
): void {
  const authors = command._exitCallback;
  command.exitOverride((exit) => onExit(exit, authors ?? undefined));
  patches.onRestore(() => (command._exitCallback = authors));
}

/** Until the patches are restored, a command that has no action has one that does nothing. */
export function ensureAction(command: Whole, patches: Patches): void {
  if (command._actionHandler === null) patches.set(command, "_actionHandler", () => {});
}

/** The process of the executable subcommand that this command last started. */
export function childOf(command: Whole): ChildProcess | undefined {
  return command.runningCommand;
}

/** Gives a function that takes the options back to their present values. From version 13, commander does so itself. */
export function savedValues(command: Whole): () => void {
  if ("saveStateBeforeParse" in command) return () => {};
  const [values, sources] = [{ ...command._optionValues }, { ...command._optionValueSources }];
  return () => {
    command._optionValues = { ...values };
    command._optionValueSources = { ...sources };
  };
}
