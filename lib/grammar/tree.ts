// The tree that a declaration builds.

import type { CallSite } from "./error.js";
import type { Scanner, ValueParser } from "./parser.js";

/**
 * What a declaration says, untyped and with no names resolved. `compile` turns it into a `Plan`. A grammar from another
 * copy of the package comes as such a tree, so a later release may add to these types but not change them.
 */
export type Node =
  | Entry
  | Group
  | { readonly kind: "alt"; readonly parts: readonly Node[]; readonly callSite: CallSite }
  | { readonly kind: "optional" | "adjacent"; readonly part: Node }
  | { readonly kind: "many" | "merged"; readonly part: Node; readonly min: number; readonly max: number }
  | { readonly kind: "pure"; readonly value: unknown }
  | Wrap<"map" | "check">
  | Wrap<"chain">
  | Commands
  | Lazy;

export type Fn = (value: unknown) => unknown;

interface Wrap<Kind> {
  readonly kind: Kind;
  readonly part: Node;
  readonly f: Fn;
  readonly inverse: Fn | undefined;
}

export interface Group {
  readonly kind: "interleave" | "seq";
  /** Absent for a tuple. */
  readonly keys: readonly string[] | undefined;
  readonly parts: readonly Node[];
  readonly prefix?: string | undefined;
  readonly heading?: string | undefined;
  readonly rules?: GroupRules | undefined;
  readonly callSite?: CallSite | undefined;
}

/** Rules between the parts of a group, which go by their positions. */
export interface GroupRules {
  /** Pairs that exclude each other. Each is listed both ways round. */
  readonly conflicts: readonly (readonly [number, number])[];
  /** Pairs in which the first needs the second. */
  readonly requires: readonly (readonly [number, number])[];
}

export interface Commands {
  readonly kind: "commands";
  readonly commands: readonly { readonly name: string; readonly node: Node; readonly info: CommandInfo | undefined }[];
  /** The position of the command that is read when no command word comes. */
  readonly default: number | undefined;
  readonly callSite?: CallSite | undefined;
}

export interface Lazy {
  readonly kind: "lazy";
  /** The author's function. Only its text is looked at; `force` calls it. */
  readonly source: () => unknown;
  readonly force: () => Node;
}

/** Between `min` and `max` occurrences of any of its rows, gathered into one field. */
export interface Entry {
  readonly kind: "entry";
  readonly rows: readonly EntryRow[];
  readonly min: number;
  readonly max: number;
  readonly keep: "last" | "first" | "all" | Fold;
  /** The field when the entry does not occur. */
  readonly defaultValue: unknown;
  readonly info: EntryInfo;
  /** Set for the entries that other sources spell in a way of their own. */
  readonly role: "flag" | "count" | "choice" | "pairs" | undefined;
}

export interface Fold {
  readonly initial: unknown;
  readonly update: (field: unknown, value: unknown) => unknown;
  readonly inverse: ((field: unknown) => readonly unknown[]) | undefined;
}

/** One way for an entry to occur. */
export interface EntryRow {
  readonly kind: "option" | "positional" | "rest" | "literal" | "text";
  readonly names?: Names & Pick<Details, "formerly">;
  /** The `--no-` form of the names. */
  readonly negated?: boolean;
  readonly parser?: ValueParser<unknown>;
  readonly scanner?: Scanner;
  /** What it gives when it reads no value. */
  readonly value?: unknown;
  readonly help?: string | undefined;
}

/** The names of an option, without dashes. */
export interface Names {
  /** Replaces the name that the key gives. `false` leaves only short names or, with none, the environment and config. */
  readonly long?: string | readonly string[] | false | undefined;
  /** One character each. */
  readonly short?: string | readonly string[] | undefined;
}

/** What any entry may say about itself. */
export interface Details {
  /** A description for help, manual pages and completion. */
  readonly help?: string | undefined;
  /** What help calls the value. */
  readonly metavar?: string | undefined;
  /** Its section of help. */
  readonly heading?: string | undefined;
  /** What help shows for the default, such as "the number of cores". */
  readonly defaultText?: string | undefined;
  /** The variable that supplies it, or several of which the first that is set does; `false` exempts it from `envPrefix`. */
  readonly env?: string | readonly string[] | false | undefined;
  /** Old names, with their dashes, and old variables. They still work, are not shown, and warn with the new name. */
  readonly formerly?: readonly string[] | undefined;
  /** Keeps it out of help, completion and suggestions. */
  readonly hidden?: boolean | undefined;
  /** Using it adds a warning to the result; a string says what to do instead. */
  readonly deprecated?: boolean | string | undefined;
  /** Other words that people may try for it. Repair offers this entry for them, but they are never accepted. */
  readonly suggestFor?: readonly string[] | undefined;
  /** Keeps its value out of errors and help. */
  readonly secret?: boolean | undefined;
}

export interface EntryInfo extends Details {
  readonly implicit?: unknown;
  /** The default that a schema above the entry supplies. It is only shown, in `jsonSchema` and `configTemplate`. */
  readonly shownDefault?: unknown;
  readonly greedy?: boolean | undefined;
  readonly eager?: boolean | undefined;
  readonly separate?: boolean | undefined;
  readonly variadic?: boolean | undefined;
  readonly merge?: boolean | undefined;
  readonly split?: string | undefined;
  readonly joined?: "." | ":" | undefined;
  readonly otherKeys?: boolean | undefined;
  readonly resolvePath?: boolean | undefined;
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  readonly unknown?: boolean | ((word: string) => boolean) | undefined;
}

/** What a command may say about itself. */
export interface CommandInfo {
  /** One line for the list of commands. */
  readonly help?: string | undefined;
  /** The text at the top of its own help; `help` serves otherwise. */
  readonly description?: string | undefined;
  /** Other words that select it. */
  readonly aliases?: readonly string[] | undefined;
  /** Keeps it out of help, completion and suggestions. */
  readonly hidden?: boolean | undefined;
  /** Its section of help. */
  readonly heading?: string | undefined;
  /** Using it adds a warning to the result; a string says what to do instead. */
  readonly deprecated?: boolean | string | undefined;
  /** Other words that people may try for it. Repair offers this command for them, but they are never accepted. */
  readonly suggestFor?: readonly string[] | undefined;
  /** What it does to the world. A `"change"` may overwrite or remove, so repair offers it only on strong evidence. */
  readonly effect?: "read" | "add" | "change" | undefined;
  /** Examples for its own help. */
  readonly examples?: readonly Example[] | undefined;
}

/** A command line to show in help, with or without an explanation. */
export type Example = string | { readonly command: string; readonly help?: string | undefined };
