import type { Problem } from "../argv/result.js";
import type { Place } from "../engine/token.js";
import { branches } from "../engine/walk.js";
import type { Alt, Parse, Plan } from "../grammar/plan.js";
import { placed } from "../repair/checks.js";
import { copy, selectAlt, selectOptional } from "./stand-ins.js";

// A source does not parse beside the command line. It gives a copy of the plan in which what it supplied stands in
// wherever nothing is read. The engine then judges `required`, choices, chains and checks once, on all sources together.

/** What the sources of one run share. */
export interface Layering {
  /** There is no command line, so a section for a command also selects it. */
  readonly standalone: boolean;
  /** Each config adds its own. */
  readonly reports: Report[];
  /** `plan` with the environment laid over it. */
  withEnv(plan: Plan): Plan;
  /** What the environment and the command line make of `plan`, as near to done as they get. */
  parse(plan: Plan): Parse;
  /** The uses of each scope that the run went into. Only a report may ask, and asking may bind further tails. */
  entered(): ReadonlySet<readonly Use[]>;
}

/** What a config has to say once the command line is read. */
export interface Report {
  readonly name: string;
  problems(): readonly Problem[];
  /** The line that a problem is on, if it is safe to show. */
  excerpt(problem: Problem): string | undefined;
}

/** A problem, with any further ones of the same setting. */
export type Problems = Problem & { readonly more?: readonly Problem[] };

/** One setting that a plan took. */
export interface Use {
  /** Also its identity. */
  readonly place: Place;
  readonly label: string;
  readonly problem?: Problems | undefined;
  /** Whether it selects the alternative or optional group that it is in, only sets its entry, or is a mere default. */
  readonly force: "selects" | "sets" | "none";
}

/** A source's own way with the plan at a path in the record, or `undefined` to go on into the plan's parts. */
export type Supply = (plan: Plan, uses: Use[], descend: Descend, path: readonly string[]) => Plan | undefined;

type Descend = (plan: Plan, uses: Use[]) => Plan;

/** `root` with what `supply` has for it. The settings that it takes are added to `all`. */
export function overlay(root: Plan, supply: Supply, all: Use[], base: readonly string[] = []): Plan {
  const unfolded = new Set<Plan>();
  const visitAt = (plan: Plan, uses: Use[], path: readonly string[]): Plan => {
    const visit: Descend = (part, into) => visitAt(part, into, path);
    const own = supply(plan, uses, visit, path);
    if (own) return own;
    const from = uses.length;
    // A value from a lower source for the whole of a plan gives way to one from this source for a part of it.
    const rebuilt = (changes: object): Plan => {
      const overruled = plan.fallback && uses.slice(from).some(({ force }) => force !== "none");
      return copy(plan, { ...changes, fallback: overruled ? undefined : plan.fallback });
    };
    switch (plan.kind) {
      case "interleave":
      case "seq":
        return rebuilt({
          parts: plan.parts.map((part, i) => visitAt(part, uses, [...path, plan.keys?.[i] ?? `${i}`])),
        });
      case "map":
      case "check":
      case "chain":
        return rebuilt({ part: visit(plan.part, uses) });
      case "optional": {
        const part = visit(plan.part, uses);
        return uses.slice(from).some(selects) ? selectOptional(plan, part) : copy(plan, { part });
      }
      case "alt":
        return alternatives(plan, uses, visit);
      case "lazy": {
        // Only the outermost level of a recursive grammar can be set.
        if (plan.endless || unfolded.has(plan)) return plan;
        unfolded.add(plan);
        const target = visit(plan.target(), uses);
        unfolded.delete(plan);
        return rebuilt({ target: () => target });
      }
      default:
        return plan;
    }
  };
  return visitAt(root, all, base);
}

function selects({ force }: Use): boolean {
  return force === "selects";
}

/** A source selects the alternatives that take all that it says about any of them. */
function alternatives(plan: Alt, uses: Use[], visit: Descend): Plan {
  const tries = plan.parts.map((original) => {
    const taken: Use[] = [];
    const part = visit(original, taken);
    const said = taken.filter(selects);
    const accepted = said.filter(({ problem }) => !problem).length;
    return { original, part, taken, said, accepted, sound: taken.every(({ problem }) => !problem) };
  });
  const best = tries.reduce((a, b) => ((b.accepted - a.accepted || b.said.length - a.said.length) > 0 ? b : a));
  const inBest = new Set(best.taken.map(({ place }) => place));
  for (const use of best.taken) uses.push(use);
  for (const use of tries.flatMap(({ taken }) => taken)) {
    const { place, label } = use;
    if (inBest.has(place)) continue;
    const conflict = (): Problem => ({ code: "conflict", subject: label, other: best.said[0].label, ...placed(place) });
    uses.push(selects(use) ? { ...use, problem: conflict() } : use);
  }
  // An alternative that refuses a value which the best one takes is left as it was.
  const parts = tries.map((tried) => (tried === best || tried.sound ? tried.part : tried.original));
  if (!best.said.length) return copy(plan, { parts });
  const chosen = tries.filter((tried) => tried === best || (tried.sound && tried.accepted === best.accepted));
  return selectAlt(
    plan,
    parts,
    chosen.map(({ part }) => part),
  );
}

/** The top of a command's body or a chain's tail. Copies keep the property, so it outlasts higher sources. */
type Scope = Plan & { readonly ledgers?: readonly (readonly Use[])[] };

/** Ties `uses` to a scope, so that they count only if the run goes into it. */
export function scoped(plan: Scope, uses: readonly Use[]): Plan {
  return copy<Scope>(plan, { ledgers: [...(plan.ledgers ?? []), uses] });
}

/** The lists of uses that are tied to the scopes which a parse went into. */
export function ledgersIn(parse: Parse, found = new Set<readonly Use[]>()): Set<readonly Use[]> {
  for (const uses of (parse.plan as Scope).ledgers ?? []) found.add(uses);
  for (const branch of branches(parse)) ledgersIn(branch, found);
  return found;
}

/** The first problem of each setting. */
export function problemsOf(uses: readonly Use[]): Problem[] {
  const problems = new Map<Place, Problems>();
  for (const { place, problem } of uses) if (problem && !problems.has(place)) problems.set(place, problem);
  return [...problems.values()].flatMap(({ more = [], ...first }) => [first, ...more]);
}
