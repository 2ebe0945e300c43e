// Finds the built-in options that a program answers by itself, before the run.

import type { Plan } from "../grammar/plan.js";
import { type Builtin, namesBuiltin } from "./builtins.js";
import { readAll } from "./reading.js";
import type { WordRules } from "./rules.js";
import type { Fault } from "./spans.js";

/** Where the word rules find such an option on a line, unless the grammar has its name or the line asks for help. */
export function findHosted(
  plan: Plan,
  words: readonly string[],
  rules: WordRules,
  sought: Builtin["kind"],
): number | undefined {
  if (!words.some((word) => namesBuiltin(word, rules, sought))) return undefined;
  const { asked, faults, unchecked } = readAll(plan, words, { ...rules, sought });
  const isIt = ({ code, index }: Fault): boolean =>
    code === "unknown-option" && namesBuiltin(words[index], rules, sought);
  return asked ? undefined : [...faults, ...unchecked].find(isIt)?.index;
}
