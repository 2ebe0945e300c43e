// An unknown option as the rules that guess at it see it, and the entries that it may have been meant for.

import { isRefusal } from "../../grammar/parser.js";
import type { Atom } from "../../grammar/plan.js";
import { reach } from "../../grammar/reach.js";
import { namesAt } from "../../inspect/names.js";
import { pBool } from "../../values/scalars.js";
import { isDashed, withoutTypographic } from "../../words/dialect.js";
import { likeness, readingsOf, type Term, wordingsOf } from "../likeness.js";
import { made, type Word } from "../line.js";
import type { Site } from "../trial.js";

export interface TypedOption {
  /** The ways to read its name as terms. */
  readonly name: readonly (readonly Term[])[];
  /** What follows its `=`, or else the next word, if that may be a value. */
  readonly value: Word | undefined;
  readonly isAttached: boolean;
  /** How many words it has with its value. */
  readonly count: number;
}

export function typedOption({ line, index, text, from }: Site): TypedOption {
  const [, name = "", attached] = /^-*([^=]*)(?:=(.*))?$/s.exec(withoutTypographic(text)) ?? [];
  const next = line[index + 1];
  const isNext = next && !next.blank && next.from >= from && next.from <= from + 1;
  const follows = isNext && (!isDashed(next.text) || /^-(\d|$)/.test(next.text)) ? next : undefined;
  const value = attached === undefined ? follows : made(attached, from);
  return {
    name: readingsOf(name),
    value,
    isAttached: attached !== undefined,
    count: value && value === follows ? 2 : 1,
  };
}

/** The options in scope at a site, or in a command that comes later in the line. */
export function optionsAround(site: Site): Atom[] {
  const later = site.commandIsDue ? namesAt({ match: site.reading.match, rules: site.rules }).values() : [];
  return [...new Set([...site.names().values(), ...later])].flatMap((atom) => (atom?.kind === "option" ? atom : []));
}

/** The positionals of the program, and of the commands that the line enters. */
export function positionalsAround({ reading: { match } }: Site): Atom[] {
  return [match, ...match.scopes()]
    .flatMap(({ plan }) => reach(plan).atoms)
    .filter(({ kind, leaf }) => kind === "positional" && !leaf.info.hidden);
}

export function accepts({ parser }: Atom, text: string): boolean {
  const value = parser?.read(text);
  return !!parser && (!isRefusal(value) || !!value.pending);
}

/** The choices of an entry that say something by themselves, which numbers and words such as `yes` do not. */
export function tellingChoices(atom: Atom): string[] {
  const { hints = [], choices = hints } = atom.parser ?? {};
  return choices.filter((choice) => /\p{L}/u.test(choice) && isRefusal(pBool.read(choice)));
}

/** The choices of an entry that a word may stand for, each with the cost of that guess. */
export function choicesLike(atom: Atom, typed: TypedOption["name"]): { choice: string; cost: number }[] {
  return tellingChoices(atom)
    .map((choice) => ({ choice, cost: likeness(typed, wordingsOf(choice)) }))
    .filter(({ cost }) => cost < Infinity);
}
