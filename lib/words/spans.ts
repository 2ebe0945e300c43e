// What a reading notes about the words of a line.

import type { Route } from "../engine/layout.js";
import type { Match } from "../engine/match.js";
import type { State } from "../engine/state.js";
import type { RefusedValue } from "../engine/transition.js";
import type { Atom } from "../grammar/plan.js";
import type { Message } from "../problems/problem.js";
import type { Builtin } from "./builtins.js";
import type { WordRules } from "./rules.js";

/** What came of reading a command line. */
export interface Reading {
  readonly words: readonly string[];
  /** A built-in option that is `sought` is never passed on as an unknown one. */
  readonly rules: WordRules & { readonly sought?: Builtin["kind"] };
  readonly match: Match;
  readonly state: State | undefined;
  /** The line lacks nothing. */
  readonly done: boolean;
  /** Only the first is kept, unless there is a `Recovery`. */
  readonly faults: readonly Fault[];
  /** Words that other parsers read in another way. `doubtsIn` says which of them deserve a warning. */
  readonly suspects: readonly Suspect[];
  /** What the line asks for: `version`, `help`, or a format of help. Unless by the command `help`, by which name. */
  readonly asked: string | undefined;
  readonly askedBy: string | undefined;
  /** The position from which no word is an option. */
  readonly boundary: number;
  /** Where the words after the boundary go, if not to positionals. */
  readonly rest: Route | undefined;
  // These are kept only with a `Recovery`.
  readonly spans: readonly Span[];
  /** The values that one parse refused and another took. */
  readonly refusedValues: readonly RefusedValue[];
  /** Words that may belong to a part of the grammar that a placeholder hides. */
  readonly unchecked: readonly Fault[];
}

/** Some words that belong together: an option and its value, or one other word. */
export interface Span {
  readonly index: number;
  readonly end: number;
  readonly name: string | undefined;
  readonly atom: Atom | undefined;
  /** What the entry reads. That is the end of the last word, but for `--tag.team web`, where it is `team=web`. */
  readonly value: string | undefined;
  /** It goes with the span before it, as a further value or within an `adjacent`. */
  readonly claimed?: boolean;
}

/** A span that could not be read. `refused` is one that is well formed, but that the grammar cannot take here. */
export interface Fault extends Span {
  readonly code: "unknown-option" | "ambiguous" | "missing-value" | "bad-value" | "unexpected-value" | "refused";
  readonly reason?: Message;
}

/** The word at `index` is as `-o=dist`, as `-output`, or as the option in `--wipe false` or `--color never`. It was read as `route`. */
export interface Suspect {
  readonly kind: "equals" | "one-dash" | "flag-value";
  readonly index: number;
  readonly route: Route;
}

/** What repair asks of a reading. */
export interface Recovery {
  /** The positions of words that stand for any value. */
  readonly placeholders: ReadonlySet<number>;
  /** Reading stops at this many faults. */
  readonly maxFaults: number;
}
