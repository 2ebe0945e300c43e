import type { Presentation, Settings } from "../argv/settings.js";
import { variantsOf } from "../engine/variants.js";
import { namesOf } from "../grammar/checks.js";
import { type Atom, below, type Command, type Leaf, type Plan } from "../grammar/plan.js";
import { attempt } from "../values/parser.js";
import { metavar, nameOf, rowsOf, spell, variableOf } from "./labels.js";
import { repeats, usageOf, valueSuffix } from "./usage.js";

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
  readonly usage: readonly string[];
  readonly entries: readonly EntryDescription[];
  /** The options of the program and of enclosing commands, and the injected ones. */
  readonly inherited: readonly EntryDescription[];
  readonly commands: readonly Command[];
  readonly examples: readonly { readonly command: string; readonly help?: string | undefined }[];
  readonly root: Plan;
  readonly path: readonly Command[];
}

/** An option that is injected, unless the grammar has its names. */
export type Injected = readonly [names: readonly string[], value: string, help: string];

/** The outline of the last command in `path`, or of the program. */
export function outline(
  root: Plan,
  settings: Settings,
  path: readonly Command[] = [],
  more: readonly Injected[] = [],
): Outline {
  const plans = [root, ...path.map((command) => command.body())];
  const levels = plans.map((plan) => contents(plan, settings));
  const own = levels[path.length];
  const command = path.at(-1);
  const visible = (entry: EntryDescription, depth: number): EntryDescription[] => {
    const shadowed = (name: string): boolean =>
      plans.slice(depth + 1).some((plan) => namesOf(plan).has(name) || namesOf(plan).has(`-${name}`));
    const names = entry.names.filter((name) => !shadowed(name));
    return names.length
      ? [{ ...entry, names, label: names.join(", ") + entry.label.slice(entry.names.join(", ").length) }]
      : [];
  };
  const version: Injected[] = settings.version === undefined ? [] : [[["--version"], "", "Show the version"]];
  const injected = [[["-h", "--help"], "", "Show help"] as const, ...version, ...more].flatMap(([all, value, help]) => {
    const names = all
      .map((name) => spell(name, settings))
      .filter((_, i) => !plans.some((plan) => namesOf(plan).has(all[i])));
    return names.length ? [{ ...PLAIN, names, label: names.join(", ") + value, help }] : [];
  });
  const name = [settings.name ?? "program", ...path.map((step) => step.name)];
  const usage = plans.flatMap((plan, depth) => {
    const pieces = usageOf(plan, settings);
    if (depth === path.length) return [name[depth], ...pieces];
    return [name[depth], ...pieces.filter((piece) => !piece.includes("<COMMAND>") && /^[-(<]/.test(piece))];
  });
  return {
    name: name.join(" "),
    settings,
    description: command ? (command.description ?? command.help) : settings.description,
    usage,
    entries: own.entries,
    inherited: [
      ...levels.slice(0, -1).flatMap(({ entries }, depth) => entries.flatMap((entry) => visible(entry, depth))),
      ...injected,
    ],
    commands: own.commands,
    examples: ((command ?? settings).examples ?? []).map((example) =>
      typeof example === "string" ? { command: example } : example,
    ),
    root,
    path,
  };
}

/** The outline of each command directly below. A command that contains itself is not entered again. */
export function subOutlines({ root, settings, path, commands }: Outline): Outline[] {
  return commands
    .filter(({ name }) => path.filter((step) => step.name === name).length < 2)
    .map((command) => outline(root, settings, [...path, command]));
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
  required: false,
  repeats: false,
  deprecated: false,
};

function contents(root: Plan, settings: Settings): { entries: EntryDescription[]; commands: Command[] } {
  const entries = new Map<string, EntryDescription>();
  const commands = new Map<string, Command>();
  const seen = new Set<Plan>();
  const visit = (plan: Plan, heading: string | undefined, needed: boolean, chains: number): void => {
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
    for (const part of below(plan)) visit(part, ("heading" in plan && plan.heading) || heading, certain, chains);
    for (const { atom, value, tail } of plan.kind === "chain" && chains < 2 ? variantsOf(plan) : []) {
      visit(
        tail,
        `With ${[atom.kind === "positional" ? undefined : nameOf(atom, settings), value].filter(Boolean).join(" ")}`,
        true,
        chains + 1,
      );
    }
  };
  visit(root, undefined, true, 0);
  return { entries: [...entries.values()], commands: [...commands.values()] };
}

function describeAtom(atom: Atom, leaf: Leaf, settings: Settings): EntryDescription {
  const { info, role } = leaf;
  const option = atom.kind === "option";
  const spellings = (role === "flag" ? leaf.atoms : [atom]).flatMap(({ names }) => (option ? names : []));
  spellings.sort((a, b) => Number(a.startsWith("--")) - Number(b.startsWith("--")));
  const names = spellings.map((name) => spell(name, settings));
  const standIn = leaf.fallback?.(leaf).plan;
  const absent = standIn?.kind === "pure" ? standIn.value : leaf.absent;
  return {
    kind: option ? "option" : "argument",
    names,
    label: option
      ? names.join(", ") + valueSuffix(atom, spellings.at(-1) as string, settings)
      : `<${metavar(atom)}>${repeats(leaf) ? "..." : ""}`,
    help: atom.help ?? info.help,
    heading: undefined,
    type: atom.parser?.type,
    choices: info.secret ? undefined : atom.parser?.choices,
    default:
      info.secret || atom.parser?.secretive || absent === undefined || absent === null
        ? undefined
        : printed(atom, absent),
    env: variableOf(leaf, settings.envPrefix),
    required: leaf.min > 0 && leaf.atoms.length === 1 && standIn?.kind !== "pure",
    repeats: repeats(leaf),
    deprecated: info.deprecated ?? false,
  };
}

function printed({ parser, value, leaf: { keep, role } }: Atom, absent: unknown): string | undefined {
  if (!parser) return role === "count" ? (absent ? `${absent}` : undefined) : absent === value ? "on" : undefined;
  const text = attempt(() => {
    const values =
      keep === "all" ? (absent as unknown[]) : typeof keep === "string" ? [absent] : (keep.inverse?.(absent) ?? []);
    return values.length ? values.map((item) => parser.print(item) || '""').join(", ") : undefined;
  });
  return typeof text === "string" ? text : undefined;
}

/** An entry's help, followed by what its label does not show. */
export function explanation(entry: EntryDescription): { help: string; notes: string } {
  const { type, choices, label, deprecated } = entry;
  const notes = [
    choices
      ? !label.includes(choices.join("|")) && `one of: ${choices.join(", ")}`
      : type && type !== "STRING" && !label.includes(type) && `type: ${type}`,
    entry.required && entry.kind === "option" && "required",
    entry.repeats && entry.kind === "option" && "repeatable",
    entry.default !== undefined && (type || entry.repeats ? `default: ${entry.default}` : "default"),
    entry.env && `env: ${entry.env}`,
    deprecated && (deprecated === true ? "deprecated" : `deprecated: ${deprecated}`),
  ];
  return { help: entry.help ?? "", notes: notes.flatMap((note) => (note ? `[${note}]` : [])).join(" ") };
}

/** Entries under their headings: arguments, options, then the author's own headings. */
export function sectionsOf(entries: readonly EntryDescription[]): [string, EntryDescription[]][] {
  const sections = new Map<string, EntryDescription[]>([
    ["Arguments", []],
    ["Options", []],
  ]);
  for (const entry of entries) {
    const title = entry.heading ?? (entry.kind === "option" ? "Options" : "Arguments");
    if (!sections.has(title)) sections.set(title, []);
    sections.get(title)?.push(entry);
  }
  return [...sections].filter(([, listed]) => listed.length);
}
