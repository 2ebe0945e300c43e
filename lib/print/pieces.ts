// From a value back to the pieces of input that give it.

import { build, newFindings, skippable } from "../engine/build.js";
import { type Data, isPlain, own } from "../grammar/data.js";
import { GrammarError } from "../grammar/error.js";
import { attempt, isRefusal } from "../grammar/parser.js";
import type { Alt, Chain, Commands, Group, Leaf, Plan, Repeat, Wrap } from "../grammar/plan.js";
import { sameData } from "../grammar/same.js";
import { entryPieces } from "./entries.js";
import { cannot, type Path, type Piece, type Style } from "./piece.js";

export type { Piece };

/** The styles to try, the shortest first. */
export const STYLES: readonly Style[] = [{ withDefaults: false }, { withDefaults: true }];

const RANK = { named: 0, bare: 1, postponed: 2, rest: 3 };

/** The input that makes `plan` give `value`. */
export function piecesOf(plan: Plan, value: unknown, style: Style, path: Path = []): Piece[] {
  const part = (inner: Plan, item: unknown): Piece[] => piecesOf(inner, item, style, path);
  switch (plan.kind) {
    case "leaf":
      return entryPieces(plan, value, style, path);
    case "interleave":
    case "seq":
      return groupPieces(plan, value, style, path);
    case "alt":
      return altPieces(plan, value, style, path);
    case "adjacent":
      return part(plan.part, value).map((piece) => ({ ...piece, claims: true }));
    case "optional":
      return value === undefined ? [] : nonEmptyPieces(plan.part, value, style, path);
    case "many":
    case "merged":
      return roundPieces(plan, value, style, path);
    case "pure":
      return sameData(plan.value, value) ? [] : cannot(path, "it is not the grammar's constant");
    case "map": {
      const before = inverted(plan, value, path);
      const pieces = part(plan.part, before);
      return sameData(plan.f(before), value) ? pieces : cannot(path, "the inverse of its map does not lead back to it");
    }
    case "check": {
      const pieces = part(plan.part, value);
      const message = plan.f(value);
      return typeof message === "string" ? cannot(path, message) : pieces;
    }
    case "chain": {
      const head = inverted(plan, value, path);
      return [...part(plan.part, head), ...part(plan.tail(head), value)];
    }
    case "commands":
      return commandPieces(plan, value, style, path);
    case "lazy":
      return part(plan.target(), value);
  }
}

/** An optional group, an alternative and a round exist only by reading something. */
function nonEmptyPieces(plan: Plan, value: unknown, style: Style, path: Path): Piece[] {
  const pieces = piecesOf(plan, value, style, path);
  return pieces.length || style.withDefaults ? pieces : piecesOf(plan, value, { ...style, withDefaults: true }, path);
}

/** Within an alt, an inverse meets the values of the other alternatives too, and may throw for them. */
function inverted({ kind, inverse }: Wrap | Chain, value: unknown, path: Path): unknown {
  if (!inverse) return cannot(path, `it is behind a ${kind} with no inverse`);
  const before = attempt(() => inverse(value));
  return isRefusal(before)
    ? cannot(path, typeof before.reason === "string" ? before.reason : "its inverse does not end")
    : before;
}

