// From a value back to config text, checked by reading it.

import { checkedSeparator, readText } from "../config/text.js";
import { programOf } from "../grammar/compile.js";
import { faulty } from "../grammar/error.js";
import type { Grammar } from "../grammar/grammar.js";
import { same } from "../grammar/same.js";
import { piecesOf, STYLES } from "../print/pieces.js";
import { textFor } from "../print/text.js";
import { jobOf, judge } from "./job.js";
import { sourceOf } from "./source.js";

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
      const verdict = judge(jobOf(program, [], { config }, true));
      if (verdict.kind === "accepted" && same(verdict.value, value)) return text;
    }
  }
  return faulty("cannot write the value: no config reads back as it");
}
