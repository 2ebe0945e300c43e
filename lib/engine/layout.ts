// Cuts the outermost interleave into units that are matched apart, and puts their states together again.

import { typed } from "../grammar/grammar.js";
import { type Atom, type Group, groupPlan, type Plan } from "../grammar/plan.js";
import { childrenOf, reach } from "../grammar/reach.js";
import { isDone } from "./build.js";
import { interleaveOf } from "./facts.js";
import type { InterleaveState, State } from "./state.js";

/**
 * The parts of an interleave share no names, so each is a unit that can be matched alone. Only the parts that compete
 * for bare words must be matched together, and they form one unit.
 */
export interface Layout {
  readonly units: readonly Plan[];
  /** For each unit, whether it is one entry that only stores what a token gives it. That has only one parse. */
  readonly simple: readonly boolean[];
  /** How the units go together. A plan that is no interleave is one unit, and has none. */
  readonly cut: Cut | undefined;
  /** The units that compete for bare words. The first of them is an interleave of them all, and reads for them all. */
  readonly shared: readonly number[];
  readonly routes: ReadonlyMap<string, Route>;
  /** Where every bare word leads, if just one positional can have it. */
  readonly onlyPositional: Route | undefined;
  /** Input can bring more names into scope. */
  readonly dynamic: boolean;
  /** It has a text piece, or input may bring one into scope. */
  readonly scans: boolean;
}

/** An interleave that is cut into the `size` units from `first` on. */
interface Cut {
  readonly parts: readonly Plan[];
  readonly first: number;
  readonly size: number;
  /** For each part that is an interleave too, how that is cut. It is absent if there is none. */
  readonly nested: readonly (Cut | undefined)[] | undefined;
  /** The parts that may be unfinished. */
  readonly demanding: readonly number[];
}

type States = readonly (State | undefined)[];

/** Where a name leads. */
export interface Route {
  readonly atom: Atom;
  readonly name: string;
  readonly unit: number;
  /** `atom` takes a value, but another open command has the same name without one. */
  readonly valueless: Route | undefined;
  /** The name was written with the `joined` of `atom`. */
  readonly isJoined?: boolean;
}

export function layoutOf(root: Plan): Layout {
  return typed((root.layout ??= newLayout(root)));
}

function newLayout(root: Plan): Layout {
  const { atoms, dynamic } = reach(root);
  // A text piece may read any word, so a grammar that has one is a single unit.
  const hasText = atoms.some((atom) => atom.kind === "text");
  const units: Plan[] = hasText ? [root] : [];
  const cut = hasText ? undefined : cutInto(units, root);
  const shared: number[] = [];
  const routes = new Map<string, Route>();
  units.forEach((plan, i) => {
    const within = reach(plan);
    const competes =
      within.dynamic || within.atoms.some((atom) => !atom.named || atom.moreValues || atom.kind === "literal");
    if (competes) shared.push(i);
    const unit = competes ? shared[0] : i;
    for (const atom of within.atoms)
      for (const name of atom.named ? atom.allNames : []) routes.set(name, { atom, name, unit, valueless: undefined });
  });
  const competing = shared.map((i) => units[i]);
  if (shared.length > 1) units[shared[0]] = groupPlan("interleave", competing);
  const simple = units.map((plan) => !hasText && isSimple(plan));
  const [atom, other] = shared.length ? reach(units[shared[0]]).atoms : [];
  const isOnly = atom?.kind === "positional" && !atom.startsRest && !other;
  const onlyPositional = isOnly ? { atom, name: "", unit: shared[0], valueless: undefined } : undefined;
  return { units, onlyPositional, simple, cut, shared, routes, dynamic, scans: dynamic || hasText };
}

function isSimple(plan: Plan): boolean {
  return plan.kind === "leaf" && !reach(plan).mayClaim && !plan.mayWarn && !plan.resolvesPath && !plan.split;
}

/** Adds the units of a plan to `units`. */
function cutInto(units: Plan[], plan: Plan): Cut | undefined {
  const group = cuttable(plan);
  if (!group) return void units.push(plan);
  const first = units.length;
  const nested = group.parts.map((part) => cutInto(units, part));
  const demanding = group.parts.map((_, i) => i).filter((i) => mayDemand(group.parts[i]));
  const size = units.length - first;
  return { parts: group.parts, first, size, nested: nested.some(Boolean) ? nested : undefined, demanding };
}

function mayDemand(part: Plan): boolean {
  return part.kind !== "leaf" || part.min > 0;
}

/** A plan with a fallback must show whether it has read anything, and an endless one has no last part. Neither is cut. */
function cuttable(plan: Plan): Group | undefined {
  if (plan.fallback || !interleaveOf(plan)) return undefined;
  return plan.kind === "interleave" ? plan : childrenOf(plan).map(cuttable)[0];
}

/** Puts the states of the units back into the shape of the interleave that they were cut from. */
export function assemble(cut: Cut, states: States): InterleaveState {
  const parts = cut.nested || cut.size < states.length ? partsIn(cut, states) : states;
  let unmet = 0;
  for (const i of cut.demanding) if (!isDone(cut.parts[i], parts[i])) unmet++;
  return { kind: "interleave", done: !unmet, unmet, filling: 0, parts, more: undefined };
}

function partsIn({ parts, first, nested }: Cut, states: States): States {
  const own = new Array<State | undefined>(parts.length);
  for (let i = 0, unit = first; i < own.length; i++) {
    const inner = nested?.[i];
    own[i] = inner ? assemble(inner, states) : states[unit];
    unit += inner ? inner.size : 1;
  }
  return own;
}
