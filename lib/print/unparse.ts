import { runPlan } from "../argv/run.js";
import type { WordRules } from "../argv/settings.js";
import { TYPOGRAPHIC } from "../argv/words.js";
import { planOf } from "../grammar/compile.js";
import { faulty } from "../grammar/error.js";
import type { Grammar } from "../grammar/grammar.js";
import { joined, nameOf } from "../render/labels.js";
import { type Piece, piecesOf, STYLES, same } from "./pieces.js";

/** An argv that `run` reads back as `value`. Throws a `GrammarError` when there is none, or an inverse is lacking. */
export function unparse<T>(grammar: Grammar<T>, value: NoInfer<T>, rules: WordRules = {}): string[] {
  const plan = planOf(grammar);
  // The shortest spelling comes first. The engine says which one reads back.
  for (const style of STYLES) {
    const pieces = piecesOf(plan, value, style);
    for (const guarded of [/^-(?!\.?\d)./s, /^-./s]) {
      const words = wordsOf(pieces, guarded, rules);
      const result = runPlan(plan, words, rules);
      if (result.kind === "success" && same(result.value, value)) return words;
    }
  }
  return faulty("cannot write the value: no command line reads back as it");
}

function wordsOf(all: readonly Piece[], guarded: RegExp, rules: WordRules): string[] {
  const words: string[] = [];
  let ended = false;
  const write = (piece: Piece): void => {
    if (piece.kind === "rounds") {
      for (const round of piece.rounds) round.forEach(write);
    } else if (piece.kind === "command") {
      words.push(piece.name);
      piece.body.forEach(write);
    } else if (piece.atom.kind === "option" || piece.text === undefined) {
      const { atom, text } = piece;
      const name = nameOf(atom, rules);
      const word = text === undefined ? name : joined(name, text, rules);
      // An empty value cannot be attached to a short name.
      words.push(...(text === "" && word === name ? [name, text] : [word]));
    } else {
      const { atom, text } = piece;
      if (
        !ended &&
        (atom.kind === "rest" || (atom.kind !== "text" && (guarded.test(text) || TYPOGRAPHIC.test(text))))
      ) {
        words.push("--");
        ended = true;
      }
      words.push(text);
      ended ||=
        atom.opens ||
        (rules.permute === false &&
          atom.kind === "positional" &&
          !all.some((other) => other.kind === "atom" && other.atom.kind === "rest"));
    }
  };
  all.forEach(write);
  return words;
}
