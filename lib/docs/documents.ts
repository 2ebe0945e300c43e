// The documents that are made from a grammar: manual page, Markdown and description.

import { planOf } from "../grammar/compile.js";
import { type Grammar, typed } from "../grammar/grammar.js";
import { type Description, descriptionOf } from "../render/help/description.js";
import { roff } from "../render/help/man.js";
import { type Outline, outline } from "../render/help/outline.js";
import { checkSettings, type Settings } from "../run/settings.js";
import { withDefaults } from "../sources/defaults.js";
import { withHelpCommand } from "../sources/help-command.js";
import { markdownOf } from "./markdown.js";

function pageOf<T>(grammar: Grammar<T>, settings: Settings<T>): Outline {
  const plan = planOf(grammar);
  checkSettings(typed(settings), plan);
  return outline(withHelpCommand(withDefaults(plan, settings.defaults), settings), { ...settings, color: false });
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
  return JSON.parse(JSON.stringify(descriptionOf(pageOf(grammar, settings))));
}
