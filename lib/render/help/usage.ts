// The usage line.

import { fallbackOf } from "../../engine/build.js";
import { kebab } from "../../grammar/names.js";
import type { Alt, Atom, Chain, Command, Commands, Leaf, Plan, Repeat } from "../../grammar/plan.js";
import { childrenOf, reach } from "../../grammar/reach.js";
import { isSourceOnly, metavar, nameOf, rowsOf } from "../../inspect/labels.js";
import { variantsOf } from "../../inspect/variants.js";
import { bundles, joined, type Spelling } from "../../words/dialect.js";
import { type Language, translated } from "../catalogue/entry.js";
import { HELP } from "../catalogue/help.js";
import { flat, type Phrase } from "../terminal.js";
import { choice, enclosed, optionally, together, unbracketed } from "./brackets.js";

/** The usage line, then a line for each name that stands in it for a recursive part. */
export type Usage = readonly (readonly Phrase[])[];

/** Where a plan stands. */
interface Site {
  readonly settings: Spelling & Language;
  /** The commands that are still to be entered. */
  readonly path: readonly Command[];
  /** Whether optional options interleave with a command of the path. The last command's `[OPTIONS]` stands for them. */
  readonly inherits: boolean;
  /** The nearest record key, which names a recursive part. */
  readonly key: string;
  /** The number of chains around it. */
  readonly chains: number;
  /** The recursive parts that the whole line has named so far. */
  readonly definitions: Map<Plan, { readonly name: string; readonly phrases: Phrase[] }>;
}

/** One of the parts that a plan interleaves, with its nearest key. */
type Part = readonly [plan: Plan, key: string];

/** How many optional options are spelt out before `[OPTIONS]` stands for them. In a group they show what it is for. */
const SPELT_OUT = { outermost: 2, inGroup: 5 };

export function usageText(usage: Usage): string {
  return usage.map(flat).join("\n");
}

/** The usage of the program, or of the last command in `path`. */
export function usageOf(program: string, root: Plan, path: readonly Command[], settings: Spelling & Language): Usage {
  const site: Site = { settings, path, inherits: false, key: "expr", chains: 0, definitions: new Map() };
  const placed = path.every((command, i) => hasPlace(i ? path[i - 1].body() : root, command));
  const line = placed
    ? scopePhrases(root, site)
    : ["...", ...path.map(({ name }) => name), ...scopePhrases(path[path.length - 1].body(), { ...site, path: [] })];
  return [[program, ...line], ...[...site.definitions.values()].map(({ name, phrases }) => [`${name} =`, ...phrases])];
}

/** The phrases of the program's grammar, or of a command's. */
function scopePhrases(plan: Plan, site: Site): Phrase[] {
  if (site.path.length || !site.inherits) return groupPhrases(plan, site, SPELT_OUT.outermost);
  const options = anyOptions(site);
  return [options, ...groupPhrases(plan, site, 0).filter((phrase, i) => i || phrase !== options)];
}

function anyOptions({ settings }: Site): string {
  return `[${translated(HELP, settings).usageOptions}]`;
}

/** The phrases of the parts that a plan interleaves. Up to `limit` optional options are spelt out. */
function groupPhrases(plan: Plan, site: Site, limit = SPELT_OUT.inGroup): Phrase[] {
  const phrases = (parts: readonly Part[], inherits = site.inherits): Phrase[] =>
    parts.flatMap(([part, key]) => partPhrases(part, { ...site, key, inherits }));
  const parts = interleaved(plan, site.key);
  const optional = phrases(parts.filter(([part]) => isOptionalOption(part)));
  const others = parts.filter(([part]) => !isOptionalOption(part));
  // Options read best before the positionals and commands, wherever they are declared.
  others.sort(([a], [b]) => Number(hasOnlyOptions(b)) - Number(hasOnlyOptions(a)));
  if (site.path.length && leadsTo(plan, site.path[0])) return phrases(others, site.inherits || optional.length > 0);
  return [...(optional.length > limit ? [anyOptions(site)] : optional), ...phrases(others)];
}

