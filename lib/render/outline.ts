// Gathers what every form of help says about a program or a command.

import { standInOf } from "../engine/build.js";
import { namesOf } from "../grammar/checks.js";
import { attempt } from "../grammar/parser.js";
import type { Atom, Command, Leaf, Plan } from "../grammar/plan.js";
import { below } from "../grammar/reach.js";
import { metavar, nameOf, rowsOf } from "../inspect/labels.js";
import { isSecret, openParser } from "../secrets/secret.js";
import { variableOf } from "../sources/variables.js";
import { type Builtin, builtinsOf } from "../words/builtins.js";
import { type Spelling, spell } from "../words/dialect.js";
import { HELP } from "./catalogue/help.js";
import type { Presentation } from "./presentation.js";
import { inert } from "./terminal.js";
import { isRequired, leadsTo, repeats, selector, shownVariants, type Usage, usageOf, valueSuffix } from "./usage.js";

/** One option, positional or row of a choice. */
export interface EntryDescription {
  readonly kind: "option" | "argument";
  /** Each spelling, short ones first. A positional has none. */
  readonly names: readonly string[];
  /** The names with the value, as help shows them. */
  readonly label: string;
  readonly help: string | undefined;
  readonly heading: string | undefined;
  /** The value parser's type name. A flag has none. */
  readonly type: string | undefined;
  readonly choices: readonly string[] | undefined;
  /** As it would be typed. Never given for a secret. */
  readonly default: string | undefined;
  readonly env: string | undefined;
  /** For a row of a choice, the value of that variable which selects it. */
  readonly envValue: string | undefined;
  readonly required: boolean;
  readonly repeats: boolean;
  readonly deprecated: boolean | string;
}

