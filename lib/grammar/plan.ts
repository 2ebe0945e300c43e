import type { Scanner, ValueParser } from "../values/parser.js";
import type { CommandInfo, Entry, EntryRow, Fn } from "./tree.js";

/** A grammar with its names resolved. Every interpreter is a case analysis of this tree. */
export type Plan = Leaf | Group | Alt | Optional | Repeat | Pure | Wrap | Chain | Commands | Lazy;

interface Base {
  /** What stands in when the plan reads nothing: a value from the environment, config or defaults. */
  readonly fallback: ((self: Plan) => Parse) | undefined;
  readonly memo: Memo;
}

/** Facts about one plan, each worked out on first need. */
export interface Memo {
  empty?: boolean;
  leads?: boolean;
  reach?: Reach;
  names?: Map<string, Atom>;
  routes?: Routes;
  stops?: number[];
  wild?: number[];
  start?: State;
  /** A record with a group's keys and simple defaults. It is `false` after one use, and made on the second. */
  shape?: object | false;
  layout?: unknown;
}

/** A plan with what it has read. */
export interface Parse {
  readonly plan: Plan;
  /** Absent when it has read nothing. */
  readonly state?: State | undefined;
}

/** What a plan has read so far. Each kind of plan has its own kind of state, in `engine/state.ts`. */
export interface State {
  /** The input may end here. */
  readonly done: boolean;
}

export interface Leaf extends Base, Omit<Entry, "kind" | "rows"> {
  readonly kind: "leaf";
  readonly atoms: Atom[];
  /** Copied out of `info`, whose shape varies and so is slow to read on every parse. */
  readonly deprecated: boolean;
  /** The nearest record key, and the prefix of the enclosing fields. */
  readonly key: string | undefined;
  readonly prefix: string;
}

/** The smallest thing that reads input. */
export interface Atom {
  readonly kind: EntryRow["kind"];
  /** What routes input to it: an option's spellings, long ones first, or a literal's word. */
  readonly names: readonly string[];
  readonly takes: "nothing" | "value" | "attached";
  readonly parser: ValueParser<unknown> | undefined;
  readonly scanner: Scanner | undefined;
  readonly value: unknown;
  readonly help: string | undefined;
  readonly leaf: Leaf;
  /** The number of commands around it. A deeper name shadows a shallower one. */
  readonly depth: number;
  /** Set when an eager `rest` starts right after it. */
  opens: boolean;
}

export interface Group extends Base {
  readonly kind: "interleave" | "seq";
  readonly keys: readonly string[] | undefined;
  readonly parts: readonly Plan[];
  readonly heading: string | undefined;
}

export interface Alt extends Base {
  readonly kind: "alt";
  readonly parts: readonly Plan[];
}

export interface Optional extends Base {
  readonly kind: "optional";
  readonly part: Plan;
}

export interface Repeat extends Base {
  readonly kind: "many" | "merged";
  readonly part: Plan;
  readonly min: number;
  readonly max: number;
}

export interface Pure extends Base {
  readonly kind: "pure";
  readonly value: unknown;
}

export interface Wrap extends Base {
  readonly kind: "map" | "check";
  readonly part: Plan;
  readonly f: Fn;
  readonly inverse: Fn | undefined;
}

export interface Chain extends Base {
  readonly kind: "chain";
  readonly part: Plan;
  readonly tail: (value: unknown) => Plan;
  readonly inverse: Fn | undefined;
}

export interface Commands extends Base {
  readonly kind: "commands";
  readonly commands: readonly Command[];
  /** From a name or an alias to its place in `commands`. */
  readonly words: ReadonlyMap<string, number>;
  /** The number of commands around it. */
  readonly depth: number;
}

export interface Command extends CommandInfo {
  readonly name: string;
  readonly body: () => Plan;
}

export interface Lazy extends Base {
  readonly kind: "lazy";
  readonly target: () => Plan;
  /** It may unfold without end, so it is unfolded only as far as input goes. */
  readonly endless: boolean;
}

/** What a plan can read, short of entering a command or the tail of a chain. */
export interface Reach {
  readonly atoms: Atom[];
  readonly plans: Plan[];
  /** Input can bring more names into scope. */
  wild: boolean;
  /** It may take input that no name or literal routes to it. */
  open: boolean;
}

/** The parts of a plan that a token may go to, in order. */
export interface Routes {
  readonly byKey: Map<string, number[]>;
  readonly open: number[];
  readonly all: number[];
}

export function purePlan(value: unknown): Pure {
  return { kind: "pure", value, fallback: undefined, memo: {} };
}

export function groupPlan(kind: Group["kind"], parts: readonly Plan[], keys?: Group["keys"], heading?: string): Group {
  return { kind, keys, parts, heading, fallback: undefined, memo: {} };
}

/** The plans directly below, in the same scope. */
export function below(plan: Plan): readonly Plan[] {
  if (plan.kind === "lazy") return plan.endless ? [] : [plan.target()];
  return "parts" in plan ? plan.parts : "part" in plan ? [plan.part] : [];
}

export function reach(plan: Plan): Reach {
  if (plan.memo.reach) return plan.memo.reach;
  const found: Reach = { atoms: [], plans: [], wild: false, open: false };
  const visit = (at: Plan): void => {
    if (at.kind === "leaf") {
      for (const atom of at.atoms) {
        found.atoms.push(atom);
        found.open ||= !atom.names.length;
      }
    } else if (at.kind !== "lazy" || !found.plans.includes(at)) {
      found.plans.push(at);
      if (at.kind === "commands" || at.kind === "chain" || (at.kind === "lazy" && at.endless)) {
        found.wild = found.open = true;
      }
      for (const part of below(at)) visit(part);
    }
  };
  visit(plan);
  plan.memo.reach = found;
  return found;
}

/** An option, a `rest`, or a literal that is written like an option: found by name, wherever it stands. */
export function isNamed(atom: Atom): boolean {
  return atom.kind === "literal" ? /^-./s.test(atom.names[0]) : atom.names.length > 0;
}
