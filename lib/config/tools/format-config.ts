// From a value back to config text, checked by reading it.

import { programOf } from "../../grammar/compile.js";
import { throwGrammarError } from "../../grammar/error.js";
import type { Grammar } from "../../grammar/grammar.js";
import { sameData } from "../../grammar/same.js";
import { piecesOf, STYLES } from "../../print/pieces.js";
import { evaluate, jobOf } from "../../run/job.js";
import { checkedSeparator, readText } from "../formats/text.js";
import { sourceOf } from "../layer.js";
import { textFor } from "./print-text.js";

/** A text that `runConfig` reads back as `value`. Throws a `GrammarError` when there is none, or an inverse is lacking. */
export function formatConfig<T>(
  grammar: Grammar<T>,
  value: NoInfer<T>,
  { separator }: { readonly separator?: string | undefined } = {},
): string {
  const program = programOf(grammar);
  checkedSeparator(separator);
  // The plainest spelling comes first. The engine says which one reads back.
  for (const style of STYLES) {
    const pieces = piecesOf(program.plan, value, style);
    for (const byName of [false, true]) {
      const text = textFor(pieces, separator, byName);
      const config = [sourceOf(() => readText(text, "config", separator))];
      const outcome = evaluate(jobOf(program, [], { config, configOnly: true }));
      if (outcome.kind === "accepted" && sameData(outcome.value, value)) return text;
    }
  }
  return throwGrammarError("cannot write the value: no config reads back as it");
}
