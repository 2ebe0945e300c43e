// Decides what the word under the cursor is: an option's value, an option, or a bare word.

import { limitOf } from "../engine/limits.js";
import { anyValue } from "../engine/token.js";
import { isRefusal } from "../grammar/parser.js";
import type { Atom, Plan } from "../grammar/plan.js";
import { givenValue } from "../inspect/given.js";
import { nearest } from "../inspect/needs.js";
import { nextPositionals } from "../inspect/next.js";
import { excludedIn } from "../inspect/rules.js";
import { layersFor, type Sources } from "../sources/layers.js";
import { type Builtin, builtinsOf } from "../words/builtins.js";
import { spell } from "../words/dialect.js";
import type { Expansion } from "../words/expansion.js";
import { type Reading, readAll } from "../words/reading.js";
import type { Span } from "../words/spans.js";
import { flagSetTo, joinedOption, takesFlagValue } from "../words/spellings.js";
import { ANY_FILE, after, type Completion, matching, NOTHING, type Prefix } from "./candidates.js";
import { commandsAndLiterals, matchingOptions } from "./names.js";
import { type Line, valuesOf } from "./values.js";

type CompletionSettings = Sources & { readonly expand?: Expansion | undefined };

/** The word under the cursor, and what stands before it. */
interface Cursor {
  readonly plan: Plan;
  readonly settings: CompletionSettings;
  readonly before: readonly string[];
  /** The reading of `before`. */
  readonly reading: Reading;
  readonly word: Prefix;
  readonly line: Line;
}

/** Completes `word`, which follows the whole words `earlier`. No `map` or `check` runs, but for those that feed a chain. */
export function complete(
  declared: Plan,
  earlier: readonly string[],
  word: Prefix,
  settings: CompletionSettings,
): Completion {
  try {
    const before = settings.expand?.apply(earlier).words ?? earlier;
    const { plan } = layersFor(declared, before, settings);
    const reading = readAll(plan, before, settings);
    const line: Line = { given: (name) => givenValue(reading.match, name, settings) };
    const anyCase = word.anyCase || !!settings.spellings?.anyCase;
    return completeAt({ plan, settings, before, reading, word: { ...word, anyCase }, line });
  } catch (error) {
    // This throws again, unless the line is only past a limit of the engine.
    limitOf(error);
    return NOTHING;
  }
}

function completeAt(cursor: Cursor): Completion {
  const { settings, before, reading, word } = cursor;
  if (reading.rest) return ANY_FILE;
  const value = separateValue(cursor);
  if (value) return value;
  if (before.length >= reading.boundary) return bareWord(cursor);
  if (settings.expand && word.text.startsWith("@")) return { ...ANY_FILE, kept: "@" };
  return builtinValue(cursor) ?? attachedValue(cursor) ?? optionOrBareWord(cursor);
}

/** After an option that still lacks its value, or after `--tag.team`, where it is that of a key. */
function separateValue({ plan, settings, before, reading, word, line }: Cursor): Completion | undefined {
  const option = reading.faults.find(({ code, end }) => code === "missing-value" && end === before.length);
  if (!option?.atom) return undefined;
  const atoms = atomsFor(option, readAll(plan, before.slice(0, -1), settings));
  const key = option.value === undefined ? "" : `${option.value}=`;
  const values = valuesOf(atoms, { ...word, text: key + word.text }, line);
  return { ...values, kept: values.kept.slice(key.length) };
}

/** In `--name=value`, `-nvalue` or `--name:value`. */
function attachedValue({ plan, settings, before, reading, word, line }: Cursor): Completion | undefined {
  if (!word.text.startsWith("-")) return undefined;
  const { spans, faults } = readAll(plan, [...before, word.text], settings);
  const option = [...spans, ...faults].findLast(({ index, name }) => index === before.length && name);
  if (option?.atom?.kind !== "option") return undefined;
  if (!option.atom.parser) return attachedFlagValue(option, reading, word);
  const text = option.value ?? joinedOption(reading, word.text)?.text;
  if (text === undefined) return undefined;
  const values = valuesOf(atomsFor(option, reading), { ...word, text }, line);
  return { ...values, kept: word.text.slice(0, word.text.length - text.length) + values.kept };
}

function attachedFlagValue(flag: Span, reading: Reading, word: Prefix): Completion | undefined {
  const kept = word.text.slice(0, word.text.indexOf("=") + 1);
  return kept ? { kept, candidates: matching(flagValues(flag, reading), after(kept, word)) } : undefined;
}

/** What the spelling `flagValues` lets a flag be set to. */
function flagValues({ name = "" }: Span, { match, rules }: Reading): string[] {
  const route = match.find(name);
  if (!route || !takesFlagValue(route, rules)) return [];
  return ["true", "false"].filter((value) => !isRefusal(flagSetTo(route, value)));
}

/** The same, for a flag that is the word before the cursor. */
function nextFlagValues({ settings, before, reading }: Cursor): string[] {
  const last = reading.spans.at(-1);
  const isLast = last?.index === before.length - 1 && !before[last.index].includes("=");
  return isLast && settings.spellings?.flagValues === "next" ? flagValues(last, reading) : [];
}

/** What an option may stand for after `reading`: alternatives can share a name, and differ in its values. */
function atomsFor({ name = "", atom }: Span, { match }: Reading): Atom[] {
  const route = match.find(name);
  const possible = route ? match.probe(anyValue(route), route) : [];
  return (possible.length ? possible : [atom]).filter((one): one is Atom => !!one && one.kind !== "commands");
}

/** After `--help=` or `--completion`. */
function builtinValue(cursor: Cursor): Completion | undefined {
  const { before, word } = cursor;
  for (const { names, value, choices = [] } of builtinsAt(cursor)) {
    const kept = names.map((name) => `${name}=`).find((start) => word.text.startsWith(start)) ?? "";
    if (kept || (value && names.includes(before[before.length - 1])))
      return { kept, candidates: matching(choices, after(kept, word)) };
  }
  return undefined;
}

/** The built-in options that the grammar leaves free, with their names as they are typed. */
function builtinsAt({ settings, reading }: Cursor): Builtin[] {
  return builtinsOf(settings, true, (name) => !!reading.match.find(name)).map((builtin) => ({
    ...builtin,
    names: builtin.names.map((name) => spell(name, settings)),
  }));
}

function optionOrBareWord(cursor: Cursor): Completion {
  const { reading, word } = cursor;
  const bare = bareWord(cursor);
  if (bare.kept) return bare;
  const candidates = [...bare.candidates, ...matching(nextFlagValues(cursor), word)];
  // Options would crowd out the rest, so they wait for a dash unless there is nothing else to offer.
  if (!word.text.startsWith("-") && (bare.candidates.length || bare.paths)) return { ...bare, candidates };
  return { kept: "", candidates: [...matchingOptions(reading, builtinsAt(cursor), word), ...candidates] };
}

/** Commands, literals and the values of positionals. */
function bareWord({ reading, word, line }: Cursor): Completion {
  const excluded = new Set(excludedIn(nearest(reading.match)));
  const positionals = nextPositionals(reading.match).filter((atom) => !atom.leaf.info.hidden && !excluded.has(atom));
  const values = valuesOf(positionals, word, line);
  if (values.kept) return values;
  return { ...values, candidates: matching([...commandsAndLiterals(reading), ...values.candidates], word) };
}
