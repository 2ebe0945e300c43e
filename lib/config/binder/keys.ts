// The keys and sections that a grammar has.

import { throwGrammarError } from "../../grammar/error.js";
import type { ValueParser } from "../../grammar/parser.js";
import type { Alt, Atom, Commands, Leaf, Plan, Repeat } from "../../grammar/plan.js";
import { childrenOf } from "../../grammar/reach.js";
import { folded } from "../../words/folded.js";
import { dotted } from "../formats/document.js";

/** Something that a key or a section can name. */
export interface Target {
  /** A leaf, a `commands`, a repetition, or a group. */
  readonly plan: Plan;
  readonly key: string;
  /** Its path in the record. */
  readonly path: readonly string[];
  /** The record's own path outranks a long name, which outranks a record key from deeper down. */
  readonly rank: number;
  readonly atom?: Atom | undefined;
  readonly command?: number;
  /** The key is a former name of the atom. */
  readonly former?: boolean | undefined;
  /** The outermost repetition around it, or that it is. */
  readonly round: Repeat | undefined;
  /** The section of that repetition. */
  readonly roundPath: string;
  /** The alternatives that it is in. */
  readonly ways: readonly (readonly [Alt, number])[];
}

/** Targets by the folded spelling of their keys. */
class Table extends Map<string, Target[]> {
  /** What `lookUp` has found for keys that are spelt as declared. Each record of a list asks for the same ones. */
  readonly found = new Map<string, readonly Target[]>();
}

/** The keys and sections of one scope, by their folded spelling. */
export interface Keys {
  readonly values: Table;
  readonly sections: Table;
  /** The maps with `otherKeys`, by the section whose other keys they have. */
  readonly levels: Table;
  /** The sections whose keys are looked up in this scope, and not in a round, a command or a map. */
  readonly parents: Set<string>;
  /** It has a chain, whose tail may know further keys. */
  open: boolean;
}

/** Enters the plan at hand in a table. */
type Add = (
  table: "values" | "sections" | "levels",
  key: readonly string[],
  rank: number,
  more?: Partial<Target>,
) => void;

/** The key of an entry that stands in no record, as one that is all of its command does. */
export const KEYLESS = "value";

/** Only a cache: the keys follow from the plan. */
const tables = new WeakMap<Plan, Map<string, Keys>>();

/** The keys of `root`, which stands at `base` in the record. */
export function keysOf(root: Plan, base: readonly string[]): Keys {
  const known = tables.get(root) ?? new Map<string, Keys>();
  const path = dotted(base);
  const found = known.get(path);
  if (found) return found;
  const keys = gather(root, base);
  tables.set(root, known.set(path, keys));
  return keys;
}

function gather(root: Plan, base: readonly string[]): Keys {
  const keys: Keys = {
    values: new Table(),
    sections: new Table(),
    levels: new Table(),
    parents: new Set(),
    open: false,
  };
  const around = new Set<Plan>();
  let roundPath = "";
  const visit = (plan: Plan, path: readonly string[], outer: Repeat | undefined, ways: Target["ways"]): void => {
    if (around.has(plan)) return;
    const round = outer ?? (plan.kind === "many" || plan.kind === "merged" ? plan : undefined);
    if (plan === round) roundPath = path.join(".");
    const add: Add = (table, parts, rank, more) => {
      const key = parts.join(".");
      const others = keys[table].get(folded(key)) ?? [];
      if (key || table === "levels")
        keys[table].set(folded(key), [...others, { plan, key, path, rank, round, roundPath, ways, ...more }]);
    };
    if (plan.kind === "leaf" && plan.info.otherKeys && !round)
      add("levels", path.length > base.length ? path.slice(0, -1) : path, 0);
    const group = plan.kind === "interleave" || plan.kind === "seq";
    if (plan.kind === "leaf") addEntry(plan, path, path.length === base.length, add);
    else if (plan.kind === "commands") addCommands(plan, path, add);
    else if (plan === round || group) add("sections", path, group ? 1 : 0);
    if (plan.kind === "chain" && !round) {
      keys.open = true;
      // Its tails have their keys below its path, and a key of its head may be written there by mistake.
      for (const section of sectionsTo(folded(path.join(".")))) keys.parents.add(section);
    }
    around.add(plan);
    childrenOf(plan).forEach((part, i) => {
      const inner = group ? [...path, plan.keys?.[i] ?? `${i}`] : path;
      visit(part, inner, round, plan.kind === "alt" ? [...ways, [plan, i]] : ways);
    });
    around.delete(plan);
  };
  visit(root, base, undefined, []);
  checkLevels(keys);
  for (const [key, targets] of [...keys.values, ...keys.sections, ...keys.levels])
    for (const target of targets) addParents(keys, key, target);
  return keys;
}

function checkLevels({ levels, open }: Keys): void {
  if (open && levels.size) throwGrammarError("otherKeys cannot stand beside a chain: declare it in each tail");
  for (const maps of levels.values())
    if (maps.some((a) => maps.some((b) => a.plan !== b.plan && !exclusive(a, b))))
      throwGrammarError("two entries of one record have otherKeys");
}

/** Notes the sections on the way to a key, and the key itself if it is that of a group. */
function addParents(keys: Keys, key: string, target: Target): void {
  const isGroup = keys.sections.get(key)?.includes(target) && !hasOwnKeys(target);
  const sections = sectionsTo(key).slice(0, isGroup || keys.levels.get(key)?.includes(target) ? undefined : -1);
  // What is in the section of a repetition is for each round to look up.
  const ofRound = target.round && folded(target.roundPath);
  for (const section of sections) if (section !== ofRound) keys.parents.add(section);
}

