// Commands and groups as they are declared. They are plain data, so one from another installed copy works as well.

import { isPlain } from "../grammar/data.js";
import { GrammarError, throwGrammarError } from "../grammar/error.js";
import { type Grammar, nodeOf } from "../grammar/grammar.js";
import type { Rules } from "../grammar/rules.js";
import type { CommandInfo, Node } from "../grammar/tree.js";
import type { AppContext } from "./types.js";

export type Entries = { readonly [key: string]: Grammar<unknown> };

/** One call of `with`, `use` or `around`. A scope is a list of these, which the scopes derived from it share. */
export type Step =
  | { readonly kind: "with"; readonly entries: Entries; readonly rules: Rules<string> }
  | { readonly kind: "use"; readonly setup: (context: AppContext) => unknown }
  | { readonly kind: "around"; readonly wrapper: (context: AppContext, next: () => Promise<unknown>) => unknown };

export interface CommandData {
  readonly kind: "command";
  readonly steps: readonly Step[];
  readonly info: CommandInfo;
  readonly input: Entries | Grammar<unknown>;
  readonly run: (input: unknown, context: AppContext) => unknown;
}

export interface GroupData {
  readonly kind: "group";
  readonly steps: readonly Step[];
  readonly info: CommandInfo;
  readonly commands: { readonly [word: string]: TableEntry };
  readonly default: string | undefined;
}

export type Declared = CommandData | GroupData;

export interface Late extends CommandInfo {
  readonly kind?: undefined;
  readonly load: () => PromiseLike<unknown>;
}

export type TableEntry = Declared | Late;

export function isDeclared(value: unknown): value is Declared {
  const { kind } = Object(value);
  return kind === "command" || kind === "group";
}

/** What lists say of a command. It loads no module. */
export function infoOf(entry: TableEntry): CommandInfo {
  return entry.kind ? entry.info : entry;
}

/** Whether an `input` is a record of entries, rather than a grammar. */
export function isRecord(input: CommandData["input"]): input is Entries {
  return isPlain(input);
}

/** The keys of a record of entries, or of the record that a grammar gives. */
export function keysOf(input: CommandData["input"]): readonly string[] {
  const keysIn = (node: Node): readonly string[] =>
    "keys" in node ? (node.keys ?? []) : node.kind === "map" || node.kind === "check" ? keysIn(node.part) : [];
  return isRecord(input) ? Object.keys(input) : keysIn(nodeOf(input, "input"));
}

/** Throws a `GrammarError` if two scopes, or a scope and the input, share a key. */
export function checkKeys(steps: readonly Step[], input: CommandData["input"], owner: string): void {
  const keys = steps.flatMap((step) => (step.kind === "with" ? Object.keys(step.entries) : []));
  const twice = keys.find((key, i) => keys.indexOf(key) < i);
  if (twice !== undefined) throwGrammarError(`${owner} has the option ${twice} twice`);
  const shared = keys.length ? keysOf(input).find((key) => keys.includes(key)) : undefined;
  if (shared !== undefined) throwGrammarError(`${owner} has ${shared} both in its input and among its scope's options`);
}

/** Imports a command. The table's `info` goes before the module's, which adds what its own help and run show, and may hide it. */
export async function loadCommand({ load, ...listed }: Late, words: readonly string[]): Promise<Declared> {
  try {
    const { default: exported } = Object(await load());
    // The default export of a module that was compiled to CommonJS lies one level further down.
    const declared = [exported, exported?.default].find(isDeclared);
    if (!declared) throwGrammarError("the default export of its module is no command or group");
    const { aliases, heading, suggestFor, ...own } = declared.info;
    return { ...declared, info: { ...own, ...listed } };
  } catch (cause) {
    const Kind = cause instanceof GrammarError ? GrammarError : Error;
    const why = Object(cause).message ?? cause;
    throw Object.assign(new Kind(`cannot load the command ${words.join(" ")}: ${why}`), { cause });
  }
}

/** A command with every module below it loaded. */
export async function loadAll(entry: TableEntry, words: readonly string[] = []): Promise<Declared> {
  const declared = entry.kind ? entry : await loadCommand(entry, words);
  if (declared.kind === "command") return declared;
  const loading = Object.entries(declared.commands).map(async ([word, inner]) => [
    word,
    await loadAll(inner, [...words, word]),
  ]);
  return { ...declared, commands: Object.fromEntries(await Promise.all(loading)) };
}
