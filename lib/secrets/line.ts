// Which words of a command line are, or may be, for a secret entry.
//
// A word is for a secret when some version of the line gives it to one. It may be for one when it follows what may be
// the name of a secret option, when it follows a secret and nothing takes it, or when a secret positional could want it.

import { occurrencesIn } from "../engine/walk.js";
import { kebab } from "../grammar/names.js";
import type { Atom } from "../grammar/plan.js";
import { isDashed, isTypographic } from "../words/dialect.js";
import { freeBuiltins } from "../words/lookup.js";
import type { Fault, Reading, Span } from "../words/spans.js";
import { endOfSimilarName, endOfUnknownName, namesOfSecrets } from "./names.js";
import { isAccountedFor, isTyped, type TypedWord, typedWords, type Version } from "./roles.js";
import { takesSecret } from "./secret.js";

/** The entries that a word may be for. Unless they are `complete`, there may be secrets among the others. */
export interface Entries {
  readonly atoms: readonly Atom[];
  readonly complete: boolean;
  /** The names of the options and commands. */
  readonly names: ReadonlySet<string>;
}

/** The typed word at `index` is secret from `start` on. That is `certain` if a secret entry has read it. */
export interface SecretPart {
  readonly index: number;
  readonly start: number;
  readonly certain?: boolean;
}

/** A word that names a secret option or holds its value, and what of the value may be in the words after it. */
interface Lead extends SecretPart {
  /** The `value` itself; `more` of it, which free text may be; or more of it, but only in `strays`. */
  readonly next: "value" | "more" | "strays";
}

interface Line {
  readonly words: readonly TypedWord[];
  readonly last: Version;
  readonly secrets: readonly Atom[];
  /** Whether a word has the exact name of an option that is no secret. */
  namesOther(word: TypedWord): boolean;
}

/** How many words may stand between a secret option and a value that was meant for it. */
const MAX_GAP = 12;

/** The secrets in `typed`, given the versions that lead from it to one repaired line. */
export function secretParts(typed: readonly string[], versions: readonly Version[], entries: Entries): SecretPart[] {
  const secrets = entries.atoms.filter(takesSecret);
  if (!secrets.length && entries.complete) return [];
  const last = versions[versions.length - 1];
  const line = { words: typedWords(typed, versions), last, secrets, namesOther: otherNames(entries, last) };
  const leads = [...versions.flatMap((version) => readBySecrets(version, line)), ...namingSecrets(line)];
  const whole = [
    ...following(leads, line),
    ...(secrets.some(({ kind }) => kind !== "option") ? forPositionals(line) : []),
  ];
  const suspected = whole.filter((index) => !entries.names.has(typed[index]));
  const parts = [...leads, ...suspected.map((index) => ({ index, start: 0 }))];
  return parts.filter(({ index, start }) => start < typed[index].length);
}

function otherNames({ atoms, complete, names }: Entries, { reading }: Version): Line["namesOther"] {
  const builtins = freeBuiltins(reading);
  // People type a positional as an option that is named after its key.
  const namesOf = ({ named, allNames, leaf }: Atom) => (named || !leaf.key ? allNames : [`--${kebab(leaf.key)}`]);
  const plain = new Set(atoms.flatMap((atom) => (takesSecret(atom) ? [] : namesOf(atom))));
  const secret = new Set(atoms.flatMap((atom) => (takesSecret(atom) ? namesOf(atom) : [])));
  return (word) => {
    const [name] = word.text.split("=", 1);
    // In another command, the same name may be that of a secret.
    const isOnlyPlain = !secret.has(name) && (complete || !names.has(name) || !!reading.match.find(name));
    return builtins.includes(name) || (plain.has(name) && (isOnlyPlain || !word.stray));
  };
}

/** The words that one version gives to secret entries, but for those which turn out to be meant for another. */
function readBySecrets(version: Version, { words, last }: Line): Lead[] {
  const { line, reading } = version;
  const spans: (Span & Partial<Fault>)[] = [...reading.spans, ...reading.faults, ...positionalsIn(reading)];
  return spans.flatMap(({ atom, index: first, end, value = "", code }) => {
    if (!takesSecret(atom)) return [];
    const typed = line.slice(first, end).filter((word) => isTyped(word) && words[word.from]);
    return typed.flatMap((word): Lead[] => {
      const index = word.from;
      const { text } = words[index];
      // This word has only the name. Repair may have left the option another value than was typed after it, or none.
      if (index !== line[end - 1].from || code === "missing-value")
        return [{ index, start: text.length, next: "value" }];
      if (word !== line[end - 1]) return [];
      if (version !== last && value === text && isAccountedFor(words[index])) return [];
      // `-p = x` and `-p --typo x` give the option something, and leave the real value a word further on.
      const next = /^(=?$|--)/.test(value) ? "value" : code === "bad-value" ? "more" : "strays";
      return [{ index, start: startOf(value, text), next, certain: true }];
    });
  });
}

/** Where a value is in a typed word. The `=` of `-p=x` stays, though it is read as part of the value. */
function startOf(value: string, word: string): number {
  const start = word.endsWith(value) ? word.length - value.length : Math.max(0, word.indexOf(value));
  return start > 0 && word[start] === "=" ? start + 1 : start;
}

