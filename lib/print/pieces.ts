import { build, outcome } from "../engine/build.js";
import { skippable } from "../engine/facts.js";
import { isPlain, own } from "../grammar/data.js";
import { faulty, GrammarError } from "../grammar/error.js";
import { type Atom, isNamed, type Leaf, type Plan } from "../grammar/plan.js";
import { attempt, isRefusal } from "../values/parser.js";

/** Part of the input that gives a value, in no particular format. `path` is its place in the record of its command. */
export type Piece = { readonly path: readonly string[] } & (
  | { readonly kind: "atom"; readonly atom: Atom; readonly text: string | undefined }
  | { readonly kind: "command"; readonly name: string; readonly body: readonly Piece[] }
  | { readonly kind: "rounds"; readonly rounds: readonly (readonly Piece[])[] }
);

/** Whether two values are the same data. A key that holds `undefined` is as good as absent. */
export function same(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (isPlain(a) && isPlain(b))
    return [...Object.keys(a), ...Object.keys(b)].every((key) => same(own(a, key), own(b, key)));
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (Array.isArray(a))
    return a.length === (b as unknown[]).length && a.every((item, i) => same(item, (b as unknown[])[i]));
  if (Symbol.iterator in a) return same([...(a as Iterable<unknown>)], [...(b as Iterable<unknown>)]);
  return a instanceof Date ? +a === +b : `${a}` === `${b}` && same({ ...a }, { ...b });
}

function cannot(path: readonly string[], why: string): never {
  return faulty(`cannot write ${path.join(".") || "the value"}: ${why}`);
}

/** The input that makes `plan` give `value`. Unless `fully`, what equals its default is left out. */
export function piecesOf(plan: Plan, value: unknown, path: readonly string[], fully: boolean): Piece[] {
  const part = (inner: Plan, item: unknown): Piece[] => piecesOf(inner, item, path, fully);
  // An optional group, an alternative and a round exist only by reading something.
  const something = (inner: Plan, item: unknown): Piece[] => {
    const pieces = part(inner, item);
    return pieces.length ? pieces : piecesOf(inner, item, path, true);
  };
  const inverse = (): unknown =>
    "inverse" in plan && plan.inverse
      ? plan.inverse(value)
      : cannot(path, `it is behind a ${plan.kind} with no inverse`);
  switch (plan.kind) {
    case "leaf":
      return leafPieces(plan, value, path, fully);
    case "interleave":
    case "seq": {
      const keys = plan.keys ?? plan.parts.map((_, i) => `${i}`);
      if (typeof value !== "object" || !value) return cannot(path, "it is not a record");
      const extra = Object.keys(value).find((key) => own(value, key) !== undefined && !keys.includes(key));
      if (extra !== undefined) cannot([...path, extra], "the grammar has no such field");
      const parts = plan.parts.map((inner, i) => piecesOf(inner, own(value, keys[i]), [...path, keys[i]], fully));
      // Options go first, because a positional may need `--` before it, and a command may shadow them.
      return (plan.kind === "seq" ? parts : parts.sort((a, b) => lateness(a) - lateness(b))).flat();
    }
    case "alt": {
      const errors: GrammarError[] = [];
      for (const inner of plan.parts) {
        try {
          const pieces = inner === plan.parts.find(skippable) ? part(inner, value) : something(inner, value);
          if (pieces.length || (skippable(plan) && same(build(plan, undefined, outcome()), value))) return pieces;
        } catch (error) {
          if (!(error instanceof GrammarError)) throw error;
          errors.push(error);
        }
      }
      throw errors.find(({ message }) => message.includes("inverse")) ?? cannot(path, "it fits no alternative");
    }
    case "optional":
      return value === undefined ? [] : something(plan.part, value);
    case "many":
    case "merged":
      if (!Array.isArray(value)) return cannot(path, "it is not an array");
      return value.length ? [{ kind: "rounds", path, rounds: value.map((item) => something(plan.part, item)) }] : [];
    case "pure":
      return same(plan.value, value) ? [] : cannot(path, "it is not the grammar's constant");
    case "map":
      return part(plan.part, inverse());
    case "check": {
      const pieces = part(plan.part, value);
      const message = plan.f(value);
      return typeof message === "string" ? cannot(path, message) : pieces;
    }
    case "chain": {
      const head = inverse();
      return [...part(plan.part, head), ...part(plan.tail(head), value)];
    }
    case "commands": {
      const command =
        plan.commands.find(({ name }) => isPlain(value) && name === value.name) ?? cannot(path, "it names no command");
      return [
        {
          kind: "command",
          path,
          name: command.name,
          body: piecesOf(command.body(), own(value as object, "value"), [], fully),
        },
      ];
    }
    case "lazy":
      return part(plan.target(), value);
  }
}

function lateness(pieces: readonly Piece[]): number {
  const of = (piece: Piece): number =>
    piece.kind === "rounds"
      ? lateness(piece.rounds.flat())
      : piece.kind === "command"
        ? 1
        : piece.atom.kind === "rest"
          ? 2
          : Number(!isNamed(piece.atom));
  return pieces.reduce((latest, piece) => Math.max(latest, of(piece)), 0);
}

function leafPieces(leaf: Leaf, value: unknown, path: readonly string[], fully: boolean): Piece[] {
  const { keep, atoms } = leaf;
  if (typeof keep === "object" && !keep.inverse) cannot(path, "it is behind a fold with no inverse");
  const absent = leaf.min === 0 && same(leaf.absent, value);
  if (absent && !fully) return [];
  const pieceOf = (item: unknown): Piece | undefined => {
    for (const atom of atoms) {
      const { parser, scanner } = atom;
      if (atom.takes !== "value" && !scanner && same(atom.value, item))
        return { kind: "atom", path, atom, text: undefined };
      const text = item === undefined ? undefined : attempt(() => (parser ? parser.print(item) : scanner && `${item}`));
      if (typeof text !== "string") continue;
      const reply = scanner?.scan(text, 0);
      if (same(parser ? parser.read(text) : reply && "value" in reply && reply.value, item))
        return { kind: "atom", path, atom, text };
    }
    return undefined;
  };
  const items = typeof keep === "object" ? attempt(() => keep.inverse?.(value)) : keep === "all" ? value : [value];
  const pieces = Array.isArray(items) && !isRefusal(items) ? items.map(pieceOf) : [undefined];
  if (!pieces.includes(undefined)) return pieces as Piece[];
  // A flag that is on by default cannot be turned off in argv, but can in config.
  if (!absent && leaf.role === "flag" && value === false && leaf.min === 0)
    return [{ kind: "atom", path, atom: atoms[0], text: "false" }];
  return absent ? [] : cannot(path, "no input gives this value; a value parser of your own may need a print function");
}
