// The reader of TOML. The package toml-eslint-parser reads the syntax, and this turns its nodes into a tree.

import { type AST, ParseError, parseTOML } from "toml-eslint-parser";
import type { Place } from "../../problems/place.js";
import { type Document, MAX_NESTING, type Member, TOO_DEEP, type Tree, unread } from "./document.js";
import type { Format } from "./format.js";
import { documentOf, numeral } from "./tree.js";

/** For `formats`: reads `.toml` files. It needs the package `toml-eslint-parser`. */
export const toml: { [K in keyof Format]: Format[K] } = { kind: "format", extensions: ["toml"], read };

/** A table or an array of tables, which later lines may add to. */
interface Open {
  readonly parts: Member[];
  readonly inner: Map<string | number, Open>;
}

function read(text: string, file: string): Document {
  const placeOf = ({ loc: { start } }: AST.TOMLNode): Place => {
    return { source: "config", file, line: start.line, column: start.column + 1 };
  };

  /** The table at `path` below `from`. A number in the path is a position in an array of tables. */
  const tableAt = (from: Open, path: readonly (string | number)[], node: AST.TOMLNode): Open => {
    if (path.length > MAX_NESTING) throw new RangeError();
    return path.reduce((outer, key, i) => {
      const known = outer.inner.get(key);
      if (known) return known;
      const parts: Member[] = [];
      const value = typeof path[i + 1] === "number" ? { elements: parts } : { members: parts };
      outer.parts.push({ key: `${key}`, place: placeOf(node), value });
      const opened: Open = { parts, inner: new Map() };
      outer.inner.set(key, opened);
      return opened;
    }, from);
  };

  const fill = (table: Open, body: readonly (AST.TOMLKeyValue | AST.TOMLTable)[], depth: number): Member[] => {
    for (const node of body) {
      if (node.type === "TOMLTable") {
        fill(tableAt(table, node.resolvedKey, node), node.body, node.resolvedKey.length);
      } else {
        const keys = node.key.keys.map((key) => (key.type === "TOMLBare" ? key.name : key.value));
        const member = { ...treeOf(node.value, depth + keys.length), key: keys[keys.length - 1], place: placeOf(node) };
        tableAt(table, keys.slice(0, -1), node).parts.push(member);
      }
    }
    return table.parts;
  };

  const recordOf = (body: readonly (AST.TOMLKeyValue | AST.TOMLTable)[], depth: number): Tree["value"] => ({
    members: fill({ parts: [], inner: new Map() }, body, depth),
  });

  const treeOf = (node: AST.TOMLContentNode, depth: number): Tree => {
    const place = placeOf(node);
    if (depth > MAX_NESTING) return { place, value: { fault: TOO_DEEP } };
    if (node.type === "TOMLValue") return { place, ...scalarOf(node, text.slice(...node.range)) };
    if (node.type === "TOMLInlineTable") return { place, value: recordOf(node.body, depth) };
    return { place, value: { elements: node.elements.map((element) => treeOf(element, depth + 1)) } };
  };

  try {
    const [top] = parseTOML(text, { tomlVersion: "1.1" }).body;
    return documentOf({ place: placeOf(top), value: recordOf(top.body, 0) }, file, text);
  } catch (error) {
    if (error instanceof RangeError) return unread(file, TOO_DEEP);
    if (!(error instanceof ParseError)) throw error;
    const { message: words, lineNumber: line, column } = error;
    // Only its complaint about a code point quotes the file, and that comes last.
    const kind = words.replace(/(?<=code point).*/s, "");
    const place: Place = { source: "config", file, line, column: column + 1 };
    return unread(file, { id: "notFormat", format: "TOML", words, kind }, place, text);
  }
}

function scalarOf(node: AST.TOMLValue, written: string): Pick<Tree, "value" | "form"> {
  switch (node.kind) {
    case "string":
      return { value: node.value };
    case "boolean":
      return { value: written, form: "boolean" };
    case "integer":
      return { value: `${node.bigint}`, form: `${node.bigint}` === written ? undefined : "respelt" };
    case "float": {
      const number = numeral(/inf|nan/.test(written) ? `${node.value}` : written.replace(/^\+|_/g, ""));
      return { value: number.value, form: number.value === written ? undefined : "respelt" };
    }
    default:
      return { value: written };
  }
}
