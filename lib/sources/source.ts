// What a source is given, and what it gives back.

import type { Parse } from "../engine/state.js";
import type { Leaf, Plan } from "../grammar/plan.js";
import type { Naming } from "../inspect/variables.js";
import type { Place } from "../problems/place.js";
import type { Problem } from "../problems/problem.js";
import type { Surroundings } from "../words/expansion.js";

/** Settings from somewhere other than the command line: `configFile`, `findConfig`, `envFile`, `configText` or `configObject`. */
export interface ConfigSource {
  readonly kind: "config";
  /** @internal A copy of the plan, with this source's values as fallbacks for what the command line leaves out. */
  apply(plan: Plan, layering: Layering): Plan;
}

/** The settings that give a run its environment. */
export interface Variables extends Naming, Surroundings {}

/** What the sources of one run share. A source may come from another installed copy, so this can only be added to. */
export interface Layering {
  /** There is no command line, so a section for a command also selects it. */
  readonly configOnly: boolean;
  /** The environment, and the settings that name its variables. */
  readonly variables: Variables;
  /** Each config adds its own. */
  readonly reports: Report[];
  /** What `make` gave when this key was first asked for in the run, which may lay its sources more than once. */
  cached<T>(key: string, make: () => T): T;
  /** `plan` with the environment laid over it. */
  withEnv(plan: Plan): Plan;
  /** What the environment and the command line make of `plan`, as near to done as they get. */
  parse(plan: Plan): Parse;

  // The rest can be asked only by a report, when all sources are laid.

  /** What all the sources and the command line come to. */
  finalParse(): Parse;
  /** The tags of the commands and tails of chains that the run went into. Asking may lay the sources over further tails. */
  entered(): ReadonlySet<object>;
  /** Whether a problem is with a value that the command line replaces, or in a branch that it rules out. */
  isOverruled(problem: Problem, entry?: Leaf): boolean;
}

/** What a config has to say once the command line is read. */
export interface Report {
  readonly name: string;
  problems(): readonly Problem[];
  warnings(): readonly Problem[];
  /** A problem, with the line that it is on if that is safe to show. */
  excerpted(problem: Problem): Problem;
}

/** A problem, with any further ones of the same setting. */
export type Problems = Problem & { readonly more?: readonly Problem[] };

/** One setting that a plan took. */
export interface Use {
  /** Also its identity. */
  readonly place: Place;
  /** The key or the variable, as written. */
  readonly label: string;
  /** The entry that read it, as declared. */
  readonly entry?: Leaf | undefined;
  readonly problem?: Problems | undefined;
  readonly warnings?: readonly Problem[] | undefined;
  /** Whether it selects the alternative or optional group that it is in, only sets its entry, or is a mere default. */
  readonly force: "selects" | "sets" | "none";
  /** It turns its entry off, or empties it, and yet selects. */
  readonly off?: boolean;
  /** The tag of the command or tail that it is in, if its value matters only when the run goes into that. */
  readonly within?: object | undefined;
  /** It changes nothing of what a lower source gave. */
  readonly isIdle?: boolean;
}

export function selects({ force }: Use): boolean {
  return force === "selects";
}

/** Lays a source over a plan, and adds the settings that it takes to `uses`. */
export type Descend = (plan: Plan, uses: Use[]) => Plan;