function partPhrases(plan: Plan, site: Site): Phrase[] {
  const [entered] = site.path;
  if (entered && plan.kind !== "seq" && plan.kind !== "commands") {
    const taken = childrenOf(plan).find((part) => leadsTo(part, entered));
    if (taken) return groupPhrases(taken, site);
  }
  switch (plan.kind) {
    case "leaf":
      return plan.info.hidden || isSourceOnly(plan.atoms[0]) ? [] : [leafPhrase(plan, site.settings)];
    case "seq":
      return plan.parts.flatMap((part, i) => groupPhrases(part, { ...site, key: plan.keys?.[i] ?? site.key }));
    case "alt":
      return altPhrases(plan, site);
    case "adjacent":
      return together(groupPhrases(plan.part, site));
    case "optional":
      return optionally(groupPhrases(plan.part, site));
    case "many":
    case "merged":
      return repeatPhrases(plan, site);
    case "chain":
      return chainPhrases(plan, site);
    case "commands":
      return commandPhrases(plan, site);
    case "lazy":
      return [plan.unbounded ? "..." : recursiveName(plan, site)];
    default:
      // `groupPhrases` has opened every other kind that reads anything.
      return [];
  }
}

function altPhrases({ parts }: Alt, site: Site): Phrase[] {
  const alternatives = choice(parts.map((part) => groupPhrases(part, site)));
  if (parts.some((part) => !reach(part).atoms.length && !reach(part).takesAnyWord)) return optionally(alternatives);
  return alternatives.length > 1 ? [enclosed("(", alternatives, ")")] : alternatives;
}

function repeatPhrases({ part, min, max }: Repeat, site: Site): Phrase[] {
  const round = groupPhrases(part, site);
  const once = min ? together(round) : optionally(round);
  return max > 1 && !flat(once).endsWith("...") ? once.map((phrase) => enclosed("", [phrase], "...")) : once;
}

function chainPhrases(chain: Chain, site: Site): Phrase[] {
  const variants = shownVariants(chain, site.chains);
  const head = variants[0]?.atom.leaf;
  // The variants say all only if the head is one required entry, and they must fit in a few lines.
  if (!head?.min || interleaved(chain.part, site.key).some(([part]) => part !== head) || variants.length > 4)
    return [...groupPhrases(chain.part, site), "..."];
  const alternatives = variants.map(({ atom, value, tail }) => [
    selector(atom, value, site.settings),
    ...groupPhrases(tail, { ...site, chains: site.chains + 1 }),
  ]);
  return [enclosed("(", choice(alternatives), ")")];
}

function commandPhrases(table: Commands, site: Site): Phrase[] {
  const [entered, ...path] = site.path;
  if (entered && table.words.has(entered.name))
    return [entered.name, ...scopePhrases(entered.body(), { ...site, path, key: "expr", chains: 0 })];
  const command = `<${translated(HELP, site.settings).usageCommand}>`;
  return [table.default === undefined ? command : `[${command}]`];
}

/** The name that stands for a recursive part. The first use defines it. */
function recursiveName(plan: Plan, site: Site): string {
  const { definitions, key } = site;
  const known = definitions.get(plan);
  if (known) return known.name;
  const name = `<${kebab(key).toUpperCase().replaceAll("-", "_")}${definitions.size ? definitions.size + 1 : ""}>`;
  // The part uses its own name, so that must be known before its phrases are.
  definitions.set(plan, { name, phrases: [] });
  definitions.set(plan, { name, phrases: unbracketed(groupPhrases(childrenOf(plan)[0], site)) });
  return name;
}

function interleaved(plan: Plan, key: string): Part[] {
  if (plan.kind === "interleave") return plan.parts.flatMap((part, i) => interleaved(part, plan.keys?.[i] ?? key));
  const transparent = plan.kind === "lazy" && !plan.unbounded && !isRecursive(plan);
  return transparent || plan.kind === "map" || plan.kind === "check"
    ? interleaved(childrenOf(plan)[0], key)
    : [[plan, key]];
}

/** Whether a command of this name is one of a plan's own. */
export function leadsTo(plan: Plan, { name }: Command): boolean {
  return reach(plan).plans.some((at) => at.kind === "commands" && at.words.has(name));
}

