// Writes pieces as a command line.

import { takesUnknown } from "../engine/leaf.js";
import type { Atom } from "../grammar/plan.js";
import { isSourceOnly, nameOf } from "../inspect/labels.js";
import { namesBuiltin, QUERY } from "../words/builtins.js";
import { isTrueOrFalse, isTypographic, joined } from "../words/dialect.js";
import type { WordRules } from "../words/rules.js";
import { type AtomPiece, cannot, type Piece } from "./piece.js";

/** One way to write a line. Only reading the line back shows whether it is right. */
export interface Layout {
  /** `--` goes before the first positional that matches. */
  readonly endBefore: RegExp;
  /** So many unknown options are passed on to their entry without `--` before them. */
  readonly passed: number;
  /** No value runs on from a short name, or from `joined`, where that can be avoided. */
  readonly apart: boolean;
}

const OPTION = /^-(?!\.?\d)./s;

/** The layouts to try, the plainest first. */
export function* layouts(): Generator<Layout> {
  for (const apart of [false, true]) {
    yield { endBefore: OPTION, passed: Infinity, apart };
    yield { endBefore: /^-./s, passed: 0, apart };
    yield { endBefore: /^/, passed: 0, apart };
    // Unknown options may be followed by a declared one that is only data.
    for (const passed of [1, 2, 3, 4]) yield { endBefore: OPTION, passed, apart };
  }
}

export function lineFor(pieces: readonly Piece[], layout: Layout, rules: WordRules): string[] {
  const steps = flattened(pieces);
  const hasRest = steps.some((step) => typeof step !== "string" && step.atom.kind === "rest");
  const words: string[] = [];
  let optionsEnded = false;
  let passed = 0;
  let beforeRest = 0;
  for (const [i, step] of steps.entries()) {
    if (typeof step === "string") {
      words.push(step);
    } else if (step.atom.kind === "option" || step.text === undefined) {
      words.push(...namedWords(step, steps[i + 1], layout.apart, rules));
    } else if (optionsEnded || (mayPassOn(step, step.text, rules) && passed++ < layout.passed)) {
      words.push(step.text);
    } else {
      const { atom, text, claims } = step;
      const needsEnd =
        atom.kind === "rest" || (atom.kind !== "text" && (layout.endBefore.test(text) || isTypographic(text)));
      const startsRest = atom.startsRest && ++beforeRest >= atom.leaf.min;
      const endsOptions = rules.permute === false && atom.kind === "positional" && !claims && !hasRest;
      words.push(...(needsEnd ? ["--", text] : [text]));
      optionsEnded = needsEnd || startsRest || endsOptions;
    }
  }
  return words;
}

/** The command words, and what the entries read, in the order of the line. */
function flattened(pieces: readonly Piece[]): (string | AtomPiece)[] {
  return pieces.flatMap((piece) => {
    if (piece.kind === "atom") return piece;
    return piece.kind === "rounds" ? flattened(piece.rounds.flat()) : [piece.name, ...flattened(piece.body)];
  });
}

/** Whether a word may go to its entry as an unknown option. Such a word does not end the options or start a rest. */
function mayPassOn({ atom }: AtomPiece, text: string, rules: WordRules): boolean {
  // A program answers these itself, though `run` knows nothing of them.
  const isBuiltin = text === QUERY || namesBuiltin(text, rules, "completion");
  const isOption = OPTION.test(text) && text !== "--";
  return atom.kind === "positional" && isOption && !isBuiltin && takesUnknown(atom, text);
}

function namedWords(
  piece: AtomPiece,
  next: string | AtomPiece | undefined,
  apart: boolean,
  rules: WordRules,
): string[] {
  const { atom, text, path } = piece;
  if (isSourceOnly(atom)) cannot(path, "it has no option");
  if (text !== undefined) return optionWords(atom, text, apart, rules);
  const nextWord = typeof next === "string" ? next : next?.atom.kind === "option" ? undefined : next?.text;
  // A flag that has a value of its own cannot be taken to have the next word.
  const needsValue = isTrueOrFalse(nextWord) && atom.leaf.role === "flag" && rules.spellings?.flagValues;
  return needsValue ? optionWords(atom, "true", apart, rules) : [nameOf(atom, rules)];
}

/** An option with its value. See `Layout` for `apart`. */
export function optionWords(atom: Atom, text: string, apart: boolean, rules: WordRules): string[] {
  const name = nameOf(atom, rules);
  const attached = joined(name, text, rules);
  const sign = atom.leaf.info.joined;
  if (attached !== name + text) return [sign && text && !apart ? name + sign + text : attached];
  // After a short name, an empty value would be none, and `shortEquals` would drop an `=`.
  const needsEquals = atom.takes === "nothing" || (rules.spellings?.shortEquals && (apart || /^(=|$)/.test(text)));
  if (needsEquals) return [`${name}=${text}`];
  return !text || (apart && atom.takes === "value" && text[0] !== "-") ? [name, text] : [attached];
}
