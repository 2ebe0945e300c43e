// Whether a typed word may name a secret option, however it is mistyped, and where the value would then start.

import { declaredVariables } from "../grammar/names.js";
import type { Atom } from "../grammar/plan.js";
import { isDashed } from "../words/dialect.js";
import { folded } from "../words/folded.js";
import { closest } from "../words/spelling.js";
import { isAccountedFor, MAX_BUNDLE, type TypedWord } from "./roles.js";

/** Names are looked for in only this much of a word. */
const MAX_SEARCH = 1000;

/** The most that `closest` charges for one wrong letter. */
const ONE_SLIP = 10;

/** What may be a name: at the start of a word, or at dashes within it, and up to a space, `=` or `:`. */
const NAME = /(^\s*-*|--|(?<=\s)-)((?!--)[^\s=:])+/g;

/** All that a user may call these entries by. */
export function namesOfSecrets(atoms: readonly Atom[]): string[] {
  const names = atoms.flatMap(({ kind, allNames, leaf }) => [
    ...(kind === "option" ? allNames : []),
    ...(leaf.key && leaf.key.length > 2 ? [`--${leaf.key}`] : []),
    ...declaredVariables(leaf.info),
    ...(leaf.info.suggestFor ?? []),
  ]);
  return [...new Set(names)];
}

/** The end of the first name in a word that is like one of `names`. The word may start with another option's name. */
export function endOfSimilarName(word: TypedWord, names: readonly string[], namesOther: boolean): number | undefined {
  const firstLength = (typed: string): number | undefined => {
    if (namesOther) return undefined;
    if (!isDashed(word.text)) return isAccountedFor(word) ? undefined : bareNameLength(word.text, typed, names);
    // Where repair has found the name, it has also found any value that runs on from it.
    return word.role === "name" ? wholeNameLength(typed, names) : dashedNameLength(typed, names);
  };
  for (const { 0: typed, index } of word.text.slice(0, MAX_SEARCH).matchAll(NAME)) {
    const length = index ? dashedNameLength(typed, names) : firstLength(typed);
    if (length !== undefined) return index + length;
  }
  return undefined;
}

function wholeNameLength(typed: string, names: readonly string[]): number | undefined {
  return closest(typed, names, String).length ? typed.length : undefined;
}

/** Without dashes, a word is more likely data. It must have a value attached, or be within one slip of a name. */
function bareNameLength(word: string, typed: string, names: readonly string[]): number | undefined {
  const longNames = names.filter((name) => folded(name).length > 1);
  const [best] = closest(typed, longNames, String);
  return best && (best.cost <= ONE_SLIP || /[=:]/.test(word.charAt(typed.length))) ? typed.length : undefined;
}

/** The value may run on from a long name with nothing between them. */
function dashedNameLength(typed: string, names: readonly string[]): number | undefined {
  if (closest(typed, names, String)[0]?.cost <= ONE_SLIP) return typed.length;
  for (const name of names.filter(({ length }) => length > 4 && typed.length > length)) {
    if (typed.startsWith(name)) return name.length;
    // A mistyped name may be shorter than the right one, so only so much of it is surely no part of the value.
    const lengths = [name.length - 2, name.length - 1, name.length, name.length + 1];
    const slips = lengths.map((length) => closest(typed.slice(0, length), [name], String)[0]?.cost ?? Infinity);
    if (Math.min(...slips) <= ONE_SLIP) return lengths[slips.indexOf(Math.min(...slips))];
  }
  return wholeNameLength(typed, names);
}

/** The end of the name in an option that nothing takes. It may be a secret one under quite another name. */
export function endOfUnknownName(word: string, names: readonly string[]): number {
  const end = word.search(/(?<=\S)[\s=:]|$/);
  if (!isDashed(word) || isDashed(word.slice(1))) return end;
  // After one dash, a value may follow any letter: that of a secret, or else the first.
  const letters = word.slice(0, Math.min(end, MAX_SEARCH)).toLowerCase();
  const shorts = names.filter((name) => /^-.$/.test(name)).map((name) => letters.indexOf(name[1].toLowerCase()));
  const letter = Math.min(...shorts.filter((at) => at > 0));
  return letter <= MAX_BUNDLE ? letter + 1 : end > MAX_BUNDLE + 1 ? 2 : end;
}
