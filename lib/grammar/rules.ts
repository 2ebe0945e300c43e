// The rules between the entries of a record: what excludes what, and what needs what.

import { throwGrammarError } from "./error.js";
import type { GroupRules } from "./tree.js";

/** A default, or a flag that is off, does not count as given. */
export interface Rules<K extends string> {
  /** Of each list, at most one may be given. A higher source wins over a lower; within one source it is an error. */
  readonly conflicts?: readonly (readonly K[])[] | undefined;
  /** When a key is given, each in its list must be too, by any source. */
  readonly requires?: { readonly [Key in K]?: readonly K[] | undefined } | undefined;
}

export function rulesByPosition(keys: readonly string[], { conflicts = [], requires = {} }: Rules<string>): GroupRules {
  const places = (list: readonly string[], least: number): number[] =>
    Array.isArray(list) && new Set(list).size === list.length && list.length >= least
      ? list.map((key) =>
          keys.includes(key) ? keys.indexOf(key) : throwGrammarError(`a rule names ${key}, which is no key here`),
        )
      : throwGrammarError(
          'rules take lists of different keys, as in conflicts: [["a", "b"]] and requires: { a: ["b"] }',
        );
  const rules: GroupRules = {
    conflicts: [conflicts].flat().flatMap((list) => {
      const rivals = places(list, 2);
      return rivals.flatMap((a) => rivals.filter((b) => b !== a).map((b) => [a, b] as const));
    }),
    requires: Object.entries(requires).flatMap(([key, list = []]) => {
      const [a, ...needed] = places(Array.isArray(list) ? [key, ...list] : list, 1);
      return needed.map((b) => [a, b] as const);
    }),
  };
  for (const [a, b] of rules.requires) {
    if (rules.conflicts.some(([c, d]) => a === c && b === d))
      throwGrammarError(`${keys[a]} both requires ${keys[b]} and conflicts with it`);
  }
  return rules;
}
