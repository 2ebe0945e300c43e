import type { Problem } from "../argv/result.js";
import { skippable } from "../engine/facts.js";
import type { Cursor } from "../engine/state.js";
import type { Place } from "../engine/token.js";
import { once } from "../grammar/compile.js";
import type { Alt, Chain, Commands, Optional, Plan } from "../grammar/plan.js";
import { placed } from "../repair/checks.js";

// A source does not parse beside the command line. It gives a copy of the plan in which what it supplied stands in
// wherever nothing is read. The engine then judges `required`, choices, chains and checks once, on all sources together.

/** What the sources of one run share. */
export interface Layering {
  /** There is no command line, so a section for a command also selects it. */
  readonly standalone: boolean;
  /** Asked for their problems once the command line is read, since that decides which commands and tails count. */
  readonly reports: (() => readonly Problem[])[];
  /** The value that the command line, the environment or the defaults give to the entry at `path`. */
  peek(path: string): { value: unknown; given: boolean; declared: boolean };
}

/** One setting that a plan took. */
export interface Use {
  /** Also its identity. */
  readonly place: Place;
  readonly label: string;
  readonly problem?: Problem | undefined;
  /** It is only a default, and does not select the alternative or optional group that it is in. */
  readonly passive?: boolean | undefined;
}

/** A source's own way with a plan, or `undefined` to go on into the plan's parts. */
export type Supply = (plan: Plan, uses: Use[], descend: (plan: Plan, uses: Use[]) => Plan) => Plan | undefined;

export function copy<P extends Plan>(plan: P, changes: Partial<P>): P {
  return { ...plan, ...changes, memo: {} };
}

export function selectOptional(plan: Optional, part: Plan): Plan {
  return copy(plan, { part, fallback: (self) => ({ plan: (self as Optional).part }) });
}

/** An alt that prefers the `chosen` parts, and takes one of them when it reads nothing. */
export function selectAlt(plan: Alt, parts: readonly Plan[], chosen: readonly Plan[]): Plan {
  const fallback = (self: Plan) => {
    const first = (self as Alt).parts.slice(0, chosen.length);
    return { plan: first.find(skippable) ?? first[0] };
  };
  return copy(plan, { parts: [...chosen, ...parts.filter((part) => !chosen.includes(part))], fallback });
}

export function selectCommand(plan: Commands, index: number, at?: Place): Commands {
  const fallback = (self: Plan) => {
    const done = skippable((self as Commands).commands[index].body());
    const state: Cursor = { done, index, inner: undefined, before: undefined, ...(at && { at }) };
    return { plan: self, state };
  };
  return copy(plan, { fallback });
}

/** A chain whose tails pass through `change`. */
export function withTails(plan: Chain, part: Plan, change: (tail: Plan) => Plan): Chain {
  const changed = new WeakMap<Plan, Plan>();
  const tail = (value: unknown): Plan => {
    const original = plan.tail(value);
    if (!changed.has(original)) changed.set(original, change(original));
    return changed.get(original) as Plan;
  };
  return copy(plan, { part, tail });
}

/** `root` with what `supply` has for it. The settings that it takes are added to `uses`. */
export function overlay(root: Plan, supply: Supply, all: Use[]): Plan {
  const open = new Set<Plan>();
  const visit = (plan: Plan, uses: Use[]): Plan => {
    const own = supply(plan, uses, visit);
    if (own) return own;
    const from = uses.length;
    const given = (): boolean => uses.slice(from).some(({ passive }) => !passive);
    // A value from a lower source for the whole of a plan gives way to one from this source for a part of it.
    const rebuilt = (changes: object): Plan =>
      copy(plan, { ...changes, fallback: given() ? undefined : plan.fallback });
    switch (plan.kind) {
      case "interleave":
      case "seq":
        return rebuilt({ parts: plan.parts.map((part) => visit(part, uses)) });
      case "map":
      case "check":
        return rebuilt({ part: visit(plan.part, uses) });
      case "optional": {
        const part = visit(plan.part, uses);
        return given() ? selectOptional(plan, part) : copy(plan, { part });
      }
      case "alt":
        return alternatives(plan, uses, visit);
      case "lazy": {
        // Only the outermost level of a recursive grammar can be set.
        if (plan.endless || open.has(plan)) return plan;
        open.add(plan);
        const target = visit(plan.target(), uses);
        return rebuilt({ target: () => target });
      }
      default:
        return plan;
    }
  };
  return visit(root, all);
}

/** A source selects the alternatives that take all that it says about any of them. */
function alternatives(plan: Alt, uses: Use[], visit: (plan: Plan, uses: Use[]) => Plan): Plan {
  const tries = plan.parts.map((original) => {
    const taken: Use[] = [];
    const part = visit(original, taken);
    const active = taken.filter(({ passive }) => !passive);
    return { original, part, taken, active, good: active.filter(({ problem }) => !problem).length };
  });
  const said = new Map(tries.flatMap(({ active }) => active.map((use) => [use.place, use])));
  const best = tries.reduce((a, b) =>
    b.good > a.good || (b.good === a.good && b.active.length > a.active.length) ? b : a,
  );
  for (const { taken } of tries) for (const use of taken) if (use.passive || taken === best.taken) uses.push(use);
  for (const { place } of best.active) said.delete(place);
  for (const { place, label } of said.values()) {
    uses.push({
      place,
      label,
      problem: { code: "conflict", subject: label, other: best.active[0].label, ...placed(place) },
    });
  }
  const parts = tries.map((tried) =>
    tried === best || tried.good === tried.active.length ? tried.part : tried.original,
  );
  if (!best.active.length) return copy(plan, { parts });
  return selectAlt(
    plan,
    parts,
    parts.filter(
      (_, i) => tries[i] === best || (best.good > 0 && tries[i].good === best.good && parts[i] === tries[i].part),
    ),
  );
}

/** Commands whose bodies pass through `change` when they are first needed. */
export function withBodies(plan: Commands, change: (body: Plan, index: number) => Plan): Commands {
  return copy(plan, {
    commands: plan.commands.map((command, i) => ({ ...command, body: once(() => change(command.body(), i)) })),
  });
}

/** Each setting's problem, once. */
export function problemsOf(uses: readonly Use[]): Problem[] {
  return [...new Map(uses.flatMap(({ place, problem }) => (problem ? [[place, problem] as const] : []))).values()];
}
