import { type Alt, below, type Chain, type Group, type Plan, type Routes, reach, type State } from "../grammar/plan.js";
import { build, outcome } from "./build.js";
import type { Link } from "./state.js";
import type { Token } from "./token.js";

/** Whether the input may end with `plan` in `state`. */
export function isDone(plan: Plan, state: State | undefined): boolean {
  return state ? state.done : (plan.memo.empty ??= isEmpty(plan));
}

/** Whether `plan` may read nothing at all. */
export function skippable(plan: Plan): boolean {
  return isDone(plan, undefined);
}

function isEmpty(plan: Plan): boolean {
  const standIn = plan.fallback?.(plan);
  if (standIn) return isDone(standIn.plan, standIn.state);
  switch (plan.kind) {
    case "leaf":
    case "many":
    case "merged":
      return plan.min === 0;
    case "interleave":
    case "seq":
      return plan.parts.every(skippable);
    case "alt":
      return plan.parts.some(skippable);
    case "optional":
    case "pure":
      return true;
    case "map":
    case "check":
      return skippable(plan.part);
    case "chain":
      return link(plan, undefined).done;
    case "commands":
      return false;
    case "lazy":
      return skippable(plan.target());
  }
}

/** The state of a chain whose head is in `head`. Once the head is done, its value selects the tail. */
export function link(plan: Chain, head: State | undefined): Link {
  if (!isDone(plan.part, head)) return { done: false, head, tail: undefined, inner: undefined, found: undefined };
  const found = outcome();
  const value = build(plan.part, head, found);
  const tail = found.broken ? undefined : plan.tail(value);
  // With no tail the chain counts as done, so that building it reports what is wrong with the head.
  return { done: !tail || skippable(tail), head, tail, inner: undefined, found };
}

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
  const first = (): readonly Plan[] => (plan.kind === "seq" ? plan.parts.slice(0, stopsOf(plan)[0] + 1) : below(plan));
  return (plan.memo.leads ??= plan.kind === "commands" || first().some(leads));
}

/** Whether nothing but a positional or a command word can move `plan` on from `state`. */
export function onlyFills(plan: Plan, state: State | undefined): boolean {
  if (plan.kind === "commands") return !state;
  const { atoms, wild } = reach(plan);
  return !wild && atoms.every((atom) => atom.kind === "positional");
}

/** For each step of a `seq`, the first from there on that cannot be skipped, or the number of steps. */
export function stopsOf(plan: Group): number[] {
  if (!plan.memo.stops) {
    const stops: number[] = [];
    for (let i = 0; i <= plan.parts.length; i++) {
      if (i === plan.parts.length || !skippable(plan.parts[i])) while (stops.length <= i) stops.push(i);
    }
    plan.memo.stops = stops;
  }
  return plan.memo.stops;
}

/** The parts that might take `token`, in order. */
export function routeOf(plan: Group | Alt, token: Token): readonly number[] {
  const routes = (plan.memo.routes ??= routesOf(plan.parts));
  return token.kind === "text" ? routes.all : (routes.byKey.get(token.key) ?? routes.open);
}

function routesOf(parts: readonly Plan[]): Routes {
  const routes: Routes = { byKey: new Map(), open: [], all: parts.map((_, i) => i) };
  parts.forEach((part, i) => {
    const { atoms, open } = reach(part);
    if (open) for (const route of [routes.open, ...routes.byKey.values()]) route.push(i);
    for (const name of atoms.flatMap((atom) => atom.names)) {
      const route = routes.byKey.get(name) ?? [...routes.open];
      if (route.at(-1) !== i) route.push(i);
      routes.byKey.set(name, route);
    }
  });
  return routes;
}
