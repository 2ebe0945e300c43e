// A grammar from an option table for Node's `util.parseArgs`.

import { flag } from "../entries/flags.js";
import { optionsl } from "../entries/options.js";
import { interleave } from "../grammar/combinators.js";
import { throwGrammarError } from "../grammar/error.js";
import { type Grammar, grammar, nodeOf, typed } from "../grammar/grammar.js";
import { isOneCharacter } from "../grammar/names.js";
import type { Entry } from "../grammar/tree.js";
import { pString } from "../values/scalars.js";

/** One row of the option table of Node's `util.parseArgs`. `help` is an addition, which Node ignores. */
export interface ParseArgsOption {
  readonly type: "string" | "boolean";
  readonly short?: string | undefined;
  readonly multiple?: boolean | undefined;
  readonly default?: string | boolean | readonly string[] | readonly boolean[] | undefined;
  readonly help?: string | undefined;
}

/** The field for a row of a `util.parseArgs` table, whose values are of type `V`. */
type Field<O extends ParseArgsOption, V = { string: string; boolean: boolean }[O["type"]]> = O extends {
  default: NonNullable<unknown>;
}
  ? O extends { multiple: true }
    ? V[]
    : V
  : O extends { multiple: true }
    ? V[] | undefined
    : V | undefined;

/** A grammar that gives the `values` that `util.parseArgs` gives for this option table. */
export function fromParseArgs<const T extends { readonly [name: string]: ParseArgsOption }>(
  table: T,
): Grammar<{ -readonly [K in keyof T]: Field<T[K]> }> {
  const rows = Object.entries(table ?? {});
  const taken = rows.map(([, row]) => row?.short);
  const entries = rows.map(([long, row]) => {
    if (row?.type !== "string" && row?.type !== "boolean")
      throwGrammarError(`${long} must have the type "string" or "boolean"`);
    const { type, short = [], multiple, default: defaultValue, help } = row;
    // Node also reads a one-letter long name after one dash.
    const letter = isOneCharacter(long) && !taken.includes(long) ? [long] : [];
    const info = { long, short: letter.concat(short), help };
    const node = typed<Entry>(nodeOf(type === "string" ? optionsl(pString, info) : flag(info), long));
    return [long, grammar({ ...node, keep: multiple ? "all" : "last", defaultValue })];
  });
  return typed(interleave(Object.fromEntries(entries)));
}
