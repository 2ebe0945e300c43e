// From the value of one entry back to its occurrences.

import { attempt, isRefusal } from "../grammar/parser.js";
import type { Atom, Leaf } from "../grammar/plan.js";
import { sameData } from "../grammar/same.js";
import { type AtomPiece, cannot, type Path, type Style } from "./piece.js";

export function entryPieces(leaf: Leaf, value: unknown, style: Style, path: Path): AtomPiece[] {
  const { keep, min, atoms, role } = leaf;
  if (typeof keep === "object" && !keep.inverse) cannot(path, "it is behind a fold with no inverse");
  const isDefault = min === 0 && !leaf.requiredFromSource && sameData(leaf.defaultValue, value);
  if (isDefault && !style.withDefaults) return [];
  const pieces = occurrenceValues(leaf, value)?.map((item) => pieceFor(atoms, item, path));
  if (pieces?.every((piece) => piece !== undefined))
    return leaf.split ? forSplit(leaf, pieces, isDefault, path) : pieces;
  // A flag with no negation is turned off by a value, which config always allows.
  const isOff = role === "flag" && min === 0 && (isDefault ? style.flagValues : value === false);
  if (isOff) return [{ kind: "atom", path, atom: atoms[0], text: "false" }];
  return isDefault
    ? []
    : cannot(path, "no input gives this value; a value parser of your own may need a print function");
}

/** What each occurrence must give for the entry to have `value`. */
function occurrenceValues({ keep }: Leaf, value: unknown): unknown[] | undefined {
  const items = typeof keep === "object" ? attempt(() => keep.inverse?.(value)) : keep === "all" ? value : [value];
  return Array.isArray(items) ? items : undefined;
}

function pieceFor(atoms: readonly Atom[], value: unknown, path: Path): AtomPiece | undefined {
  for (const atom of atoms) {
    if (atom.takes !== "value" && !atom.scanner && sameData(atom.value, value))
      return { kind: "atom", path, atom, text: undefined, claims: !!atom.moreValues };
    const text = value === undefined ? undefined : textFor(atom, value);
    if (text !== undefined) return { kind: "atom", path, atom, text };
  }
  return undefined;
}

/** A text that an atom reads as `value`. */
function textFor({ parser, scanner }: Atom, value: unknown): string | undefined {
  const text = attempt(() => (parser ? parser.print(value) : scanner && `${value}`));
  if (isRefusal(text) || typeof text !== "string") return undefined;
  const scanned = scanner?.scan(text, 0);
  const read = parser ? parser.read(text) : scanned && "value" in scanned && scanned.value;
  return sameData(read, value) ? text : undefined;
}

/** Under `split` an empty text is an empty list, so an empty item shows only beside a separator. */
function forSplit(leaf: Leaf, pieces: AtomPiece[], isDefault: boolean, path: Path): AtomPiece[] {
  const {
    atoms: [atom],
    split = "",
  } = leaf;
  if (!pieces.length) return isDefault && !atom.named ? [] : [{ kind: "atom", path, atom, text: "" }];
  if (pieces.some(({ text }) => text?.includes(split)))
    cannot(path, `an item holds "${split}", where it would be split`);
  // The words from the first empty item on become one. A last item takes the one before it along.
  const empty = pieces.findIndex(({ text }) => text === "");
  if (empty < 0) return pieces;
  const first = Math.max(0, Math.min(empty, pieces.length - 2));
  const texts = pieces.slice(first).map(({ text }) => text);
  return [...pieces.slice(0, first), { ...pieces[first], text: texts.join(split) }];
}
