// The one shortcut: the commonest words go into their entries with no token. Without it, a parse takes half as long again.
// It only ever accepts, and leaves anything else to the reader. spec/words/shortcut.spec.ts holds it equal to the reader.

import type { Match } from "../engine/match.js";
import { isRefusal } from "../grammar/parser.js";
import type { Atom } from "../grammar/plan.js";
import { isTrueOrFalse, startsWithDash } from "./dialect.js";
import type { WordRules } from "./rules.js";

/** Whether the names in scope never change, and no setting gives an ordinary word another meaning. */
export function hasShortcut({ layout }: Match, { spellings, permute }: WordRules): boolean {
  return !layout.scans && spellings === undefined && permute !== false;
}

/** Reads `--name`, `--name value`, `--name=value` or a positional at `i`. Gives the position after it, or else `i`. */
export function takeShortcut(match: Match, words: readonly string[], i: number): number {
  const { routes, units, shared } = match.layout;
  const word = words[i];
  if (!startsWithDash(word)) {
    const unit = shared.length ? units[shared[0]] : undefined;
    const atom = unit?.kind === "leaf" && unit.atoms.length === 1 ? unit.atoms[0] : undefined;
    return atom?.kind === "positional" && !atom.startsRest ? fill(match, shared[0], atom, word, i, i + 1) : i;
  }
  const exact = routes.get(word);
  const cut = exact ? -1 : word.indexOf("=");
  const route = cut > 2 ? routes.get(word.slice(0, cut)) : exact;
  if (!route) return i;
  const { atom, unit } = route;
  const next = i + 1 < words.length ? words[i + 1] : undefined;
  if (atom.takes === "nothing") return exact && !isTrueOrFalse(next) ? fill(match, unit, atom, undefined, i, i + 1) : i;
  if (!exact) return fill(match, unit, atom, word.slice(cut + 1), i, i + 1);
  return atom.takes === "value" && next !== undefined && !startsWithDash(next)
    ? fill(match, unit, atom, next, i, i + 2)
    : i;
}

function fill(match: Match, unit: number, atom: Atom, text: string | undefined, at: number, end: number): number {
  const { leaf, parser } = atom;
  const before = match.leaves[unit];
  const count = before ? before.count + 1 : 1;
  if (!match.layout.simple[unit] || count > leaf.max) return at;
  const { abbreviations, paths } = match.input;
  const value = parser && text !== undefined ? parser.read(text, abbreviations, paths) : atom.value;
  if (isRefusal(value)) return at;
  const done = count >= leaf.min;
  match.leaves[unit] = { kind: "leaf", done, count, atom, value, at, former: undefined, before, open: undefined };
  return (match.next = end);
}
