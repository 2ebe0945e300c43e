// The reader of YAML. The package yaml reads the syntax, and this turns its nodes into a tree. No node is ever made
// into an object, so no tag can run, and aliases are followed here, where they are counted.

import { type Alias, isAlias, isMap, isNode, isScalar, isSeq, type ParsedNode, type Scalar, type YAMLMap } from "yaml";
import type { Place } from "../../problems/place.js";
import { type Document, locator, MAX_NESTING, type Member, TOO_DEEP, type Tree } from "./document.js";
import { type Format, ReadError, readTree } from "./format.js";
import { unusualSpace } from "./pasted.js";
import { MAX_REPEATS, membersOf, TOO_MANY_REPEATS } from "./tree.js";
import { contentsOf } from "./yaml-syntax.js";

/** For `formats`: reads `.yaml` and `.yml` files. It needs the package `yaml`. */
export const yaml: { [K in keyof Format]: Format[K] } = { kind: "format", extensions: ["yaml", "yml"], read };

/** The tags that change nothing of a tree. */
const PLAIN_TAG = /^(!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|timestamp|merge))$/;

const OTHER_STANDARD_TAG = /^tag:yaml\.org,2002:(omap|pairs|set|binary|value|yaml)$/;

/** How people mark a key that is no setting, but only holds anchors. */
const HELPER_KEY = /^(x-|[._])/;

/**
 * YAML takes only a plain space for white space, so with any other an indent, `- a` or `a: b` is read as text.
 * A value after its own key may hold such things.
 */
const UNUSUAL_SPACE = /(?:(?<!:[ \t]+)(?:-|[\w.-]+:))?([^\S \t\n\r\u3000])/y;

function read(text: string, file: string): Document {
  return readTree(text, file, () => {
    const top = contentsOf(text);
    const locate = locator(text, file);
    return top ? new Converter(top, text, locate).treeOf(top, 0) : { place: locate(0), value: null };
  });
}

class Converter {
  /** An anchor has no tree while its own node is being read. */
  private readonly anchors = new Map<string, { tree?: Tree }>();
  /** The nodes that an alias refers to, and how many of those have been read. */
  private readonly aliased = new Set<unknown>();
  private aliasedRead = 0;
  private repeats = 0;

  constructor(
    top: ParsedNode,
    private readonly text: string,
    private readonly locate: (offset: number) => Place,
  ) {
    this.findAliased(top, new Map());
  }

  private findAliased(node: unknown, anchored: Map<string, unknown>): void {
    if (isAlias(node)) this.aliased.add(anchored.get(node.source));
    else if (isNode(node) && node.anchor) anchored.set(node.anchor, node);
    const children = isMap(node) ? node.items.flatMap(({ key, value }) => [key, value]) : isSeq(node) ? node.items : [];
    for (const child of children) this.findAliased(child, anchored);
  }

  treeOf(node: ParsedNode, depth: number): Tree {
    const [offset] = node.range;
    const place = this.locate(offset);
    if (depth > MAX_NESTING) throw new ReadError(TOO_DEEP, offset);
    if (isAlias(node)) return { ...this.copy(this.anchored(node), depth, offset), place };
    const anchor: { tree?: Tree } = {};
    if (node.anchor) this.anchors.set(node.anchor, anchor);
    anchor.tree = tagged(this.untagged(node, place, depth), node);
    if (!this.aliased.has(node)) return anchor.tree;
    this.aliasedRead++;
    return { ...anchor.tree, spare: true };
  }

  private untagged(node: Exclude<ParsedNode, Alias>, place: Place, depth: number): Tree {
    if (isScalar(node)) return scalarTree(node, place, this.text);
    if (isMap(node)) {
      const members = this.membersOf(node, depth + 1);
      return { place, value: { members }, spare: areTemplates(members) };
    }
    const elements = node.items.map((item) => this.treeOf(item, depth + 1));
    return { place, value: { elements }, spare: areTemplates(elements) };
  }

  private anchored({ source, range }: Alias.Parsed): Tree {
    const anchor = this.anchors.get(source);
    if (!anchor?.tree) throw new ReadError({ id: anchor ? "containsItself" : "unknownAlias" }, range[0]);
    return anchor.tree;
  }

  /** A place is also the identity of a setting, so each use of an anchor has places of its own. */
  private copy<T extends Tree>(tree: T, depth: number, offset: number): T {
    if (++this.repeats > MAX_REPEATS) throw new ReadError(TOO_MANY_REPEATS, offset);
    if (depth > MAX_NESTING) throw new ReadError(TOO_DEEP, offset);
    const copies = <P extends Tree>(parts: readonly P[]): P[] =>
      parts.map((part) => this.copy(part, depth + 1, offset));
    const [members, elements] = [membersOf(tree), elementsOf(tree)];
    const value = members ? { members: copies(members) } : elements ? { elements: copies(elements) } : tree.value;
    return { ...tree, value, place: { ...tree.place }, spare: false };
  }

