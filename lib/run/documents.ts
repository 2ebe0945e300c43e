// The documents that are made from a grammar: manual page, Markdown and description.

import { planOf } from "../grammar/compile.js";
import type { Grammar } from "../grammar/grammar.js";
import { roff } from "../render/man.js";
import { markdownOf } from "../render/markdown.js";
import { type EntryDescription, type Outline, outline, subOutlines } from "../render/outline.js";
import { usageText } from "../render/usage.js";
import { withDefaults } from "../sources/defaults.js";
import type { Settings } from "./settings.js";

/** A program or a command, as plain data. Hidden entries and commands are left out. */
export interface Description {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly description: string | undefined;
  readonly usage: string;
  readonly entries: readonly EntryDescription[];
  readonly commands: readonly Description[];
}

function pageOf<T>(grammar: Grammar<T>, settings: Settings<T>): Outline {
  return outline(withDefaults(planOf(grammar), settings.defaults), settings);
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
  const described = (page: Outline): Description => ({
    name: page.path.at(-1)?.name ?? page.name,
    aliases: page.path.at(-1)?.aliases ?? [],
    description: page.description,
    usage: usageText(page.usage),
    entries: page.entries,
    commands: subOutlines(page).map(described),
  });
  return JSON.parse(JSON.stringify(described(pageOf(grammar, settings))));
}
