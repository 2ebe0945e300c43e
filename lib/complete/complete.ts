// What the word under the cursor may become.

import { limitOf } from "../engine/limits.js";
import type { Parse } from "../engine/state.js";
import { anyValue, token } from "../engine/token.js";
import { branches } from "../engine/walk.js";
import { currentPass, isPromise } from "../grammar/awaiting.js";
import { typed } from "../grammar/grammar.js";
import { callAuthor } from "../grammar/overflow.js";
import type { Candidates, Completer } from "../grammar/parser.js";
import type { Atom, Command, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { givenValue } from "../inspect/given.js";
import { nearest } from "../inspect/needs.js";
import { nextCommands, nextOptions, nextPositionals, nextWords } from "../inspect/next.js";
import { excludedIn } from "../inspect/rules.js";
import { openParser } from "../secrets/secret.js";
import { layered, type Sources } from "../sources/layers.js";
import { type Builtin, builtinsOf } from "../words/builtins.js";
import { type Spelling, spell } from "../words/dialect.js";
import type { Expansion } from "../words/expansion.js";
import { type Reading, readAll } from "../words/reading.js";
import type { Span } from "../words/spans.js";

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

type Line = Parameters<Exclude<Completer, string>>[1];

export const ANY_FILE: Completion = { kept: "", candidates: [], paths: "file" };

/** Completes `word`, which follows the whole words `earlier`. No `map` or `check` runs, but for those that feed a chain. */
export function complete(
  declared: Plan,
  earlier: readonly string[],
  word: string,
  settings: Sources & { readonly expand?: Expansion | undefined },
): Completion {
  try {
    const before = settings.expand?.apply(earlier).words ?? earlier;
    const plan = layered(declared, before, settings, false).plan;
    const here = readAll(plan, before, settings);
    if (here.rest) return ANY_FILE;
    const line: Line = {
      given: (name) => givenValue(here.match, name, settings),
    };
    const waiting = here.faults.find(({ code, end }) => code === "missing-value" && end === before.length);
    if (waiting?.atom) return values(takers(readAll(plan, before.slice(0, -1), settings), waiting), "", word, line);
    if (before.length >= here.boundary) return bareWords(here, word, line);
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
    const attached = dashed && attachedValue(here, readAll(plan, [...before, word], settings), word, line);
    if (attached) return attached;
    const bare = bareWords(here, word, line);
    // Options would crowd out the rest, so they wait for a dash unless there is nothing else to offer.
    if (!dashed && (bare.candidates.length || bare.paths)) return bare;
    return { kept: "", candidates: matching([...options(here, injected, settings), ...bare.candidates], word) };
  } catch (error) {
    limitOf(error);
    return { kept: "", candidates: [] };
  }
}

function options({ match }: Reading, injected: readonly Builtin[], settings: Spelling): Candidate[] {
  const parse = nearest(match);
  const excluded = new Set<unknown>(excludedIn(parse));
  const group = unfinishedGroup(parse);
  const fits = (atom: Atom): boolean =>
    !excluded.has(atom) && (!group || reach(group).dynamic || reach(group).atoms.includes(atom));
  return [
    ...nextOptions(match)
      .filter(({ atom }) => atom && !atom.leaf.info.deprecated && fits(atom))
      .map(({ word, help, atom }) => ({
        value: atom?.kind === "literal" ? word : spell(word, settings),
        help: help ?? atom?.leaf.info.help,
      })),
    ...injected.flatMap((builtin) => builtin.names.map((value) => ({ value, help: builtin }))),
  ];
}

/** An `adjacent` that has begun and lacks something, so that nothing else may come next. */
function unfinishedGroup(parse: Parse): Plan | undefined {
  if (!parse.state || parse.state.done) return undefined;
  return parse.plan.kind === "adjacent" ? parse.plan : branches(parse).map(unfinishedGroup).findLast(Boolean);
}

/** Commands, literals and the values of positionals. */
function bareWords({ match, spans }: Reading, word: string, line: Line): Completion {
  const excluded = new Set(excludedIn(nearest(match)));
  const positionals = nextPositionals(match).filter((atom) => !atom.leaf.info.hidden && !excluded.has(atom));
  const { candidates, paths } = values(positionals, "", word, line);
  const commands = new Map<unknown, Command>(
    nextCommands(match).flatMap((table) => table.commands.map((one) => [one, one] as const)),
  );
  const held = spans.length > 0 && match.scopes().some(({ byDefault }) => byDefault);
  const words = nextWords(match).flatMap(({ word: value, help, meaning }): Candidate[] => {
    const { deprecated, builtin } = commands.get(meaning) ?? {};
    // Options that only the default command has may have ruled a command out.
    const barred =
      held &&
      commands.has(meaning) &&
      !match.probe(token("word", value, value)).some(({ kind }) => kind === "commands");
    return deprecated || barred ? [] : [{ value, help: builtin ? { kind: "help", names: [] } : help }];
  });
  return { kept: "", candidates: matching([...words, ...candidates], word), paths };
}

/** Where the last word of a reading is `--name=value` or `-nvalue`, what its value may become. */
function attachedValue(
  before: Reading,
  { spans, faults, words }: Reading,
  word: string,
  line: Line,
): Completion | undefined {
  const span = [...spans, ...faults].findLast(({ index, name }) => index === words.length - 1 && name);
  if (span?.atom?.kind !== "option" || !span.atom.parser || span.value === undefined) return undefined;
  return values(takers(before, span), word.slice(0, word.length - span.value.length), span.value, line);
}

/** The entries that an option may stand for: alternatives can share a name, and differ in its values. */
function takers({ match }: Reading, { name = "", atom }: Span): Atom[] {
  const route = match.find(name);
  const live = route ? match.probe(anyValue(route), route) : [];
  return (live.length ? live : [atom]).filter((taker): taker is Atom => !!taker && taker.kind !== "commands");
}

function values(atoms: readonly Atom[], kept: string, prefix: string, line: Line): Completion {
  const parsers = atoms.flatMap((atom) => openParser(atom) ?? []);
  const offered = parsers.flatMap(({ choices = [], complete: more }) => [
    ...choices,
    ...(typeof more === "function" ? asked(more, prefix, line) : []),
  ]);
  const paths = (["file", "dir"] as const).find((kind) => parsers.some((parser) => parser.complete === kind));
  return { kept, candidates: matching(offered, prefix), paths };
}

/** What the author's function offers. A promise counts only under `start`, and there in the pass after this one. */
function asked(completer: Exclude<Completer, string>, prefix: string, line: Line): Candidates {
  // It is not asked until the earlier words are judged, or it could be told that they are not there.
  if (currentPass()?.isWaiting()) return [];
  const known = currentPass()?.known(completer, prefix);
  const offered = known ? typed<Candidates>(known.answer) : callAuthor((word) => completer(word, line), prefix);
  if (!isPromise(offered)) return offered ?? [];
  offered.then(undefined, () => undefined);
  currentPass()?.want(completer, prefix, () => offered);
  return [];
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
