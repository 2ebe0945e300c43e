// The step of a leaf: whether a token is for one of its atoms, and the occurrence that it makes.

import { REST } from "../grammar/names.js";
import { callAuthor } from "../grammar/overflow.js";
import { isRefusal, type Scanned } from "../grammar/parser.js";
import type { Atom, Leaf } from "../grammar/plan.js";
import { asChoice, piecesOf, readResolved } from "../values/reading.js";
import { asLeaf, type LeafState } from "./state.js";
import { type Input, PLACEHOLDER, type Token, type WordToken } from "./token.js";
import { isLive, type RefusedValue, type Transition, transition } from "./transition.js";

/** What a token does to a leaf: its next state, a value that was refused, or nothing if the leaf is full. */
export type Added = LeafState | RefusedValue | undefined;

/** Offers `token` to each atom of a leaf. At most one can have it. */
export function stepLeaf(
  leaf: Leaf,
  before: LeafState | undefined,
  token: Token,
  input: Input,
): Transition | undefined {
  if (before?.open && token.kind === "word") return stepFurtherValue(before, token, input);
  if (isFull(leaf, before)) return undefined;
  for (const atom of leaf.atoms) {
    const own = tokenFor(atom, token, input);
    if (own) return transitionTo(add(atom, before, own, input), before, own);
  }
  return undefined;
}

/** The token as an atom reads it, if it is for that atom. */
function tokenFor(atom: Atom, token: Token, input: Input): Token | undefined {
  if (token.kind === "setting") return token.atom === atom ? token : undefined;
  if (atom.kind === "text" || token.kind === "text") {
    const piece = scanned(atom, token, input);
    return piece && { ...token, given: piece, end: piece.end };
  }
  const own = (atom.takes !== "value" && token.valueless) || token;
  return isFor(atom, own) ? own : undefined;
}

function transitionTo(added: Added, before: LeafState | undefined, { end }: Token): Transition | undefined {
  if (!added) return undefined;
  const { atom } = added;
  if (added.kind === "refused") return { ...transition(undefined, atom, end, false), refused: added };
  return transition(added, atom, end, atom.kind !== "option" && (before?.count ?? 0) < atom.leaf.min);
}

/** A bare word as a value of the option before it. */
function stepFurtherValue(last: LeafState, token: WordToken, input: Input): Transition | undefined {
  const { atom, at, former, open } = last;
  if (open?.at !== token.index || (token.placeholder && !token.key)) return undefined;
  // An optional value takes the place of the implicit one. If it is refused, the word is left to others.
  const before = open.replaces ? asLeaf(last.before) : last;
  const added = add(atom, before, token, input);
  const one = transitionTo(added?.kind === "leaf" && open.replaces ? { ...added, at, former } : added, before, token);
  return one && { ...one, claimed: isLive(one) || !open.replaces };
}

/** Adds a token to the occurrences of an atom that it is known to be for. Under `split`, it makes one for each piece. */
export function add(atom: Atom, before: LeafState | undefined, token: Token, input: Input): Added {
  const { split } = atom.leaf;
  if (split === undefined || token.value === undefined || isKnown(token)) return addOne(atom, before, token, input);
  const pieces = piecesOf(token.value, split);
  let state = before;
  for (const [i, value] of pieces.entries()) {
    const added = addOne(atom, state, { ...token, value }, input);
    if (added?.kind === "leaf") state = added;
    else if (!added || pieces.length === 1) return added;
    else return { ...added, token, reason: { id: "inItem", number: i + 1, reason: added.reason } };
  }
  if (pieces.length) return state;
  if (isFull(atom.leaf, before)) return undefined;
  // An empty word adds no value. But the entry is given, and so no longer has its default.
  const given = before ?? { ...occurrence(atom, undefined, undefined, token), count: 0, done: !atom.leaf.min };
  return { ...given, open: openAfter(atom, token, given.count) };
}

