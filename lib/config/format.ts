import { runPlan } from "../argv/run.js";
import { planOf } from "../grammar/compile.js";
import { faulty } from "../grammar/error.js";
import type { Grammar } from "../grammar/grammar.js";
import { type Piece, piecesOf, STYLES, same } from "../print/pieces.js";
import { nameOf } from "../render/labels.js";
import { KEYLESS, longNames } from "./keys.js";
import { sourceOf } from "./source.js";
import { checkedSeparator, readText, statementFor } from "./text.js";

/** Where statements are written, and how. */
interface Pen {
  /** The section of the command that the paths of pieces start at. */
  readonly command: readonly string[];
  readonly section: readonly string[];
  readonly separator: string | undefined;
  /** Long names stand for record keys, which alternatives may share. */
  readonly byName: boolean;
}

/** A text that `runConfig` reads back as `value`. Throws a `GrammarError` when there is none, or an inverse is lacking. */
export function formatConfig<T>(
  grammar: Grammar<T>,
  value: NoInfer<T>,
  { separator }: { readonly separator?: string | undefined } = {},
): string {
  const plan = planOf(grammar);
  checkedSeparator(separator);
  // The plainest spelling comes first. The engine says which one reads back.
  for (const style of STYLES) {
    const pieces = piecesOf(plan, value, style);
    for (const byName of [false, true]) {
      const lines = block(pieces, { command: [], section: [], separator, byName });
      const text = separator
        ? lines.join(separator)
        : lines.map((line, i) => `${i && line.startsWith("[") ? "\n" : ""}${line}\n`).join("");
      const config = [sourceOf(() => readText(text, "config", separator))];
      const result = runPlan(plan, [], { config }, { standalone: true });
      if (result.kind === "success" && same(result.value, value)) return text;
    }
  }
  return faulty("cannot write the value: no config reads back as it");
}

/** The statements for `pieces`. A key cannot follow a section that it is not in, so the sections come last. */
function block(pieces: readonly Piece[], pen: Pen): string[] {
  const keys: string[] = [];
  const sections: string[][] = [];
  const open = (section: readonly string[], inner: readonly Piece[], command: readonly string[]): void => {
    sections.push([`[${section.join(".")}]`, ...block(inner, { ...pen, command, section })]);
  };
  const visit = (piece: Piece, i: number, siblings: readonly Piece[]): void => {
    const path = [...pen.command, ...piece.path];
    const key = path.slice(pen.section.length).join(".");
    if (piece.kind === "command") {
      const inner = [...(key && !pen.byName ? pen.section : path), piece.name];
      if (key) keys.push(statementFor(key, piece.name, pen.separator));
      if (!key || piece.body.length) open(inner, piece.body, inner);
    } else if (piece.kind === "rounds") {
      const lone = piece.rounds.every(
        ([first, second]) => first?.kind === "atom" && !second && first.path === piece.path,
      );
      for (const round of piece.rounds) {
        if (lone || !key) round.forEach(visit);
        else open(path, round, pen.command);
      }
    } else if (piece.atom.leaf.role !== "count" || !isKin(piece, siblings[i - 1])) {
      keys.push(statementFor(...settingFor(piece, key, siblings, pen.byName), pen.separator));
    }
  };
  pieces.forEach(visit);
  return keys.concat(sections.flat());
}

type AtomPiece = Extract<Piece, { kind: "atom" }>;

function isKin({ atom }: AtomPiece, other: Piece | undefined): boolean {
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
  const name = nameOf(named, { standalone: true });
  const key = byName && longNames(named).length ? "" : path;
  if (row) return key || !longNames(atom).length ? [key || KEYLESS, name] : [name, undefined];
  const own = key || (longNames(named)[0] ?? KEYLESS);
  if (role === "count") return [own, `${siblings.filter((other) => isKin(piece, other)).length}`];
  return [own, role === "flag" ? (text ?? `${atom === named}`) : text];
}
