// Reads the plain values of a long JSON file straight into occurrences of their entry.

import type { LeafState, Parse } from "../../engine/state.js";
import { isRefusal, type ValueParser } from "../../grammar/parser.js";
import type { Atom, Leaf, Occurrence, Plan } from "../../grammar/plan.js";
import type { Place } from "../../problems/place.js";
import type { Oriented } from "../../values/path-context.js";
import { readResolved } from "../../values/resolve-path.js";
import { type Document, type Item, MAX_SECTION, type Member, type Tree } from "../formats/document.js";
import { everyElement, everyMember, isList, isRecord } from "../formats/tree.js";
import { formOf, type SectionForm } from "./values.js";
import { doubtOf, listsMaps, takesList } from "./warnings.js";

/** What the readers of one long array or object share. */
export interface Pass {
  readonly document: Document;
  readonly withEnv: (plan: Plan) => Plan;
  /** What reads an object as the value of a `pConfig`. */
  readonly sectionReader: (form: SectionForm, pass: Pass) => (section: Tree) => unknown;
  /** What reads records as a plan inside this one. */
  readonly recordReader: (root: Plan, base: readonly string[], head: Item, pass: Pass) => RecordReader;
  readonly notes: {
    /** There are more warnings than can be shown, so a part that has only warnings is plain. */
    lenient: boolean;
    /** A key that the grammar lacks was passed over. */
    skipped: boolean;
    /** A secret was read, if only within a command or a tail. */
    metSecret: boolean;
  };
}

/** Each gives the parse of a record, if that is plain. */
export interface RecordReader {
  readonly read: (record: Tree) => Parse | undefined;
  /** For the tail of a chain, whose record is what it knows of the keys that the scope around it has left. */
  readonly adopt: (keys: readonly Loose[]) => Parse | undefined;
}

/** A key that the scope which it is written in does not know. */
export interface Loose {
  readonly item: Item;
  readonly part: Tree;
  taken: boolean;
}

/** What a reader gives for a part that is not plain. */
export const ODD = Symbol();

/** An occurrence, and the state of a leaf that has no other. It holds its place in itself, in less than half the room. */
export class Cell implements LeafState {
  constructor(
    readonly atom: Atom,
    readonly value: unknown,
    private readonly file: string,
    private readonly line: number,
    private readonly column: number,
  ) {}

  get at(): Place {
    return { source: "config", file: this.file, line: this.line, column: this.column };
  }

  declare readonly kind: "leaf";
  declare readonly done: true;
  declare readonly count: 1;
  declare readonly before: undefined;
  declare readonly open: undefined;
}

Object.assign(Cell.prototype, { kind: "leaf", done: true, count: 1 });

export function cellOf(atom: Atom, value: unknown, at: Place, former: string | undefined): Occurrence {
  return former || at.source !== "config"
    ? { atom, value, at, former }
    : new Cell(atom, value, at.file, at.line ?? 0, at.column ?? 0);
}

/** What occurrences are added to. */
export interface Cells {
  push(occurrence: Occurrence): number;
}

/** Adds the occurrences that a part of a file gives. The answer is whether the part is plain. */
export type Adder<T = Tree> = (part: T, cells: Cells) => boolean;

/** The ways in which an entry that takes a value can be given. */
export interface Adders {
  /** One value, a refusal, or `ODD`. */
  readonly value: (part: Tree) => unknown;
  /** The text that one value comes to, if it is plain and no section of a `pConfig`. */
  readonly text: (part: Tree) => string | undefined;
  readonly one: Adder;
  /** For each element of an array: there is one adder for an array that has records, and one for any other. */
  readonly elements: (records: boolean) => Adder | undefined;
  /** For `pairs`: makes an adder for the members of one object. In a map of records or lists, it notes the keys that it has `met`. */
  readonly members: ((met?: Map<string, number>) => Adder<Member>) | undefined;
}