function addOne(atom: Atom, before: LeafState | undefined, token: Token, input: Input): Added {
  if (isFull(atom.leaf, before)) return undefined;
  const value = valueFor(atom, token, input);
  return isRefusal(value)
    ? { kind: "refused", atom, token, reason: value.reason }
    : occurrence(atom, before, value, token);
}

function isFull(leaf: Leaf, state: LeafState | undefined): boolean {
  return (state ? state.count : 0) >= leaf.max;
}

/** The atom of a leaf that a token is for, if the leaf has no text piece. */
export function atomFor(leaf: Leaf, token: Token): Atom | undefined {
  for (const atom of leaf.atoms) if (isFor(atom, token)) return atom;
  return undefined;
}

function isFor(atom: Atom, token: Token): boolean {
  if (token.kind === "setting") return token.atom === atom;
  if (token.kind === "name") {
    if (atom.depth !== token.depth || !atom.allNames.includes(token.key)) return false;
    if (token.joined && token.joined !== atom.leaf.info.joined) return false;
    return atom.takes === "attached" || (atom.takes === "nothing") === (token.value === undefined);
  }
  if (token.kind === "unknown")
    return atom.kind === "positional" && atom.leaf.atoms[0] === atom && takesUnknown(atom, token.key);
  // A literal that is found by name arrives as a name. As a word it is data that follows the end of the options.
  return atom.kind === "positional" || (atom.kind === "literal" && atom.value === token.key && !atom.named);
}

/** Whether an atom's entry takes this undeclared option as a word. */
export function takesUnknown({ leaf: { info } }: Atom, word: string): boolean {
  return typeof info.unknown === "function" ? !!callAuthor(info.unknown, word) : info.unknown === true;
}

/** What a text piece reads from the position of a token. The words of a `rest` are not its to read. */
function scanned(atom: Atom, { kind, key, placeholder, index, end }: WordToken, { scan }: Input): Scanned | undefined {
  if (placeholder) return kind === "word" ? { value: PLACEHOLDER, end } : undefined;
  return key === REST ? undefined : scan?.(atom, index);
}

/** Whether a token's value needs no value parser. */
function isKnown(token: Token): boolean {
  return token.given !== undefined || (token.kind !== "setting" && token.placeholder);
}

/** The value that a token gives an atom, or a refusal. An answer that has yet to be awaited is a placeholder. */
function valueFor(atom: Atom, token: Token, input: Input): unknown {
  if (isKnown(token)) return token.given ? token.given.value : PLACEHOLDER;
  const { parser, leaf } = atom;
  if (parser === undefined || token.value === undefined) return atom.value;
  const paths = (token.kind === "setting" && token.paths) || input.paths;
  const value =
    paths && leaf.resolvesPath
      ? readResolved(parser, token.value, input.abbreviations, paths)
      : parser.read(asChoice(parser, token.value, paths), input.abbreviations, paths);
  return isRefusal(value) && value.pending ? PLACEHOLDER : value;
}

/** The state of a leaf after one more occurrence. */
function occurrence(atom: Atom, last: LeafState | undefined, value: unknown, token: Token): LeafState {
  const before = last?.count ? last : undefined;
  const count = before ? before.count + 1 : 1;
  const at = token.kind === "setting" ? token.place : token.index;
  const former = token.kind === "setting" ? token.former : formerName(atom, token);
  const open = atom.moreValues && openAfter(atom, token, count);
  return { kind: "leaf", done: count >= atom.leaf.min, count, atom, value, at, former, before, open };
}

function formerName({ former }: Atom, { kind, key }: WordToken): string | undefined {
  return former.length && kind === "name" && former.includes(key) ? key : undefined;
}

/** Whether the next word may be a value too: in place of an implicit one, or after one that was not attached. */
function openAfter({ moreValues, leaf }: Atom, token: Token, count: number): LeafState["open"] {
  const { kind, value, index, end } = token;
  if (!moreValues || kind === "setting") return undefined;
  if (value === undefined) return { at: end, replaces: true };
  const isAttached = kind === "name" && end === index + 1;
  return moreValues === "many" && !isAttached && count < leaf.max ? { at: end, replaces: false } : undefined;
}
