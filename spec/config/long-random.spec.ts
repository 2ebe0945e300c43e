// Over random grammars and files: reading a long part in one pass gives what binding each of its items gives.
// Those items come from the source, whose private names a build does not share, so `test:built` leaves this file out.
import * as A from "argriffle";
import { explain, pConfig } from "argriffle/config";
import { configFile } from "argriffle/files";
import { expect } from "chai";
import fc from "fast-check";
import { readJson } from "../../lib/config/formats/json.js";
import { unpacked } from "../../lib/config/formats/tree.js";
import { dice } from "../engine/random.js";
import { inFolder } from "../support/helpers.js";
import { saved } from "./support.js";

const { interleave, option, options, pairs, pInt, pString, required } = A;

const opened = (item) => (item.bulk ? unpacked(item).flatMap(opened) : [item]);

/** JSON, with nothing left in bulk. */
const itemByItem = {
  kind: "format",
  extensions: ["json"],
  read(text, name) {
    const document = readJson(text, name);
    return { ...document, items: document.items.flatMap(opened) };
  },
};

const JUNK = [null, true, false, "", "x", "a,b", "k=1", -1, 1.5, [], [1], [null], [[1]], ["a", {}], [{}], {}, { k: 1 }];

/** A grammar with one long entry, and what draws a part of that as it is written in JSON. */
function randomLong(die) {
  let names = 0;
  const name = () => `k${names++}`;
  const some = (draw, least = 0) => Array.from({ length: least + die.below(3) }, draw);
  const maybe = (draw) => () => (die.below(3) ? draw() : undefined);
  const oneOf =
    (...values) =>
    () =>
      die.pick(values);
  const [text, int, bool] = [oneOf("a", "b/c", "~/d", "../e", "/f"), oneOf(0, 1, 2, "3"), oneOf(true, false)];
  const map = (draw) => () => Object.fromEntries(some(() => [die.pick(["a", "B.c", "__proto__"]), draw()]));
  const info = () => die.pick([{}, {}, {}, { env: "SET" }, { deprecated: true }, { long: name() }]);
  const rows = () => [1, 2].map((value) => ({ long: name(), value }));
  const entries = [
    () => [required(pString, info()), text],
    () => [option(pInt, info()), maybe(int)],
    () => [option(pInt).check((n) => (n < 0 ? "negative" : undefined)), maybe(int)],
    () => [required(pInt).map((n) => [n]), int],
    () => [option(pString, { resolvePath: true }), maybe(text)],
    () => [option(pString, { implicit: "i" }), maybe(oneOf(true, "a"))],
    () => [options(pInt, { ...info(), merge: !die.below(2) }), maybe(() => some(int))],
    () => [options(pString, { min: 1, max: 3 }), () => some(text, 1)],
    () => [option(A.pList(pInt)), maybe(() => some(int))],
    () => [option(A.pMap(pInt)), maybe(map(int))],
    () => [pairs(pString, { resolvePath: !die.below(2) }), maybe(map(text))],
    () => [pairs(A.pList(pInt)), maybe(map(() => some(int)))],
    () => [A.flag(info()), maybe(bool)],
    () => [A.toggle(), maybe(bool)],
    () => [A.count(), maybe(int)],
    () => [A.change(rows()), maybe(oneOf(1, 2))],
    () => [A.choose(rows()), oneOf(1, 2)],
    () => [A.seq([required(pInt, { long: name() }), option(pInt, { long: name() })]), () => [int(), int()]],
  ];
  const record = (parts, combine = die.pick([interleave, A.seq])) => {
    const pick = (get) => Object.fromEntries(Object.entries(parts).map(([key, part]) => [key, get(part)]));
    return [combine(pick(([grammar]) => grammar)), () => pick(([, draw]) => draw())];
  };
  const fields = (level) => Object.fromEntries(some(() => [name(), part(level)], 1));
  const group = (level) => record(fields(level));
  const either = (ways) => [A.alt(...ways.map(([grammar]) => grammar)), () => die.pick(ways)[1]()];
  const around = ([grammar, draw], wrap, write) => [wrap(grammar), write(draw)];
  const records = [
    group,
    (level) => around(group(level), (grammar) => grammar.map((value) => ({ value })), Object),
    (level) => either([group(level), group(level)]),
    (level) => {
      const [tag, shared] = [name(), fields(level)];
      const way = (word) => record({ [tag]: [required(A.pEnum([word])), () => word], ...shared, ...fields(0) });
      return either([way("p"), way("q")]);
    },
    (level) => {
      const [a, b, c] = [name(), name(), name()];
      const loose = () => around(part(level), A.optional, (draw) => draw);
      const rules = { conflicts: [[a, b]], requires: { [a]: [c] } };
      const [grammar, draw] = record({ [a]: loose(), [b]: loose(), [c]: [option(pInt), int] }, (parts) =>
        interleave(parts, rules),
      );
      return [grammar, () => ({ ...draw(), [die.pick([a, b])]: undefined })];
    },
    (level) => {
      const [old, key] = [name(), name()];
      const [grammar, draw] = record({ ...fields(level), [key]: [option(pInt, { formerly: [`--${old}`] }), () => {}] });
      return [grammar, () => ({ ...draw(), [die.pick([old, key])]: int() })];
    },
    (level) => {
      const [key, words] = [name(), [name(), name()]];
      const bodies = words.map(() => die.pick([group, anyRecord])(Math.max(0, level - 1)));
      const table = Object.fromEntries(
        words.map((word, i) => [word, A.command(bodies[i][0], { deprecated: !die.below(6) })]),
      );
      const selection = (i = die.below(2)) => (die.below(6) ? { [words[i]]: bodies[i][1]() } : words[i]);
      const own = [A.commands(table, { default: die.pick([undefined, words[0]]) }), selection];
      return record({ ...fields(0), [key]: own }, interleave);
    },
    (level) => {
      const [tag, key] = [name(), name()];
      const tails = { p: anyRecord(Math.max(0, level - 1)), q: group(Math.max(0, level - 1)) };
      const head = option(A.pEnum(["p", "q"]), { long: tag, default: "p", deprecated: !die.below(6) });
      const [grammar, draw] = record({ ...fields(0), [key]: [head.chain((word) => tails[word][0]), () => {}] });
      return [grammar, (word = die.pick(["p", "q"])) => ({ ...draw(), [tag]: word, [key]: tails[word][1]() })];
    },
    (level) => {
      const tag = name();
      const tails = { p: group(Math.max(0, level - 1)), q: group(0) };
      return [
        required(A.pEnum(["p", "q"]), { long: tag }).chain((word) => tails[word][0].map((value) => [word, value])),
        (word = die.pick(["p", "q"])) => ({ ...tails[word][1](), [tag]: word }),
      ];
    },
  ];
  const anyRecord = (level) => die.pick(records)(level);
  const branches = [
    anyRecord,
    (level) => around(anyRecord(level), A.optional, maybe),
    (level) => around(anyRecord(level), A.many, (draw) => () => some(draw)),
    (level) => around(anyRecord(level), (grammar) => option(pConfig(grammar)), maybe),
    (level) => around(anyRecord(level), (grammar) => pairs(pConfig(grammar, { separator: ";" })), map),
  ];
  const part = (level) => (level && !die.below(3) ? die.pick(branches)(level - 1) : die.pick(entries)());
  const inRounds = () => around(anyRecord(2), die.pick([A.many, A.merged]), Object);
  return die.pick([
    inRounds,
    inRounds,
    inRounds,
    () => around(anyRecord(1), (grammar) => options(pConfig(grammar)), Object),
    () => [...around(anyRecord(1), (grammar) => pairs(pConfig(grammar)), Object), true],
    () => around(die.pick(entries.slice(-1))(), A.many, Object),
    () => [options(pString, { resolvePath: !die.below(2), merge: true }), text],
    () => [option(A.pList(pInt)), int],
    () => [option(A.pMap(pInt)), int, true],
    () => [pairs(pString, { resolvePath: !die.below(2) }), text, true],
    () => [pairs(A.pList(pInt)), () => some(int), true],
  ])();
}

