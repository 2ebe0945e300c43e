// The reader of TOML 1.0 and 1.1: its tables and arrays, and which line may add to which.

import type { Place } from "../../problems/place.js";
import {
  type Document,
  locator,
  MAX_NESTING,
  MAX_SETTINGS,
  type Member,
  TOO_DEEP,
  TOO_MANY_SETTINGS,
  type Tree,
} from "./document.js";
import { type Format, ReadError, readTree } from "./format.js";
import { Scanner } from "./toml-scanner.js";

/** For `formats`: reads `.toml` files. */
export const toml: { [K in keyof Format]: Format[K] } = { kind: "format", extensions: ["toml"], read };

function read(text: string, file: string): Document {
  return readTree(text, file, () => new Reader(text, file).document());
}

class Table {
  members: Member[] = [];

  /** A table that a header only passes through is `implicit`. Any other is defined once, in one of these ways. */
  constructor(public definedBy: "implicit" | "header" | "dots" | "braces") {}
}

/** An array that `[[headers]]` add to. */
class TableArray {
  readonly elements: Tree[] = [];
}

/** The table that keys go into, and how deep it lies. */
interface Target {
  readonly table: Table;
  readonly depth: number;
}

class Reader {
  private readonly scanner: Scanner;
  private readonly locate: (offset: number) => Place;
  /** The keys of each large table. Most are small, and a file may have millions. */
  private readonly indexes = new Map<Table, Map<string, Member>>();
  private values = 0;

  constructor(text: string, file: string) {
    this.scanner = new Scanner(text);
    this.locate = locator(text, file);
  }

  document(): Tree {
    const { scanner } = this;
    const top: Target = { table: new Table("header"), depth: 0 };
    const place = this.locate(0);
    let current = top;
    for (scanner.skipBlanks(); scanner.peek(); scanner.skipBlanks()) {
      if (scanner.peek() === "[") current = this.header(top);
      else this.assignment(current);
      scanner.expectLineEnd();
    }
    return { place, value: top.table };
  }

  /** Counts one more value, and gives its place. A place is also the identity of a setting, so each has its own. */
  private newValue(offset: number, depth: number): Place {
    if (++this.values > MAX_SETTINGS) throw new ReadError(TOO_MANY_SETTINGS, offset);
    if (depth > MAX_NESTING) throw new ReadError(TOO_DEEP, offset);
    return this.locate(offset);
  }

  private find(table: Table, key: string): Member | undefined {
    const index = this.indexes.get(table);
    return index ? index.get(key) : table.members.find((member) => member.key === key);
  }

  private add(table: Table, member: Member): void {
    const index = this.indexes.get(table)?.set(member.key, member);
    // An array that grows by `push` has spare room, which would double the size of a small table.
    if (index) table.members.push(member);
    else table.members = table.members.concat(member);
    if (table.members.length === 16) this.indexes.set(table, new Map(table.members.map((one) => [one.key, one])));
  }

  private taken(offset: number): never {
    return this.scanner.fail("this key is defined already", offset);
  }

  /** What a table has at a key, where it is added first if there is nothing. */
  private child({ table, depth }: Target, key: string, offset: number, empty: Table | TableArray): Tree["value"] {
    const known = this.find(table, key);
    if (!known) this.add(table, { key, place: this.newValue(offset, depth + 1), value: empty, form: undefined });
    return known ? known.value : empty;
  }

  /** Reads a dotted key. Gives its last part, and the table that `enter` finds for the parts before. */
  private path(from: Target, start: number, enter: (value: Tree["value"]) => Table | undefined): [Target, string] {
    let target = from;
    let key = this.scanner.key();
    for (; this.scanner.accept("."); key = this.scanner.key()) {
      const value = this.child(target, key, start, new Table("implicit"));
      target = {
        table: enter(value) ?? this.taken(start),
        depth: target.depth + (value instanceof TableArray ? 2 : 1),
      };
    }
    return [target, key];
  }

  private header(top: Target): Target {
    const { scanner } = this;
    const start = scanner.offset;
    const repeats = scanner.accept("[[") || !scanner.accept("[");
    const [parent, key] = this.path(top, start, enteredByHeader);
    if (!scanner.accept(repeats ? "]]" : "]")) scanner.fail(repeats ? "expected ]]" : "expected ]");
    const value = this.child(parent, key, start, repeats ? new TableArray() : new Table("implicit"));
    if (repeats && value instanceof TableArray) {
      const target = { table: new Table("header"), depth: parent.depth + 2 };
      value.elements.push({ place: this.newValue(start, target.depth), value: target.table });
      return target;
    }
    if (repeats || !(value instanceof Table) || value.definedBy !== "implicit") return this.taken(start);
    value.definedBy = "header";
    return { table: value, depth: parent.depth + 1 };
  }

  private assignment(from: Target): void {
    const { scanner } = this;
    const start = scanner.offset;
    const [{ table, depth }, key] = this.path(from, start, enteredByDots);
    if (!scanner.accept("=")) scanner.fail("expected = after the key");
    if (this.find(table, key)) this.taken(start);
    scanner.skipSpaces();
    this.add(table, this.value(key, start, depth + 1));
  }

  private value(key: string, start: number, depth: number): Member {
    const place = this.newValue(start, depth);
    const { value, form } = this.container(depth) ?? this.scanner.scalar();
    return { key, place, value, form };
  }

  private container(depth: number): Pick<Tree, "value" | "form"> | undefined {
    const { scanner } = this;
    if (scanner.accept("[")) {
      const elements: Tree[] = [];
      this.eachUntil("]", () => elements.push(this.value("", scanner.offset, depth + 1)));
      return { value: { elements: elements.slice() } };
    }
    if (!scanner.accept("{")) return undefined;
    const table = new Table("braces");
    this.eachUntil("}", () => this.assignment({ table, depth }));
    return { value: table };
  }

  /** Reads parts with commas between them. The last may have one too. */
  private eachUntil(close: string, readPart: () => void): void {
    const { scanner } = this;
    for (scanner.skipBlanks(); !scanner.accept(close); scanner.skipBlanks()) {
      readPart();
      scanner.skipBlanks();
      if (!scanner.accept(",") && scanner.peek() !== close) scanner.fail(`expected , or ${close}`);
    }
  }
}

/** A header goes through the last table of an array, and through any table that is not in braces. */
function enteredByHeader(value: Tree["value"]): Table | undefined {
  const table = value instanceof TableArray ? value.elements.at(-1)?.value : value;
  return table instanceof Table && table.definedBy !== "braces" ? table : undefined;
}

/** A dotted key defines the tables that it goes through. */
function enteredByDots(value: Tree["value"]): Table | undefined {
  if (!(value instanceof Table) || value.definedBy === "header" || value.definedBy === "braces") return undefined;
  value.definedBy = "dots";
  return value;
}
