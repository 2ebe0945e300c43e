// Gathers what every form of help says about a program or a command.

import { namesOf } from "../../grammar/checks.js";
import type { Command, Group, Leaf, Plan } from "../../grammar/plan.js";
import { childrenOf, reach } from "../../grammar/reach.js";
import { namesIn, rowsOf } from "../../inspect/labels.js";
import { builtinsOf } from "../../words/builtins.js";
import { translated } from "../catalogue/entry.js";
import { HELP, type HelpTexts } from "../catalogue/help.js";
import type { Presentation } from "../presentation.js";
import { bracketed, describeAtom, describeBuiltin, type EntryDescription, grouped, without } from "./entries.js";
import { leadsTo, selector, shownVariants, type Usage, usageOf } from "./usage.js";

/** A command in the list of them. Its `heading` may be that of a group around it. */
export interface Listed extends Command {
  readonly isDefault: boolean;
}

/** What help, a manual page and Markdown all say about the program or one command. */
export interface Outline {
  /** The program's name, then the command words. */
  readonly name: string;
  readonly settings: Presentation;
  readonly texts: HelpTexts;
  readonly description: string | undefined;
  readonly usage: Usage;
  readonly entries: readonly EntryDescription[];
  /** The options of the program and of enclosing commands, and the injected ones. */
  readonly inherited: readonly EntryDescription[];
  readonly commands: readonly Listed[];
  readonly examples: readonly { readonly command: string; readonly help?: string | undefined }[];
  readonly root: Plan;
  readonly path: readonly Command[];
}

/** The outline of the last command in `path`, or of the program. Only the latter says that it `completes`. */
export function outline(root: Plan, settings: Presentation, path: readonly Command[] = [], completes = false): Outline {
  const plans = [root, ...path.map((command) => command.body())];
  const levels = plans.map((plan, depth) => contents(plan, settings, path[depth]));
  const command = path.at(-1);
  const takenBelow = (depth: number) => (name: string) =>
    plans.slice(depth).some((plan) => namesOf(plan).has(name) || namesOf(plan).has(`-${name}`));
  const outer = levels
    .slice(0, -1)
    .flatMap(({ entries }, depth) => entries.flatMap((entry) => without(entry, takenBelow(depth + 1))));
  const injected = builtinsOf(settings, completes && !command, (name) => plans.some((plan) => namesOf(plan).has(name)));
  const program = settings.name ?? "program";
  return {
    name: [program, ...path.map((step) => step.name)].join(" "),
    settings,
    texts: translated(HELP, settings),
    description: command ? (command.description ?? command.help) : settings.description,
    usage: usageOf(program, root, path, settings),
    ...levels[path.length],
    inherited: [...outer, ...injected.map((builtin) => describeBuiltin(builtin, settings))],
    examples: ((command ?? settings).examples ?? []).map((example) =>
      typeof example === "string" ? { command: example } : example,
    ),
    root,
    path,
  };
}

/** The outline of each command directly below. Where a table of commands recurs inside itself, it is not entered again. */
export function subOutlines({ root, settings, path, commands }: Outline): Outline[] {
  const table = (listed: readonly Command[]): string => JSON.stringify(listed.map(({ name, help }) => [name, help]));
  const above = commands.length && path.length ? [root, ...path.slice(0, -1).map((command) => command.body())] : [];
  if (above.some((plan) => table(contents(plan, settings).commands) === table(commands))) return [];
  return commands.filter(({ builtin }) => !builtin).map((command) => outline(root, settings, [...path, command]));
}

export function descendants(page: Outline): Outline[] {
  return subOutlines(page).flatMap((sub) => [sub, ...descendants(sub)]);
}

/** The entries and commands of one scope. An alternative to the command that is `entered` is left out. */
export function contents(
  root: Plan,
  settings: Presentation,
  entered?: Command,
): { entries: EntryDescription[]; commands: Listed[] } {
  const entries = new Map<string, EntryDescription>();
  const commands = new Map<string, Listed>();
  const related = new Map<Leaf, Pick<EntryDescription, "conflicts" | "requires">>();
  const texts = translated(HELP, settings);
  const seen = new Set<Plan>();
  const visit = (plan: Plan, heading: string | undefined, needed: boolean, unfolded: number): void => {
    if (seen.has(plan)) return;
    seen.add(plan);
    if (plan.kind === "leaf" && !plan.info.hidden) {
      for (const atom of rowsOf(plan).filter(({ kind }) => kind !== "literal")) {
        const entry = {
          ...describeAtom(atom, plan, settings),
          heading: plan.info.heading ?? heading,
          ...related.get(plan),
        };
        const key = `${entry.heading} ${entry.label} ${entry.help}`;
        if (!entries.has(key)) entries.set(key, { ...entry, required: needed && entry.required });
      }
    }
    for (const [i, command] of plan.kind === "commands" ? plan.commands.entries() : []) {
      const help = command.builtin ? texts.helpCommand : command.help;
      const isDefault = "default" in plan && plan.default === i;
      if (!command.hidden)
        commands.set(command.name, { ...command, help, heading: command.heading ?? heading, isDefault });
    }
    if (plan.kind === "interleave") relate(plan, settings, related);
    const certain = needed && plan.kind !== "alt" && plan.kind !== "optional" && !("min" in plan && plan.min === 0);
    const ways = entered && plan.kind === "alt" ? plan.parts.filter((part) => leadsTo(part, entered)) : [];
    for (const part of ways.length ? ways : childrenOf(plan))
      visit(part, ("heading" in plan && plan.heading) || heading, certain, unfolded);
    // A part that may unfold without end is followed as far as a chain is.
    if (plan.kind === "lazy" && plan.unbounded && unfolded < 2) visit(plan.target(), heading, false, unfolded + 1);
    for (const { atom, value, tail } of plan.kind === "chain" ? shownVariants(plan, unfolded) : []) {
      visit(tail, texts.variantHeading({ words: selector(atom, value, settings) }), true, unfolded + 1);
    }
  };
  visit(root, undefined, true, 0);
  return { entries: [...entries.values()], commands: [...commands.values()] };
}

/** Notes, for each entry in a group, the names that the group's rules set against it or beside it. */
function relate(
  { parts, rules: relations }: Group,
  settings: Presentation,
  related: Map<Leaf, Pick<EntryDescription, "conflicts" | "requires">>,
): void {
  for (const kind of ["conflicts", "requires"] as const) {
    for (const [a, b] of relations?.[kind] ?? []) {
      const { atoms, takesAnyWord: open } = reach(parts[b]);
      const names = open || atoms.some(({ leaf }) => !leaf.info.hidden) ? namesIn(parts[b], settings) : [];
      for (const { leaf } of names.length ? reach(parts[a]).atoms : []) {
        const known = related.get(leaf);
        // Any one entry of a part makes that part given.
        const more = kind === "requires" ? [names.join("|")] : names;
        related.set(leaf, { ...known, [kind]: [...new Set([...(known?.[kind] ?? []), ...more])] });
      }
    }
  }
}

/** Commands under their headings, those with none first. */
export function commandSections({ commands, texts }: Outline): [string, Listed[]][] {
  return grouped(commands, [texts.commandsHeading], ({ heading = texts.commandsHeading }) => heading);
}

/** What to know about a command besides its help. */
export function commandNotes({ isDefault, deprecated }: Listed, texts: HelpTexts): string[] {
  return bracketed([
    isDefault && texts.defaultNote({ value: undefined }),
    deprecated && texts.deprecatedNote({ advice: deprecated === true ? undefined : deprecated }),
  ]);
}
