// A program or a command as plain data, for other programs to read.

import type { Command, Leaf, Plan } from "../../grammar/plan.js";
import { childrenOf } from "../../grammar/reach.js";
import { rowsOf } from "../../inspect/labels.js";
import type { Presentation } from "../presentation.js";
import { commandsIn } from "./contents.js";
import { describeAtom, type EntryDescription } from "./entries.js";
import { type Outline, subOutlines } from "./outline.js";
import { isRequired, usageText } from "./usage.js";

/** A program or a command, as plain data. Hidden entries and commands are left out. */
export interface Description {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly description: string | undefined;
  readonly usage: string;
  readonly entries: readonly EntryDescription[];
  readonly commands: readonly Description[];
  /** How its entries exclude, need and repeat each other. It is absent where they only interleave. */
  readonly structure?: Structure | undefined;
  /** For a command: its section of help, whether it is read when no command word comes, and whether it is deprecated. */
  readonly heading?: string | undefined;
  readonly isDefault?: boolean | undefined;
  readonly deprecated?: boolean | string | undefined;
  /** What a command declares that it does to the world. */
  readonly effect?: Command["effect"];
}

/** The shape of a grammar. Each kind is the combinator of its name; `more` is a part that recurs or depends on a value. */
export type Structure =
  | { readonly kind: "entry"; readonly label: string; readonly required: boolean }
  | { readonly kind: "literal"; readonly word: string }
  | { readonly kind: "commands" | "more" }
  | { readonly kind: "interleave" | "seq" | "alt" | "optional" | "adjacent"; readonly parts: readonly Structure[] }
  | {
      readonly kind: "many" | "merged";
      readonly parts: readonly Structure[];
      readonly min: number;
      readonly max?: number;
    };

export function descriptionOf(page: Outline): Description {
  const { root, settings, path } = page;
  const command = path.at(-1);
  const listed = command && commandsIn(path.at(-2)?.body() ?? root, settings).find(({ name }) => name === command.name);
  const [structure] = structureOf(command?.body() ?? root, settings, []);
  return {
    name: command?.name ?? page.name,
    aliases: command?.aliases ?? [],
    description: page.description,
    usage: usageText(page.usage),
    entries: page.entries,
    commands: subOutlines(page).map(descriptionOf),
    structure: structure && !isFlat(structure) ? structure : undefined,
    heading: listed?.heading,
    isDefault: listed?.isDefault || undefined,
    deprecated: listed?.deprecated || undefined,
    effect: command?.effect,
  };
}

function isFlat(structure: Structure): boolean {
  return structure.kind === "interleave"
    ? structure.parts.every(isFlat)
    : structure.kind === "entry" || structure.kind === "commands";
}

/** Nothing, for a plan that reads nothing or is hidden. */
function structureOf(plan: Plan, settings: Presentation, around: readonly Plan[]): Structure[] {
  const parts = around.includes(plan)
    ? []
    : childrenOf(plan).map((part) => structureOf(part, settings, [...around, plan]));
  switch (plan.kind) {
    case "leaf":
      return leafStructure(plan, settings);
    case "alt":
      return [{ kind: "alt", parts: parts.map(([part]) => part ?? { kind: "interleave", parts: [] }) }];
    case "interleave":
    case "seq":
    case "optional":
    case "adjacent":
      return [{ kind: plan.kind, parts: parts.flat() }];
    case "many":
    case "merged":
      return [{ kind: plan.kind, parts: parts.flat(), min: plan.min, ...(plan.max < Infinity && { max: plan.max }) }];
    case "commands":
      return [{ kind: "commands" }];
    case "chain":
      return [{ kind: "seq", parts: [...parts.flat(), { kind: "more" }] }];
    case "lazy":
      return parts[0] ?? [{ kind: "more" }];
    default:
      return parts.flat();
  }
}

function leafStructure(leaf: Leaf, settings: Presentation): Structure[] {
  const required = isRequired(leaf);
  const rows = (leaf.info.hidden ? [] : rowsOf(leaf)).map(
    (atom): Structure =>
      atom.kind === "literal"
        ? { kind: "literal", word: atom.names[0] }
        : { kind: "entry", label: describeAtom(atom, leaf, settings).label, required },
  );
  if (rows.length < 2 || leaf.max > 1) return rows;
  // The rows of `choose` and `change` exclude each other.
  const oneOf: Structure = { kind: "alt", parts: rows.map((row) => ({ ...row, required: true })) };
  return [required ? oneOf : { kind: "optional", parts: [oneOf] }];
}
