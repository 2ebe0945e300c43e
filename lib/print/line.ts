// Writes pieces as a command line.

import { takesUnknown } from "../engine/leaf.js";
import { throwGrammarError } from "../grammar/error.js";
import { isSourceOnly, nameOf } from "../inspect/labels.js";
import { namesBuiltin, QUERY } from "../words/builtins.js";
import { isTypographic, joined } from "../words/dialect.js";
import type { WordRules } from "../words/rules.js";
import type { Piece } from "./pieces.js";

/** The words for some pieces. A positional that matches `guarded` has `--` before it, unless it is `passing` that on. */
export function lineFor(all: readonly Piece[], guarded: RegExp, passing: boolean, rules: WordRules): string[] {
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
      if (isSourceOnly(atom))
        throwGrammarError(`cannot write ${piece.path.join(".") || "the value"}: it has no option`);
      const name = nameOf(atom, rules);
      const word = text === undefined ? name : joined(name, text, rules);
      // An empty value cannot be attached to a short name.
      words.push(...(text === "" && word === name ? [name, text] : [word]));
    } else {
      const { atom, text } = piece;
      // A program answers these itself, though `run` knows nothing of them.
      const hosted = text === QUERY || namesBuiltin(text, rules, "completion");
      if (
        !ended &&
        (atom.kind === "rest" ||
          (atom.kind !== "text" &&
            !(passing && !hosted && takesUnknown(atom, text)) &&
            (guarded.test(text) || isTypographic(text))))
      ) {
        words.push("--");
        ended = true;
      }
      words.push(text);
      ended ||=
        atom.startsRest ||
        (rules.permute === false &&
          atom.kind === "positional" &&
          !piece.claims &&
          !all.some((other) => other.kind === "atom" && other.atom.kind === "rest"));
    }
  };
  all.forEach(write);
  return words;
}
