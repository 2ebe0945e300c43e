// The step of a leaf: whether a token is for one of its atoms, and the occurrence that it makes.

import { REST } from "../grammar/names.js";
import { callAuthor } from "../grammar/overflow.js";
import { isRefusal, type Scanned } from "../grammar/parser.js";
import type { Atom, Leaf } from "../grammar/plan.js";
import { asChoice, piecesOf, readResolved } from "../values/reading.js";
import { asLeaf, type LeafState } from "./state.js";
import { type Input, PLACEHOLDER, type Token, type WordToken } from "./token.js";
import { isLive, type Transition, transition } from "./transition.js";

/** What an occurrence has besides its value. */
type Circumstances = Pick<LeafState, "atom" | "at" | "former" | "open">;

/** Offers `token` to each atom of a leaf. At most one can have it. */
export function stepLeaf(
  leaf: Leaf,
  before: LeafState | undefined,
  token: Token,
  input: Input,
): Transition | undefined {
  if (before?.open && token.kind === "word") return stepFurtherValue(before, token, input);
  if (isFull(leaf, before)) return undefined;
  if (token.kind === "setting")
    return leaf.atoms.includes(token.atom) ? stepAtom(token.atom, before, token, input) : undefined;
  for (const atom of leaf.atoms) {
    if (atom.kind === "text" || token.kind === "text") {
      const piece = scanned(atom, token, input);
      if (piece) return stepAtom(atom, before, { ...token, given: piece, end: piece.end }, input);
    } else {
      const own = (atom.takes !== "value" && token.valueless) || token;
      if (isFor(atom, own)) return stepAtom(atom, before, own, input);
    }
  }
  return undefined;
}

/** One more occurrence of an atom that `token` is known to be for. */
export function stepAtom(
  atom: Atom,
  before: LeafState | undefined,
  token: Token,
  input: Input,
): Transition | undefined {
  if (isFull(atom.leaf, before)) return undefined;
  if (token.kind === "setting")
    return stepValue(before, token, input, { atom, at: token.place, former: token.former, open: undefined });
  const { index, end, key, value } = token;
  const former = atom.former.length && atom.former.includes(key) ? key : undefined;
  // An attached value stands alone, so no further one may follow it.
  const mayGoOn = atom.moreValues && (value === undefined || end > index + 1);
  const open = mayGoOn ? { at: end, replaces: value === undefined } : undefined;
  return stepValue(before, token, input, { atom, at: index, former, open });
}

/** A bare word as a value of the option before it. */
function stepFurtherValue(last: LeafState, token: WordToken, input: Input): Transition | undefined {
  const { atom, at, former } = last;
  if (last.open?.at !== token.index || (token.placeholder && !token.key)) return undefined;
  const open = atom.moreValues === "many" ? { at: token.end, replaces: false } : undefined;
  if (!last.open.replaces) {
    const further = stepValue(last, token, input, { atom, at: token.index, former: undefined, open });
    return further && { ...further, claimed: true };
  }
  // An optional value takes the place of the implicit one. If it is refused, the word is left to others.
  const optional = stepValue(asLeaf(last.before), token, input, { atom, at, former, open });
  return optional && { ...optional, claimed: isLive(optional) };
}

/** Reads the value of a token. Under `split`, each of its pieces is an occurrence. */
function stepValue(
  before: LeafState | undefined,
  token: Token,
  input: Input,
  how: Circumstances,
): Transition | undefined {
  const { atom } = how;
  const { split, min } = atom.leaf;
  const texts = split && token.value !== undefined && !isKnown(token) ? piecesOf(token.value, split) : [token.value];
  let state = before;
  for (let i = 0; i < texts.length; i++) {
    if (isFull(atom.leaf, state)) return undefined;
    const value = valueFor(atom, token, texts[i], input);
    if (isRefusal(value)) {
      const reason = texts.length > 1 ? ({ id: "inItem", number: i + 1, reason: value.reason } as const) : value.reason;
      return { ...transition(undefined, atom, token.end, false), refused: { atom, token, reason } };
    }
    state = occurrence(state, value, how);
  }
  if (!texts.length) state = withNoValue(before, how);
  return transition(state, atom, token.end, atom.kind !== "option" && (before?.count ?? 0) < min);
}

function isFull(leaf: Leaf, state: LeafState | undefined): boolean {
  return (state ? state.count : 0) >= leaf.max;
}

function isFor(atom: Atom, token: WordToken): boolean {
  if (token.kind === "name") {
    if (atom.depth !== token.depth || !atom.allNames.includes(token.key)) return false;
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

/** What an atom makes of a text of `token`, or a refusal. An answer that has yet to be awaited is a placeholder. */
function valueFor(atom: Atom, token: Token, text: string | undefined, input: Input): unknown {
  if (isKnown(token)) return token.given ? token.given.value : PLACEHOLDER;
  const { parser, leaf } = atom;
  if (!parser || text === undefined) return atom.value;
  const paths = (token.kind === "setting" && token.paths) || input.paths;
  const value =
    paths && leaf.resolvesPath
      ? readResolved(parser, text, input.abbreviations, paths)
      : parser.read(asChoice(parser, text, paths), input.abbreviations, paths);
  return isRefusal(value) && value.pending ? PLACEHOLDER : value;
}

/** The state of a leaf after one more occurrence. A leaf that is full stays open only to replace an implicit value. */
function occurrence(last: LeafState | undefined, value: unknown, { atom, at, former, open }: Circumstances): LeafState {
  const { min, max } = atom.leaf;
  const before = last?.count ? last : undefined;
  const count = before ? before.count + 1 : 1;
  const stillOpen = open && (open.replaces || count < max) ? open : undefined;
  return { kind: "leaf", done: count >= min, count, atom, value, at, former, before, open: stillOpen };
}

/** An empty word has no pieces. It adds no value, but the entry is given, and so no longer has its default. */
function withNoValue(before: LeafState | undefined, how: Circumstances): LeafState {
  if (before) return { ...before, open: how.open };
  return { ...occurrence(undefined, undefined, how), count: 0, done: !how.atom.leaf.min, open: how.open };
}
