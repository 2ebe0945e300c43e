// The usage line.

import { fallbackOf } from "../../engine/build.js";
import { kebab } from "../../grammar/names.js";
import type { Atom, Chain, Command, Leaf, Plan } from "../../grammar/plan.js";
import { childrenOf, reach } from "../../grammar/reach.js";
import { isSourceOnly, metavar, nameOf, rowsOf } from "../../inspect/labels.js";
import { variantsOf } from "../../inspect/variants.js";
import { isConcealed } from "../../secrets/secret.js";
import { joined, type Spelling } from "../../words/dialect.js";
import { type Language, translated } from "../catalogue/entry.js";
import { HELP } from "../catalogue/help.js";
import { flat, type Phrase } from "../terminal.js";

/** The usage line, then a line for each name that stands in it for a recursive part. */
export type Usage = readonly (readonly Phrase[])[];

type Edit = (text: string) => string;

/** Where a plan stands. */
interface Site {
  /** The commands that are still to be entered. */
  readonly path: readonly Command[];
  /** The nearest record key, which names a recursive part. */
  readonly key: string;
  readonly chains: number;
}

/** How many optional options are spelt out before `[OPTIONS]` stands for them. In a group they show what it is for. */
const SPELT_OUT = { outermost: 2, inGroup: 5 };

export function usageText(usage: Usage): string {
  return usage.map(flat).join("\n");
}

/** The shape of the program, or of the last command in `path`. */
export function usageOf(program: string, root: Plan, path: readonly Command[], spelling: Spelling & Language): Usage {
  const { usageOptions, usageCommand } = translated(HELP, spelling);
  const [options, anyCommand] = [`[${usageOptions}]`, `<${usageCommand}>`];
  // Optional options that interleave with a command are covered by its own `[OPTIONS]`.
  let inherits = false;
  const recursive = new Map<Plan, string>();
  const definitions: Phrase[][] = [];

  /** A plan's phrases, with its optional options first. */
  const group = (plan: Plan, site: Site, limit = SPELT_OUT.inGroup): Phrase[] => {
    const parts = interleaved(plan, site.key);
    const shapes = (chosen: typeof parts): Phrase[] => chosen.flatMap(([part, key]) => shape(part, { ...site, key }));
    const loose = shapes(parts.filter(([part]) => isLoose(part)));
    const firm = parts.filter(([part]) => !isLoose(part));
    // Options read best before the positionals and commands, wherever they are declared.
    firm.sort(([a], [b]) => Number(isOptions(b)) - Number(isOptions(a)));
    if (site.path.length && leadsTo(plan, site.path[0])) {
      inherits ||= loose.length > 0;
      return shapes(firm);
    }
    return [...(loose.length > limit ? [options] : loose), ...shapes(firm)];
  };

  const shape = (plan: Plan, site: Site): Phrase[] => {
    const [entered, ...deeper] = site.path;
    if (entered && plan.kind !== "seq" && plan.kind !== "commands") {
      const way = childrenOf(plan).find((part) => leadsTo(part, entered));
      if (way) return group(way, site);
    }
    switch (plan.kind) {
      case "leaf":
        return plan.info.hidden || isSourceOnly(plan.atoms[0]) ? [] : [leafPhrase(plan, spelling)];
      case "seq":
        return plan.parts.flatMap((part, i) => group(part, { ...site, key: plan.keys?.[i] ?? site.key }));
      case "alt": {
        const ways = choice(plan.parts.map((part) => group(part, site)));
        if (plan.parts.some((part) => !reach(part).atoms.length && !reach(part).takesAnyWord)) return optionally(ways);
        return ways.length > 1 ? [enclosed("(", ways, ")")] : ways;
      }
      case "adjacent":
        return together(group(plan.part, site));
      case "optional":
        return optionally(group(plan.part, site));
      case "many":
      case "merged": {
        const round = group(plan.part, site);
        const once = plan.min ? together(round) : optionally(round);
        return plan.max > 1 && !flat(once).endsWith("...") ? once.map((phrase) => enclosed("", [phrase], "...")) : once;
      }
      case "chain": {
        const inner = { ...site, chains: site.chains + 1 };
        const variants = shownVariants(plan, site.chains);
        const heads = interleaved(plan.part, site.key);
        const head = variants[0]?.atom.leaf;
        // The variants say all only if the head is one required entry, and they must fit in a few lines.
        if (!head?.min || heads.some(([part]) => part !== head) || variants.length > 4)
          return [...group(plan.part, site), "..."];
        const ways = choice(
          variants.map(({ atom, value, tail }) => [selector(atom, value, spelling), ...group(tail, inner)]),
        );
        return [enclosed("(", ways, ")")];
      }
      case "commands":
        return entered && plan.words.has(entered.name)
          ? [entered.name, ...scope(entered.body(), deeper)]
          : [plan.default === undefined ? anyCommand : `[${anyCommand}]`];
      case "lazy":
        return [plan.unbounded ? "..." : named(plan, site)];
      default:
        // `group` has opened every other kind that reads anything.
        return [];
    }
  };

  const named = (plan: Plan, site: Site): string => {
    const known = recursive.get(plan);
    if (known) return known;
    const name = `<${kebab(site.key).toUpperCase().replaceAll("-", "_")}${recursive.size ? recursive.size + 1 : ""}>`;
    const definition: Phrase[] = [`${name} =`];
    recursive.set(plan, name);
    definitions.push(definition);
    definition.push(...unbracketed(group(childrenOf(plan)[0], site)));
    return name;
  };

  const scope = (plan: Plan, rest: readonly Command[]): Phrase[] => {
    const site = { path: rest, key: "expr", chains: 0 };
    if (rest.length || !inherits) return group(plan, site, SPELT_OUT.outermost);
    return [options, ...group(plan, site, 0).filter((phrase, i) => i || phrase !== options)];
  };

  const placed = path.every((command, i) => hasPlace(i ? path[i - 1].body() : root, command));
  const line = placed
    ? scope(root, path)
    : ["...", ...path.map(({ name }) => name), ...scope(path[path.length - 1].body(), [])];
  return [[program, ...line], ...definitions];
}

