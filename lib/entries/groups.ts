// Sub-records and commands.

import { group, type KeyOf, type Parts } from "../grammar/combinators.js";
import { callSite, throwGrammarError } from "../grammar/error.js";
import { type Grammar, grammar, nodeOf } from "../grammar/grammar.js";
import { checkCommandInfo } from "../grammar/info.js";
import type { Rules } from "../grammar/rules.js";
import type { CommandInfo } from "../grammar/tree.js";

/** How a sub-record shows on the command line and in help. */
export interface FieldInfo {
  /** Goes before each long name: `"db"` makes `--port` into `--db-port`, and `"db."` into `--db.port`. */
  readonly prefix?: string | undefined;
  /** The title of its section in help. */
  readonly heading?: string | undefined;
}

/** A sub-record, whose entries interleave with those of its parent. */
export function field<P extends Parts>(
  entries: P,
  info: FieldInfo & Rules<NoInfer<KeyOf<P>>> = {},
): Grammar<{ -readonly [K in keyof P]: P[K]["~value" & keyof P[K]] }> {
  const { prefix, heading } = info;
  if (prefix && !/^[^-\s=][^\s=]*$/.test(prefix)) throwGrammarError(`${JSON.stringify(prefix)} is a malformed prefix`);
  return grammar(group("interleave", entries, info, prefix, heading));
}

/** A grammar with what `commands` needs to know about it. */
export interface Command<out T> {
  readonly "~value": T;
  readonly grammar: Grammar<T>;
  readonly info: CommandInfo;
}

/** Gives a command its help and aliases. */
export function command<T>(body: Grammar<T>, info: CommandInfo = {}): Command<T> {
  checkCommandInfo(info);
  return { grammar: body, info } as Command<T>;
}

/** One command word, then that command's grammar. Gives `{ name, value }`, which `name` discriminates. */
export function commands<C extends { readonly [name: string]: Grammar<unknown> | Command<unknown> }>(
  table: C,
  settings?: {
    /** The command that is read when the first bare word is no command word, or there is none. */
    readonly default?: NoInfer<`${keyof C & (string | number)}`> | undefined;
  },
): Grammar<{ [K in keyof C]: { name: `${K & (string | number)}`; value: C[K]["~value"] } }[keyof C]> {
  const list = Object.keys(table ?? {}).map((name) => {
    const { grammar: body = table[name], info } = (table[name] ?? {}) as Partial<Command<unknown>>;
    return { name, node: nodeOf(body, `the command ${name}`), info };
  });
  if (!list.length) throwGrammarError("commands needs a command");
  const name = settings?.default;
  const index = name === undefined ? name : list.findIndex((one) => one.name === name);
  if (index === -1) throwGrammarError(`the default command, ${name}, is no key of its table`);
  return grammar({ kind: "commands", commands: list, default: index, callSite: callSite() });
}