/** A command in the tail of a chain, or in a recursive part, has no one place in a usage line. */
function hasPlace(scope: Plan, command: Command): boolean {
  return leadsTo(scope, command) && !reach(scope).plans.some((plan) => isRecursive(plan) && leadsTo(plan, command));
}

function isRecursive(plan: Plan): boolean {
  return plan.kind === "lazy" && childrenOf(plan).some((target) => reach(target).plans.includes(plan));
}

function hasOnlyOptions(plan: Plan): boolean {
  const { atoms, dynamic } = reach(plan);
  return !dynamic && atoms.every(({ kind }) => kind === "option");
}

function isOptionalOption(plan: Plan): boolean {
  return plan.kind === "leaf" && hasOnlyOptions(plan) && !isRequired(plan);
}

/** Whether the user must give an entry. A default from the settings frees them. */
export function isRequired(leaf: Leaf): boolean {
  return (leaf.min > 0 || leaf.requiredFromSource) && fallbackOf(leaf)?.plan.kind !== "pure";
}

function leafPhrase(leaf: Leaf, spelling: Spelling): Phrase {
  const rows = rowsOf(leaf).map((atom, i) => (i ? "| " : "") + rowText(atom, spelling));
  const more = repeats(leaf) && leaf.atoms[0].moreValues !== "many" ? "..." : "";
  if (leaf.atoms.some((atom) => atom.kind === "rest"))
    return `[${leaf.info.eager ? "" : "-- "}${nameOf(leaf.atoms[0], spelling)}...]`;
  if (!isRequired(leaf)) return enclosed("[", rows, `]${more}`);
  return rows.length > 1 ? enclosed("(", rows, ")") : rows[0] + more;
}

function rowText(atom: Atom, spelling: Spelling): string {
  if (atom.kind === "positional") return placeholder(atom);
  const name = nameOf(atom, spelling);
  if (atom.kind !== "option") return name.replace(/^[()[\]|]$/, "'$&'");
  const hasNegation = atom.leaf.role === "flag" && atom.leaf.atoms.length > 1;
  return (hasNegation ? negatable(name) : name) + valueSuffix(atom, atom.names[0], spelling);
}

export const NEGATION = "[no-]";

/** A name and its negation, as one. */
export function negatable(name: string): string {
  return name.replace(/^-+/, `$&${NEGATION}`);
}

/** How an atom's value follows the name `name`. */
export function valueSuffix(atom: Atom, name: string, spelling: Spelling): string {
  if (atom.takes === "nothing") return "";
  const value = placeholder(atom) + (atom.moreValues === "many" ? "..." : "");
  // What follows a short name in a bundle is all its value, so nothing can be joined to it.
  const sign = name.startsWith("--") || !bundles(spelling) ? atom.leaf.info.joined : undefined;
  if (atom.takes === "value") return (sign ?? " ") + value;
  return atom.moreValues ? ` [${value}]` : `[${joined(name, value, spelling).slice(name.length)}]`;
}

/** What stands for one word of an atom's value. Under `split`, that may hold several. */
export function placeholder(atom: Atom): string {
  const { split } = atom.leaf;
  return `<${metavar(atom)}${split ? `${split}...` : ""}>`;
}

/** The variants of a chain that stands inside `chains` others. Chains may go on for ever, so help stops at two. */
export function shownVariants(chain: Chain, chains: number): ReturnType<typeof variantsOf> {
  return chains < 2 ? variantsOf(chain).filter(({ atom: { leaf } }) => !leaf.info.hidden) : [];
}

/** The words that select a variant. */
export function selector(atom: Atom, value: string | undefined, spelling: Spelling): string {
  const between = atom.takes === "attached" ? "=" : " ";
  return [atom.kind !== "positional" && nameOf(atom, spelling), value].filter(Boolean).join(between);
}

/** Whether giving an entry again adds to its field. */
export function repeats({ max, keep }: Leaf): boolean {
  return max > 1 && keep !== "last" && keep !== "first";
}
