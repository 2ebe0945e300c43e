// How near a typed word is to a name.
// An edit costs about 10. There is one way to drop, swap or double a letter and many to add or change one, so a given
// slip of the first kinds is the likelier. So is a letter for one that sounds like it.

import { folded } from "./folded.js";

/** What the likeliest slips of one letter cost. */
export const LIKELY = 8;
const ALIKE = 9;
/** The most that a slip of one letter costs. */
export const ONE_LETTER = 10;
const PREFIX = 12;
const OVERRUN = 28;

/** Costs this near are the same number of edits. */
export const AS_LIKELY = ONE_LETTER - LIKELY;

/** For each of a to z, the letter that stands for its sound. */
const SOUNDS = "abcdafghajclmmapcrctavwxac";

function substitution(a: number, b: number): number {
  if (a === b) return 0;
  return a > 96 && b > 96 && SOUNDS.charCodeAt(a - 97) === SOUNDS.charCodeAt(b - 97) ? ALIKE : ONE_LETTER;
}

/** The cost of typing `typed` for `meant`, or `Infinity` past `limit`. */
function distance(typed: string, meant: string, limit: number): number {
  if (Math.abs(typed.length - meant.length) * LIKELY > limit) return Infinity;
  // The names of a large grammar often begin alike.
  let same = 0;
  while (same < typed.length && typed[same] === meant[same]) same++;
  const width = meant.length - same;
  let older: number[] = [];
  let previous: number[] = [];
  let row: number[] = [];
  for (let j = 0; j <= width; j++) row[j] = j * LIKELY;
  for (let i = same; i < typed.length; i++) {
    [older, previous, row] = [previous, row, older];
    const letter = typed.charCodeAt(i);
    const before = typed.charCodeAt(i - 1);
    const extra = letter === before ? LIKELY : ONE_LETTER;
    let least = previous[0] + extra;
    row[0] = least;
    for (let j = 1; j <= width; j++) {
      const wanted = meant.charCodeAt(same + j - 1);
      let cost = Math.min(previous[j - 1] + substitution(letter, wanted), previous[j] + extra, row[j - 1] + LIKELY);
      if (before === wanted && i > same && j > 1 && letter === meant.charCodeAt(same + j - 2)) {
        cost = Math.min(cost, older[j - 2] + LIKELY);
      }
      row[j] = cost;
      least = Math.min(least, cost);
    }
    // A swap that is half read costs a little more than the whole.
    if (least > limit + AS_LIKELY) return Infinity;
  }
  return row[width] <= limit ? row[width] : Infinity;
}

/** The candidates that `typed` may be a slip for, the likeliest first, each with the cost of that slip. */
export function closest<T>(
  typed: string,
  candidates: readonly T[],
  nameOf: (candidate: T) => string,
): { candidate: T; cost: number }[] {
  const word = folded(typed);
  const found: { candidate: T; cost: number }[] = [];
  const undashed = (text: string): string => text.replace(/^\W+/, "");
  for (const candidate of word ? candidates : []) {
    const name = folded(nameOf(candidate));
    // One edit is allowed for every three letters. Two dashes show that even two letters are a name, not a bundle.
    const least = Math.min(word.length, name.length) > 1 && typed.startsWith("--") ? 3 : 0;
    const length = Math.max(word.length, Math.min(name.length, word.length + 1), least);
    let cost = distance(word, name, Math.min(30, 3.4 * length));
    if (typed.length === 2 && name === typed[1] + typed[0]) cost = Math.min(cost, LIKELY);
    if (word.length > 1 && name.startsWith(word)) cost = Math.min(cost, PREFIX);
    if (name.length > 3 && word.length <= 2 * name.length && word.startsWith(name)) cost = Math.min(cost, OVERRUN);
    // Between `-v` and `-V`, the case that was typed decides.
    if (cost === 0 && undashed(nameOf(candidate)) !== undashed(typed)) cost = AS_LIKELY + 1;
    // `--no-color` is near `--color`, and asks for the opposite.
    if (cost < Infinity && word !== `no${name}` && name !== `no${word}`) found.push({ candidate, cost });
  }
  return found.sort((a, b) => a.cost - b.cost);
}

/** The words of a name, in lower case: `--dry-run`, `dry_run` and `dryRun` each have two. */
export function wordsIn(name: string): string[] {
  return (
    name
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  );
}

/** The name to mention for a word that cannot be mended: the closest, or else one that only adds or drops words. */
export function nearest(typed: string, names: readonly string[]): string | undefined {
  const sorted = names.toSorted();
  const own = wordsIn(typed);
  const overlaps = (name: string): boolean => {
    const [fewer, more] = [own, wordsIn(name)].sort((a, b) => a.length - b.length);
    return fewer.join("").length > 2 && fewer.every((word) => more.includes(word));
  };
  const gap = (name: string): number => Math.abs(wordsIn(name).length - own.length);
  return sorted.filter(overlaps).sort((a, b) => gap(a) - gap(b))[0] ?? closest(typed, sorted, String)[0]?.candidate;
}

