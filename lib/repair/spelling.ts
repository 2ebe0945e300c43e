/** A name without what people vary freely: letter case, dashes, underscores and spaces. */
export function folded(name: string): string {
  return name.toLowerCase().replace(/[-_\s\u200b\u2010-\u2015\u2212\ufe58\ufe63\uff0d]/g, "");
}

// An edit costs about 10. There is one way to drop, swap or double a letter and many to add or change one, so a given
// slip of the first kinds is the likelier.
const LIKELY = 8;
const UNLIKELY = 10;
const PREFIX = 12;
const OVERRUN = 28;

/** Costs this near are the same number of edits. */
export const AS_LIKELY = UNLIKELY - LIKELY;

/** The cost of typing `typed` for `meant`, or `Infinity` past `limit`. */
function distance(typed: string, meant: string, limit: number): number {
  if (Math.abs(typed.length - meant.length) * LIKELY > limit) return Infinity;
  let older: number[] = [];
  let previous: number[] = [];
  let row: number[] = [];
  for (let j = 0; j <= meant.length; j++) row[j] = j * LIKELY;
  let before = 0;
  for (let i = 1; i <= typed.length; i++) {
    [older, previous, row] = [previous, row, older];
    const letter = typed[i - 1];
    const extra = letter === typed[i - 2] ? LIKELY : UNLIKELY;
    let least = previous[0] + extra;
    row[0] = least;
    for (let j = 1; j <= meant.length; j++) {
      const swapped = i > 1 && j > 1 && letter === meant[j - 2] && typed[i - 2] === meant[j - 1];
      row[j] = Math.min(
        previous[j - 1] + (letter === meant[j - 1] ? 0 : UNLIKELY),
        previous[j] + extra,
        row[j - 1] + LIKELY,
        swapped ? older[j - 2] + LIKELY : Infinity,
      );
      least = Math.min(least, row[j]);
    }
    // A swap reaches back two rows.
    if (least > limit && before > limit) return Infinity;
    before = least;
  }
  return row[meant.length] <= limit ? row[meant.length] : Infinity;
}

/** The candidates that `typed` may be a slip for, the likeliest first, each with the cost of that slip. */
export function closest<T>(
  typed: string,
  candidates: readonly T[],
  nameOf: (candidate: T) => string,
): { candidate: T; cost: number }[] {
  const word = folded(typed);
  const cased = typed.replace(/^\W+/, "");
  const found: { candidate: T; cost: number }[] = [];
  for (const candidate of word ? candidates : []) {
    const name = folded(nameOf(candidate));
    let cost = distance(word, name, Math.min(30, 3.5 * Math.max(word.length, name.length)));
    if (word.length > 1 && name.startsWith(word)) cost = Math.min(cost, PREFIX);
    if (name.length > 3 && word.length <= 2 * name.length && word.startsWith(name)) cost = Math.min(cost, OVERRUN);
    // Between `-v` and `-V`, the case that was typed decides.
    if (cost === 0 && nameOf(candidate).replace(/^\W+/, "") !== cased) cost = AS_LIKELY + 1;
    if (cost < Infinity) found.push({ candidate, cost });
  }
  return found.sort((a, b) => a.cost - b.cost);
}
