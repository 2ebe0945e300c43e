// The reader of YAML. The package yaml reads the syntax, and this turns its nodes into a tree. No node is ever made
// into an object, so no tag can run, and aliases are followed here, where they are counted.

import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isNode,
  isScalar,
  LineCounter,
  type ParsedNode,
  Parser,
  visit,
  type YAMLMap,
} from "yaml";
import type { Place } from "../../problems/place.js";
import type { Message } from "../../problems/problem.js";
import { type Document, MAX_NESTING, type Member, TOO_DEEP, type Tree, unread } from "./document.js";
import type { Format } from "./format.js";
import { documentOf, MAX_REPEATS, membersOf, TOO_MANY_REPEATS } from "./tree.js";

/** For `formats`: reads `.yaml` and `.yml` files. It needs the package `yaml`. */
export const yaml: { [K in keyof Format]: Format[K] } = { kind: "format", extensions: ["yaml", "yml"], read };

/** The tags that change nothing of a tree. */
const PLAIN_TAG = /^(!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|timestamp|merge))$/;

const OTHER_STANDARD_TAG = /^tag:yaml\.org,2002:(omap|pairs|set|binary|value|yaml)$/;

/** The ways in which a key is marked as no setting. */
const SET_ASIDE = /^(x-|[._])/;

/** Why the file is refused, and the offset. */
class Stop {
  constructor(
    readonly reason: Message,
    readonly at: number,
  ) {}
}

function read(text: string, file: string): Document {
  const lines = new LineCounter();
  const placeAt = (offset: number): Place => {
    const { line, col } = lines.linePos(offset);
    return { source: "config", file, line, column: col };
  };
  try {
    return documentOf(treeFrom(contentsOf(text, lines), placeAt), file, text);
  } catch (error) {
    if (error instanceof RangeError) return unread(file, TOO_DEEP);
    if (error instanceof Stop) return unread(file, error.reason, placeAt(error.at), text);
    throw error;
  }
}

/** The top node of the one document. */
function contentsOf(text: string, lines: LineCounter): ParsedNode | null {
  const tokens: CST.Token[] = [...new Parser(lines.addNewLine).parse(text)];
  // A last `---` with nothing after it says nothing.
  const [, second] = tokens.filter((token, i) => token.type === "document" && (token.value || i < tokens.length - 1));
  if (second && tokens.every(({ type }) => type !== "error")) throw new Stop({ id: "secondDocument" }, second.offset);
  // The package's own check for repeated keys takes quadratic time, and the tags that it knows give nodes of other shapes.
  const composer = new Composer({ schema: "core", uniqueKeys: false, merge: false, resolveKnownTags: false });
  const documents = [...composer.compose(tokens, true)];
  const [error] = documents.flatMap(({ errors }) => errors);
  if (!error) return documents[0].contents;
  const kind = error.code.toLowerCase().replaceAll("_", " ");
  const reason: Message = { id: "notFormat", format: "YAML", words: error.message, kind };
  throw new Stop(error.code === "RESOURCE_EXHAUSTION" ? TOO_DEEP : reason, error.pos[0]);
}

/** The nodes that an alias refers to. */
function referredIn(top: ParsedNode | null): Set<unknown> {
  const latest = new Map<string, unknown>();
  const referred = new Set<unknown>();
  visit(top, (_, node) => {
    if (isAlias(node)) referred.add(latest.get(node.source));
    else if (isNode(node) && node.anchor) latest.set(node.anchor, node);
  });
  return referred;
}

/** Whether these are all maps or lists that others refer to. A scalar with an anchor looks like any other setting. */
function areTemplates(parts: readonly Tree[]): boolean {
  return parts.length > 0 && parts.every(({ spare, value }) => spare && typeof value === "object");
}

/** What a tag makes of a tree: `!!omap` and `!!pairs` a map, and `!!set` a list. */
function tagged(tree: Tree, tag: string | undefined, nulls: boolean): Tree {
  if (!tag || PLAIN_TAG.test(tag)) return tree;
  const { place, value } = tree;
  const name = OTHER_STANDARD_TAG.exec(tag)?.[1];
  const keys = name === "set" && !nulls ? membersOf(tree) : undefined;
  if (keys?.every((key) => key.value === null))
    return { place, value: { elements: keys.map((member) => ({ place: member.place, value: member.key })) } };
  const isOrdered = (name === "omap" || name === "pairs") && typeof value === "object" && value && "elements" in value;
  const members = isOrdered ? value.elements.map(membersOf) : undefined;
  if (!members?.every((one) => one?.length === 1))
    return { place, value: { fault: name ? { id: "unfitTag", tag: name } : { id: "customTag" } } };
  const all = members.flatMap((one) => one ?? []);
  const distinct = new Set(all.map(({ key }) => key)).size === all.length;
  return { place, value: distinct ? { members: all } : { fault: { id: "keyTwice" } } };
}

