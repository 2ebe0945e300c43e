// Questions about a tree of commander's commands. None of them runs a function of the author's.

import { basePrototype } from "./parse.js";
import type { Command, Option } from "./types.js";

/** A new command, from the same copy of commander as `like`, and of no subclass. */
export function newCommand(like: Command, name = ""): Command {
  return Reflect.construct(basePrototype(like).constructor, [name]);
}

/** A command, and all below it. */
export function allCommands(command: Command): Command[] {
  return [command, ...command.commands.flatMap(allCommands)];
}

/** The subcommands that are not hidden, with commander's own `help`. */
export function visibleCommands(command: Command): Command[] {
  return newCommand(command).createHelp().visibleCommands(command);
}

/** Commander's own `help` command, if this one has it. */
export function helpCommandOf(command: Command): Command | undefined {
  return visibleCommands(command).find((one) => !command.commands.includes(one));
}

/** Commander's own `--help`, with the names that no other option has taken. */
export function helpOptionOf(command: Command): Option | undefined {
  const visible = newCommand(command).createHelp().visibleOptions(command);
  return visible.find((option) => !command.options.includes(option));
}

export function namesOf({ short, long }: Option): string[] {
  return [short ?? [], long ?? []].flat();
}

export function wordsFor(command: Command): string[] {
  return [command.name(), ...command.aliases()];
}

/** Whether the author's code has given an option its value, as by `setOptionValue`. */
export function isSetByCode(command: Command, key: string): boolean {
  const source = command.getOptionValueSource(key) ?? "";
  return command.getOptionValue(key) !== undefined && !["cli", "env", "implied"].includes(source);
}