const tagged = (word, more) => interleave({ tag: required(A.pEnum([word])), ...more });
const chained = (p, q) => required(A.pEnum(["p", "q"]), { long: "tag" }).chain((word) => (word === "p" ? p : q));

/** Where the long entry stands: a grammar around it, and the keys and words that go with that. */
const SETTINGS = [
  (all) => [interleave({ all }), ""],
  (all) => [interleave({ all }), ""],
  (all) => [A.alt(tagged("q", { all }), tagged("p", { all })), '"tag": "p", '],
  (all) => [chained(interleave({ all }), interleave({})), '"tag": "p", '],
  (all) => [chained(interleave({ other: A.flag() }), interleave({ all })), "", ["--tag", "q"]],
];

/** The data with a slip somewhere in it. */
function spoilt(die, data) {
  if (typeof data !== "object" || !data || !die.below(8)) return die.pick(JUNK);
  const copy = Array.isArray(data) ? [...data] : { ...data };
  const key = die.pick([...Object.keys(data), Array.isArray(data) ? data.length : die.pick(["k1", "kk1", "other"])]);
  return Object.defineProperty(copy, key, { value: die.below(6) ? spoilt(die, data[key]) : null, enumerable: true });
}

function pathsIn(value, path): string[] {
  const inner = typeof value === "object" && value ? Object.entries(value) : [];
  return [path, ...inner.flatMap(([key, part]) => pathsIn(part, `${path}.${key}`))];
}