function treeFrom(top: ParsedNode | null, placeAt: (offset: number) => Place): Tree {
  /** An anchor has no tree while its own node is being read. */
  const anchors = new Map<string, { tree?: Tree }>();
  const referred = referredIn(top);
  /** How many of those have been read. */
  let shared = 0;
  let repeats = 0;

  /** A place is also the identity of a setting, so each use of an anchor has places of its own. */
  const repeated = <T extends Tree>(tree: T, depth: number, at: number): T => {
    if (++repeats > MAX_REPEATS) throw new Stop(TOO_MANY_REPEATS, at);
    if (depth > MAX_NESTING) throw new Stop(TOO_DEEP, at);
    const { value } = tree;
    const copy = { ...tree, place: { ...tree.place }, spare: false };
    if (typeof value !== "object" || !value || "fault" in value) return copy;
    return "members" in value
      ? { ...copy, value: { members: value.members.map((member) => repeated(member, depth + 1, at)) } }
      : { ...copy, value: { elements: value.elements.map((element) => repeated(element, depth + 1, at)) } };
  };

  const treeOf = (node: ParsedNode | null, depth: number): Tree => {
    const at = node?.range[0] ?? 0;
    const place = placeAt(at);
    if (!node) return { place, value: null, form: "empty" };
    if (depth > MAX_NESTING) throw new Stop(TOO_DEEP, at);
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor?.tree) throw new Stop({ id: anchor ? "containsItself" : "unknownAlias" }, at);
      return { ...repeated(anchor.tree, depth, at), place };
    }
    const anchor: { tree?: Tree } = {};
    if (node.anchor) anchors.set(node.anchor, anchor);
    let tree: Tree;
    if (isScalar(node)) {
      const form =
        node.value === null && !node.source
          ? "empty"
          : typeof node.value === "boolean"
            ? "boolean"
            : node.type === "PLAIN"
              ? "plain"
              : undefined;
      tree = { place, value: node.value === null ? null : node.source, form };
    } else if (isMap(node)) {
      const members = merged(node, depth + 1);
      tree = { place, value: { members }, spare: areTemplates(members) };
    } else {
      const elements = node.items.map((item) => treeOf(item, depth + 1));
      tree = { place, value: { elements }, spare: areTemplates(elements) };
    }
    // As a key, a null is its text. In a set it is an element.
    const nulls = isMap(node) && node.items.some(({ key }) => isScalar(key) && key.value === null);
    anchor.tree = tagged(tree, node.tag, nulls);
    if (!referred.has(node)) return anchor.tree;
    shared++;
    return { ...anchor.tree, spare: true };
  };

  /** A map's own keys outrank those that `<<` brings in, and an earlier map of those outranks a later one. */
  const merged = ({ items }: YAMLMap.Parsed, depth: number): Member[] => {
    const members = new Map<string, Member>();
    const inherited: (readonly Member[])[] = [];
    for (const pair of items) {
      const at = (pair.key ?? pair.value)?.range[0] ?? 0;
      const name = treeOf(pair.key, depth).value ?? (isScalar(pair.key) ? pair.key.source : "");
      if (typeof name !== "string") throw new Stop("fault" in name ? name.fault : { id: "unfitKey" }, at);
      const before = shared;
      const tree = treeOf(pair.value, depth);
      if (name === "<<" && isScalar(pair.key) && pair.key.type === "PLAIN") {
        const { value } = tree;
        for (const base of typeof value === "object" && value && "elements" in value ? value.elements : [tree]) {
          const more = membersOf(base);
          if (!more) throw new Stop({ id: "mergeOfValue" }, at);
          inherited.push(more);
        }
      } else {
        if (members.has(name)) throw new Stop({ id: "keyTwice" }, at);
        const spare = tree.spare === true || (shared > before && SET_ASIDE.test(name));
        members.set(name, { ...tree, key: name, place: placeAt(at), spare });
      }
    }
    const own = [...members.values()];
    const added = inherited.flat().filter((member) => !members.has(member.key) && members.set(member.key, member));
    return [...added, ...own];
  };

  return treeOf(top, 0);
}
