import { runPlan } from "../argv/run.js";
import { planOf } from "../grammar/compile.js";
import { faulty } from "../grammar/error.js";
import type { Grammar } from "../grammar/grammar.js";
import { type Piece, piecesOf, same } from "../print/pieces.js";
import { nameOf } from "../render/labels.js";
import { sourceOf } from "./source.js";
import { checkedSeparator, readText } from "./text.js";

/** A text that `runConfig` reads back as `value`. Throws a `GrammarError` when there is none, or an inverse is lacking. */
export function formatConfig<T>(
  grammar: Grammar<T>,
  value: NoInfer<T>,
  { separator }: { readonly separator?: string | undefined } = {},
): string {
  const plan = planOf(grammar);
  checkedSeparator(separator);
  for (const fully of [false, true]) {
    const lines = block(piecesOf(plan, value, [], fully), [], [], separator);
    const text = separator
      ? lines.join(separator)
      : lines.map((line, i) => `${i && line.startsWith("[") ? "\n" : ""}${line}\n`).join("");
    const result = runPlan(
      plan,
      [],
      { config: [sourceOf(() => readText(text, "config", separator))] },
      { standalone: true },
    );
    if (result.kind === "success" && same(result.value, value)) return text;
  }
  return faulty("cannot write the value: no config reads back as it");
}

/** The statements for `pieces`, within `section`. Their paths start at `command`, the section of their command. */
function block(
  pieces: readonly Piece[],
  command: readonly string[],
  section: readonly string[],
  separator: string | undefined,
): string[] {
  const keys: string[] = [];
  const sections: string[][] = [];
  const assign = (key: string, text: string | undefined): number =>
    keys.push(text === undefined ? key : `${key}${separator ? "=" : " = "}${quotedIfNeeded(text, separator)}`);
  const visit = (piece: Piece, i: number, siblings: readonly Piece[]): void => {
    const path = [...command, ...piece.path];
    const key = path.slice(section.length).join(".");
    if (piece.kind === "command") {
      const inner = [...(key ? section : path), piece.name];
      if (key) assign(key, piece.name);
      if (!key || piece.body.length)
        sections.push([`[${inner.join(".")}]`, ...block(piece.body, inner, inner, separator)]);
    } else if (piece.kind === "rounds") {
      const lone = piece.rounds.every(
        (round) => round.length === 1 && round[0].kind === "atom" && round[0].path.length === piece.path.length,
      );
      for (const round of piece.rounds) {
        if (lone || !key) round.forEach(visit);
        else sections.push([`[${path.join(".")}]`, ...block(round, command, path, separator)]);
      }
    } else {
      const { atom, text } = piece;
      const name = nameOf(atom, { standalone: true });
      const kin = (other: Piece | undefined): boolean => other?.kind === "atom" && other.atom === atom;
      if (atom.leaf.role === "count") {
        if (!kin(siblings[i - 1])) assign(key || name, `${siblings.filter(kin).length}`);
      } else if (atom.leaf.role === "flag") {
        assign(key || nameOf(atom.leaf.atoms[0], { standalone: true }), text ?? `${atom === atom.leaf.atoms[0]}`);
      } else if (atom.leaf.role === "choice" || atom.kind === "literal") {
        assign(key || name, key ? name : undefined);
      } else {
        assign(key || name, text);
      }
    }
  };
  pieces.forEach(visit);
  // A key cannot follow a section that it is not in.
  return keys.concat(sections.flat());
}

function quotedIfNeeded(text: string, separator: string | undefined): string {
  const plain =
    text &&
    text === text.trim() &&
    !/^["'“‘„]|[#\r\n]/.test(text) &&
    ![...(separator ?? "")].some((sign) => text.includes(sign));
  return plain ? text : `"${text.replaceAll('"', '""')}"`;
}