/** `a`, `a.b` and `a.b.c` for `a.b.c`. */
function sectionsTo(key: string): string[] {
  return key ? key.split(".").map((_, i, parts) => parts.slice(0, i + 1).join(".")) : [];
}

/** Whether the keys in a section are looked up apart from those around it. */
export function hasOwnKeys({ plan, round, command }: Target): boolean {
  return plan === round || command !== undefined || (plan.kind === "leaf" && isMap(plan));
}

/** Whether a scope looks up the keys in the section `path` itself. */
export function hasKeysBelow({ parents }: Keys, path: readonly string[]): boolean {
  return parents.size > 0 && parents.has(folded(dotted(path)));
}

export function isSection({ sections, parents }: Keys, key: string): boolean {
  return sections.has(folded(key)) || parents.has(folded(key));
}

/** Whether some entry has `path` as its key, or as the start of it. */
export function isTaken(keys: Keys, path: readonly string[]): boolean {
  const key = path.join(".");
  return keys.values.has(folded(key)) || isSection(keys, key);
}

/** The parser of the values in a map, given that of `pairs` or a `pMap`. */
export function valueParserOf({ item, compound }: ValueParser<unknown>): ValueParser<unknown> | undefined {
  return item ?? (compound?.kind === "map" ? compound.parts[0] : undefined);
}

/** The same, if each value can be a section: it is a map or, in `pairs`, a record. */
export function sectionParserOf(map: ValueParser<unknown>): ValueParser<unknown> | undefined {
  const inner = valueParserOf(map);
  return inner?.compound?.kind === "map" || map.item?.section ? inner : undefined;
}

/** Whether a plan is a map of records or of maps. */
export function holdsSections(plan: Plan): boolean {
  const parser = plan.kind === "leaf" ? plan.atoms[0].parser : undefined;
  return !!parser && !!sectionParserOf(parser);
}

/** Whether a section can stand for an entry's value: it is `pairs`, or its parser is a `pMap` or a `pConfig`. */
export function isMap({ atoms }: Leaf): boolean {
  return atoms[0].parser?.type.startsWith("KEY=") === true;
}

/** An entry that is `whole` stands in no record of its scope, so its own path is the section that it is written in. */
function addEntry(leaf: Leaf, path: readonly string[], whole: boolean, add: Add): void {
  const addBoth = (key: readonly string[], rank: number, atom?: Atom, former?: boolean): void => {
    add("values", key, rank, { atom, former });
    if (isMap(leaf)) add("sections", key, former ? 3 : 1, { former });
  };
  addBoth(path, 0);
  if (whole) addBoth([...path, KEYLESS], 3);
  if (leaf.role === "choice") add("sections", path, 3);
  // A long name or the entry's own key works at the top, and within any section on the way down.
  for (let depth = 0; depth < path.length + Number(whole || leaf.role === "choice"); depth++) {
    const section = path.slice(0, depth);
    for (const atom of leaf.atoms) {
      for (const name of longNames(atom)) addBoth([...section, name], 1, atom);
      for (const name of longNames({ ...atom, names: atom.former })) addBoth([...section, name], 3, atom, true);
    }
    if (leaf.key !== undefined && leaf.key === path.at(-1) && depth < path.length - 1)
      addBoth([...section, leaf.key], 2);
  }
}

/** The names by which a key reaches one atom. */
export function longNames({ kind, names }: Atom): readonly string[] {
  return kind === "literal" ? names : names.filter((name) => name.startsWith("--")).map((name) => name.slice(2));
}

function addCommands({ words }: Commands, path: readonly string[], add: Add): void {
  add("values", path, 0);
  if (!path.length) add("values", ["command"], 3);
  add("sections", path, 2);
  for (const [word, command] of words) {
    for (const key of path.length ? [[word], [...path, word]] : [[word]]) {
      add("values", key, 2, { command });
      add("sections", key, 1, { command });
    }
  }
}

/** What `key` names. Letter case, `-` and `_` decide only between two candidates. */
export function lookUp(table: Table, key: string): readonly Target[] {
  const known = table.found.get(key);
  if (known) return known;
  const all = table.get(folded(key)) ?? [];
  const best = bestFor(key, all);
  const declared = all.find((target) => target.key === key);
  if (declared) table.found.set(declared.key, best);
  return best;
}

function bestFor(key: string, all: readonly Target[]): readonly Target[] {
  if (all.length < 2) return all;
  const exact = all.filter((target) => target.key === key);
  const pool = exact.length ? exact : all;
  // Between alternatives there is no contest: each takes the key if it can.
  const best = pool.filter((target) => !pool.some((other) => other.rank < target.rank && !exclusive(target, other)));
  return best.filter(
    (target, i) =>
      best.findIndex(
        (other) =>
          other.path === target.path &&
          other.plan === target.plan &&
          other.atom === target.atom &&
          other.command === target.command,
      ) === i,
  );
}

/** Whether the two never both take a setting: they are in different alternatives. */
export function exclusive(a: Target, b: Target): boolean {
  return a.ways.some(([alt, i]) => b.ways.some(([other, j]) => alt === other && i !== j));
}
