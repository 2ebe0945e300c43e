// Lists the entries and the commands of one scope: the program, or one command.

import type { Command, Group, Leaf, Plan } from "../../grammar/plan.js";
import { childrenOf, reach } from "../../grammar/reach.js";
import { namesIn, rowsOf } from "../../inspect/labels.js";
import { translated } from "../catalogue/entry.js";
import { HELP } from "../catalogue/help.js";
import type { Presentation } from "../presentation.js";
import { describeAtom, type EntryDescription } from "./entries.js";
import { leadsTo, selector, shownVariants } from "./usage.js";

/** A command in the list of them. Its `heading` may be that of a group around it. */
export interface ListedCommand extends Command {
  readonly isDefault: boolean;
}

/** A plan, and what the plans around it say about it. */
interface Part {
  readonly plan: Plan;
  readonly heading: string | undefined;
  /** It is in no alternative, and in nothing that may be left out. */
  readonly needed: boolean;
  /** The number of chains and endless `lazy` parts around it. */
  readonly unfolded: number;
}

type Relations = Pick<EntryDescription, "conflicts" | "requires">;

/** The entries of a scope, once each. Those of an alternative to the command that is `entered` are left out. */
export function entriesIn(scope: Plan, settings: Presentation, entered?: Command): EntryDescription[] {
  const parts = partsIn(scope, settings, entered);
  const groups = parts.flatMap(({ plan }) => (plan.kind === "interleave" ? plan : []));
  const relations = relationsIn(groups, settings);
  const entries = new Map<string, EntryDescription>();
  for (const { plan, heading, needed } of parts) {
    if (plan.kind !== "leaf" || plan.info.hidden) continue;
    for (const atom of rowsOf(plan).filter(({ kind }) => kind !== "literal")) {
      const entry = {
        ...describeAtom(atom, plan, settings),
        heading: plan.info.heading ?? heading,
        ...relations.get(plan),
      };
      const key = `${entry.heading} ${entry.label} ${entry.help}`;
      if (!entries.has(key)) entries.set(key, { ...entry, required: needed && entry.required });
    }
  }
  return [...entries.values()];
}

/** The commands of a scope, by their own info. None is built. */
export function commandsIn(scope: Plan, settings: Presentation): ListedCommand[] {
  const commands = new Map<string, ListedCommand>();
  for (const { plan, heading } of partsIn(scope, settings)) {
    if (plan.kind !== "commands") continue;
    for (const [i, command] of plan.commands.entries()) {
      const help = command.builtin ? translated(HELP, settings).helpCommand : command.help;
      const listed = { ...command, help, heading: command.heading ?? heading, isDefault: plan.default === i };
      if (!command.hidden) commands.set(command.name, listed);
    }
  }
  return [...commands.values()];
}

/** Each plan of a scope once, in the order of declaration. */
function partsIn(scope: Plan, settings: Presentation, entered?: Command): Part[] {
  const found = new Map<Plan, Part>();
  const visit = (part: Part): void => {
    if (found.has(part.plan)) return;
    found.set(part.plan, part);
    for (const inner of [...declaredParts(part, entered), ...unfoldedParts(part, settings)]) visit(inner);
  };
  visit({ plan: scope, heading: undefined, needed: true, unfolded: 0 });
  return [...found.values()];
}

function declaredParts({ plan, heading, needed, unfolded }: Part, entered: Command | undefined): Part[] {
  const taken = entered && plan.kind === "alt" ? plan.parts.filter((part) => leadsTo(part, entered)) : [];
  const optional = plan.kind === "alt" || plan.kind === "optional" || ("min" in plan && plan.min === 0);
  return (taken.length ? taken : childrenOf(plan)).map((child) => ({
    plan: child,
    heading: ("heading" in plan && plan.heading) || heading,
    needed: needed && !optional,
    unfolded,
  }));
}

/** The variants of a chain, or the next level of a part that unfolds without end. Both are followed two deep. */
function unfoldedParts({ plan, heading, unfolded }: Part, settings: Presentation): Part[] {
  if (plan.kind === "lazy" && plan.unbounded && unfolded < 2)
    return [{ plan: plan.target(), heading, needed: false, unfolded: unfolded + 1 }];
  return (plan.kind === "chain" ? shownVariants(plan, unfolded) : []).map(({ atom, value, tail }) => ({
    plan: tail,
    heading: translated(HELP, settings).variantHeading({ words: selector(atom, value, settings) }),
    needed: true,
    unfolded: unfolded + 1,
  }));
}

/** For each entry, the names that the rules of `groups` say it conflicts with or requires. */
function relationsIn(groups: readonly Group[], settings: Presentation): Map<Leaf, Relations> {
  const relations = new Map<Leaf, Relations>();
  const add = (kind: keyof Relations, part: Plan, names: readonly string[]): void => {
    for (const { leaf } of names.length ? reach(part).atoms : []) {
      const known = relations.get(leaf);
      // Any one entry of a part makes that part given.
      const more = kind === "requires" ? [names.join("|")] : names;
      relations.set(leaf, { ...known, [kind]: [...new Set([...(known?.[kind] ?? []), ...more])] });
    }
  };
  for (const { parts, rules } of groups)
    for (const kind of ["conflicts", "requires"] as const)
      for (const [a, b] of rules?.[kind] ?? []) add(kind, parts[a], shownNames(parts[b], settings));
  return relations;
}

/** The names that would give a part, unless it is all hidden options. */
function shownNames(part: Plan, settings: Presentation): string[] {
  const { atoms, takesAnyWord } = reach(part);
  return takesAnyWord || atoms.some(({ leaf }) => !leaf.info.hidden) ? namesIn(part, settings) : [];
}
