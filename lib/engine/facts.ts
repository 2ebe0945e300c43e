// What the step needs to know of a plan, whatever the input: where a token may go, and what fills in order.

import { typed } from "../grammar/grammar.js";
import type { Alt, Group, Plan } from "../grammar/plan.js";
import { childrenOf, reach } from "../grammar/reach.js";
import { skippable } from "./build.js";
import type { State } from "./state.js";
import type { Token } from "./token.js";

/** What the engine looks up about the parts of a group or an `alt`. Each list holds their positions, in order. */
interface Tables {
  /** The parts that a name or a literal may go to, and those that any other token may. */
  readonly byKey: Map<string, number[]>;
  readonly takesAnyWord: number[];
  readonly all: number[];
  /** The parts in which input can bring more names into scope. */
  readonly dynamic: number[];
  /** For each part of a `seq`, the first from there on that cannot be skipped, or the number of parts. */
  readonly stops: number[];
  /** How many parts of an `interleave` cannot be skipped. */
  readonly unmet: number;
}

/** The interleave that `plan` is, once the wrappers that have no state of their own are taken off. */
export function interleaveOf(plan: Plan): Group | undefined {
  if (plan.kind === "interleave") return plan;
  if (plan.kind === "lazy") return interleaveOf(plan.target());
  return plan.kind === "map" || plan.kind === "check" ? interleaveOf(plan.part) : undefined;
}

/** Whether `plan` can begin with a positional or a command. Such parts of an interleave fill in order. */
export function beginsWithPositional(plan: Plan): boolean {
  if (plan.kind === "leaf") return plan.atoms[plan.atoms.length - 1].kind === "positional";
  if (plan.kind === "lazy") return beginsWithPositional(plan.target());
  const first = (): readonly Plan[] =>
    plan.kind === "seq" ? plan.parts.slice(0, tables(plan).stops[0] + 1) : childrenOf(plan);
  return (plan.beginsWithPositional ??= plan.kind === "commands" || first().some(beginsWithPositional));
}

/** Whether nothing but a positional or a command word can move `plan` on from `state`. */
export function onlyFills(plan: Plan, state: State | undefined): boolean {
  if (plan.kind === "commands") return !state && plan.default === undefined;
  const { atoms, dynamic } = reach(plan);
  return !dynamic && atoms.every((atom) => atom.kind === "positional");
}

/** The parts that might take `token`, in order. */
export function partsFor(plan: Group | Alt, token: Token): readonly number[] {
  const { all, byKey, takesAnyWord } = tables(plan);
  return token.kind === "text" ? all : (byKey.get(token.key) ?? takesAnyWord);
}

export function tables(plan: Group | Alt): Tables {
  return typed((plan.tables ??= newTables(plan)));
}

function newTables({ kind, parts }: Group | Alt): Tables {
  const byKey = new Map<string, number[]>();
  const [takesAnyWord, dynamic, stops]: number[][] = [[], [], []];
  parts.forEach((part, i) => {
    const within = reach(part);
    if (within.dynamic) dynamic.push(i);
    if (within.takesAnyWord) for (const route of [takesAnyWord, ...byKey.values()]) route.push(i);
    for (const { allNames } of within.atoms) {
      for (const name of allNames) {
        const route = byKey.get(name) ?? [...takesAnyWord];
        if (route.at(-1) !== i) route.push(i);
        byKey.set(name, route);
      }
    }
  });
  for (let i = 0; kind === "seq" && i <= parts.length; i++) {
    if (i === parts.length || !skippable(parts[i])) while (stops.length <= i) stops.push(i);
  }
  const unmet = kind === "interleave" ? parts.filter((part) => !skippable(part)).length : 0;
  return { byKey, takesAnyWord, all: parts.map((_, i) => i), dynamic, stops, unmet };
}

/** The alternatives that might take `token`. A source's choice among them counts only where no bare word is at stake. */
export function alternativesFor(plan: Alt, token: Token): readonly number[] {
  const route = partsFor(plan, token);
  const { fallback } = plan;
  return fallback?.kind === "ways" && !reach(plan).takesAnyWord
    ? fallback.order.filter((i) => route.includes(i))
    : route;
}
