// Writes pieces as config text.

import { nameOf } from "../../inspect/labels.js";
import type { AtomPiece, Piece } from "../../print/piece.js";
import { KEYLESS, longNames } from "../binder/keys.js";
import { statementFor } from "../formats/text.js";

/** Where statements are written, and how. */
interface Layout {
  /** The section of the command that the paths of pieces start at. */
  readonly command: readonly string[];
  readonly section: readonly string[];
  readonly separator: string | undefined;
  /** Long names stand for record keys, which alternatives may share. */
  readonly byName: boolean;
}

/** The text for some pieces. With `byName`, long names stand for record keys. */
export function textFor(pieces: readonly Piece[], separator: string | undefined, byName: boolean): string {
  const lines = block(pieces, { command: [], section: [], separator, byName });
  return separator
    ? lines.join(separator)
    : lines.map((line, i) => `${i && line.startsWith("[") ? "\n" : ""}${line}\n`).join("");
}

/** The statements for `pieces`. A key cannot follow a section that it is not in, so the sections come last. */
function block(pieces: readonly Piece[], layout: Layout): string[] {
  const keys: string[] = [];
  const sections: string[][] = [];
  const open = (section: readonly string[], inner: readonly Piece[], command: readonly string[]): void => {
    sections.push([`[${section.join(".")}]`, ...block(inner, { ...layout, command, section })]);
  };
  const visit = (piece: Piece, i: number, siblings: readonly Piece[]): void => {
    const path = [...layout.command, ...piece.path];
    const key = path.slice(layout.section.length).join(".");
    if (piece.kind === "command") {
      const inner = [...(key && !layout.byName ? layout.section : path), piece.name];
      if (key) keys.push(statementFor(key, piece.name, layout.separator));
      if (!key || piece.body.length) open(inner, piece.body, inner);
    } else if (piece.kind === "rounds") {
      const isLoneEntry = piece.rounds.every(
        ([first, second]) => first?.kind === "atom" && !second && first.path === piece.path,
      );
      for (const round of piece.rounds) {
        if (isLoneEntry || !key) round.forEach(visit);
        else open(path, round, layout.command);
      }
    } else if (piece.atom.leaf.role !== "count" || !hasSameAtom(piece, siblings[i - 1])) {
      keys.push(statementFor(...settingFor(piece, key, siblings, layout.byName), layout.separator));
    }
  };
  pieces.forEach(visit);
  return keys.concat(sections.flat());
}

function hasSameAtom({ atom }: AtomPiece, other: Piece | undefined): boolean {
  return other?.kind === "atom" && other.atom === atom;
}

/** The key and the value for one atom. */
function settingFor(
  piece: AtomPiece,
  path: string,
  siblings: readonly Piece[],
  byName: boolean,
): [string, string | undefined] {
  const { atom, text } = piece;
  const { role, atoms } = atom.leaf;
  const row = role === "choice" || atom.kind === "literal";
  const named = row ? atom : atoms[0];
  const name = nameOf(named, { configOnly: true });
  const key = byName && longNames(named).length ? "" : path;
  if (row) return key || !longNames(atom).length ? [key || KEYLESS, name] : [name, undefined];
  // Only the key of its negation makes a flag that is off select the group that holds it.
  if (byName && role === "flag" && atom !== named && longNames(atom).length)
    return [nameOf(atom, { configOnly: true }), "true"];
  const own = key || (longNames(named)[0] ?? KEYLESS);
  if (role === "count") return [own, `${siblings.filter((other) => hasSameAtom(piece, other)).length}`];
  return [own, role === "flag" ? (text ?? `${atom === named}`) : text];
}
