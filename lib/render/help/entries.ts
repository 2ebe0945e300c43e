// What help says about one entry.

import { fallbackOf } from "../../engine/build.js";
import { attempt, isRefusal, type ValueParser } from "../../grammar/parser.js";
import type { Atom, Leaf } from "../../grammar/plan.js";
import { isSourceOnly, keyOf, nameOf, rowsOf } from "../../inspect/labels.js";
import { variablesOf } from "../../inspect/variables.js";
import { isSecret } from "../../secrets/secret.js";
import type { Builtin } from "../../words/builtins.js";
import { spell } from "../../words/dialect.js";
import { translated } from "../catalogue/entry.js";
import { HELP, type HelpTexts } from "../catalogue/help.js";
import type { Presentation } from "../presentation.js";
import { inert } from "../terminal.js";
import { isRequired, NEGATION, negatable, placeholder, repeats, valueSuffix } from "./usage.js";

/** One option, positional or row of a choice. */
export interface EntryDescription {
  /** A `setting` has no option, and is for the environment and config alone. */
  readonly kind: "option" | "argument" | "setting";
  /** Each spelling, short ones first. Only an option has any. */
  readonly names: readonly string[];
  /** The names with the value, as help shows them. */
  readonly label: string;
  readonly help: string | undefined;
  readonly heading: string | undefined;
  /** The value parser's type name. A flag has none. */
  readonly type: string | undefined;
  readonly choices: readonly string[] | undefined;
  /** Its `defaultText`, or else as it would be typed. The latter is never given for a secret. */
  readonly default: string | undefined;
  readonly env: string | undefined;
  /** Every variable, where it has several. `env` is the first. */
  readonly variables?: readonly string[] | undefined;
  /** For a row of a choice, the value of that variable which selects it. */
  readonly envValue: string | undefined;
  readonly required: boolean;
  readonly repeats: boolean;
  readonly deprecated: boolean | string;
  /** Its name takes several words; its optional value may be the next word; it takes undeclared options. */
  readonly variadic?: boolean | undefined;
  readonly separate?: boolean | undefined;
  readonly unknown?: boolean | undefined;
  /** The bounds on the number of an option's values, where it has any. */
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  /** The names that it cannot be used with, and those that it needs. Of `a|b`, either will do. */
  readonly conflicts?: readonly string[] | undefined;
  readonly requires?: readonly string[] | undefined;
}

const EMPTY: EntryDescription = {
  kind: "option",
  names: [],
  label: "",
  help: undefined,
  heading: undefined,
  type: undefined,
  choices: undefined,
  default: undefined,
  env: undefined,
  envValue: undefined,
  required: false,
  repeats: false,
  deprecated: false,
};

/** An option under those of its names that are not `shadowed`, if any is left. */
export function without(entry: EntryDescription, shadowed: (name: string) => boolean): EntryDescription[] {
  if (entry.kind === "setting") return [entry];
  const names = entry.names.filter((name) => !shadowed(name));
  const value = entry.label.slice(listed(entry.names).length);
  return names.length ? [{ ...entry, names, label: listed(names) + value }] : [];
}

/** Names as help shows them. One and its negation are shown as one. */
function listed(names: readonly string[]): string {
  const negations = new Map(names.map((name) => [name.replace(/^--?/, "$&no-"), name]));
  const shown = names.filter((name) => !negations.has(name));
  return shown.map((name) => (names.includes(name.replace(/^--?/, "$&no-")) ? negatable(name) : name)).join(", ");
}

export function describeBuiltin(builtin: Builtin, settings: Presentation): EntryDescription {
  const { kind, value, choices } = builtin;
  const names = builtin.names.map((name) => spell(name, settings));
  const help = translated(HELP, settings)[`${kind}Option`];
  const label = names.join(", ") + (value ? ` ${value}` : "");
  return { ...EMPTY, names, label, help, choices: value ? choices : undefined };
}

export function describeAtom(atom: Atom, leaf: Leaf, settings: Presentation): EntryDescription {
  const { info, role } = leaf;
  const kind = isSourceOnly(atom) ? "setting" : atom.kind === "option" ? "option" : "argument";
  const option = kind === "option";
  const variables = variablesOf(leaf, settings);
  const [env] = variables;
  return {
    kind,
    names: declaredNames(atom).map((name) => spell(name, settings)),
    label: labelOf(atom, leaf, settings),
    help: atom.help ?? info.help,
    heading: undefined,
    type: atom.parser?.type,
    choices: atom.parser?.choices,
    default: defaultOf(atom, leaf, translated(HELP, settings)),
    env,
    variables: variables.length > 1 ? variables : undefined,
    envValue: env && role === "choice" ? nameOf(atom, { configOnly: true }) : undefined,
    required: isRequired(leaf) && rowsOf(leaf).length === 1,
    repeats: repeats(leaf),
    deprecated: info.deprecated ?? false,
    variadic: atom.moreValues === "many" || undefined,
    separate: (atom.takes === "attached" && !!atom.moreValues) || undefined,
    unknown: !!info.unknown || undefined,
    min: (option && info.min) || undefined,
    max: option && info.max !== Infinity ? info.max : undefined,
  };
}

