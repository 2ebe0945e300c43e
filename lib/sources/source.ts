// What a source is given, and what it gives back.

import type { Parse } from "../engine/state.js";
import type { Plan } from "../grammar/plan.js";
import type { Naming } from "../inspect/variables.js";
import type { Place } from "../problems/place.js";
import type { Problem } from "../problems/problem.js";

/** Settings from somewhere other than the command line: `configFile`, `findConfig`, `envFile`, `configText` or `configObject`. */
export interface ConfigSource {
  readonly kind: "config";
  /** @internal The plan, with this source's values standing in for what the command line leaves out. */
  apply(plan: Plan, layering: Layering): Plan;
}

/** What a run sees of the system. */
export interface Surroundings {
  readonly env?: { readonly [variable: string]: string | undefined } | undefined;
  /** @internal Set by `invoke`: the run sees only `env` and this working folder, and nothing of the process's. */
  readonly isolation?: { readonly cwd: string | undefined } | undefined;
}

/** The settings that give a run its environment. */
export interface Variables extends Naming, Surroundings {}

/** What the sources of one run share. */
export interface Layering {
  /** Stands for the run, which may lay its sources more than once. */
  readonly run: object;
  /** There is no command line, so a section for a command also selects it. */
  readonly configOnly: boolean;
  /** The environment, and the settings that name its variables. */
  readonly variables: Variables;
  /** Each config adds its own. */
  readonly reports: Report[];
  /** `plan` with the environment laid over it. */
  withEnv(plan: Plan): Plan;
  /** What the environment and the command line make of `plan`, as near to done as they get. */
  parse(plan: Plan): Parse;
  /** The uses of each scope that the run went into. Only a report may ask, and asking may bind further tails. */
  entered(): ReadonlySet<object>;
}

/** What a config has to say once the command line is read. */
export interface Report {
  readonly name: string;
  problems(): readonly Problem[];
  /** What deserves a warning. */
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
  readonly label: string;
  readonly problem?: Problems | undefined;
  readonly warnings?: readonly Problem[] | undefined;
  /** Whether it selects the alternative or optional group that it is in, only sets its entry, or is a mere default. */
  readonly force: "selects" | "sets" | "none";
  /** It turns its entry off, or empties it, and yet selects. */
  readonly off?: boolean;
  /** It changes nothing of what a lower source gave. */
  readonly leaves?: boolean;
  /** The scope that it is in, if its value matters only when the run goes into that. */
  readonly within?: object | undefined;
}

/** The first problem of each setting. */
export function problemsOf(uses: readonly Use[]): Problems[] {
  const problems = new Map<Place, Problems>();
  for (const { place, problem } of uses) if (problem && !problems.has(place)) problems.set(place, problem);
  return [...problems.values()];
}
