// From a value back to a command line, checked by reading it.

import { programOf } from "../grammar/compile.js";
import { throwGrammarError } from "../grammar/error.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Plan } from "../grammar/plan.js";
import { sameData } from "../grammar/same.js";
import { layouts, lineFor } from "../print/line.js";
import { piecesOf, STYLES } from "../print/pieces.js";
import type { WordRules } from "../words/rules.js";
import { evaluate, jobOf } from "./job.js";

/** An argv that `run` reads back as `value`. Throws a `GrammarError` when there is none, or an inverse is lacking. */
export function unparse<T>(grammar: Grammar<T>, value: NoInfer<T>, rules: WordRules = {}): string[] {
  const program = programOf(grammar);
  let best: { words: string[]; suspects: number } | undefined;
  for (const words of candidates(program.plan, value, rules)) {
    const outcome = evaluate(jobOf(program, words, rules));
    if (outcome.kind !== "accepted" || !sameData(outcome.value, value)) continue;
    // A word that might draw a warning, such as `-o=x` for the value "=x", is written only where nothing else will do.
    const suspects = outcome.reading.suspects.length;
    if (!suspects) return words;
    if (!best || suspects < best.suspects) best = { words, suspects };
  }
  return best?.words ?? throwGrammarError("cannot write the value: no command line reads back as it");
}

/** The lines that may give `value`, the shortest first. */
function* candidates(plan: Plan, value: unknown, rules: WordRules): Generator<string[]> {
  const flagValues = rules.spellings?.flagValues !== undefined;
  for (const order of [{}, { postpone: true }, { postpone: true, flagsLast: true }]) {
    for (const style of STYLES) {
      const pieces = piecesOf(plan, value, { ...style, ...order, flagValues });
      for (const layout of layouts()) yield lineFor(pieces, layout, rules);
    }
  }
}
