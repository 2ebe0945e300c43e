// The combinators that build the tree.

import { callSite, throwGrammarError } from "./error.js";
import { type Grammar, grammar, nodeOf } from "./grammar.js";
import { checkInfo } from "./info.js";
import { callAuthor } from "./overflow.js";
import { type Rules, rulesByPosition } from "./rules.js";
import type { Entry, Group, Node } from "./tree.js";

/** A record or a tuple of grammars. */
export type Parts = { readonly [key: string]: Grammar<unknown> } | readonly Grammar<unknown>[] | [];

/** The keys of a record of grammars. */
export type KeyOf<P> = P extends readonly unknown[] ? never : `${keyof P & (string | number)}`;

/** How often something may repeat. */
export interface Bounds {
  /** 0 unless given. */
  readonly min?: number | undefined;
  /** Unlimited unless given. */
  readonly max?: number | undefined;
}

export function group(
  kind: Group["kind"],
  parts: Parts,
  rules?: Rules<string>,
  prefix?: string,
  heading?: string,
): Group {
  if (typeof parts !== "object" || !parts || "chain" in Object(Object.getPrototypeOf(parts))) {
    throwGrammarError(`${kind} takes a record or an array of grammars`);
  }
  const keys = Object.keys(parts);
  const nodes = keys.map((key) => nodeOf((parts as Record<string, unknown>)[key], key));
  const between = rules?.conflicts || rules?.requires ? rulesByPosition(keys, rules) : undefined;
  const named = Array.isArray(parts) ? undefined : keys;
  return { kind, keys: named, parts: nodes, prefix, heading, rules: between, callSite: callSite() };
}

export function bounds({ min = 0, max = Infinity }: Bounds): { min: number; max: number } {
  const sound = Number.isInteger(min) && min >= 0 && max >= min && Math.floor(max) === max;
  return sound ? { min, max } : throwGrammarError(`min ${min} and max ${max} are not bounds for a repetition`);
}

/** An entry that occurs exactly once, unless `rest` says otherwise. */
export function entry<T>(rows: Entry["rows"], rest: Partial<Entry> = {}): Grammar<T> {
  const { min = 1, max = 1, keep = "last", defaultValue, info = {}, role } = rest;
  const node: Entry = { kind: "entry", rows, min, max, keep, defaultValue, info, role };
  checkInfo(node);
  return grammar(node);
}

/** Any merge of the parts that keeps each part's own order. Gives a record or a tuple. `rules` hold between its keys. */
export function interleave<P extends Parts>(
  parts: P,
  rules?: Rules<NoInfer<KeyOf<P>>>,
): Grammar<{ -readonly [K in keyof P]: P[K]["~value" & keyof P[K]] }> {
  return grammar(group("interleave", parts, rules));
}

/** The parts in order; an enclosing `interleave` may put other words between them. Gives a record or a tuple. */
export function seq<P extends Parts>(parts: P): Grammar<{ -readonly [K in keyof P]: P[K]["~value" & keyof P[K]] }> {
  return grammar(group("seq", parts));
}

/** One of the alternatives. They run side by side, and the earliest that is complete wins. */
export function alt<P extends readonly Grammar<unknown>[]>(...parts: P): Grammar<P[number]["~value"]> {
  if (!parts.length) throwGrammarError("alt needs an alternative");
  return grammar({ kind: "alt", parts: parts.map((part) => nodeOf(part, "an alternative")), callSite: callSite() });
}

/** `part`, or `undefined` when it reads nothing. */
export function optional<T>(part: Grammar<T>): Grammar<T | undefined> {
  return grammar({ kind: "optional", part: nodeOf(part, "the argument of optional") });
}

/** `part`, with no other word between its own. While it is open it has the first claim on a word, as in `--point 1 2`. */
export function adjacent<T>(part: Grammar<T>): Grammar<T> {
  return grammar({ kind: "adjacent", part: nodeOf(part, "the argument of adjacent") });
}

/** Rounds of `part`, one after another. A round reads at least one word. */
export function many<T>(part: Grammar<T>, limits: Bounds = {}): Grammar<T[]> {
  return grammar({ kind: "many", part: nodeOf(part, "the argument of many"), ...bounds(limits) });
}

/** Rounds of `part` that may overlap, in order of starting. */
export function merged<T>(part: Grammar<T>): Grammar<T[]> {
  return grammar({ kind: "merged", part: nodeOf(part, "the argument of merged"), min: 0, max: Infinity });
}

/** Exactly this word. */
export function literal<const W extends string>(word: W): Grammar<W> {
  if (typeof word !== "string" || !word) throwGrammarError("a literal is a word that is not empty");
  return entry([{ kind: "literal", value: word }]);
}

/** Reads nothing and gives `value`. */
export function pure<const T>(value: T): Grammar<T> {
  return grammar({ kind: "pure", value });
}

/** The grammar that `build` returns, built on first need: for recursion and for large command sets. */
export function lazy<T>(build: () => Grammar<T>): Grammar<T> {
  let node: Node | undefined;
  return grammar({
    kind: "lazy",
    source: build,
    force: () => (node ??= nodeOf(callAuthor(build, undefined), "the result of lazy")),
  });
}
