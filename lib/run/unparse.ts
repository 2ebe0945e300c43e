// From a value back to a command line, checked by reading it.

import { programOf } from "../grammar/compile.js";
import { throwGrammarError } from "../grammar/error.js";
import type { Grammar } from "../grammar/grammar.js";
import { sameData } from "../grammar/same.js";
import { lineFor } from "../print/line.js";
import { piecesOf, STYLES } from "../print/pieces.js";
import type { WordRules } from "../words/rules.js";
import { evaluate, jobOf } from "./job.js";

/** Which positionals to put `--` before, and whether an entry that passes unknown options on is spared that. */
const GUARDS: readonly (readonly [RegExp, boolean])[] = [
  [/^-(?!\.?\d)./s, true],
  [/^-./s, false],
  [/^/, false],
];

/** An argv that `run` reads back as `value`. Throws a `GrammarError` when there is none, or an inverse is lacking. */
export function unparse<T>(grammar: Grammar<T>, value: NoInfer<T>, rules: WordRules = {}): string[] {
  const program = programOf(grammar);
  // The shortest spelling comes first. The engine says which one reads back.
  for (const style of [false, true].flatMap((postpone) => STYLES.map((style) => ({ ...style, postpone })))) {
    const pieces = piecesOf(program.plan, value, style);
    for (const [guarded, passing] of GUARDS) {
      const words = lineFor(pieces, guarded, passing, rules);
      const outcome = evaluate(jobOf(program, words, rules));
      if (outcome.kind === "accepted" && sameData(outcome.value, value)) return words;
    }
  }
  return throwGrammarError("cannot write the value: no command line reads back as it");
}
