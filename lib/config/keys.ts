import { type Alt, type Atom, below, type Plan, type Repeat } from "../grammar/plan.js";
import { folded } from "../repair/spelling.js";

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
  /** The outermost repetition around it, or that it is. */
  readonly round: Repeat | undefined;
  /** The alternatives that it is in. */
  readonly ways: readonly (readonly [Alt, number])[];
}

/** The keys and sections of one scope, by their folded spelling. */
export interface Keys {
  readonly values: Map<string, Target[]>;
  readonly sections: Map<string, Target[]>;
  /** The paths of its repetitions and chains. */
  readonly paths: Map<Plan, readonly string[]>;
  /** It has a chain, whose tail may know further keys. */
  open: boolean;
}

const tables = new WeakMap<Plan, Keys>();

/** The keys of `root`, which stands at `base` in the record. */
export function keysOf(root: Plan, base: readonly string[]): Keys {
  const known = tables.get(root);
  if (known) return known;
  const keys: Keys = { values: new Map(), sections: new Map(), paths: new Map(), open: false };
  const seen = new Set<Plan>();
  const visit = (plan: Plan, path: readonly string[], outer: Repeat | undefined, ways: Target["ways"]): void => {
    if (seen.has(plan)) return;
    seen.add(plan);
    const round = outer ?? (plan.kind === "many" || plan.kind === "merged" ? plan : undefined);
    const add = (table: Keys["values"], parts: readonly string[], rank: number, more?: Partial<Target>): void => {
      const key = parts.join(".");
      if (!key) return;
      if (!table.has(folded(key))) table.set(folded(key), []);
      table.get(folded(key))?.push({ plan, key, path, rank, round, ways, ...more });
    };
    if (plan.kind === "leaf") {
      add(keys.values, path, 0);
      add(keys.sections, path, 1);
      // A long name works at the top, and within any section on the way down.
      for (let depth = 0; depth <= path.length; depth++) {
        const section = path.slice(0, depth);
        for (const atom of plan.atoms) {
          const names =
            atom.kind === "literal"
              ? atom.names
              : atom.names.filter((name) => name.startsWith("--")).map((name) => name.slice(2));
          for (const name of depth < path.length || !depth || plan.role === "choice" ? names : []) {
            add(keys.values, [...section, name], 1, { atom });
            if (plan.role === "pairs") add(keys.sections, [...section, name], 1);
          }
        }
        if (plan.key !== undefined && depth < path.length - 1) add(keys.values, [...section, plan.key], 2);
      }
    } else if (plan.kind === "commands") {
      add(keys.values, path, 0);
      add(keys.sections, path, 2);
      for (const [word, command] of plan.words) {
        for (const parts of path.length ? [[word], [...path, word]] : [[word]]) {
          add(keys.values, parts, 2, { command });
          add(keys.sections, parts, 1, { command });
        }
      }
    } else if (plan === round || plan.kind === "interleave" || plan.kind === "seq") {
      add(keys.sections, path, plan === round ? 0 : 1);
    }
    if (plan === round || plan.kind === "chain") keys.paths.set(plan, path);
    keys.open ||= plan.kind === "chain";
    below(plan).forEach((part, i) => {
      const inner = plan.kind === "interleave" || plan.kind === "seq" ? [...path, plan.keys?.[i] ?? `${i}`] : path;
      visit(part, inner, round, plan.kind === "alt" ? [...ways, [plan, i]] : ways);
    });
  };
  visit(root, base, undefined, []);
  tables.set(root, keys);
  return keys;
}

/** What `key` names. Letter case, `-` and `_` decide only between two candidates. */
export function lookUp(table: Keys["values"], key: string): Target[] {
  const all = table.get(folded(key)) ?? [];
  if (all.length < 2) return all;
  const exact = all.filter((target) => target.key === key);
  const pool = exact.length ? exact : all;
  // Between alternatives there is no contest: each takes the key if it can.
  const best = pool.filter((target) => !pool.some((other) => other.rank < target.rank && !exclusive(target, other)));
  return best.filter(
    (target, i) =>
      best.findIndex(
        (other) => other.plan === target.plan && other.atom === target.atom && other.command === target.command,
      ) === i,
  );
}

/** Whether the two never both take a setting: they are in different alternatives. */
export function exclusive(a: Target, b: Target): boolean {
  return a.ways.some(([alt, i]) => b.ways.some(([other, j]) => alt === other && i !== j));
}