  /** A map's own keys outrank those that `<<` brings in, and an earlier map of those outranks a later one. */
  private membersOf({ items }: YAMLMap.Parsed, depth: number): Member[] {
    const members = new Map<string, Member>();
    const bases: (readonly Member[])[][] = [];
    for (const pair of items) {
      const offset = pair.key.range[0];
      const member = this.memberOf(pair, offset, depth);
      if (member.key === "<<" && isScalar(pair.key) && pair.key.type === "PLAIN") bases.push(basesIn(member, offset));
      else if (members.has(member.key)) throw new ReadError({ id: "keyTwice" }, offset);
      else members.set(member.key, member);
    }
    const own = [...members.values()];
    const merged = bases.flat(2).filter((member) => !members.has(member.key) && members.set(member.key, member));
    return merged.concat(own);
  }

  private memberOf(pair: YAMLMap.Parsed["items"][number], offset: number, depth: number): Member {
    const { place, value: name } = this.treeOf(pair.key, depth);
    // As a key, a null is its text.
    const key = name ?? (isScalar(pair.key) ? pair.key.source : "");
    if (typeof key !== "string") throw new ReadError("fault" in key ? key.fault : { id: "unfitKey" }, offset);
    const aliasedBefore = this.aliasedRead;
    const tree: Tree = pair.value ? this.treeOf(pair.value, depth) : { place, value: null, form: "empty" };
    const isFault = typeof tree.value === "object" && tree.value !== null && "fault" in tree.value;
    const holdsAliased = this.aliasedRead > aliasedBefore;
    const spare = tree.spare === true || (holdsAliased && HELPER_KEY.test(key));
    return {
      key,
      place: isFault && isScalar(pair.value) ? tree.place : place,
      value: tree.value,
      form: tree.form,
      spare,
    };
  }
}

function scalarTree({ value, source, type, range }: Scalar.Parsed, place: Place, text: string): Tree {
  if (value === null) return { place, value, form: source ? undefined : "empty" };
  if (type !== "PLAIN") return { place, value: source, form: typeof value === "boolean" ? "boolean" : undefined };
  UNUSUAL_SPACE.lastIndex = range[0];
  const space = UNUSUAL_SPACE.exec(text)?.[1];
  if (space) return { place, value: { fault: unusualSpace(space) }, form: undefined };
  return { place, value: source, form: typeof value === "boolean" ? "boolean" : "plain" };
}

function elementsOf({ value }: Tree): readonly Tree[] | undefined {
  return typeof value === "object" && value !== null && "elements" in value ? value.elements : undefined;
}

/** The maps that a `<<` merges. */
function basesIn(tree: Tree, offset: number): (readonly Member[])[] {
  return (elementsOf(tree) ?? [tree]).map((base) => {
    const members = membersOf(base);
    if (!members) throw new ReadError({ id: "mergeOfValue" }, offset);
    return members;
  });
}

/** Whether these are all maps or lists that aliases refer to. A scalar with an anchor looks like any other setting. */
function areTemplates(parts: readonly Tree[]): boolean {
  return parts.length > 0 && parts.every(({ spare, value }) => spare && typeof value === "object");
}

/** What the tag of a node makes of its tree: `!!omap` and `!!pairs` a map, and `!!set` a list. */
function tagged(tree: Tree, node: ParsedNode): Tree {
  if (!node.tag || PLAIN_TAG.test(node.tag)) return tree;
  const tag = OTHER_STANDARD_TAG.exec(node.tag)?.[1];
  const value = tag === "set" ? setOf(tree, node) : tag === "omap" || tag === "pairs" ? orderedMapOf(tree) : undefined;
  return { place: tree.place, value: value ?? { fault: tag ? { id: "unfitTag", tag } : { id: "customTag" } } };
}

function setOf(tree: Tree, node: ParsedNode): Tree["value"] | undefined {
  const members = membersOf(tree);
  const holdsNull = isMap(node) && node.items.some(({ key }) => isScalar(key) && key.value === null);
  if (holdsNull || !members?.every(({ value }) => value === null)) return undefined;
  return { elements: members.map(({ place, key }) => ({ place, value: key })) };
}

function orderedMapOf(tree: Tree): Tree["value"] | undefined {
  const pairs = elementsOf(tree)?.map(membersOf);
  if (!pairs?.every((pair) => pair?.length === 1)) return undefined;
  const members = pairs.flatMap((pair) => pair ?? []);
  return new Set(members.map(({ key }) => key)).size === members.length ? { members } : { fault: { id: "keyTwice" } };
}