/** What turns a name into its opposite. */
const NEGATION = /(?<![a-z])(no[nt](?=[-_])|no|un|dis|in|de)|(?<=with)out/i;

/** What gives a name another meaning when it is put in front. */
const AFFIX = /^(\W*)(non?|un|dis|in|de|re|pre|post|sub|auto)/i;

/** Whether a word is no more than such a prefix, as `un` is. */
export function isAffix(word: string): boolean {
  return word.replace(AFFIX, "") === "";
}

/** Whether one has a part in whose place the other has its opposite, as `include` and `exclude` do. */
function opposed(a: string, b: string): boolean {
  const pro = a.replace(/(?<![a-z])(i[nm]|en|at|min|get|push|pre|up)|in\b/i, "|");
  return folded(pro) === folded(b.replace(/(?<![a-z])(ex|de|dis|max|set|pull|post|out|down)|out\b/i, "|"));
}

/** Distances past this are all alike. */
const FAR = 50;

const apart = (a: string, b: string): number => distance(folded(a), folded(b), FAR);

/** A name without one of its words, without all but its first, or without what negates it. */
function shortenings(name: string): string[] {
  const parts = name.split(/(?<=[\p{L}\d])(?=[-_=:./])/u, 8);
  const others = parts.length > 1 ? [parts[0], ...parts.map((_, i) => parts.toSpliced(i, 1).join(""))] : [];
  return [...others, name.replace(NEGATION, "")].filter((less) => less !== name);
}

/** Whether `typed` is the start of a name, and stops within a word of it. */
function isCutShort(typed: string, name: string): boolean {
  const [start, whole] = [typed, name].map((one) => wordsIn(one).join("-"));
  return whole.startsWith(start) && whole[start.length] !== "-" && !isAffix(wordsIn(typed)[0] ?? "");
}

/** Whether one is the other with several letters in a row put in before its end, as `cache` and `modcache`. */
function differByARun(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  let same = 0;
  while (same < short.length && short[same] === long[same]) same++;
  return long.length - short.length > 1 && same < short.length && long.endsWith(short.slice(same));
}

/** Whether a `no-` is in one and not in the other. It may be misspelt, but it must be there. */
function differByNo(typed: string, name: string): boolean {
  return /^\W*no-/.test(name) ? !/^\W*(.?no|on|(o|n.?o?|[bhjm]o)[-_])/i.test(typed) : /^\W*no[-_]/i.test(typed);
}

/** Whether `typed` may be a slip for a name that is close to it, rather than a name with another meaning. */
function isSlip(typed: string, name: string): boolean {
  const whole = Math.min(apart(typed, name), FAR);
  if (!whole) return true;
  const [word, meant] = [folded(typed), folded(name)];
  // After a whole name, more than a stray letter, a stutter or an ending is another word.
  if (word.startsWith(meant) && !/^(.)(\1+|\p{L}|e[drs]|ly)$/u.test(word.slice(meant.length - 1))) return false;
  if (opposed(typed, name) || opposed(name, typed) || differByNo(typed, name) || differByARun(word, meant))
    return false;
  // A prefix with meaning takes two letters, and a name may start with such letters by chance.
  if (
    whole > ONE_LETTER &&
    Math.min(apart(typed.replace(AFFIX, ""), name), apart(typed, name.replace(AFFIX, ""))) <= ONE_LETTER
  )
    return false;
  if (shortenings(typed).some((less) => apart(less, name) < whole)) return false;
  if (NEGATION.test(name) && apart(typed, name.replace(NEGATION, "")) <= whole) return false;
  return isCutShort(typed, name) || !shortenings(name).some((less) => apart(typed, less) < whole);
}

/** The closest candidates that say all that `typed` says, and no more: none adds or drops a word, or is its opposite. */
export function respellings<T>(
  typed: string,
  candidates: readonly T[],
  nameOf: (candidate: T) => string,
): { candidate: T; cost: number }[] {
  // `--nlock` is as near to `--no-lock` as to `--lock`.
  const isHalfNegated = (name: string): boolean =>
    folded(typed) === `n${folded(name)}` && candidates.some((one) => folded(nameOf(one)) === `no${folded(name)}`);
  const near = closest(typed, candidates, nameOf).filter(
    ({ candidate }) => isSlip(typed, nameOf(candidate)) && !isHalfNegated(nameOf(candidate)),
  );
  return near.filter(({ cost }) => cost <= near[0].cost + PREFIX);
}
