// What the text of a setting means for each kind of entry.

import { kebab } from "../grammar/names.js";
import { attempt, isRefusal, type PathContext } from "../grammar/parser.js";
import type { Atom, Leaf } from "../grammar/plan.js";
import { type Place, placed } from "../problems/place.js";
import type { Message, Problem } from "../problems/problem.js";
import { pBool, pNatural } from "../values/scalars.js";
import { folded } from "../words/folded.js";

/** What a source says about an entry. */
export interface Setting {
  readonly place: Place;
  /** The key or the variable, as written. */
  readonly label: string;
  /** Absent when the key has no value. */
  readonly text: string | undefined;
  /** The row or negation that the key names, when it does not name the entry as a whole. */
  readonly atom?: Atom | undefined;
  /** The label, if it is a former key or variable. */
  readonly former?: string | undefined;
  /** Its meaning, where the source has had to work that out: for a key with no value, or a section. */
  readonly meaning?: Meaning | Problem | undefined;
  /** What its paths start from. */
  readonly paths?: PathContext | undefined;
  /** Why its author may have meant something else. */
  readonly warnings?: readonly Problem[] | undefined;
}

/** What a setting would be on the command line. */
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
  const { atom = leaf.atoms[0] } = setting;
  if (setting.meaning) return setting.meaning;
  if (atom.parser) return { kind: "on", atom };
  if (atom.scanner) return scannedPiece(atom, setting);
  return leaf.role === "choice" && !setting.atom ? chosenRow(leaf, setting) : switchOrCount(leaf, atom, setting);
}

/** A text piece must read the whole of the setting. */
function scannedPiece(atom: Atom, setting: Setting): Meaning | Problem {
  const reply = attempt(() => atom.scanner?.scan(setting.text ?? "", 0));
  if (reply && "end" in reply && reply.end === setting.text?.length) return { kind: "on", atom, given: reply };
  return badSetting(setting, reply && "expected" in reply ? { id: "expected", items: reply.expected } : undefined);
}

/** An atom that takes no value is said to be true or false or, for a count, given a number. */
function switchOrCount(leaf: Leaf, atom: Atom, setting: Setting): Meaning | Problem {
  const { text } = setting;
  const times = leaf.role === "count" && text !== undefined ? pNatural.read(text) : undefined;
  if (typeof times === "number") return { kind: times ? "on" : "off", atom, given: { value: times } };
  const on = text === undefined || (atom.kind === "literal" && text === atom.value) || pBool.read(text);
  if (!isRefusal(on)) return switched(leaf, atom, on);
  return times ? badSetting(setting, times.reason) : badSetting(setting, on.reason, ["true", "false"]);
}

/** An atom that takes no value, said to be true or false. */
function switched(leaf: Leaf, atom: Atom, on: boolean): Meaning {
  const first = leaf.atoms[0];
  const negated = leaf.role === "flag" && atom !== first;
  // The key of a negation is an occurrence, as `--no-x` is, so it selects an `optional` that holds it.
  if (on && negated) return { kind: "on", atom };
  if (on !== negated) return { kind: "on", atom: negated ? first : atom };
  if (leaf.role === "count") return { kind: "off", atom, given: { value: 0 } };
  const opposite = leaf.role === "choice" && leaf.atoms.find((row) => opposes(row, atom) || opposes(atom, row));
  if (opposite) return { kind: "on", atom: opposite };
  if (leaf.role !== "flag") return { kind: "denied", atom };
  const negation = leaf.atoms[1];
  if (leaf.min) return negation ? { kind: "on", atom: negation } : { kind: "denied", atom };
  return { kind: "off", atom: first, given: { value: first.value === true ? false : leaf.defaultValue } };
}

/** Whether one row of a choice is the negation of another: by its name, or by its value. */
function opposes(no: Atom, yes: Atom): boolean {
  return (
    (no.value === false && yes.value === true) || yes.names.some((name) => no.names.includes(`--no-${name.slice(2)}`))
  );
}

/** `key = row`, or `key = true` where a row has the key's name or that value. */
function chosenRow(leaf: Leaf, setting: Setting): Meaning | Problem {
  const { text } = setting;
  const row = text === undefined ? undefined : rowCalled(leaf, text);
  if (row) return { kind: "on", atom: row };
  // The default need not be any row's value, and naming it is the way to undo a lower source's choice.
  if (textsOf(leaf.defaultValue).includes(text ?? ""))
    return { kind: "off", atom: leaf.atoms[0], given: { value: leaf.defaultValue } };
  const on = text === undefined || pBool.read(text);
  const namesake = leaf.atoms.find((one) => namesOf(one).includes(kebab(leaf.key ?? "")));
  if (namesake && !isRefusal(on)) return switched(leaf, namesake, on);
  const boolean = leaf.atoms.find(({ value }) => value === on);
  if (boolean) return { kind: "on", atom: boolean };
  const choices = leaf.atoms.map((one) => namesOf(one)[0]);
  return badSetting(setting, { id: "expected", items: choices }, choices);
}

/** A row goes by its names or, failing those, by its value. Another spelling of either will do if it fits one row. */
function rowCalled({ atoms }: Leaf, text: string): Atom | undefined {
  const exact =
    atoms.find((row) => namesOf(row).includes(text)) ?? atoms.find((row) => textsOf(row.value).includes(text));
  if (exact || !/^[^-]/.test(text)) return exact;
  const isAlike = (name: string): boolean => folded(name) === folded(text);
  const [only, other] = atoms.filter((row) => [...namesOf(row), ...textsOf(row.value)].some(isAlike));
  return other ? undefined : only;
}

function namesOf(row: Atom): string[] {
  return row.allNames.map((name) => name.replace(/^--?/, ""));
}

/** How a value is written, if it is a primitive. */
function textsOf(value: unknown): string[] {
  return value === undefined || Object(value) === value ? [] : [`${value}`];
}

/** The error for a value that its entry refuses. */
export function badSetting(
  { label, place, text = "" }: Setting,
  reason: Message | undefined,
  expected: readonly string[] = [],
): Problem {
  return { code: "bad-value", subject: label, ...placed(place), reason, expected, written: text };
}
