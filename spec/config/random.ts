// Random grammars with named fields, each with a way to draw its values.
import * as A from "argriffle";
import { pConfig } from "argriffle/config";
import fc from "fast-check";
import { hostile } from "./support.js";

const STRINGS = fc.sample(hostile, { seed: 5, numRuns: 500 });

/** A record grammar, in which every value that `draw` gives has both a command line and a config. */
export function randomRecord(die, depth = 2) {
  let names = 0;
  const name = () => `key${String.fromCharCode(65 + (names % 26))}x${names++}`;
  const text = () => die.pick(STRINGS);
  const some = (draw, least = 0) => Array.from({ length: least + die.below(3) }, draw);
  const maybe = (draw, otherwise?) => (die.below(3) ? draw() : otherwise);
  const rows = () => [1, 2].map((value) => ({ long: name().toLowerCase(), value }));
  const record = (combine, parts) => {
    const named = parts.map((part) => [name(), part]);
    const pick = (get) => Object.fromEntries(named.map(([key, part]) => [key, get(part)]));
    return [combine(pick(([grammar]) => grammar)), () => pick(([, draw]) => draw())];
  };
  const anchor = () => [A.required(A.pString), text];
  const entries = [
    anchor,
    () => [A.option(A.pString, { default: "d" }), () => maybe(text, "d")],
    () => [A.option(A.pString, { implicit: "i" }), () => maybe(() => maybe(text, "i"))],
    () => [A.option(A.pInt), () => maybe(() => die.below(9) - 4)],
    () => [A.options(A.pString), () => some(text)],
    () => [A.optionsl(A.pList(A.pInt)), () => maybe(() => some(() => die.below(9)))],
    () => [A.pairs(A.pString), () => Object.fromEntries(some(() => [die.pick(["a", "B.c", "__proto__"]), text()]))],
    () => [A.flag(), () => !die.below(2)],
    () => [A.flag({ negatable: true, default: true }), () => !die.below(2)],
    () => [A.toggle(), () => maybe(() => !die.below(2))],
    () => [A.options(A.pString, { variadic: true, min: 1, formerly: [`--old${names++}`] }), () => some(text, 1)],
    () => [A.option(A.pString, { implicit: "i", separate: true }), () => maybe(() => maybe(text, "i"))],
    () => [A.count(), () => die.below(3)],
    () => [A.choose(rows()), () => 1 + die.below(2)],
    () => [A.change(rows(), { default: 0 }), () => die.below(3)],
    () => [
      A.required(A.pString).map(
        (a) => ({ a }),
        ({ a }) => a,
      ),
      () => ({ a: text() }),
    ],
  ];
  const group = (level, anchored = false, combine = die.pick([A.interleave, A.seq])) =>
    record(combine, [...(anchored ? [anchor()] : []), ...some(() => part(level), 1)]);
  const branches = [
    (level) => group(level),
    (level) => group(level, true, (parts) => A.adjacent(A.interleave(parts))),
    () => {
      const [a, b, c] = [name(), name(), name()];
      const parts = { [a]: A.flag(), [b]: A.option(A.pInt, { default: 0 }), [c]: A.option(A.pInt, { default: 0 }) };
      const draw = (on = !die.below(2)) => ({ [a]: on, [b]: on ? 0 : die.below(2), [c]: die.below(2) });
      return [A.interleave(parts, { conflicts: [[a, b]], requires: { [a]: [c] } }), () => draw()];
    },
    (level) => {
      const [grammar, draw] = group(level, true);
      return [A.optional(grammar), () => maybe(draw)];
    },
    (level) => {
      const [a, b] = [group(level, true), group(level, true)];
      return [A.alt(a[0], b[0]), () => die.pick([a, b])[1]()];
    },
    (level) => {
      const [grammar, draw] = group(level, true);
      return [A.many(grammar), () => some(draw)];
    },
    (level) => {
      const [grammar, draw] = group(level);
      return [A.option(pConfig(grammar)), () => maybe(draw)];
    },
    (level) => {
      const tails = ["p", "q"].map((tag) => record(A.interleave, [part(level)]).concat(tag));
      const tail = (tag) => A.interleave({ tag: A.pure(tag), [`of${tag}`]: tails[Number(tag === "q")][0] });
      const built = { p: tail("p"), q: tail("q") };
      const draw = ([, inner, tag] = die.pick(tails)) => ({ tag, [`of${tag}`]: inner() });
      return [
        A.required(A.pEnum(["p", "q"])).chain(
          (tag) => built[tag],
          (value) => value.tag,
        ),
        () => draw(),
      ];
    },
  ];
  const part = (level) => (level && die.below(2) ? die.pick(branches)(level - 1) : die.pick(entries)());
  const bodies = [group(depth - 1), group(depth - 1)];
  const last = die.pick([
    [A.args(A.pString), () => some(text)],
    [A.rest(), () => some(text)],
    [
      A.commands({ c0: bodies[0][0], c1: bodies[1][0] }, { default: die.pick(["c0", undefined]) }),
      (i = die.below(2)) => ({ name: `c${i}`, value: bodies[i][1]() }),
    ],
  ]);
  const [grammar, draw] = record(A.interleave, [...some(() => part(depth), 1), last]);
  return { grammar, draw };
}
