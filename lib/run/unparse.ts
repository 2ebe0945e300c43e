// From a value back to a command line, checked by reading it.

import { programOf } from "../grammar/compile.js";
import { faulty } from "../grammar/error.js";
import type { Grammar } from "../grammar/grammar.js";
import { lineFor } from "../print/line.js";
import { piecesOf, STYLES } from "../print/pieces.js";
import { same } from "../print/same.js";
import type { WordRules } from "../words/rules.js";
import { jobOf, judge } from "./job.js";

/** An argv that `run` reads back as `value`. Throws a `GrammarError` when there is none, or an inverse is lacking. */
export function unparse<T>(grammar: Grammar<T>, value: NoInfer<T>, rules: WordRules = {}): string[] {
  const program = programOf(grammar);
  // The shortest spelling comes first. The engine says which one reads back.
  for (const style of STYLES) {
    const pieces = piecesOf(program.plan, value, style);
    for (const guarded of [/^-(?!\.?\d)./s, /^-./s]) {
      const words = lineFor(pieces, guarded, rules);
      const verdict = judge(jobOf(program, words, rules));
      if (verdict.kind === "accepted" && same(verdict.value, value)) return words;
    }
  }
  return faulty("cannot write the value: no command line reads back as it");
}
