// From a value back to the pieces of input that give it.

import { build, newFindings, skippable } from "../engine/build.js";
import { type Data, isPlain, own } from "../grammar/data.js";
import { GrammarError, throwGrammarError } from "../grammar/error.js";
import { attempt, isRefusal } from "../grammar/parser.js";
import type { Alt, Atom, Chain, Group, Leaf, Plan, Repeat, Wrap } from "../grammar/plan.js";
import { sameData } from "../grammar/same.js";

/** Part of the input that gives a value, in no particular format. `path` is its place in the record of its command. */
export type Piece = {
  readonly path: readonly string[];
  /** It would claim a bare word that came next. */
  readonly claims?: boolean;
} & (
  | { readonly kind: "atom"; readonly atom: Atom; readonly text: string | undefined }
  | { readonly kind: "command"; readonly name: string; readonly body: readonly Piece[] }
  | { readonly kind: "rounds"; readonly rounds: readonly (readonly Piece[])[] }
);

function cannot(path: readonly string[], why: string): never {
  return throwGrammarError(`cannot write ${path.join(".") || "the value"}: ${why}`);
}

/** How a value is spelt out. */
export interface Style {
  /** What equals its default is written too. */
  readonly fully: boolean;
  /** What would claim a bare word comes after the positionals, and a default command that has no words is left out. */
  readonly postpone?: boolean | undefined;
  /** The entries that the previous round has used up. One of them goes first, so that it starts a new round. */
  readonly spent?: ReadonlySet<Leaf>;
}

/** The styles to try, the shortest first. */
export const STYLES: readonly Style[] = [{ fully: false }, { fully: true }];

type Path = readonly string[];

/** The input that makes `plan` give `value`. */
export function piecesOf(plan: Plan, value: unknown, style: Style, path: Path = []): Piece[] {
  const part = (inner: Plan, item: unknown): Piece[] => piecesOf(inner, item, style, path);
  switch (plan.kind) {
    case "leaf":
      return leafPieces(plan, value, path, style.fully);
    case "interleave":
    case "seq":
      return groupPieces(plan, value, style, path);
    case "alt":
      return altPieces(plan, value, style, path);
    case "adjacent":
      return part(plan.part, value).map((piece) => ({ ...piece, claims: true }));
    case "optional":
      return value === undefined ? [] : something(plan.part, value, style, path);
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
    case "commands": {
      const { name, value: inner }: Data = isPlain(value) ? value : {};
      const command = plan.commands.find((one) => one.name === name) ?? cannot(path, "it names no command");
      const body = piecesOf(command.body(), inner, style);
      // Its word would make a default command count as given, which a conflict may forbid.
      if (style.postpone && !body.length && command === plan.commands[plan.default ?? -1]) return [];
      return [{ kind: "command", path, name: command.name, body }];
    }
    case "lazy":
      return part(plan.target(), value);
  }
}

/** An optional group, an alternative and a round exist only by reading something. */
function something(plan: Plan, value: unknown, style: Style, path: Path): Piece[] {
  const pieces = piecesOf(plan, value, style, path);
  return pieces.length || style.fully ? pieces : piecesOf(plan, value, { ...style, fully: true }, path);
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
  const write = (i: number, fully: boolean): Piece[] =>
    piecesOf(plan.parts[i], own(value, keys[i]), { ...style, fully }, [...path, keys[i]]);
  // A default that is written out counts as given. That would break a conflict, and is needed for what is required.
  const parts = plan.parts.map((_, i) => write(i, style.fully && ![...conflicts, ...requires].some(([a]) => a === i)));
  for (const _ of requires)
    for (const [a, b] of requires) if (parts[a].length && !parts[b].length) parts[b] = write(b, true);
  if (plan.kind === "seq") return parts.flat();
  // Options go first, because a positional may need `--` before it, and a command may shadow them.
  const ranked = parts
    .map((pieces) => ({ pieces, rank: style.postpone && pieces.at(-1)?.claims ? 1.5 : lateness(pieces) }))
    .sort((a, b) => a.rank - b.rank);
  const opens = ({ pieces: [first] }: (typeof ranked)[number]): boolean =>
    first?.kind === "atom" && style.spent?.has(first.atom.leaf) === true;
  const opener = ranked.findIndex(opens);
  if (opener > 0) ranked.unshift(...ranked.splice(opener, 1));
  return ranked.flatMap(({ pieces }) => pieces);
}