/** A span has the first entry that could take a bare word. Only the whole parse says which one got it. */
function positionalsIn({ match, state, done, words }: Reading): Span[] {
  return (done ? occurrencesIn({ plan: match.plan, state }) : []).flatMap(({ atom, at }) =>
    typeof at === "number" && !atom.named ? { index: at, end: at + 1, name: undefined, atom, value: words[at] } : [],
  );
}

/** The words that may name a secret option: by a name that is like one, or by one that is like none at all. */
function namingSecrets({ words, secrets, namesOther }: Line): Lead[] {
  const names = namesOfSecrets(secrets);
  return words.flatMap((word, index) => {
    const { text } = word;
    const similar = endOfSimilarName(word, names, namesOther(word));
    // With no secret known, only an option that nothing explains can be for one, in a part that is not built.
    const mayBeSecret = secrets.length > 0 || (word.role === "unused" && isDashed(text));
    const isUnknown = mayBeSecret && !namesOther(word) && isUnknownOption(word, words[index + 1]);
    const end = similar ?? (isUnknown ? endOfUnknownName(text, names) : undefined);
    if (end === undefined) return [];
    const start = end + text.slice(end).search(/[^\s=:]|$/);
    // With no sign before it, what seems to be a value may be the rest of an unknown name.
    const hasValue = start < text.length && (start > end || word.role === "name");
    return { index, start, next: hasValue ? "strays" : "value" };
  });
}

/** Whether a word is written as an option or a setting, and is not known to be anything else. */
function isUnknownOption({ text, role, stray, isData }: TypedWord, next: TypedWord | undefined): boolean {
  if (role === "name" || role === "choice" || (isData && !stray && !isTypographic(text))) return false;
  if (!isDashed(text)) return stray && role !== "value" && /^[\w-]+=/.test(text);
  // It may have been taken for the value of an option that lacks one, which leaves its own value over.
  return /^\W+\p{L}/u.test(text) && (role !== "value" || stray || next?.stray === true);
}

/** The words after the leads that may hold their values. */
function following(leads: readonly Lead[], line: Line): number[] {
  const { words, secrets } = line;
  if (!secrets.length)
    return leads.flatMap(({ index, next }) => (next === "value" && valueAfter(index, line, 2)) || []);
  const takesSeveral = secrets.some(
    ({ moreValues, parser }) => moreValues === "many" || parser?.item || parser?.separator,
  );
  const found: number[] = [];
  const spills = new Map<number, boolean>();
  for (const { index, next } of leads) {
    const value = next === "value" ? valueAfter(index, line, MAX_GAP) : undefined;
    if (value !== undefined) found.push(value);
    // An option that is unknown may stand for any of the secret ones.
    const takesMore = next === "more" || (takesSeveral && next === "value" && !isAccountedFor(words[index]));
    spills.set(value ?? index, takesMore || spills.get(value ?? index) === true);
  }
  return found.concat(spilt(spills, line));
}

/** The first word after an option, and within `reach` of it, that is not plainly something else. */
function valueAfter(option: number, { words, namesOther }: Line, reach: number): number | undefined {
  if (words[option + 1]?.role === "choice") return undefined;
  const gap = words.slice(option + 1, option + 1 + reach).findIndex((word, n) => {
    const isName = namesOther(word) || (word.role === "name" && word.kept);
    return !isName && !/^(=|--)$/.test(word.text) && !(n > 0 && isAccountedFor(word));
  });
  return gap < 0 ? undefined : option + 1 + gap;
}

/**
 * The words into which values have spilt, as they do when their quotes are left out. `spills` has the last word of each
 * value, and whether free text may follow it. Otherwise it spills only into a stray word, and from there on.
 */
function spilt(spills: ReadonlyMap<number, boolean>, { words, namesOther }: Line): number[] {
  const found: number[] = [];
  let takesFreeText: boolean | undefined;
  words.forEach((word, index) => {
    if (word.text === "--") return;
    const isOpen = takesFreeText !== undefined && !isAccountedFor(word) && !namesOther(word);
    const isPart = isOpen && (takesFreeText || (word.stray && !isDashed(word.text)));
    if (isPart) found.push(index);
    takesFreeText = isPart || spills.get(index);
  });
  return found;
}

/** A secret positional may be meant by any stray word. Where one is missing, another entry may have taken its word. */
function forPositionals({ words, last: { line, reading } }: Line): number[] {
  const missing = reading.spans.filter(({ atom, end }) => atom && !atom.named && line[end - 1].made === "placeholder");
  const missingSecret = missing.find(({ atom }) => takesSecret(atom));
  const shiftedFrom = missingSecret ? line[missingSecret.index].from : Infinity;
  return words.flatMap((word, index) => {
    if (isAccountedFor(word) || word.text === "--") return [];
    const isShifted = word.role === "free" && index >= shiftedFrom;
    return isShifted || (word.stray && (!isDashed(word.text) || missing.length)) ? index : [];
  });
}
