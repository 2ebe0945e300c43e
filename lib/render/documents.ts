import type { Settings } from "../argv/settings.js";
import { planOf } from "../grammar/compile.js";
import type { Grammar } from "../grammar/grammar.js";
import { withDefaults } from "../sources/defaults.js";
import { roff } from "./man.js";
import { markdownOf } from "./markdown.js";
import { type EntryDescription, type Outline, outline, subOutlines } from "./outline.js";
import { usageText } from "./usage.js";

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
  return outline(withDefaults(planOf(grammar), settings.defaults), settings as Settings);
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
