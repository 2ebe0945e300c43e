// What the step needs to know of a plan, whatever the input: where a token may go, and what fills in order.

import { abbreviated } from "../grammar/names.js";
import type { Alt, Commands, Group, Plan, Tables } from "../grammar/plan.js";
import { childrenOf, reach } from "../grammar/reach.js";
import { skippable } from "./build.js";
import type { State } from "./state.js";
import type { Input, Token } from "./token.js";

/** The interleave that `plan` is, once the wrappers that have no state of their own are taken off. */
export function interleaveOf(plan: Plan): Group | undefined {
  if (plan.kind === "interleave") return plan;
  if (plan.kind === "lazy") return interleaveOf(plan.target());
  return plan.kind === "map" || plan.kind === "check" ? interleaveOf(plan.part) : undefined;
}

/** Whether `plan` can begin with a positional or a command. Such parts of an interleave fill in order. */
export function leads(plan: Plan): boolean {
  if (plan.kind === "leaf") return plan.atoms[plan.atoms.length - 1].kind === "positional";
  if (plan.kind === "lazy") return leads(plan.target());
  const first = (): readonly Plan[] =>
    plan.kind === "seq" ? plan.parts.slice(0, tables(plan).stops[0] + 1) : childrenOf(plan);
  return (plan.leads ??= plan.kind === "commands" || first().some(leads));
}

/** Whether nothing but a positional or a command word can move `plan` on from `state`. */
export function onlyFills(plan: Plan, state: State | undefined): boolean {
  if (plan.kind === "commands") return !state && plan.default === undefined;
  const { atoms, dynamic } = reach(plan);
  return !dynamic && atoms.every((atom) => atom.kind === "positional");
}

/** The parts that might take `token`, in order. */
export function routeOf(plan: Group | Alt, token: Token): readonly number[] {
  const { all, byKey, open } = tables(plan);
  return token.kind === "text" ? all : (byKey.get(token.key) ?? open);
}

export function tables(plan: Group | Alt): Tables {
  return (plan.tables ??= tabulated(plan));
}

function tabulated({ kind, parts }: Group | Alt): Tables {
  const byKey = new Map<string, number[]>();
  const [open, dynamic, stops]: number[][] = [[], [], []];
  parts.forEach((part, i) => {
    const within = reach(part);
    if (within.dynamic) dynamic.push(i);
    if (within.takesAnyWord) for (const route of [open, ...byKey.values()]) route.push(i);
    for (let a = 0; a < within.atoms.length; a++) {
      const { allNames: keys } = within.atoms[a];
      for (let k = 0; k < keys.length; k++) {
        const route = byKey.get(keys[k]);
        if (!route) byKey.set(keys[k], open.concat(within.takesAnyWord ? [] : i));
        else if (route.at(-1) !== i) route.push(i);
      }
    }
  });
  for (let i = 0; kind === "seq" && i <= parts.length; i++) {
    if (i === parts.length || !skippable(parts[i])) while (stops.length <= i) stops.push(i);
  }
  const unmet = kind === "interleave" ? parts.filter((part) => !skippable(part)).length : 0;
  return { byKey, open, all: parts.map((_, i) => i), dynamic, stops, unmet };
}

/** The alternatives that might take `token`. A source's choice among them counts only where no bare word is at stake. */
export function waysOf(plan: Alt, token: Token): readonly number[] {
  const route = routeOf(plan, token);
  const { fallback } = plan;
  return fallback?.kind === "ways" && !reach(plan).takesAnyWord
    ? fallback.order.filter((i) => route.includes(i))
    : route;
}

/** The place of the command that a word selects. */
export function commandFor({ words, commands }: Commands, key: string, { abbreviations }: Input): number | undefined {
  if (words.has(key) || !abbreviations) return words.get(key);
  const meant = abbreviated(key, [...words.keys()]).flatMap((word) => words.get(word) ?? []);
  const [only, other] = new Set(meant.filter((index) => !commands[index].hidden));
  return other === undefined ? only : undefined;
}
