// The documents that are made from a grammar: manual page, Markdown and description.

import { planOf } from "../grammar/compile.js";
import { type Grammar, typed } from "../grammar/grammar.js";
import type { EntryDescription } from "../render/entries.js";
import { roff } from "../render/man.js";
import { markdownOf } from "../render/markdown.js";
import { type Listed, type Outline, outline, subOutlines } from "../render/outline.js";
import { usageText } from "../render/usage.js";
import { withDefaults } from "../sources/defaults.js";
import { withHelpCommand } from "../sources/help-command.js";
import { checkSettings, type Settings } from "./settings.js";

/** A program or a command, as plain data. Hidden entries and commands are left out. */
export interface Description {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly description: string | undefined;
  readonly usage: string;
  readonly entries: readonly EntryDescription[];
  readonly commands: readonly Description[];
  /** For a command: its section of help, whether it is read when no command word comes, and whether it is deprecated. */
  readonly heading?: string | undefined;
  readonly isDefault?: boolean | undefined;
  readonly deprecated?: boolean | string | undefined;
}

function pageOf<T>(grammar: Grammar<T>, settings: Settings<T>): Outline {
  const plan = planOf(grammar);
  checkSettings(typed(settings), plan);
  return outline(withHelpCommand(withDefaults(plan, settings.defaults), settings), settings);
}

/** The program's manual page, in roff. */
export function manPage<T>(grammar: Grammar<T>, settings: Settings<NoInfer<T>> = {}): string {
  return roff(pageOf(grammar, settings));
}

/** The program's reference, in Markdown. */
export function markdown<T>(grammar: Grammar<T>, settings: Settings<NoInfer<T>> = {}): string {
  return markdownOf(pageOf(grammar, settings));
}

/** The program's entries and commands, as JSON data. */
export function describe<T>(grammar: Grammar<T>, settings: Settings<NoInfer<T>> = {}): Description {
  const described = (page: Outline, listed?: Listed): Description => ({
    name: page.path.at(-1)?.name ?? page.name,
    aliases: page.path.at(-1)?.aliases ?? [],
    description: page.description,
    usage: usageText(page.usage),
    entries: page.entries,
    commands: subOutlines(page).map((sub) =>
      described(
        sub,
        page.commands.find(({ name }) => name === sub.path.at(-1)?.name),
      ),
    ),
    heading: listed?.heading,
    isDefault: listed?.isDefault || undefined,
    deprecated: listed?.deprecated || undefined,
  });
  return JSON.parse(JSON.stringify(described(pageOf(grammar, settings))));
}