/** The parts that a plan interleaves, each with its nearest key. */
function interleaved(plan: Plan, key: string): [Plan, string][] {
  if (plan.kind === "interleave") return plan.parts.flatMap((part, i) => interleaved(part, plan.keys?.[i] ?? key));
  const transparent = plan.kind === "lazy" && !plan.unbounded && !isRecursive(plan);
  return transparent || plan.kind === "map" || plan.kind === "check"
    ? interleaved(childrenOf(plan)[0], key)
    : [[plan, key]];
}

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

function isOptions(plan: Plan): boolean {
  const { atoms, dynamic } = reach(plan);
  return !dynamic && atoms.every(({ kind }) => kind === "option");
}

function isLoose(plan: Plan): boolean {
  return plan.kind === "leaf" && isOptions(plan) && !isRequired(plan);
}

/** Whether the user must give an entry. A default from the settings frees them. */
export function isRequired(leaf: Leaf): boolean {
  return (leaf.min > 0 || leaf.requiredFromSource) && fallbackOf(leaf)?.plan.kind !== "pure";
}

/** Phrases with their first and last texts changed. */
function atEnds(phrases: readonly Phrase[], first: Edit, last: Edit): Phrase[] {
  return phrases.map((phrase, i) => {
    const [start, end] = [i ? String : first, i < phrases.length - 1 ? String : last];
    return typeof phrase === "string" ? end(start(phrase)) : atEnds(phrase, start, end);
  });
}

function enclosed(open: string, phrases: readonly Phrase[], close: string): Phrase {
  return atEnds(
    phrases,
    (text) => open + text,
    (text) => text + close,
  );
}

/** Phrases without parentheses that enclose them all. */
function unbracketed(phrases: Phrase[]): Phrase[] {
  const text = flat(phrases);
  if (!text.startsWith("(") || !isBracketed(text)) return phrases;
  return atEnds(
    phrases,
    (first) => first.slice(1),
    (last) => last.slice(0, -1),
  ).flat();
}

function choice(ways: Phrase[][]): Phrase[] {
  return ways.filter((way) => way.length).map((way, i) => (i ? enclosed("| ", way, "") : way));
}

/** Whether a text is one bracketed whole. */
function isBracketed(text: string): boolean {
  let depth = 0;
  const closings = [...text].filter((sign) => !(depth += "([".includes(sign) ? 1 : ")]".includes(sign) ? -1 : 0));
  return closings.length === 1 && /^[([]/.test(text);
}

function together(phrases: Phrase[]): Phrase[] {
  const text = flat(phrases);
  return !text.includes(" ") || isBracketed(text) ? phrases : [enclosed("(", phrases, ")")];
}

function optionally(phrases: Phrase[]): Phrase[] {
  const text = flat(phrases);
  return !text || (text.startsWith("[") && isBracketed(text.replace(/\.\.\.$/, "")))
    ? phrases
    : [enclosed("[", unbracketed(phrases), "]")];
}

function leafPhrase(leaf: Leaf, spelling: Spelling): Phrase {
  const [{ kind }] = leaf.atoms;
  const rows = rowsOf(leaf).map((atom, i) => {
    const negated = leaf.role === "flag" && leaf.atoms.length > 1;
    const name = negated ? negatable(nameOf(atom, spelling)) : nameOf(atom, spelling);
    const text =
      kind === "option" ? name + valueSuffix(atom, atom.names[0], spelling) : name.replace(/^[()[\]|]$/, "'$&'");
    return i ? `| ${text}` : text;
  });
  const more = repeats(leaf) && leaf.atoms[0].moreValues !== "many" ? "..." : "";
  if (leaf.atoms.some((atom) => atom.kind === "rest"))
    return `[${leaf.info.eager ? "" : "-- "}${nameOf(leaf.atoms[0], spelling)}...]`;
  if (!isRequired(leaf)) return enclosed("[", rows, `]${more}`);
  return rows.length > 1 ? enclosed("(", rows, ")") : rows[0] + more;
}

export const NEGATION = "[no-]";

/** A name and its negation, as one. */
export function negatable(name: string): string {
  return name.replace(/^-+/, `$&${NEGATION}`);
}

/** How an atom's value follows the name `name`. */
export function valueSuffix(atom: Atom, name: string, spelling: Spelling): string {
  if (atom.takes === "nothing") return "";
  const value = `<${metavar(atom)}>${atom.moreValues === "many" ? "..." : ""}`;
  if (atom.takes === "attached" && atom.moreValues) return ` [${value}]`;
  return atom.takes === "value" ? ` ${value}` : `[${joined(name, value, spelling).slice(name.length)}]`;
}

/** The variants of a chain that stands inside `chains` others. Chains may go on for ever, so help stops at two. */
export function shownVariants(chain: Chain, chains: number): ReturnType<typeof variantsOf> {
  return chains < 2 ? variantsOf(chain).filter(({ atom: { leaf } }) => !leaf.info.hidden && !isConcealed(leaf)) : [];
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