function outcome(grammar, result) {
  if (result.kind !== "success") return result.errors;
  const { value, warnings, origin } = result;
  const parts = Object.entries(value.all ?? {}).slice(0, 12);
  const origins = ["all", ...parts.flatMap(([key, part]) => pathsIn(part, `all.${key}`))].map((path) => {
    try {
      return [path, origin(path)];
    } catch {
      return [path];
    }
  });
  return { value: JSON.stringify(value), warnings, origins, table: explain(grammar, result) };
}

describe("a long part of a random JSON file", () => {
  inFolder();
  it("gives the values, errors, warnings and origins that its items give one by one", () => {
    const [first, runs] = [Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 120)];
    let successes = 0;
    for (let seed = first; seed < first + runs; seed++) {
      const die = fc.sample(dice, { seed, numRuns: 1 })[0];
      const [entry, draw, keyed] = randomLong(die);
      const [grammar, beside, line = []] = die.pick(SETTINGS)(entry);
      const slips = die.pick([0, 0, 1, 1, 3, 200]);
      const parts: unknown[] = [];
      for (let size = 0; size < 1100; size += pathsIn(JSON.parse(JSON.stringify(parts.at(-1))), "").length)
        parts.push(draw());
      for (let n = 0; n < slips; n++) {
        const i = die.below(slips > 3 ? parts.length : Math.min(12, parts.length));
        parts[i] = spoilt(die, parts[i]);
      }
      // Now and then, a key comes twice.
      const key = (i) => (keyed ? `"key${i === 9 && !die.below(4) ? 2 : i}": ` : "");
      const lines = parts.map((part, i) => key(i) + JSON.stringify(part)).join(",\n");
      const file = saved("c.json", `{${beside}"all": ${keyed ? `{\n${lines}\n}` : `[\n${lines}\n]`}}`);
      const unknownKeys = die.pick(["error", "error", "warn", "ignore"]);
      const [quick, plain] = [[], [itemByItem]].map((formats) =>
        A.run(grammar, line, { config: [configFile(file, { formats, unknownKeys })], env: { SET: "1", HOME: "/h" } }),
      );
      expect(outcome(grammar, quick), `seed ${seed}`).to.eql(outcome(grammar, plain));
      successes += Number(plain.kind === "success");
    }
    expect(successes).to.be.within(runs * 0.3, runs * 0.9);
  });
});