function altPieces(plan: Alt, value: unknown, style: Style, path: Path): Piece[] {
  const errors: GrammarError[] = [];
  const silent = plan.parts.find(skippable);
  for (const inner of plan.parts) {
    try {
      const pieces = (inner === silent ? piecesOf : something)(inner, value, style, path);
      if (pieces.length || (silent && sameData(build(silent, undefined, newFindings()), value))) return pieces;
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      errors.push(error);
    }
  }
  throw errors.find(({ message }) => message.includes("no inverse")) ?? cannot(path, "it fits no alternative");
}

function roundPieces(plan: Repeat, value: unknown, { fully, postpone }: Style, path: Path): Piece[] {
  if (!Array.isArray(value)) return cannot(path, "it is not an array");
  let spent = new Set<Leaf>();
  const rounds = value.map((item) => {
    const pieces = something(plan.part, item, { fully, postpone, spent }, path);
    spent = new Set(
      pieces.flatMap((piece) => (piece.kind === "atom" && piece.atom.leaf.max === 1 ? piece.atom.leaf : [])),
    );
    return pieces;
  });
  return rounds.length ? [{ kind: "rounds", path, rounds, claims: !!rounds.at(-1)?.at(-1)?.claims }] : [];
}

function lateness(pieces: readonly Piece[]): number {
  const of = (piece: Piece): number =>
    piece.kind === "rounds"
      ? lateness(piece.rounds.flat())
      : piece.kind === "command"
        ? 1
        : piece.atom.kind === "rest"
          ? 2
          : Number(!piece.atom.named);
  return pieces.reduce((latest, piece) => Math.max(latest, of(piece)), 0);
}

function leafPieces(leaf: Leaf, value: unknown, path: readonly string[], fully: boolean): Piece[] {
  const { keep, atoms } = leaf;
  if (typeof keep === "object" && !keep.inverse) cannot(path, "it is behind a fold with no inverse");
  const absent = leaf.min === 0 && !leaf.requiredFromSource && sameData(leaf.defaultValue, value);
  if (absent && !fully) return [];
  const pieceOf = (item: unknown): Piece | undefined => {
    for (const atom of atoms) {
      const { parser, scanner } = atom;
      if (atom.takes !== "value" && !scanner && sameData(atom.value, item))
        return { kind: "atom", path, atom, text: undefined, claims: !!atom.moreValues };
      const text = item === undefined ? undefined : attempt(() => (parser ? parser.print(item) : scanner && `${item}`));
      if (typeof text !== "string") continue;
      const reply = scanner?.scan(text, 0);
      if (sameData(parser ? parser.read(text) : reply && "value" in reply && reply.value, item))
        return { kind: "atom", path, atom, text };
    }
    return undefined;
  };
  const items = typeof keep === "object" ? attempt(() => keep.inverse?.(value)) : keep === "all" ? value : [value];
  const pieces = Array.isArray(items) && !isRefusal(items) ? items.map(pieceOf) : [undefined];
  if (pieces.every((piece) => piece !== undefined)) return pieces;
  // A flag that is on by default cannot be turned off in argv, but can in config.
  if (!absent && leaf.role === "flag" && value === false && leaf.min === 0)
    return [{ kind: "atom", path, atom: atoms[0], text: "false" }];
  return absent ? [] : cannot(path, "no input gives this value; a value parser of your own may need a print function");
}
