// The step of a leaf: whether a token is for one of its atoms, and the value that it gives.

import { REST } from "../grammar/names.js";
import { callAuthor } from "../grammar/overflow.js";
import { isRefusal, type Scanned } from "../grammar/parser.js";
import type { Atom, Leaf } from "../grammar/plan.js";
import type { Oriented, PathContext } from "../values/path-context.js";
import { readResolved } from "../values/resolve-path.js";
import type { LeafState } from "./state.js";
import { EXACT, type Input, PLACEHOLDER, type Token, type WordToken } from "./token.js";
import type { Trip } from "./transition.js";

/** Offers `token` to each atom of a leaf. */
export function stepLeaf(leaf: Leaf, before: LeafState | undefined, token: Token, trip: Trip): LeafState | undefined {
  if (before?.open && token.kind === "word") return trail(before, token, trip);
  if ((before ? before.count : 0) >= leaf.max) return undefined;
  if (token.kind === "setting")
    return leaf.atoms.includes(token.atom) ? stepAtom(token.atom, before, token, trip) : undefined;
  for (let i = 0; i < leaf.atoms.length; i++) {
    const atom = leaf.atoms[i];
    if (atom.kind === "text" || token.kind === "text") {
      const piece = scanned(atom, token, trip.input);
      if (!piece) continue;
      trip.end = piece.end;
      return occur(atom, before, piece.value, token.index);
    }
    const reading = (atom.takes !== "value" && token.valueless) || token;
    if (addresses(reading, atom)) return stepAtom(atom, before, reading, trip);
  }
  return undefined;
}

/** A bare word as a value of the option before it. An optional value that is refused is left to others. */
function trail(before: LeafState, token: WordToken, trip: Trip): LeafState | undefined {
  const { atom, count, open } = before;
  if (open?.at !== token.index || (token.placeholder && !token.key)) return undefined;
  const value = token.placeholder ? PLACEHOLDER : readValue(atom, token.key, trip);
  trip.wanted ||= !open.replaces || !isRefusal(value);
  if (isRefusal(value)) return void (trip.refused ??= { atom, token, reason: value.reason });
  const more = openAfter(atom, open.replaces ? count : count + 1, token.end);
  trip.end = token.end;
  return open.replaces ? { ...before, value, open: more } : occur(atom, before, value, token.index, undefined, more);
}

/** What an atom's value parser makes of a text. A setting has paths of its own, and a word has those of its input. */
function readValue({ parser, leaf }: Atom, text: string, { input }: Trip, paths: PathContext = input): unknown {
  const reader: Oriented | undefined = parser;
  const value =
    paths !== EXACT && parser && leaf.resolvesPath
      ? readResolved(parser, text, input.abbreviations, paths)
      : reader?.read(text, input.abbreviations, paths);
  return isRefusal(value) && value.pending ? PLACEHOLDER : value;
}

function openAfter({ moreValues: trails, leaf }: Atom, count: number, at: number): LeafState["open"] {
  return trails === "many" && count < leaf.max ? { at, replaces: false } : undefined;
}

/** Whether an atom's entry takes an undeclared option as a word. */
export function passes({ leaf: { info } }: Atom, word: string): boolean {
  return typeof info.unknown === "function" ? !!callAuthor(info.unknown, word) : info.unknown === true;
}

/** What a text piece reads from the position of a token. The words of a `rest` are not its to read. */
function scanned(
  atom: Atom,
  { kind, key, placeholder: hole, index, end }: WordToken,
  { scan }: Input,
): Scanned | undefined {
  if (hole) return kind === "word" ? { value: PLACEHOLDER, end } : undefined;
  return key === REST ? undefined : scan?.(atom, index);
}

function addresses(token: WordToken, atom: Atom): boolean {
  if (token.kind === "name") {
    if (atom.depth !== token.depth || !atom.allNames.includes(token.key)) return false;
    return atom.takes === "attached" || (atom.takes === "nothing") === (token.value === undefined);
  }
  if (token.kind === "unknown")
    return atom.kind === "positional" && atom.leaf.atoms[0] === atom && passes(atom, token.key);
  // A literal that is found by name arrives as a name. As a word it is data that follows the end of the options.
  return atom.kind === "positional" || (atom.kind === "literal" && atom.value === token.key && !atom.named);
}

/** One more occurrence of an atom that `token` is known to address. */
export function stepAtom(atom: Atom, before: LeafState | undefined, token: Token, trip: Trip): LeafState | undefined {
  if (before && before.count >= atom.leaf.max) return undefined;
  let value = atom.value;
  if (token.kind === "setting" ? token.given : token.placeholder) {
    value = token.kind === "setting" ? token.given?.value : PLACEHOLDER;
  } else if (atom.parser && token.value !== undefined) {
    value = readValue(atom, token.value, trip, token.kind === "setting" ? token.paths : undefined);
    if (isRefusal(value)) {
      trip.refused ??= { atom, token, reason: value.reason };
      return undefined;
    }
  }
  const { index, end, key } = token;
  trip.end = end;
  if (token.kind === "setting") return occur(atom, before, value, token.place, token.former);
  const former = atom.allNames !== atom.names && atom.former.includes(key) ? key : undefined;
  let open: LeafState["open"];
  // An attached value stands alone.
  if (atom.moreValues && token.value === undefined) open = { at: end, replaces: true };
  else if (atom.moreValues && end > index + 1) open = openAfter(atom, (before?.count ?? 0) + 1, end);
  return occur(atom, before, value, index, former, open);
}

function occur(
  atom: Atom,
  before: LeafState | undefined,
  value: unknown,
  at: LeafState["at"],
  former?: string,
  open?: LeafState["open"],
): LeafState {
  const count = before === undefined ? 1 : before.count + 1;
  return {
    kind: "leaf",
    done: count >= atom.leaf.min,
    count,
    atom,
    value,
    at,
    former,
    before,
    open,
  };
}
