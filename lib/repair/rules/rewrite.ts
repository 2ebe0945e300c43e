// The edit that most rules make: other words in place of the typed ones.

import { unknown } from "../../inspect/names.js";
import { type Edit, edit, made } from "../line.js";
import type { Site } from "../trial.js";

/** Puts `texts` in place of the word at a site, or of `more.count` words, and names them as what was meant. */
export function rewrite(site: Site, cost: number, texts: readonly string[], more: Partial<Edit> = {}): Edit {
  const { index = site.index, count = 1 } = more;
  // A value comes last, so the new words count as coming from the last old one.
  const { from } = site.line[index + count - 1];
  const words = texts.map((text) => made(text, from, texts.length > 1 ? "piece" : "rewritten"));
  return edit(index, count, words, cost, () => unknown(site), { guess: texts[0] ? words : undefined, ...more });
}