/** What help, a manual page and Markdown all say about the program or one command. */
export interface Outline {
  /** The program's name, then the command words. */
  readonly name: string;
  readonly settings: Presentation;
  readonly description: string | undefined;
  readonly usage: Usage;
  readonly entries: readonly EntryDescription[];
  /** The options of the program and of enclosing commands, and the injected ones. */
  readonly inherited: readonly EntryDescription[];
  readonly commands: readonly Command[];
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

/** An option under those of its names that are not `shadowed`, if any is left. */
function without(entry: EntryDescription, shadowed: (name: string) => boolean): EntryDescription[] {
  const names = entry.names.filter((name) => !shadowed(name));
  const value = entry.label.slice(entry.names.join(", ").length);
  return names.length ? [{ ...entry, names, label: names.join(", ") + value }] : [];
}

function describeBuiltin({ kind, value, choices, ...builtin }: Builtin, spelling: Spelling): EntryDescription {
  const [names, help] = [builtin.names.map((name) => spell(name, spelling)), HELP.builtins[kind]];
  const label = names.join(", ") + (value ? ` ${value}` : "");
  return { ...PLAIN, names, label, help, choices: value ? choices : undefined };
}

/** The outline of each command directly below. Where a table of commands recurs inside itself, it is not entered again. */
export function subOutlines({ root, settings, path, commands }: Outline): Outline[] {
  const table = (listed: readonly Command[]): string => JSON.stringify(listed.map(({ name, help }) => [name, help]));
  const above = commands.length && path.length ? [root, ...path.slice(0, -1).map((command) => command.body())] : [];
  if (above.some((plan) => table(contents(plan, settings).commands) === table(commands))) return [];
  return commands.map((command) => outline(root, settings, [...path, command]));
}

export function descendants(page: Outline): Outline[] {
  return subOutlines(page).flatMap((sub) => [sub, ...descendants(sub)]);
}

const PLAIN: EntryDescription = {
  kind: "option",
  names: [],
  label: "",
  help: undefined,
  heading: undefined,
  type: undefined,
  choices: undefined,
  default: undefined,
  env: undefined,
  envValue: undefined,
  required: false,
  repeats: false,
  deprecated: false,
};

/** The entries and commands of one scope. An alternative to the command that is `entered` is left out. */
function contents(
  root: Plan,
  settings: Presentation,
  entered?: Command,
): { entries: EntryDescription[]; commands: Command[] } {
  const entries = new Map<string, EntryDescription>();
  const commands = new Map<string, Command>();
  const seen = new Set<Plan>();
  const visit = (plan: Plan, heading: string | undefined, needed: boolean, unfolded: number): void => {
    if (seen.has(plan)) return;
    seen.add(plan);
    if (plan.kind === "leaf" && !plan.info.hidden) {
      for (const atom of rowsOf(plan).filter(({ kind }) => kind !== "literal")) {
        const entry = { ...describeAtom(atom, plan, settings), heading };
        const key = `${heading} ${entry.label} ${entry.help}`;
        if (!entries.has(key)) entries.set(key, { ...entry, required: needed && entry.required });
      }
    }
    if (plan.kind === "commands")
      for (const command of plan.commands) if (!command.hidden) commands.set(command.name, command);
    const certain = needed && plan.kind !== "alt" && plan.kind !== "optional" && !("min" in plan && plan.min === 0);
    const ways = entered && plan.kind === "alt" ? plan.parts.filter((part) => leadsTo(part, entered)) : [];
    for (const part of ways.length ? ways : below(plan))
      visit(part, ("heading" in plan && plan.heading) || heading, certain, unfolded);
    // A part that may unfold without end is followed as far as a chain is.
    if (plan.kind === "lazy" && plan.endless && unfolded < 2) visit(plan.target(), heading, false, unfolded + 1);
    for (const { atom, value, tail } of plan.kind === "chain" ? shownVariants(plan, unfolded) : []) {
      visit(tail, HELP.variant(selector(atom, value, settings)), true, unfolded + 1);
    }
  };
  visit(root, undefined, true, 0);
  return { entries: [...entries.values()], commands: [...commands.values()] };
}

function describeAtom(atom: Atom, leaf: Leaf, settings: Presentation): EntryDescription {
  const { info, role } = leaf;
  const option = atom.kind === "option";
  const spellings = (role === "flag" ? leaf.atoms : [atom]).flatMap(({ names }) => (option ? names : []));
  spellings.sort((a, b) => Number(a.startsWith("--")) - Number(b.startsWith("--")));
  const names = spellings.map((name) => spell(name, settings));
  const env = variableOf(leaf, settings.envPrefix);
  const standIn = standInOf(leaf)?.plan;
  const absent = standIn?.kind === "pure" ? standIn.value : leaf.absent;
  return {
    kind: option ? "option" : "argument",
    names,
    label: option
      ? names.join(", ") + valueSuffix(atom, spellings[spellings.length - 1], settings)
      : `<${metavar(atom)}>${repeats(leaf) ? "..." : ""}`,
    help: atom.help ?? info.help,
    heading: undefined,
    type: atom.parser?.type,
    choices: openParser(atom)?.choices,
    default: isSecret(atom) || absent === undefined || absent === null ? undefined : printed(atom, absent),
    env,
    envValue: env && role === "choice" ? nameOf(atom, { standalone: true }) : undefined,
    required: isRequired(leaf) && rowsOf(leaf).length === 1,
    repeats: repeats(leaf),
    deprecated: info.deprecated ?? false,
  };
}

function printed({ parser, value, leaf: { keep, role } }: Atom, absent: unknown): string | undefined {
  if (!parser) return role === "count" ? (absent ? `${absent}` : undefined) : absent === value ? HELP.on : undefined;
  const visible = (text: string): string => (text && text === text.trim() ? text : `"${text}"`);
  const text = attempt(() => {
    const values =
      keep === "all" && Array.isArray(absent)
        ? absent
        : typeof keep === "string"
          ? [absent]
          : (keep.inverse?.(absent) ?? []);
    return values.length ? values.map((item) => visible(parser.print(item))).join(", ") : undefined;
  });
  return typeof text === "string" ? text : undefined;
}

/** What an entry's label does not show, as notes to follow its help. */
export function notesOf(entry: EntryDescription): string[] {
  const { type, choices, label, deprecated } = entry;
  const notes = [
    choices
      ? !label.includes(choices.join("|")) && HELP.choices(choices)
      : type && type !== "STRING" && type !== "VALUE" && !label.includes(type) && HELP.type(type),
    entry.required && entry.kind === "option" && HELP.required,
    entry.repeats && entry.kind === "option" && HELP.repeatable,
    entry.default !== undefined &&
      HELP.default(type || entry.repeats || label.includes("-no-") ? entry.default : undefined),
    entry.env && HELP.env(entry.envValue ? `${entry.env}=${entry.envValue}` : entry.env),
    deprecated && HELP.deprecated(deprecated === true ? undefined : deprecated),
  ];
  return notes.flatMap((note) => (note ? `[${inert(note)}]` : []));
}

/** An entry's help and notes, as one text. */
export function explanation(entry: EntryDescription): string {
  return [entry.help?.trim() ?? "", ...notesOf(entry)].join(" ").trim();
}

/** Entries under their headings: arguments, options, then the author's own headings. */
export function sectionsOf(entries: readonly EntryDescription[]): [string, EntryDescription[]][] {
  const sections = new Map<string, EntryDescription[]>([
    [HELP.arguments, []],
    [HELP.options, []],
  ]);
  for (const entry of entries) {
    const title = entry.heading ?? (entry.kind === "option" ? HELP.options : HELP.arguments);
    if (!sections.has(title)) sections.set(title, []);
    sections.get(title)?.push(entry);
  }
  return [...sections].filter(([, listed]) => listed.length);
}