/** An option's names, the short ones first. A flag has those of its negation too. */
function declaredNames(atom: Atom): string[] {
  const atoms = atom.leaf.role === "flag" ? atom.leaf.atoms : [atom];
  const names = atom.kind === "option" ? atoms.flatMap((one) => one.names) : [];
  return names.sort((a, b) => Number(a.startsWith("--")) - Number(b.startsWith("--")));
}

function labelOf(atom: Atom, leaf: Leaf, settings: Presentation): string {
  if (isSourceOnly(atom)) return variablesOf(leaf, settings).join(", ") || keyOf(leaf);
  if (atom.kind !== "option") return placeholder(atom) + (repeats(leaf) ? "..." : "");
  const names = declaredNames(atom);
  return listed(names.map((name) => spell(name, settings))) + valueSuffix(atom, names[names.length - 1], settings);
}

/** An entry's default, as help shows it. Of the rows of a choice, only the first has the `defaultText`. */
function defaultOf(atom: Atom, leaf: Leaf, texts: HelpTexts): string | undefined {
  const { defaultText } = leaf.info;
  if (defaultText !== undefined) return atom === leaf.atoms[0] ? defaultText : undefined;
  const fallback = fallbackOf(leaf)?.plan;
  const value = fallback?.kind === "pure" ? fallback.value : leaf.defaultValue;
  if (value === undefined || value === null || isSecret(atom)) return undefined;
  if (atom.parser) return printed(value, atom.parser, leaf);
  if (leaf.role === "count") return value ? `${value}` : undefined;
  return value === atom.value ? texts.defaultOn : undefined;
}

/** An entry's value as it would be typed, if its parser can print it. */
function printed(value: unknown, parser: ValueParser<unknown>, leaf: Leaf): string | undefined {
  const visible = (text: string): string => (text && text === text.trim() ? text : `"${text}"`);
  const items = attempt(() => itemsOf(value, leaf).map((item) => visible(parser.print(item))));
  return isRefusal(items) || !items.length ? undefined : items.join(", ");
}

/** The value of each word that would give an entry `value`. */
function itemsOf(value: unknown, { keep }: Leaf): readonly unknown[] {
  if (typeof keep !== "string") return keep.inverse?.(value) ?? [];
  return keep === "all" && Array.isArray(value) ? value : [value];
}

/** What an entry's label does not show, as notes to follow its help. */
export function notesOf(entry: EntryDescription, texts: HelpTexts): string[] {
  const { kind, type, choices, label, deprecated, env, variables = [env], min = 0, max, conflicts, requires } = entry;
  const shown = variables.map((variable) => (entry.envValue ? `${variable}=${entry.envValue}` : `${variable}`));
  // A plain flag or a row that is the default just says so.
  const implied = entry.default === texts.defaultOn && !type && !label.includes(NEGATION);
  return bracketed([
    choices
      ? !label.includes(choices.join("|")) && texts.choicesNote({ choices })
      : type && type !== "STRING" && type !== "VALUE" && !label.includes(type) && texts.typeNote({ type }),
    entry.required && kind !== "argument" && texts.requiredNote,
    entry.repeats && kind === "option" && !entry.variadic && texts.repeatableNote,
    (min > 1 || max !== undefined) && texts.boundsNote({ min, max }),
    entry.unknown && texts.unknownNote,
    entry.default !== undefined && texts.defaultNote({ value: implied ? undefined : entry.default }),
    conflicts && texts.conflictsNote({ names: conflicts }),
    requires && texts.requiresNote({ names: requires }),
    env && kind !== "setting" && texts.envNote({ variables: shown }),
    deprecated && texts.deprecatedNote({ advice: deprecated === true ? undefined : deprecated }),
  ]);
}

export function bracketed(notes: readonly (string | false | undefined)[]): string[] {
  return notes.flatMap((note) => (note ? `[${inert(note)}]` : []));
}

/** An entry's help and notes, as one text. */
export function explanation(entry: EntryDescription, texts: HelpTexts): string {
  return [entry.help?.trim() ?? "", ...notesOf(entry, texts)].join(" ").trim();
}

/** Entries under their headings: arguments, options, then the author's own headings and what has no option. */
export function sectionsOf(entries: readonly EntryDescription[], texts: HelpTexts): [string, EntryDescription[]][] {
  const standard = ({ kind, env }: EntryDescription): string => {
    if (kind === "setting") return env ? texts.environmentHeading : texts.configHeading;
    return kind === "option" ? texts.optionsHeading : texts.argumentsHeading;
  };
  const settingsLast = entries.toSorted((a, b) => Number(a.kind === "setting") - Number(b.kind === "setting"));
  return grouped(
    settingsLast,
    [texts.argumentsHeading, texts.optionsHeading],
    (entry) => entry.heading ?? standard(entry),
  );
}

/** Items under their titles, of which the `first` lead. */
export function grouped<T>(
  items: readonly T[],
  first: readonly string[],
  titleOf: (item: T) => string,
): [string, T[]][] {
  const sections = new Map<string, T[]>(first.map((title) => [title, []]));
  for (const item of items) {
    const section = sections.get(titleOf(item)) ?? [];
    sections.set(titleOf(item), section);
    section.push(item);
  }
  return [...sections].filter(([, section]) => section.length);
}
