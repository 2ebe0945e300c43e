// The one shortcut: the commonest words go into their entries with no token. Without it, a warm parse takes nearly twice as long.
// It only ever accepts, and leaves anything else to the reader. spec/words/shortcut.spec.ts holds it equal to the reader.

import type { Match } from "../engine/match.js";
import type { LeafState } from "../engine/state.js";
import type { Input } from "../engine/token.js";
import { isRefusal } from "../grammar/parser.js";
import type { Atom } from "../grammar/plan.js";
import { isTrueOrFalse, startsWithDash } from "./dialect.js";
import type { WordRules } from "./rules.js";

/** Whether the names in scope never change, and no setting gives an ordinary word another meaning. */
export function hasShortcut({ layout }: Match, { spellings, permute }: WordRules): boolean {
  return !layout.scans && spellings === undefined && permute !== false;
}

/** Reads `--name`, `--name value`, `--name=value` and positionals from `start` on. Gives the first position that it leaves. */
export function takeShortcut(match: Match, words: readonly string[], start: number, limit: number): number {
  const { layout, leaves, input } = match;
  let at = start;
  while (at < limit) {
    const word = words[at];
    let route = layout.onlyPositional;
    let text: string | undefined = word;
    let end = at + 1;
    if (startsWithDash(word)) {
      route = layout.routes.get(word);
      const next = end < words.length ? words[end] : "-";
      if (route === undefined) {
        const cut = word.indexOf("=");
        route = cut > 2 ? layout.routes.get(word.slice(0, cut)) : undefined;
        text = word.slice(cut + 1);
      } else if (route.atom.takes === "value" && !startsWithDash(next)) text = words[end++];
      else if (route.atom.takes === "nothing" && (startsWithDash(next) || !isTrueOrFalse(next))) text = undefined;
      else break;
    }
    if (route === undefined || layout.simple[route.unit] !== true) break;
    const state = occurrence(route.atom, leaves[route.unit], text, at, input);
    if (state === undefined) break;
    leaves[route.unit] = state;
    match.next = at = end;
  }
  return at;
}

function occurrence(
  atom: Atom,
  before: LeafState | undefined,
  text: string | undefined,
  at: number,
  input: Input,
): LeafState | undefined {
  const { leaf, parser } = atom;
  const count = before === undefined ? 1 : before.count + 1;
  if (count > leaf.max) return undefined;
  let value = atom.value;
  if (text !== undefined) {
    if (parser === undefined) return undefined;
    value = parser.read(text, input.abbreviations, input.paths);
    if (isRefusal(value)) return undefined;
  }
  return { kind: "leaf", done: count >= leaf.min, count, atom, value, at, former: undefined, before, open: undefined };
}
