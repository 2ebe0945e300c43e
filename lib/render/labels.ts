import type { WordRules } from "../argv/settings.js";
import { type Need, sizeOf } from "../engine/needs.js";
import { kebab } from "../grammar/names.js";
import type { Atom, Leaf } from "../grammar/plan.js";

/** How names are shown: as the style spells them or, with no command line, as config keys. */
export type Spelling = Pick<WordRules, "style"> & { readonly standalone?: boolean | undefined };

export function spell(name: string, { style, standalone }: Spelling): string {
  return standalone ? name.replace(/^--?/, "") : style === "single-dash" ? name.replace(/^--/, "-") : name;
}

/** An option with its value attached. */
export function joined(name: string, value: string, { style }: Spelling): string {
  return name + (name.startsWith("--") || style === "single-dash" ? "=" : "") + value;
}

/** What stands for an atom's value, without brackets. */
export function metavar({ kind, leaf, parser }: Atom): string {
  const choices = parser?.choices?.join("|") ?? "";
  const named =
    kind !== "option" && leaf.key !== undefined ? kebab(leaf.key).toUpperCase().replaceAll("-", "_") : undefined;
  return (
    leaf.info.metavar ??
    named ??
    (choices && choices.length <= 24 && !leaf.info.secret ? choices : (parser?.type ?? "TEXT"))
  );
}

/** What errors call an atom. */
export function nameOf(atom: Atom, spelling: Spelling): string {
  if (atom.kind === "literal") return atom.names[0];
  if (atom.kind === "option") return spell(atom.names[0], spelling);
  return (spelling.standalone && atom.leaf.key) || `<${metavar(atom)}>`;
}

/** The ways in which an entry can be given. Only a choice has several. */
export function rowsOf(leaf: Leaf): Atom[] {
  return leaf.role === "choice" ? leaf.atoms : leaf.atoms.slice(0, 1);
}

/** The words, any one of which would begin to meet a need. */
export function namesFor(need: Need, spelling: Spelling): string[] {
  if (need.kind === "leaf") return rowsOf(need.leaf).map((atom) => nameOf(atom, spelling));
  if (need.kind === "commands")
    return need.name ? [need.name] : need.commands.commands.flatMap(({ name, hidden }) => (hidden ? [] : name));
  const shown = need.ways.filter(([first]) => !(first.kind === "leaf" && first.leaf.info.hidden));
  return [...new Set((shown.length ? shown : need.ways).flatMap(([first]) => namesFor(first, spelling)))];
}

export function shortest(ways: readonly Need[][]): Need[] {
  return ways.reduce((best, way) => (sizeOf(way) < sizeOf(best) ? way : best), ways[0] ?? []);
}

/** The variable that supplies an entry, if any does. */
export function variableOf(
  { info, atoms, role, key, prefix }: Leaf,
  envPrefix: string | undefined,
): string | undefined {
  if (info.env !== undefined || !envPrefix || atoms[0].kind !== "option") return info.env || undefined;
  const [first] = atoms[0].names;
  const name = role !== "choice" && first.startsWith("--") ? first.slice(2) : key && prefix + kebab(key);
  return name && `${envPrefix.replace(/_$/, "")}_${name.replace(/[^\p{L}\d]/gu, "_").toUpperCase()}`;
}
