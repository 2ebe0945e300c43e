// The plan: the tree with its names resolved, which every interpreter reads.

import type { Place } from "../problems/place.js";
import type { CallSite } from "./error.js";
import type { Scanner, ValueParser } from "./parser.js";
import type { CommandInfo, Entry, EntryRow, Fn, GroupRules } from "./tree.js";

/** A grammar with its names resolved. Every interpreter is a case analysis of this tree. */
export type Plan = Leaf | Group | Alt | Optional | Adjacent | Repeat | Pure | Wrap | Chain | Commands | Lazy;

/** A whole grammar, compiled. */
export interface Program extends Requirements {
  readonly plan: Plan;
}

/** What a grammar wants of a run. It grows as lazy commands and the tails of chains are compiled. */
export interface Requirements {
  /** The environment variables that its entries name. */
  readonly variables: Set<string>;
  /** The keys of the entries that have neither an option nor a variable of their own. */
  readonly unnamed: Set<string | undefined>;
  /** The value parsers that are known to need `start`. */
  readonly awaited: Set<unknown>;
}

interface Base {
  readonly fallback: Fallback | undefined;
  // These follow from the rest. Each is kept here at its first need by the function of its name, and a copy starts without.
  reach: Reach | undefined;
  skippable: boolean | undefined;
  beginsWithPositional: boolean | undefined;
  layout: unknown;
  tables: unknown;
}

/** What a plan gives when it reads nothing, because defaults, config or the environment have spoken for it. */
export type Fallback =
  /** The value of another plan, which has read nothing either unless the engine's `state` for it is given. */
  | { readonly kind: "plan"; readonly plan: Plan; readonly state?: unknown }
  /** For a leaf: these occurrences. */
  | { readonly kind: "given"; readonly given: readonly Occurrence[] }
  /** For an `optional`: its part, and not `undefined`. */
  | { readonly kind: "part" }
  /** For an `alt`: the first skippable part in `order.slice(0, count)`, or else `order[0]`. The sources prefer that order. */
  | { readonly kind: "ways"; readonly order: readonly number[]; readonly count: number }
  /** For `commands`: that command. A declared default starts as this. */
  | { readonly kind: "command"; readonly index: number; readonly at: Place | undefined };

/** One reading of an atom: at a word of the command line, or in another source. */
export interface Occurrence {
  readonly atom: Atom;
  readonly value: unknown;
  readonly at: number | Place;
  /** The old name, key or variable that was used for it, if one was. */
  readonly former?: string | undefined;
}

export interface Leaf extends Base, Omit<Entry, "kind" | "rows"> {
  readonly kind: "leaf";
  readonly atoms: Atom[];
  /** It is deprecated, or has had other names. The shape of `info` varies, so that is slow to read on every parse. */
  readonly mayWarn: boolean;
  /** It has `resolvePath`. */
  readonly resolvesPath: boolean;
  /** Its `split`. */
  readonly split: string | undefined;
  /** It is required, but no word can give it. So `min` is 0, and it is missed only when the value is built. */
  readonly requiredFromSource: boolean;
  /** The commands around it, the outermost first. */
  readonly commandPath: readonly string[];
  /** The nearest record key, and the prefix of the enclosing fields. */
  readonly key: string | undefined;
  readonly prefix: string;
}

/** The smallest thing that reads input. */
export interface Atom {
  readonly kind: EntryRow["kind"];
  /** An option's spellings, long ones first, or a literal's word. An option for other sources alone has none. */
  readonly names: readonly string[];
  /** The spellings that an option used to have. */
  readonly former: readonly string[];
  /** What routes input to it: `names`, then `former`. */
  readonly allNames: readonly string[];
  /** An option, a `rest`, or a literal that is written like an option: found by name, wherever it stands. */
  readonly named: boolean;
  readonly takes: "nothing" | "value" | "attached";
  /** The bare words right after an option that may be its values: the `one` that is optional, or `many`. */
  readonly moreValues: "one" | "many" | undefined;
  readonly parser: ValueParser<unknown> | undefined;
  readonly scanner: Scanner | undefined;
  readonly value: unknown;
  readonly help: string | undefined;
  readonly leaf: Leaf;
  /** The number of commands around it. A deeper name shadows a shallower one. */
  readonly depth: number;
  /** Set when an eager `rest` starts right after it. */
  startsRest: boolean;
}

export interface Group extends Base {
  readonly kind: "interleave" | "seq";
  readonly keys: readonly string[] | undefined;
  readonly parts: readonly Plan[];
  readonly heading: string | undefined;
  readonly rules: LayeredRules | undefined;
  /** A record with its keys and no values, once one has been built. */
  blank: object | undefined;
  readonly callSite: CallSite | undefined;
}

/** A group's rules, and what the sources have done to the parts that they speak of. */
export interface LayeredRules extends GroupRules {
  /** The parts as they were before any source, which is what the loser of a conflict falls back to, if it can. */
  readonly plain?: readonly (Plan | undefined)[];
  readonly supplied?: readonly (Given | undefined)[];
}

/** The setting or the word by which a part of a group counts as given. */
export interface Given {
  /** A higher source has a higher rank. */
  readonly rank: number;
  readonly at: number | Place;
  /** The atom that read the word, or the key or variable as it was written. A command has neither. */
  readonly by: Atom | string | undefined;
  /** For a setting: its entry as declared, and the next setting that gives the part if a word turns that entry off. */
  readonly entry?: Leaf | undefined;
  readonly next?: Given | undefined;
}

export interface Alt extends Base {
  readonly kind: "alt";
  readonly callSite?: CallSite | undefined;
  readonly parts: readonly Plan[];
}

export interface Optional extends Base {
  readonly kind: "optional";
  readonly part: Plan;
}

export interface Adjacent extends Base {
  readonly kind: "adjacent";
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
  /** The place of the command that is read when no command word comes. */
  readonly default: number | undefined;
  /** The number of commands around it. */
  readonly depth: number;
}

export interface Command extends CommandInfo {
  readonly name: string;
  readonly body: () => Plan;
  /** Its body holds a `lazy`, so `body` runs the author's code or loads a module. Ask only for the few that matter. */
  readonly lazy?: boolean;
  /** It is the `help` that a setting adds. */
  readonly builtin?: boolean;
}

export interface Lazy extends Base {
  readonly kind: "lazy";
  readonly target: () => Plan;
  /** It may unfold without end, so it is unfolded only as far as input goes. */
  readonly unbounded: boolean;
}

/** What a plan can read, short of entering a command or the tail of a chain. */
export interface Reach {
  readonly atoms: Atom[];
  readonly plans: Plan[];
  /** Input can bring more names into scope. */
  dynamic: boolean;
  /** It may take input that no name or literal routes to it. */
  takesAnyWord: boolean;
  /** Once it has read something, it may have the first claim on the next word. */
  mayClaim: boolean;
  /** From each name to an atom that has it, once `namesOf` has been asked. */
  names: Map<string, Atom> | undefined;
}

/** What a new plan has in common with every other: no fallback, and nothing worked out. */
export const NEW = {
  fallback: undefined,
  reach: undefined,
  skippable: undefined,
  beginsWithPositional: undefined,
  layout: undefined,
  tables: undefined,
};

export function purePlan(value: unknown): Pure {
  return { kind: "pure", value, ...NEW };
}

export function groupPlan(
  kind: Group["kind"],
  parts: readonly Plan[],
  { keys, heading, rules, callSite }: Partial<Pick<Group, "keys" | "heading" | "rules" | "callSite">> = {},
): Group {
  return { kind, keys, parts, heading, rules, callSite, blank: undefined, ...NEW };
}
