// The options that a program has without declaring them.

import { throwGrammarError } from "../grammar/error.js";
import { canonical, checkName } from "../grammar/names.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { readings } from "./dialect.js";
import type { WordRules } from "./rules.js";

/** An option that is there unless the grammar has its names. */
export interface Builtin {
  readonly kind: "help" | "version" | "completion" | "interactive" | "mcp";
  readonly names: readonly string[];
  /** What stands for its value, if it needs one. */
  readonly value?: string;
  /** The choices for that value or, where it needs none, for one that may follow an `=`. */
  readonly choices?: readonly string[];
}

/** The forms of help that a person is offered. */
const FOR_PEOPLE = ["plain", "groff", "pager"];

export const HELP_FORMATS: readonly string[] = [...FOR_PEOPLE, "json"];

/** The shells that `completionScript` knows. */
export type Shell = "bash" | "zsh" | "fish" | "nushell" | "powershell";

export const SHELLS: readonly Shell[] = ["bash", "zsh", "fish", "nushell", "powershell"];

/** The first argument of a completion script's query. */
export const QUERY = "--argriffle-complete";

const NAMES = { help: ["-h", "--help"], version: ["--version"], completion: ["--completion"] };

/** The names of a built-in option, by the settings. */
export function builtinNames({ builtins }: WordRules, kind: Builtin["kind"]): readonly string[] {
  return kind === "interactive" || kind === "mcp"
    ? [`--${kind}`]
    : ((builtins?.[kind] ?? NAMES[kind]) || []).map(canonical);
}

/** The built-in options, without the names that are `taken`. Only a program has those that are `hosted`. */
export function builtinsOf(
  rules: WordRules & { readonly ask?: unknown; readonly mcp?: unknown },
  hosted: boolean,
  taken: (name: string) => boolean,
): Builtin[] {
  const all: Omit<Builtin, "names">[] = [{ kind: "help", choices: FOR_PEOPLE }];
  if (rules.version !== undefined) all.push({ kind: "version" });
  if (hosted && rules.ask) all.push({ kind: "interactive" });
  if (hosted && rules.mcp) all.push({ kind: "mcp" });
  if (hosted) all.push({ kind: "completion", value: "<SHELL>", choices: SHELLS });
  return all
    .map((builtin) => ({ ...builtin, names: builtinNames(rules, builtin.kind).filter((name) => !taken(name)) }))
    .filter(({ names }) => names.length);
}

/** Throws a `GrammarError` for a fault in the setting `builtins`. */
export function checkBuiltins(rules: WordRules, plan: Plan): void {
  const { helpCommand, ...given } = rules.builtins ?? {};
  for (const [kind, names = false] of Object.entries(given)) {
    if (!(kind in NAMES)) throwGrammarError(`builtins has help, version, completion and helpCommand, but no ${kind}`);
    if (names !== false && !Array.isArray(names))
      throwGrammarError(`builtins.${kind} takes an array of names, or false`);
    for (const name of names || []) checkName(canonical(name), `builtins.${kind}`);
  }
  const all = builtinsOf(rules, true, () => false).flatMap(({ names }) => names);
  if (new Set(all).size < all.length) throwGrammarError("two built-in options have the same name");
  if (given.version && rules.version === undefined) throwGrammarError("builtins.version needs the setting version");
  if (helpCommand && !reach(plan).plans.some(({ kind }) => kind === "commands"))
    throwGrammarError("builtins.helpCommand is for a grammar that has commands");
}

/** Whether a word has one of the names of a built-in option. */
export function namesBuiltin(word: string, rules: WordRules, kind: Builtin["kind"]): boolean {
  return readings(word.split("=", 1)[0], rules).some((name) => builtinNames(rules, kind).includes(name));
}

/** Whether a command line may come from a completion script, or ask for one. */
export function mayBeForShell(argv: readonly string[], rules: WordRules): boolean {
  const renamed = rules.builtins?.completion;
  return (
    argv[0] === QUERY ||
    argv.some((word) => (renamed || word.includes("-completion")) && namesBuiltin(word, rules, "completion"))
  );
}
