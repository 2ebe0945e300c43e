// Random grammars, as plain descriptions that both the library and the reference can read, and inputs for them.
import * as A from "argriffle";
import fc from "fast-check";
import { tailOf } from "./reference.js";

/** A source of choices. A failing case prints its grammar and input, so it need not shrink. */
export const dice = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat(9999)))).map((numbers) => {
  const below = (n) => numbers.next().value % n;
  return { below, pick: (items) => items[below(items.length)] };
});

const COMBINATORS = { interleave: A.interleave, seq: A.seq, optional: A.optional, many: A.many, merged: A.merged };
const WORDS = ["a", "b", "c", "1", "22"];
const NAMES = ["n0", "n1", "n2", "n3", "n4", "n5"];
const COUNTS = [
  [1, 1],
  [1, 1],
  [0, 1],
  [0, Infinity],
];
const LEAVES = ["literal", "literal", "option", "option", "positional", "pure"];
const BRANCHES = [
  "interleave",
  "interleave",
  "seq",
  "seq",
  "alt",
  "optional",
  "many",
  "merged",
  "map",
  "lazy",
  "chain",
];

/** The kinds to draw from. The reference does not work out when a literal is due, so it never meets an option's claim. */
export const KINDS = {
  plain: { leaves: LEAVES, branches: BRANCHES },
  adjacent: { leaves: LEAVES, branches: [...BRANCHES, "adjacent", "adjacent", "adjacent"] },
  claiming: {
    leaves: ["option", "option", "positional"],
    branches: [...BRANCHES, "adjacent", "interleave"],
    trails: true,
  },
};

/** A name is read in one way throughout a grammar. */
const TRAILS = { n0: "many", n1: "one", n2: "many", n3: "many", n4: "one" };

export function randomNode(die, depth, names = NAMES, kinds = KINDS.plain) {
  const kind = die.pick(depth && die.below(8) ? kinds.branches : kinds.leaves);
  const part = (own = names) => randomNode(die, depth - 1, own, kinds);
  const count = 2 + die.below(2);
  const [min, max] = die.pick(COUNTS);
  const type = die.pick(["string", "natural"]);
  switch (kind) {
    case "option": {
      if (!names.length) return randomNode(die, 0, names, kinds);
      const name = die.pick(names);
      const trails = kinds.trails && TRAILS[name];
      const bounds = { many: { min: die.pick([0, 0, 1, 2]), max: die.pick([2, Infinity]) }, one: { min, max: 1 } };
      return { kind, name, type, min, max, trails, ...bounds[trails] };
    }
    case "positional":
      return { kind, type, min: max > 1 ? die.below(2) : min, max };
    case "literal":
      return { kind, word: die.pick(WORDS.slice(0, 3)) };
    case "pure":
      return { kind, value: die.below(100) };
    case "interleave":
      return { kind, parts: Array.from({ length: count }, (_, i) => part(names.filter((_, n) => n % count === i))) };
    case "seq":
    case "alt":
      return { kind, parts: Array.from({ length: count }, () => part()) };
    case "many":
      return { kind, part: part(), min: die.pick([0, 0, 1, 2]), max: die.pick([2, Infinity, Infinity]) };
    case "chain":
      return { kind, part: part(), tails: [part(), part()] };
    default:
      return { kind, part: part(), tag: `t${die.below(10)}` };
  }
}

export function grammarOf(node) {
  const parser = node.type === "string" ? A.pString : A.pNatural;
  switch (node.kind) {
    case "option": {
      const { name: long, min, max, trails } = node;
      const more = { many: { variadic: true, min, max }, one: { implicit: true, separate: true } }[trails];
      return (max > 1 ? A.options : min ? A.required : A.option)(parser, { long, ...more });
    }
    case "commands": {
      const table = Object.entries(node.table).map(([name, body]) => [name, grammarOf(body)]);
      return A.commands(Object.fromEntries(table), node);
    }
    case "adjacent":
      return A.adjacent(grammarOf(node.part));
    case "positional":
      return node.max > 1 ? A.args(parser, node) : A.arg(parser, node.min ? {} : { default: undefined });
    case "literal":
      return A.literal(node.word);
    case "pure":
      return A.pure(node.value);
    case "interleave":
    case "seq":
      return COMBINATORS[node.kind](node.parts.map(grammarOf));
    case "alt":
      return A.alt(...node.parts.map(grammarOf));
    case "map":
      return grammarOf(node.part).map((value) => ({ [node.tag]: value }));
    case "lazy":
      return A.lazy(() => grammarOf(node.part));
    case "chain":
      return grammarOf(node.part).chain((head) => grammarOf(tailOf(node, head)).map((tail) => [head, tail]));
    default:
      return COMBINATORS[node.kind](grammarOf(node.part), node);
  }
}

function riffle(die, packets) {
  const left = packets.filter((packet) => packet.length);
  if (!left.length) return [];
  const packet = die.pick(left);
  return [
    packet[0],
    ...riffle(
      die,
      left.map((other) => (other === packet ? other.slice(1) : other)),
    ),
  ];
}

/** Words that the grammar is likely to accept. */
function sample(die, node) {
  const some = (make) => Array.from({ length: Math.min(node.max ?? 3, (node.min ?? 0) + die.below(3)) }, make);
  const value = () => die.pick(node.type === "string" ? WORDS : WORDS.slice(3));
  switch (node.kind) {
    case "option":
      if (!node.trails || !die.below(4)) return some(() => `--${node.name}=${value()}`);
      if (node.trails === "one") return some(() => [`--${node.name}`, ...(die.below(2) ? [value()] : [])]).flat();
      return some((_, i) => (i ? value() : `--${node.name} ${value()}`));
    case "commands": {
      const name = die.pick(Object.keys(node.table));
      return [...(name === node.default && die.below(3) ? [] : [name]), ...sample(die, node.table[name])];
    }
    case "positional":
      return some(value);
    case "literal":
      return [node.word];
    case "pure":
      return [];
    case "interleave":
      return riffle(
        die,
        node.parts.map((part) => sample(die, part)),
      );
    case "seq":
      return node.parts.flatMap((part) => sample(die, part));
    case "alt":
      return sample(die, die.pick(node.parts));
    case "many":
      return some(() => sample(die, node.part)).flat();
    case "merged":
      return riffle(
        die,
        some(() => sample(die, node.part)),
      );
    case "chain":
      return [...sample(die, node.part), ...sample(die, die.pick(node.tails))];
    default:
      return node.kind === "optional" && die.below(3) === 0 ? [] : sample(die, node.part);
  }
}

/** A short input: one time in three, with a word dropped or added. */
export function randomInput(die, node) {
  const words = sample(die, node).slice(0, 5);
  const extra = die.pick([[], [die.pick(WORDS)], [`--${die.pick(NAMES)}=${die.pick(WORDS)}`]]);
  return die.below(3)
    ? words
    : words.toSpliced(die.below(words.length + 1), extra.length ? 0 : 1, ...extra).slice(0, 5);
}
