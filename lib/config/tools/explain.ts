// A table of each value in a result, and where it came from.

import { occurrencesOf } from "../../engine/containers.js";
import { asCursor, asLeaf, type LeafState, type Parse } from "../../engine/state.js";
import { branches } from "../../engine/walk.js";
import { isPlain } from "../../grammar/data.js";
import { throwGrammarError } from "../../grammar/error.js";
import type { Grammar } from "../../grammar/grammar.js";
import { attempt } from "../../grammar/parser.js";
import type { Atom, Leaf, Occurrence, Plan } from "../../grammar/plan.js";
import { reach } from "../../grammar/reach.js";
import { nameOf } from "../../inspect/labels.js";
import { say } from "../../render/say.js";
import { inert, padded, widthOf } from "../../render/terminal.js";
import { originOf, runBehind } from "../../run/origin.js";
import type { Origin } from "../../run/result.js";
import { MASK, maskedText } from "../../secrets/mask.js";
import { isConcealed, isSecret } from "../../secrets/secret.js";
import { secretsOf } from "../../secrets/values.js";
import { carrying } from "../sentences.js";

interface Row {
  readonly path: readonly (string | number)[];
  /** Absent for a value that is not set. */
  readonly text: string | undefined;
  readonly at?: Occurrence["at"] | undefined;
}

/** A longer value does not widen its column. */
const WIDEST = 40;

/**
 * A table of each entry's value and its origin, with secrets masked. `result` is a success of `grammar`, or what a
 * handler of `start` is given beside its value. A value is shown as it was given, before any `map`.
 */
export function explain(_grammar: Grammar<unknown>, result: { origin(path: string): Origin }): string {
  const { job, parse } =
    runBehind(result.origin?.("")) ?? throwGrammarError("explain takes the result of a run that succeeded");
  // A chain may have made a default of a secret.
  const secrets = secretsOf(parse).filter(({ length }) => length > 3);
  const unset = say(carrying({ id: "unsetValue" }), job.rules);
  const cells = rowsOf(parse, []).map(({ path, text = unset, at }) => {
    const origin = originOf(job, at);
    const value = at === undefined && text !== MASK ? maskedText(text, secrets) : text;
    return [path.join(".") || "value", value, say(carrying({ id: "valueOrigin", ...origin }), job.rules)].map(inert);
  });
  const widths = [0, 1].map((i) =>
    cells.reduce((most, row) => (widthOf(row[i]) > WIDEST ? most : Math.max(most, widthOf(row[i]))), 0),
  );
  return cells.map((row) => `${row.map((cell, i) => cell + padded(cell, widths[i] ?? 0)).join("  ")}\n`).join("");
}

function rowsOf(parse: Parse, path: Row["path"]): Row[] {
  const { plan, state } = parse;
  const below = branches(parse);
  const [first] = below;
  if (!state && plan.fallback && first?.plan.kind === "pure") return forDefault(plan, first.plan.value, path);
  if (plan.kind === "leaf" && !first)
    return state
      ? forState(plan, asLeaf(state), path)
      : forDefault(plan, plan.defaultValue ?? plan.info.shownDefault, path);
  if (!first)
    return plan.kind === "pure"
      ? []
      : [{ path, text: plan.kind === "many" || plan.kind === "merged" ? "[]" : shown(undefined, undefined) }];
  const rows = below.flatMap(({ key, ...branch }) => rowsOf(branch, key === undefined ? path : [...path, key]));
  const cursor = plan.kind === "commands" ? asCursor(state) : undefined;
  if (plan.kind !== "commands" || !cursor) return rows;
  return [{ path: [...path, "name"], text: plan.commands[cursor.index].name, at: cursor.at }, ...rows];
}

function forDefault(plan: Plan, value: unknown, path: Row["path"]): Row[] {
  if (value !== undefined && reach(plan).atoms.some(isSecret)) return [{ path, text: MASK }];
  if (plan.kind !== "leaf") return [{ path, text: shown(undefined, value) }];
  const [atom] = plan.atoms;
  const items = plan.keep === "all" || plan.role === "pairs" ? Object.entries(Object(value)) : [];
  const parser = atom.parser?.item ?? atom.parser;
  if (items.length) return items.map(([key, item]) => ({ path: [...path, key], text: shown(parser, item) }));
  return [{ path, text: shown(typeof plan.keep === "string" && plan.keep !== "all" ? parser : undefined, value) }];
}

function forState(leaf: Leaf, last: LeafState | undefined, path: Row["path"]): Row[] {
  const { keep, role } = leaf;
  // An emptied list is one occurrence, of an atom that is not the entry's.
  if (last && !leaf.atoms.includes(last.atom)) return [{ path, text: shown(undefined, last.value), at: last.at }];
  if (!last?.count) return [{ path, text: "[]", at: last?.at }];
  const all = occurrencesOf(last);
  const row = ({ atom, value, at }: Occurrence, ...key: Row["path"]): Row => {
    const isRow = role === "choice" && value === atom.value && Object(value) === value;
    const text = isRow ? nameOf(atom, {}) : shown(atom.parser, value);
    return { path: [...path, ...key], text: isSecret(atom) ? MASK : text, at };
  };
  if (keep === "first" || keep === "last") return [row(keep === "first" ? all[0] : last)];
  if (role === "count") return [row({ ...last, value: all.reduce((sum, { value }) => sum + Number(value), 0) })];
  if (role !== "pairs") return all.map((one, i) => row(one, i));
  const byKey = new Map(all.map((one) => [Object(one.value)[0], one]));
  return [...byKey].map(([key, { atom, value, at }]) => ({
    // The keys of a secret map are part of the secret.
    path: isConcealed(leaf) ? path : [...path, key],
    text: isSecret(atom) ? MASK : shown(atom.parser?.item, Object(value)[1]),
    at,
  }));
}

/** A value as it would be typed, in quotes where its bounds would not show. */
function shown(parser: Atom["parser"], value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  const isData = Array.isArray(value) || isPlain(value);
  const text = attempt(() => (parser ? parser.print(value) : isData ? JSON.stringify(value) : `${value}`));
  const plain = typeof text === "string" && !text.startsWith("[object ") ? text : attempt(() => JSON.stringify(value));
  return typeof plain !== "string" ? "?" : plain && plain === plain.trim() ? plain : `"${plain}"`;
}
