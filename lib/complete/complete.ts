// What the word under the cursor may become.

import { limitOf } from "../engine/limits.js";
import { nearest } from "../engine/needs.js";
import { excludedIn } from "../engine/relations.js";
import { anyValue } from "../engine/token.js";
import type { Atom, Command, Plan } from "../grammar/plan.js";
import { nextCommands, nextOptions, nextPositionals, nextWords } from "../inspect/next.js";
import { openParser } from "../secrets/secret.js";
import { layered, type Sources } from "../sources/layers.js";
import { type Builtin, builtinsOf } from "../words/builtins.js";
import { type Spelling, spell } from "../words/dialect.js";
import type { Expansion } from "../words/expansion.js";
import { type Reading, readAll, type Span } from "../words/reading.js";

export interface Candidate {
  readonly value: string;
  /** The author's words, or the built-in option that it is. */
  readonly help?: string | Builtin | undefined;
}

/** What the word under the cursor may become. */
export interface Completion {
  /** The start of the word that is not being completed, such as `--city=`. The candidates follow it. */
  readonly kept: string;
  readonly candidates: readonly Candidate[];
  /** Whether the shell should offer paths too. */
  readonly paths?: "file" | "dir" | undefined;
}

export const ANY_FILE: Completion = { kept: "", candidates: [], paths: "file" };

/** Completes `word`, which follows the whole words `typed`. No `map` or `check` runs, but for those that feed a chain. */
export function complete(
  declared: Plan,
  typed: readonly string[],
  word: string,
  settings: Sources & { readonly expand?: Expansion | undefined },
): Completion {
  try {
    const before = settings.expand?.apply(typed).words ?? typed;
    const plan = layered(declared, before, settings, false).plan;
    const here = readAll(plan, before, settings);
    if (here.rest) return ANY_FILE;
    const waiting = here.faults.find(({ code, end }) => code === "missing-value" && end === before.length);
    if (waiting?.atom) return values(takers(readAll(plan, before.slice(0, -1), settings), waiting), "", word);
    if (before.length >= here.boundary) return bareWords(here, word);
    if (settings.expand && word.startsWith("@")) return { ...ANY_FILE, kept: "@" };

    const injected = builtinsOf(settings, true, (name) => !!here.match.find(name)).map((builtin) => ({
      ...builtin,
      names: builtin.names.map((name) => spell(name, settings)),
    }));
    for (const { names, value, choices = [] } of injected) {
      const kept = names.map((name) => `${name}=`).find((start) => word.startsWith(start)) ?? "";
      if (kept || (value && names.includes(before[before.length - 1])))
        return { kept, candidates: matching(choices, word.slice(kept.length)) };
    }
    const dashed = word.startsWith("-");
    const attached = dashed && attachedValue(here, readAll(plan, [...before, word], settings), word);
    if (attached) return attached;
    const bare = bareWords(here, word);
    // Options would crowd out the rest, so they wait for a dash unless there is nothing else to offer.
    if (!dashed && (bare.candidates.length || bare.paths)) return bare;
    return { kept: "", candidates: matching([...options(here, injected, settings), ...bare.candidates], word) };
  } catch (error) {
    limitOf(error);
    return { kept: "", candidates: [] };
  }
}

function options({ match }: Reading, injected: readonly Builtin[], settings: Spelling): Candidate[] {
  const excluded = new Set<unknown>(excludedIn(nearest(match)));
  return [
    ...nextOptions(match)
      .filter(({ atom }) => !atom?.leaf.info.deprecated && !excluded.has(atom))
      .map(({ word, help, atom }) => ({
        value: atom?.kind === "literal" ? word : spell(word, settings),
        help: help ?? atom?.leaf.info.help,
      })),
    ...injected.flatMap((builtin) => builtin.names.map((value) => ({ value, help: builtin }))),
  ];
}

/** Commands, literals and the values of positionals. */
function bareWords({ match }: Reading, word: string): Completion {
  const excluded = new Set(excludedIn(nearest(match)));
  const positionals = nextPositionals(match).filter((atom) => !atom.leaf.info.hidden && !excluded.has(atom));
  const { candidates, paths } = values(positionals, "", word);
  const commands = new Map<unknown, Command>(
    nextCommands(match).flatMap((table) => table.commands.map((one) => [one, one] as const)),
  );
  const words = nextWords(match).flatMap(({ word: value, help, meaning }): Candidate[] => {
    const { deprecated, builtin } = commands.get(meaning) ?? {};
    return deprecated ? [] : [{ value, help: builtin ? { kind: "help", names: [] } : help }];
  });
  return { kept: "", candidates: matching([...words, ...candidates], word), paths };
}

/** Where the last word of a reading is `--name=value` or `-nvalue`, what its value may become. */
function attachedValue(before: Reading, { spans, faults, words }: Reading, word: string): Completion | undefined {
  const span = [...spans, ...faults].findLast(({ index, name }) => index === words.length - 1 && name);
  if (!span?.atom?.parser || span.value === undefined) return undefined;
  return values(takers(before, span), word.slice(0, word.length - span.value.length), span.value);
}

/** The entries that an option may stand for: alternatives can share a name, and differ in its values. */
function takers({ match }: Reading, { name = "", atom }: Span): Atom[] {
  const route = match.find(name);
  const live = route ? match.probe(anyValue(route), route) : [];
  return (live.length ? live : [atom]).filter((taker): taker is Atom => !!taker && taker.kind !== "commands");
}

function values(atoms: readonly Atom[], kept: string, prefix: string): Completion {
  const parsers = atoms.flatMap((atom) => openParser(atom) ?? []);
  const offered = parsers.flatMap(({ choices = [], complete: more }) => [
    ...choices,
    ...(typeof more === "function" ? more(prefix) : []),
  ]);
  const paths = (["file", "dir"] as const).find((kind) => parsers.some((parser) => parser.complete === kind));
  return { kept, candidates: matching(offered, prefix), paths };
}

/** The candidates that start with `prefix`, once each. */
function matching(offered: readonly (string | Candidate)[], prefix: string): Candidate[] {
  const found = new Map<string, Candidate>();
  for (const item of offered) {
    const candidate = typeof item === "string" ? { value: item } : item;
    if (candidate.value.startsWith(prefix) && !found.get(candidate.value)?.help) found.set(candidate.value, candidate);
  }
  return [...found.values()];
}
