// What the text of a setting means for each kind of entry.

import { kebab } from "../grammar/names.js";
import { attempt, isRefusal } from "../grammar/parser.js";
import type { Atom, Leaf } from "../grammar/plan.js";
import { type Place, placed } from "../problems/place.js";
import type { Message, Problem } from "../problems/problem.js";
import { isConcealed } from "../secrets/secret.js";
import type { PathContext } from "../values/path-context.js";
import { pBool, pNatural } from "../values/scalars.js";
import { folded } from "../words/folded.js";

/** What a source says about an entry. */
export interface Setting {
  readonly place: Place;
  /** The key or the variable, as written. */
  readonly label: string;
  /** Absent when the key stands bare. */
  readonly text: string | undefined;
  /** The row or negation that the key names, when it does not name the entry as a whole. */
  readonly atom?: Atom | undefined;
  /** The label, if it is an old key or variable. */
  readonly former?: string | undefined;
  /** What it comes to, where the source has had to work that out: for a bare key, or a section. */
  readonly meaning?: Meaning | Problem | undefined;
  /** What its paths start from. */
  readonly paths?: PathContext | undefined;
  /** Why its author may have meant something else. */
  readonly warnings?: readonly Problem[] | undefined;
}

/** What a setting comes to on the command line. */
export interface Meaning {
  /**
   * `on` is an occurrence of the atom. `off` is one that gives what leaving it out would, and so selects nothing.
   * `denied` says that it does not occur.
   */
  readonly kind: "on" | "off" | "denied";
  readonly atom: Atom;
  /** The value, where it is not for the atom to work out. */
  readonly given?: { readonly value: unknown };
}

export function meaningOf(leaf: Leaf, setting: Setting): Meaning | Problem {
  const { text, atom = leaf.atoms[0] } = setting;
  if (setting.meaning) return setting.meaning;
  if (atom.parser) return { kind: "on", atom };
  if (atom.scanner) {
    const reply = attempt(() => atom.scanner?.scan(text ?? "", 0));
    if (reply && "end" in reply && reply.end === text?.length) return { kind: "on", atom, given: reply };
    return badSetting(
      setting,
      leaf,
      reply && "expected" in reply ? { id: "expected", items: reply.expected } : undefined,
    );
  }
  if (leaf.role === "choice" && !setting.atom) return chosenRow(leaf, setting);
  const times = leaf.role === "count" && text !== undefined ? pNatural.read(text) : undefined;
  if (typeof times === "number") return { kind: times ? "on" : "off", atom, given: { value: times } };
  const on = text === undefined || (atom.kind === "literal" && text === atom.value) || pBool.read(text);
  if (isRefusal(on)) return badSetting(setting, leaf, (times ?? on).reason, times ? [] : ["true", "false"]);
  return switched(leaf, atom, on);
}

/** An atom that takes no value, said to be true or false. */
function switched(leaf: Leaf, atom: Atom, on: boolean): Meaning {
  const [first] = leaf.atoms;
  const negated = leaf.role === "flag" && atom !== first;
  if (on !== negated) return { kind: "on", atom: negated ? first : atom };
  if (leaf.role === "count") return { kind: "off", atom, given: { value: 0 } };
  const opposite = leaf.role === "choice" && leaf.atoms.find((row) => opposes(row, atom) || opposes(atom, row));
  if (opposite) return { kind: "on", atom: opposite };
  if (leaf.role !== "flag") return { kind: "denied", atom };
  const [, negation] = leaf.atoms;
  if (leaf.min) return negation ? { kind: "on", atom: negation } : { kind: "denied", atom };
  return { kind: "off", atom: first, given: { value: first.value === true ? false : leaf.defaultValue } };
}

/** Whether one row of a choice is the negation of another: by its name, or by its value. */
function opposes(no: Atom, yes: Atom): boolean {
  return (
    (no.value === false && yes.value === true) || yes.names.some((name) => no.names.includes(`--no-${name.slice(2)}`))
  );
}

/** `key = row`. A row goes by its names or, failing those, by its value. */
function chosenRow(leaf: Leaf, setting: Setting): Meaning | Problem {
  const { text = "" } = setting;
  const names = (row: Atom): string[] => row.allNames.map((name) => name.replace(/^--?/, ""));
  const shown = (value: unknown): string[] => (value === undefined || Object(value) === value ? [] : [`${value}`]);
  const tests = [
    (row: Atom) => names(row).includes(text),
    (row: Atom) => shown(row.value).includes(text),
    (row: Atom) => [...names(row), ...shown(row.value)].some((name) => folded(name) === folded(text)),
  ];
  const [exact, byValue, loose] = tests.map((test) => (setting.text === undefined ? [] : leaf.atoms.filter(test)));
  const row = exact[0] ?? byValue[0] ?? (loose.length === 1 && /^[^-]/.test(text) ? loose[0] : undefined);
  if (row) return { kind: "on", atom: row };
  // The default need not be any row's value, and naming it is the way to undo a lower source's choice.
  if (shown(leaf.defaultValue).includes(text))
    return { kind: "off", atom: leaf.atoms[0], given: { value: leaf.defaultValue } };
  const namesake = leaf.atoms.find((one) => names(one).includes(kebab(leaf.key ?? "")));
  const on = setting.text === undefined || pBool.read(text);
  if (namesake && !isRefusal(on)) return switched(leaf, namesake, on);
  const boolean = leaf.atoms.find(({ value }) => value === on);
  if (boolean) return { kind: "on", atom: boolean };
  const choices = leaf.atoms.map((one) => names(one)[0]);
  return badSetting(setting, leaf, { id: "expected", items: choices }, choices);
}

/** The error for a value that its entry refuses. It says nothing that could give a secret away. */
export function badSetting(
  { label, place, text = "" }: Setting,
  leaf: Leaf,
  reason: Message | undefined,
  expected: readonly string[] = [],
): Problem {
  const problem: Problem = { code: "bad-value", subject: label, ...placed(place) };
  return isConcealed(leaf) ? problem : { ...problem, reason, expected, written: text };
}