function groupPieces(plan: Group, value: unknown, style: Style, path: Path): Piece[] {
  const keys = plan.keys ?? plan.parts.map((_, i) => `${i}`);
  if (typeof value !== "object" || !value) return cannot(path, "it is not a record");
  const known = new Set(keys);
  const extra = Object.keys(value).find((key) => own(value, key) !== undefined && !known.has(key));
  if (extra !== undefined) cannot([...path, extra], "the grammar has no such field");
  const { conflicts = [], requires = [] } = plan.rules ?? {};
  const write = (i: number, withDefaults: boolean): Piece[] =>
    piecesOf(plan.parts[i], own(value, keys[i]), { ...style, withDefaults }, [...path, keys[i]]);
  // A default that is written out counts as given. That would break a conflict, and is needed for what is required.
  const hasRule = (i: number): boolean => [...conflicts, ...requires].some(([subject]) => subject === i);
  const parts = plan.parts.map((_, i) => write(i, style.withDefaults && !hasRule(i)));
  // What is required may require more in turn, through at most as many steps as there are rules.
  for (let step = 0; step < requires.length; step++) {
    for (const [given, needed] of requires) {
      if (parts[given].length && !parts[needed].length) parts[needed] = write(needed, true);
    }
  }
  return (plan.kind === "seq" ? parts : inOrder(parts, style)).flat();
}

/** The parts of an `interleave`, in an order that reads back. */
function inOrder(parts: readonly Piece[][], { postpone, flagsLast, usedUp }: Style): Piece[][] {
  const isLate = (last: Piece | undefined): boolean | undefined =>
    (postpone && last?.claims) || (flagsLast && last?.kind === "atom" && last.atom.named && last.text === undefined);
  const rank = (pieces: Piece[]): number => (isLate(pieces.at(-1)) ? RANK.postponed : rankOf(pieces));
  const sorted = parts.toSorted((a, b) => rank(a) - rank(b));
  const opener = sorted.find(([first]) => first?.kind === "atom" && usedUp?.has(first.atom.leaf));
  return opener ? [opener, ...sorted.filter((pieces) => pieces !== opener)] : sorted;
}

function commandPieces(
  { commands, default: byDefault = -1 }: Commands,
  value: unknown,
  style: Style,
  path: Path,
): Piece[] {
  const { name, value: inner }: Data = isPlain(value) ? value : {};
  const command = commands.find((one) => one.name === name) ?? cannot(path, "it names no command");
  const body = piecesOf(command.body(), inner, style);
  // Its word would make a default command count as given, which a conflict may forbid.
  if (style.postpone && !body.length && command === commands[byDefault]) return [];
  return [{ kind: "command", path, name: command.name, body }];
}

function altPieces(plan: Alt, value: unknown, style: Style, path: Path): Piece[] {
  const errors: GrammarError[] = [];
  const skipped = plan.parts.find(skippable);
  for (const inner of plan.parts) {
    try {
      const pieces = (inner === skipped ? piecesOf : nonEmptyPieces)(inner, value, style, path);
      if (pieces.length || (skipped && sameData(build(skipped, undefined, newFindings()), value))) return pieces;
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      errors.push(error);
    }
  }
  throw errors.find(({ message }) => message.includes("no inverse")) ?? cannot(path, "it fits no alternative");
}

function roundPieces(plan: Repeat, value: unknown, style: Style, path: Path): Piece[] {
  if (!Array.isArray(value)) return cannot(path, "it is not an array");
  let usedUp = new Set<Leaf>();
  const rounds = value.map((item) => {
    const pieces = nonEmptyPieces(plan.part, item, { ...style, usedUp }, path);
    usedUp = new Set(
      pieces.flatMap((piece) => (piece.kind === "atom" && piece.atom.leaf.max === 1 ? piece.atom.leaf : [])),
    );
    return pieces;
  });
  return rounds.length ? [{ kind: "rounds", path, rounds, claims: !!rounds.at(-1)?.at(-1)?.claims }] : [];
}

/** Where pieces go among the others. A positional may need `--` before it, and a command may shadow an option. */
function rankOf(pieces: readonly Piece[]): number {
  const rank = (piece: Piece): number => {
    if (piece.kind === "rounds") return rankOf(piece.rounds.flat());
    if (piece.kind === "command") return RANK.bare;
    return piece.atom.kind === "rest" ? RANK.rest : piece.atom.named ? RANK.named : RANK.bare;
  };
  return pieces.reduce((latest, piece) => Math.max(latest, rank(piece)), RANK.named);
}
