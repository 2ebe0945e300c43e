// Gathers what every form of help says about a program or a command.

import { namesOf } from "../../grammar/checks.js";
import type { Command, Plan } from "../../grammar/plan.js";
import { builtinsOf } from "../../words/builtins.js";
import { translated } from "../catalogue/entry.js";
import { HELP, type HelpTexts } from "../catalogue/help.js";
import type { Presentation } from "../presentation.js";
import { commandsIn, entriesIn, type ListedCommand } from "./contents.js";
import { bracketed, describeBuiltin, type EntryDescription, grouped, without } from "./entries.js";
import { type Usage, usageOf } from "./usage.js";

/** What help, a manual page and Markdown all say about the program or one command. */
export interface Outline {
  /** The program's name, then the command words. */
  readonly name: string;
  readonly settings: Presentation;
  readonly texts: HelpTexts;
  readonly description: string | undefined;
  readonly usage: Usage;
  readonly entries: readonly EntryDescription[];
  /** The options of the program and of enclosing commands, and the built-in ones. */
  readonly inherited: readonly EntryDescription[];
  readonly commands: readonly ListedCommand[];
  readonly examples: readonly { readonly command: string; readonly help?: string | undefined }[];
  readonly root: Plan;
  readonly path: readonly Command[];
}

/** The outline of the last command in `path`, or of the program. The latter lists `--completion` if it `completes`. */
export function outline(root: Plan, settings: Presentation, path: readonly Command[] = [], completes = false): Outline {
  const scopes = [root, ...path.map((command) => command.body())];
  const command = path.at(-1);
  const isTaken = (name: string): boolean => scopes.some((plan) => namesOf(plan).has(name));
  const builtins = builtinsOf(settings, completes && !command, isTaken);
  const program = settings.name ?? "program";
  return {
    name: [program, ...path.map((step) => step.name)].join(" "),
    settings,
    texts: translated(HELP, settings),
    description: command ? (command.description ?? command.help) : settings.description,
    usage: usageOf(program, root, path, settings),
    entries: entriesIn(scopes[path.length], settings),
    commands: commandsIn(scopes[path.length], settings),
    inherited: [
      ...outerEntries(scopes, path, settings),
      ...builtins.map((builtin) => describeBuiltin(builtin, settings)),
    ],
    examples: ((command ?? settings).examples ?? []).map((example) =>
      typeof example === "string" ? { command: example } : example,
    ),
    root,
    path,
  };
}

/** The entries of all but the last of `scopes`, under the names that no scope further in has taken. */
function outerEntries(scopes: readonly Plan[], path: readonly Command[], settings: Presentation): EntryDescription[] {
  return path.flatMap((entered, depth) => {
    const inner = scopes.slice(depth + 1).map((plan) => namesOf(plan));
    const isShadowed = (name: string): boolean => inner.some((names) => names.has(name) || names.has(`-${name}`));
    return entriesIn(scopes[depth], settings, entered).flatMap((entry) => without(entry, isShadowed));
  });
}

/** The outline of each command directly below. Where a table of commands recurs inside itself, it is not entered again. */
export function subOutlines({ root, settings, path, commands }: Outline): Outline[] {
  const table = (listed: readonly Command[]): string => JSON.stringify(listed.map(({ name, help }) => [name, help]));
  const above = commands.length && path.length ? [root, ...path.slice(0, -1).map((command) => command.body())] : [];
  if (above.some((plan) => table(commandsIn(plan, settings)) === table(commands))) return [];
  return commands.filter(({ builtin }) => !builtin).map((command) => outline(root, settings, [...path, command]));
}

/** The outlines of all the commands below. This builds the lazy ones. */
export function descendants(page: Outline): Outline[] {
  return subOutlines(page).flatMap((sub) => [sub, ...descendants(sub)]);
}

/** Commands under their headings, those with none first. */
export function commandSections({ commands, texts }: Outline): [string, ListedCommand[]][] {
  return grouped(commands, [texts.commandsHeading], ({ heading = texts.commandsHeading }) => heading);
}

/** What to know about a command besides its help. */
export function commandNotes({ isDefault, deprecated }: ListedCommand, texts: HelpTexts): string[] {
  return bracketed([
    isDefault && texts.defaultNote({ value: undefined }),
    deprecated && texts.deprecatedNote({ advice: deprecated === true ? undefined : deprecated }),
  ]);
}
