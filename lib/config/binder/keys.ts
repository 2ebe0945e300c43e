// The keys and sections that a grammar has.

import type { Alt, Atom, Commands, Leaf, Plan, Repeat } from "../../grammar/plan.js";
import { childrenOf } from "../../grammar/reach.js";
import { folded } from "../../words/folded.js";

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
  /** The key is an old name of the atom. */
  readonly former?: boolean | undefined;
  /** The outermost repetition around it, or that it is. */
  readonly round: Repeat | undefined;
  /** The alternatives that it is in. */
  readonly ways: readonly (readonly [Alt, number])[];
}

type Table = Map<string, Target[]>;

/** The keys and sections of one scope, by their folded spelling. */
export interface Keys {
  readonly values: Table;
  readonly sections: Table;
  /** It has a chain, whose tail may know further keys. */
  open: boolean;
}

/** Enters the plan at hand in a table. */
type Add = (table: "values" | "sections", key: readonly string[], rank: number, more?: Partial<Target>) => void;

/** The key of an entry that stands in no record, as one that is all of its command does. */
export const KEYLESS = "value";

const tables = new WeakMap<Plan, Map<string, Keys>>();

/** The keys of `root`, which stands at `base` in the record. */
export function keysOf(root: Plan, base: readonly string[]): Keys {
  const known = tables.get(root) ?? new Map<string, Keys>();
  const keys = known.get(base.join(".")) ?? gather(root, base);
  tables.set(root, known.set(base.join("."), keys));
  return keys;
}

function gather(root: Plan, base: readonly string[]): Keys {
  const keys: Keys = { values: new Map(), sections: new Map(), open: false };
  const around = new Set<Plan>();
  const visit = (plan: Plan, path: readonly string[], outer: Repeat | undefined, ways: Target["ways"]): void => {
    if (around.has(plan)) return;
    const round = outer ?? (plan.kind === "many" || plan.kind === "merged" ? plan : undefined);
    const add: Add = (table, parts, rank, more) => {
      const key = parts.join(".");
      const others = keys[table].get(folded(key)) ?? [];
      if (key) keys[table].set(folded(key), [...others, { plan, key, path, rank, round, ways, ...more }]);
    };
    const group = plan.kind === "interleave" || plan.kind === "seq";
    if (plan.kind === "leaf") addEntry(plan, path, path.length === base.length, add);
    else if (plan.kind === "commands") addCommands(plan, path, add);
    else if (plan === round || group) add("sections", path, group ? 1 : 0);
    keys.open ||= plan.kind === "chain" && !round;
    around.add(plan);
    childrenOf(plan).forEach((part, i) => {
      const inner = group ? [...path, plan.keys?.[i] ?? `${i}`] : path;
      visit(part, inner, round, plan.kind === "alt" ? [...ways, [plan, i]] : ways);
    });
    around.delete(plan);
  };
  visit(root, base, undefined, []);
  return keys;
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
export function lookUp(table: Table, key: string): Target[] {
  const all = table.get(folded(key)) ?? [];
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