export function addersOf(leaf: Leaf, atom: Atom, former: string | undefined, pass: Pass): Adders | undefined {
  const { parser } = atom;
  if (!parser || parser !== leaf.atoms[0].parser) return undefined;
  const { nested } = pass.document;
  const text = textReader(parser, pass);
  const plain = valueReader(parser, leaf, pass);
  /** What `false` and `true` have given, if it was a boolean. */
  const truths: (boolean | undefined)[] = [undefined, undefined];
  const value = (part: Tree): unknown => {
    if (part.form !== "boolean") return plain(part);
    if (atom.takes === "attached") return ODD;
    const which = Number(part.value === "true");
    const given = truths[which] ?? plain(part);
    if (typeof given === "boolean") truths[which] = given;
    return given;
  };
  const add = (given: unknown, place: Place, cells: Cells): boolean =>
    given !== ODD && !isRefusal(given) && cells.push(cellOf(atom, given, place, former)) > 0;
  const one: Adder = (part, cells) => add(value(part), part.place, cells);
  const repeats = takesList(leaf) || (nested && !parser.separator);
  const beside: Adder = (part, cells) => !isList(part) && one(part, cells);
  const among: Adder = (part, cells) => !isRecord(part) && one(part, cells);
  const elements = (records: boolean) => (records ? (former ? undefined : beside) : repeats ? among : undefined);
  const { item } = parser;
  if (!item || leaf.role !== "pairs") return { value, text, one, elements, members: undefined };

  const entryOf = valueReader(item, leaf, pass);
  const entry = (name: string, part: Tree, cells: Cells): boolean => {
    if (part.value === null) return true;
    if (!name || name.includes("=") || (isRecord(part) && name.length > MAX_SECTION / 20)) return false;
    if (isRecord(part) && !item.section)
      return !item.separator && everyMember(part, (inner) => entry(`${name}.${inner.key}`, inner, cells));
    const given = entryOf(part);
    return given !== ODD && !isRefusal(given) && add([name, given], part.place, cells);
  };
  const members =
    (met = item.separator ? new Map<string, number>() : undefined): Adder<Member> =>
    (member, cells) => {
      // A key that repeats adds to its record, or replaces its list with a warning.
      const times = (met?.get(member.key) ?? 0) + 1;
      met?.set(member.key, times);
      return times < 2 && entry(member.key, member, cells);
    };
  return { value, text, one, elements, members };
}

/** Reads one value: a text, the items of a `pList`, the entries of a `pMap`, or the fields of a `pConfig`. */
function valueReader(
  parser: Oriented & ValueParser<unknown>,
  { resolvesPath: resolves }: Leaf,
  pass: Pass,
): (part: Tree) => unknown {
  const { paths = {} } = pass.document;
  const form = formOf(parser);
  const section = form && pass.sectionReader(form, pass);
  const textOf = textReader(parser, pass);
  return (part) => {
    if (section && isRecord(part)) return section(part);
    const text = textOf(part);
    if (text === undefined) return ODD;
    return resolves ? readResolved(parser, text, false, paths) : parser.read(text, false, paths);
  };
}

function textReader(parser: ValueParser<unknown>, pass: Pass): Adders["text"] {
  const { separator } = parser;
  const isMap = !parser.section && parser.type.startsWith("KEY=") && !listsMaps(parser);
  const reader = { parser, repeats: false, hidden: true };
  const textOf = ({ value, form, place }: Tree): string | undefined =>
    typeof value !== "string" || (form && !pass.notes.lenient && doubtOf({ value, form, place }, reader))
      ? undefined
      : value;
  const joined = (part: Tree, cut: string): string | undefined => {
    const texts: string[] = [];
    const add = (text: string | undefined): boolean => !!text && !text.includes(cut) && texts.push(text) > 0;
    const addEntry = (member: Member): boolean => {
      const text = textOf(member);
      return text !== undefined && /^[^=]+$/.test(member.key) && add(`${member.key}=${text}`);
    };
    const plain = isRecord(part)
      ? isMap && everyMember(part, addEntry)
      : everyElement(part, (element) => add(textOf(element)));
    return plain ? texts.join(cut) : undefined;
  };
  return (part) => (typeof part.value === "string" ? textOf(part) : separator && joined(part, separator));
}
