// The canonical spelling of a grammar's config: one key for each thing that can be set, and what may be set together.

import type { Atom, Chain, Command, Commands, Group, Leaf, Plan, Repeat } from "../../grammar/plan.js";
import { childrenOf } from "../../grammar/reach.js";
import { variantsOf } from "../../inspect/variants.js";
import { KEYLESS, keysOf, longNames, lookUp } from "../binder/keys.js";

/** Something that has a key. `path` leads to it through nested objects, and joined by dots it is the key in text. */
export type Slot = { readonly path: readonly string[] } & (
  | { readonly kind: "entry"; readonly leaf: Leaf }
  | { readonly kind: "rounds"; readonly plan: Repeat }
  | { readonly kind: "selector"; readonly plan: Commands }
  | { readonly kind: "command"; readonly command: Command }
);

/** A part of a grammar, with all the slots in it. */
export type Shape = { readonly slots: readonly Slot[] } & (
  | { readonly kind: "slots" }
  | { readonly kind: "group"; readonly plan: Group; readonly path: readonly string[]; readonly parts: readonly Shape[] }
  | { readonly kind: "alt" | "optional"; readonly parts: readonly Shape[] }
  /** The head, then the tail for each of `values`. */
  | { readonly kind: "chain"; readonly values: readonly string[]; readonly parts: readonly Shape[] }
  /** It may have keys that cannot be listed, from `path` down. */
  | { readonly kind: "open"; readonly path: readonly string[]; readonly parts: readonly Shape[] }
);

/** A grammar may nest without end, so its scopes are followed only so far, and below the first levels only so many. */
const LIMITS = { levels: 8, always: 3, scopes: 1000 };

/** How deep a scope is, and how many deep ones the whole walk has entered. */
export interface Depth {
  readonly level: number;
  readonly walk: { scopes: number };
}

export function outermost(): Depth {
  return { level: 0, walk: { scopes: 0 } };
}

/** The depth of a scope inside another, unless it is not to be entered. */
export function deeper({ level, walk }: Depth): Depth | undefined {
  const enters = level < LIMITS.always || (level < LIMITS.levels && walk.scopes++ < LIMITS.scopes);
  return enters ? { level: level + 1, walk } : undefined;
}

/** Where a plan stands. */
interface Position {
  /** The plan of its scope, and whether that is a round. */
  readonly scope: { readonly plan: Plan; readonly isRound: boolean };
  readonly path: readonly string[];
  /** It stands in no record of its scope. */
  readonly keyless: boolean;
  /** Its key has a value, so what is below it is written `key.inner`. */
  readonly dotted: boolean;
  readonly chains: Depth;
  /** The `lazy` plans around it. */
  readonly unfolding: readonly Plan[];
}

/** What a config calls a row of a choice. */
export function rowName({ names }: Atom): string {
  return names[0].replace(/^--?/, "");
}

/** The one entry that a plan is, but for what wraps it. */
export function loneEntry(plan: Plan): Leaf | undefined {
  if (plan.kind === "leaf") return plan;
  return ["map", "check", "adjacent", "optional"].includes(plan.kind) ? loneEntry(childrenOf(plan)[0]) : undefined;
}

/** The shape of one scope: a grammar, a command, a round or a `pConfig`. */
export function shapeOf(plan: Plan, isRound = false): Shape {
  const scope = { plan, isRound };
  return shapeAt(plan, { scope, path: [], keyless: true, dotted: false, chains: outermost(), unfolding: [] });
}

function shapeAt(plan: Plan, position: Position): Shape {
  const { path, keyless, unfolding } = position;
  switch (plan.kind) {
    case "leaf": {
      const [name = KEYLESS] = plan.role === "choice" ? [] : longNames(plan.atoms[0]);
      return { kind: "slots", slots: [{ kind: "entry", leaf: plan, path: keyless ? below(position, name) : path }] };
    }
    case "interleave":
    case "seq": {
      const parts = plan.parts.map((part, i) =>
        shapeAt(part, { ...position, path: below(position, plan.keys?.[i] ?? `${i}`), keyless: false, dotted: false }),
      );
      return { kind: "group", plan, path: position.dotted ? [] : path, ...holding(parts) };
    }
    case "alt":
    case "optional":
      return { kind: plan.kind, ...holding(childrenOf(plan).map((part) => shapeAt(part, position))) };
    case "many":
    case "merged":
      // With no key of its own it has no section, and its entries' keys are read in order.
      if (keyless) return { kind: "open", path, parts: [], slots: [] };
      return { kind: "slots", slots: [{ kind: "rounds", plan, path }] };
    case "commands":
      return { kind: "slots", slots: commandSlots(plan, position) };
    case "chain":
      return chainShape(plan, position);
    case "lazy":
      if (plan.unbounded || unfolding.includes(plan)) return { kind: "slots", slots: [] };
      return shapeAt(plan.target(), { ...position, unfolding: [...unfolding, plan] });
    case "adjacent":
    case "map":
    case "check":
      return shapeAt(plan.part, position);
    case "pure":
      return { kind: "slots", slots: [] };
  }
}

function below({ path, dotted }: Position, key: string): string[] {
  return dotted ? path.with(-1, `${path.at(-1)}.${key}`) : [...path, key];
}

function holding(parts: readonly Shape[]): { parts: readonly Shape[]; slots: Slot[] } {
  return { parts, slots: parts.flatMap(({ slots }) => slots) };
}

/** A command's section has its name alone, unless something else in the scope has that name. */
function commandSlots(plan: Commands, position: Position): Slot[] {
  const { scope, path, chains } = position;
  const { values, sections } = keysOf(scope.plan, []);
  const isFree = (name: string): boolean =>
    [...lookUp(values, name), ...lookUp(sections, name)].every(
      (target) => target.plan === plan && target.command !== undefined,
    );
  const sectionFor = ({ name }: Command): string[] =>
    !scope.isRound && !chains.level && isFree(name) ? [name] : below({ ...position, dotted: path.length > 0 }, name);
  const slots = plan.commands.map((command): Slot => ({ kind: "command", command, path: sectionFor(command) }));
  return path.length ? [{ kind: "selector", plan, path }, ...slots] : slots;
}

function chainShape(plan: Chain, position: Position): Shape {
  const { path } = position;
  const head = loneEntry(plan.part);
  const chains = deeper(position.chains);
  const variants = chains ? variantsOf(plan) : [];
  const dotted = head ? path.length > 0 : position.dotted;
  const inTail = { ...position, keyless: true, dotted, chains: chains ?? position.chains };
  const parts = holding([shapeAt(plan.part, position), ...variants.map(({ tail }) => shapeAt(tail, inTail))]);
  const values = variants.map(({ atom, value }) => value ?? (head?.role === "choice" ? rowName(atom) : ""));
  const hasValue = head && (head.min > 0 || head.defaultValue !== undefined);
  if (hasValue && values.length > 0 && values.every(Boolean)) return { kind: "chain", values, ...parts };
  return { kind: "open", path: dotted ? path.slice(0, -1) : path, ...parts };
}
