// The canonical spelling of a grammar's config: one key for each thing that can be set, and what may be set together.

import type { Atom, Chain, Command, Commands, Group, Leaf, Plan, Repeat } from "../../grammar/plan.js";
import { childrenOf } from "../../grammar/reach.js";
import { variantsOf } from "../../inspect/variants.js";
import { KEYLESS, keysOf, longNames, lookUp } from "../binder/keys.js";

/** Something that has a key. `at` leads to it through nested objects, and joined by dots it is the key in text. */
export type Slot = { readonly at: readonly string[] } & (
  | { readonly kind: "entry"; readonly leaf: Leaf }
  | { readonly kind: "rounds"; readonly plan: Repeat }
  | { readonly kind: "selector"; readonly plan: Commands }
  | { readonly kind: "command"; readonly command: Command }
);

/** A part of a grammar, with all the slots in it. */
export type Shape = { readonly slots: readonly Slot[] } & (
  | { readonly kind: "slots" }
  | { readonly kind: "group"; readonly plan: Group; readonly at: readonly string[]; readonly parts: readonly Shape[] }
  | { readonly kind: "alt" | "optional"; readonly parts: readonly Shape[] }
  /** The head, then the tail for each of `values`. */
  | { readonly kind: "chain"; readonly values: readonly string[]; readonly parts: readonly Shape[] }
  /** It may have keys that cannot be listed, from `at` down. */
  | { readonly kind: "open"; readonly at: readonly string[]; readonly parts: readonly Shape[] }
);

/** A grammar may nest without end, so its scopes are followed only so far, and below the first levels only so many. */
const LIMITS = { levels: 8, always: 3, scopes: 1000 };

/** How deep a scope is, and how many deep ones the whole walk has entered. */
export interface Depth {
  readonly level: number;
  readonly walk: { scopes: number };
}

export function top(): Depth {
  return { level: 0, walk: { scopes: 0 } };
}

/** The depth of a scope inside another, unless it is not to be entered. */
export function deeper({ level, walk }: Depth): Depth | undefined {
  const enters = level < LIMITS.always || (level < LIMITS.levels && walk.scopes++ < LIMITS.scopes);
  return enters ? { level: level + 1, walk } : undefined;
}

/** Where a plan stands. */
interface Spot {
  readonly at: readonly string[];
  /** It stands in no record of its scope. */
  readonly whole: boolean;
  /** Its key has a value, so what is below it is written `key.inner`. */
  readonly dotted: boolean;
  readonly chains: Depth;
  readonly around: readonly Plan[];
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
export function shapeOf(root: Plan, isRound = false): Shape {
  const inside = ({ at, dotted }: Spot, key: string): string[] =>
    dotted ? at.with(-1, `${at.at(-1)}.${key}`) : [...at, key];
  const holding = (parts: readonly Shape[]) => ({ parts, slots: parts.flatMap(({ slots }) => slots) });

  const commandsAt = (plan: Commands, spot: Spot): Slot[] => {
    const { values, sections } = keysOf(root, []);
    const isFree = (name: string): boolean =>
      [...lookUp(values, name), ...lookUp(sections, name)].every(
        (target) => target.plan === plan && target.command !== undefined,
      );
    const sectionFor = ({ name }: Command): string[] =>
      !isRound && !spot.chains.level && isFree(name) ? [name] : inside({ ...spot, dotted: spot.at.length > 0 }, name);
    const slots = plan.commands.map((command): Slot => ({ kind: "command", command, at: sectionFor(command) }));
    return spot.at.length ? [{ kind: "selector", plan, at: spot.at }, ...slots] : slots;
  };

  const chainAt = (plan: Chain, spot: Spot): Shape => {
    const head = visit(plan.part, spot);
    const leaf = loneEntry(plan.part);
    const chains = deeper(spot.chains);
    const variants = chains ? variantsOf(plan) : [];
    const dotted = leaf ? spot.at.length > 0 : spot.dotted;
    const tails = variants.map(({ tail }) =>
      visit(tail, { ...spot, whole: true, dotted, chains: chains ?? spot.chains }),
    );
    const values = variants.map(({ atom, value }) => value ?? (leaf?.role === "choice" ? rowName(atom) : ""));
    const listed =
      leaf && values.length > 0 && values.every(Boolean) && (leaf.min > 0 || leaf.defaultValue !== undefined);
    const parts = holding([head, ...tails]);
    return listed
      ? { kind: "chain", values, ...parts }
      : { kind: "open", at: dotted ? spot.at.slice(0, -1) : spot.at, ...parts };
  };

  const visit = (plan: Plan, spot: Spot): Shape => {
    const { at, whole, around } = spot;
    switch (plan.kind) {
      case "leaf": {
        const [name = KEYLESS] = plan.role === "choice" ? [] : longNames(plan.atoms[0]);
        return { kind: "slots", slots: [{ kind: "entry", leaf: plan, at: whole ? inside(spot, name) : at }] };
      }
      case "interleave":
      case "seq": {
        const part = (inner: Plan, i: number): Shape =>
          visit(inner, { ...spot, at: inside(spot, plan.keys?.[i] ?? `${i}`), whole: false, dotted: false });
        return { kind: "group", plan, at: spot.dotted ? [] : at, ...holding(plan.parts.map(part)) };
      }
      case "alt":
      case "optional":
        return { kind: plan.kind, ...holding(childrenOf(plan).map((part) => visit(part, spot))) };
      case "many":
      case "merged":
        // With no key of its own it has no section, and its entries' keys are read in order.
        return whole
          ? { kind: "open", at, parts: [], slots: [] }
          : { kind: "slots", slots: [{ kind: "rounds", plan, at }] };
      case "commands":
        return { kind: "slots", slots: commandsAt(plan, spot) };
      case "chain":
        return chainAt(plan, spot);
      case "lazy":
        if (plan.unbounded || around.includes(plan)) return { kind: "slots", slots: [] };
        return visit(plan.target(), { ...spot, around: [...around, plan] });
      case "adjacent":
      case "map":
      case "check":
        return visit(plan.part, spot);
      case "pure":
        return { kind: "slots", slots: [] };
    }
  };
  return visit(root, { at: [], whole: true, dotted: false, chains: top(), around: [] });
}
