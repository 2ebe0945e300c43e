// Gives each of our commands a placeholder in commander's program, which commander lists in its help and routes lines to.

import { type GroupData, infoOf } from "../../app/commands.js";
import { Mounted } from "../../app/mount.js";
import { command as described } from "../../entries/groups.js";
import { throwGrammarError } from "../../grammar/error.js";
import { grammar, nodeOf } from "../../grammar/grammar.js";
import type { CommandInfo, Commands, Node } from "../../grammar/tree.js";
import { newCommand, wordsFor } from "./commands.js";
import type { Moved } from "./grammar.js";
import type { Patches } from "./patches.js";
import { ensureAction } from "./private.js";
import type { Command } from "./types.js";

/** The placeholders stay until the patches are restored. One that replaces a command takes its place in the list. */
export function addPlaceholders(program: Command, group: GroupData, patches: Patches): Moved {
  const moved = new Map(
    commandsIn(nodeOf(new Mounted(group).grammar, "commands")).map(({ name, node }) => {
      const info = infoOf(group.commands[name]);
      return [placeholderFor(name, info, program), described(grammar(node), info)];
    }),
  );
  const ours = [...moved.keys()];
  const replaced = program.commands.map((theirs) => ours.find((one) => one.name() === theirs.name()) ?? theirs);
  const all = [...new Set([...replaced, ...ours])];
  for (const one of ours) checkWords(one, all);
  // Without an action, a program's first command would make an unknown command of its first argument.
  if (!program.commands.length) ensureAction(program, patches);
  patches.set(program, "commands", all);
  return moved;
}

/** The table in the grammar of a group that has no options. */
function commandsIn(node: Node): Commands["commands"] {
  return node.kind === "commands" ? node.commands : node.kind === "interleave" ? node.parts.flatMap(commandsIn) : [];
}

function placeholderFor(name: string, info: CommandInfo, program: Command): Command {
  const { help = "", aliases = [], hidden = false, heading } = info;
  const placeholder = program.createCommand(name).copyInheritedSettings(program).aliases(aliases).description(help);
  if (heading) placeholder.helpGroup?.(`${heading}:`);
  placeholder.helpOption(false).allowUnknownOption(true).allowExcessArguments(true);
  placeholder.action(() => throwGrammarError(`${name} runs under start or invoke, and not under commander's parse`));
  // Only `addCommand` can hide a command, and on the program it would refuse a name that is there.
  newCommand(program).addCommand(placeholder, { hidden });
  placeholder.parent = program;
  return placeholder;
}

function checkWords(placeholder: Command, all: readonly Command[]): void {
  const others = all.filter((other) => other !== placeholder).flatMap(wordsFor);
  const shared = wordsFor(placeholder).find((word) => others.includes(word));
  if (shared) throwGrammarError(`two commands are called ${shared}`);
}
