// Random commands. Each part of one has a grammar, makes data for it, and writes data as the words that say the same.
import * as a from "argriffle";
import { app } from "argriffle/app";
import { pConfig } from "argriffle/config";
import { mcpServer } from "argriffle/mcp";

export function randomFrom(seed) {
  let state = seed;
  const below = (n) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * n);
  };
  const pick = (items) => items[below(items.length)];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, i) => make(i));
  return { below, pick, some };
}

const TEXTS = ["a", "two words", "--help", "@file", "x=y", "é", "true", "1.0", "a.b"];

/** Value parsers. Some of the data is out of range. */
const SCALARS = [
  { parser: a.pString, data: (r) => r.pick([...TEXTS, ""]) },
  { parser: a.pInt, data: (r) => r.pick([0, -3, 7, 7, 1.5]) },
  { parser: a.pFloat, data: (r) => r.pick([0, -2.5, 1e21]) },
  { parser: a.pBool, data: (r) => r.pick([true, false]) },
  { parser: a.pRange(a.pInt, { min: 1, max: 5 }), data: (r) => r.pick([1, 3, 5, 5, 6]) },
  { parser: a.pEnum(["red", "green"]), data: (r) => r.pick(["red", "green", "green", "red", "gren"]) },
].map((scalar) => ({ ...scalar, text: String }));

const VALUES = [
  ...SCALARS,
  { parser: a.pList(a.pInt), data: (r) => r.some(1, 3, (i) => i), text: String },
  { parser: a.pTuple([a.pString, a.pInt]), data: (r) => r.pick([["a", 1], ["b", 2], ["a,b", 1], ["a"]]), text: String },
  {
    parser: pConfig(a.interleave({ hostName: a.required(a.pString), port: a.option(a.pInt) })),
    data: (r) => r.pick([{ hostName: "h" }, { hostName: "h", port: 1 }, { port: 1 }]),
    text: (data) =>
      Object.entries(data)
        .map((pair) => pair.join("="))
        .join(","),
  },
];

/** Makes parts. No two have the same key or name, and no name follows from its key. */
class Maker {
  private count = 0;
  constructor(private readonly r) {}

  name() {
    return `opt-${this.count++}`;
  }

  valued(make, info = {}) {
    const [long, { parser, data, text }] = [this.name(), this.r.pick(VALUES)];
    return { grammar: make(parser, { long, ...info }), data, words: (value) => [`--${long}=${text(value)}`] };
  }

  flag() {
    const long = this.name();
    return {
      grammar: a.flag({ long }),
      data: (r) => r.pick([true, true, false]),
      words: (on) => (on ? [`--${long}`] : []),
    };
  }

  entry() {
    const { r } = this;
    const long = this.name();
    const scalar = r.pick(SCALARS);
    return r.pick([
      () => this.flag(),
      () => this.valued(a.option),
      () => this.valued(a.required),
      () => this.valued(a.optionsl),
      () => listOf(this.valued(a.options, r.pick([{}, { min: 1 }, { max: 2 }]))),
      () => ({
        grammar: a.toggle({ long }),
        data: (r) => r.pick([true, false]),
        words: (on) => [on ? `--${long}` : `--no-${long}`],
      }),
      () => ({
        grammar: a.count({ long }),
        data: (r) => r.pick([0, 1, 3, 2, -1]),
        words: (n) => Array(n).fill(`--${long}`),
      }),
      () => ({
        grammar: r.pick([a.flags, a.choose])([1, 2].map((value) => ({ long: `${long}-${value}`, value }))),
        data: (r) => `${long}-${r.pick([1, 2, 1, 2, 3])}`,
        words: (row) => [`--${row}`],
      }),
      () => ({
        grammar: a.pairs(scalar.parser, { long }),
        data: (r) => Object.fromEntries(r.some(0, 2, () => [r.pick(["k", "a.b", "K-2", "k", "a=b"]), scalar.data(r)])),
        words: (map) => Object.entries(map).map(([key, value]) => `--${long}=${key}=${value}`),
      }),
    ])();
  }

  part(depth) {
    if (!depth || this.r.below(2)) return this.entry();
    // It has an entry that must be given, which tells it from nothing, and one round from the next.
    const marked = () => this.record(depth - 1, [this.valued(a.required)]);
    return this.r.pick([
      () => this.record(depth - 1),
      () => wrapped(this.part(depth - 1), (grammar) => grammar.map((value) => ({ mapped: value }))),
      () => wrapped(marked(), a.optional),
      () => wrapped(listOf(this.record(0, [this.valued(a.required)], a.seq)), a.many),
      () => eitherOf(marked(), marked()),
      () => this.chain(),
    ])();
  }

  record(depth, first = [], combine = a.interleave) {
    const parts = [...first, ...this.r.some(1, 3, () => this.part(depth))].map((part) => [
      `someKey${this.count++}`,
      part,
    ]);
    const rules = {};
    if (combine === a.interleave && !this.r.below(3)) {
      const [x, y] = [this.flag(), this.valued(a.option)].map((part) => [`ruled${this.count++}`, part]);
      parts.push(x, y);
      Object.assign(rules, this.r.pick([{ conflicts: [[x[0], y[0]]] }, { requires: { [x[0]]: [y[0]] } }]));
    }
    const entries = Object.fromEntries(parts.map(([key, { grammar }]) => [key, grammar]));
    return {
      entries,
      rules,
      grammar: combine(entries, ...(combine === a.interleave ? [rules] : [])),
      data: (r) => Object.fromEntries(parts.filter(() => r.below(8)).map(([key, part]) => [key, part.data(r)])),
      words: (data) => parts.flatMap(([key, part]) => (key in data ? part.words(data[key]) : [])),
    };
  }

  /** Its head is `kind`, and the keys of its tail go below that key, after a dot. */
  chain() {
    const [long, tails] = [this.name(), { x: this.record(0), y: this.record(0) }];
    const kind = a.required(a.pEnum(["x", "y"]), { long }).chain((value) => tails[value].grammar);
    const dotted = (data) => Object.entries(data).map(([key, value]) => [`kind.${key}`, value]);
    const undotted = (data) => Object.entries(data).map(([key, value]) => [key.replace("kind.", ""), value]);
    return {
      grammar: a.interleave({ kind }),
      data(r) {
        const [head, tail] = r.pick([
          ["x", "x"],
          ["y", "y"],
          ["x", "x"],
          ["x", "y"],
        ]);
        return { kind: head, ...Object.fromEntries(dotted(tails[tail].data(r))) };
      },
      words: (data) => [`--${long}=${data.kind}`, ...tails[data.kind].words(Object.fromEntries(undotted(data)))],
    };
  }
}

const wrapped = (part, wrap) => ({ data: part.data, words: part.words, grammar: wrap(part.grammar) });

const listOf = ({ grammar, data, words }) => ({
  grammar,
  data: (r) => r.some(0, 3, () => data(r)),
  words: (items) => items.flatMap(words),
});

const eitherOf = (x, y) => ({
  grammar: a.alt(x.grammar, y.grammar),
  data: (r) => r.pick([() => x.data(r), () => y.data(r), () => x.data(r), () => ({ ...x.data(r), ...y.data(r) })])(),
  words: (data) => [...x.words(data), ...y.words(data)],
});

/** A program, and for each of its commands a way to make arguments and the command line for them. */
export function randomProgram(seed, size) {
  const r = randomFrom(seed);
  const maker = new Maker(r);
  const run = (input, { options }) => ({ input, options });
  const cases = Array.from({ length: size }, (_, i) => {
    const [ofGroup, ofCommand, input] = [maker.record(0), maker.record(1), maker.record(2)];
    const outer = app().with(ofGroup.entries, ofGroup.rules);
    const scope = i % 2 ? outer.with(ofCommand.entries, ofCommand.rules) : outer;
    const keyless = i % 3 ? undefined : r.pick([() => maker.entry(), () => positionals(r.pick(SCALARS))])();
    const value = keyless && {
      data: (r) => ({ value: keyless.data(r) }),
      words: (data) => ("value" in data ? keyless.words(data.value) : []),
    };
    const parts = [ofGroup, ...(i % 2 ? [ofCommand] : []), value ?? input];
    const declared =
      keyless?.grammar ?? (i % 3 === 1 && !Object.keys(input.rules).length ? input.entries : input.grammar);
    return {
      group: outer.group({ commands: { go: scope.command({ effect: "read", input: declared, run }) } }),
      name: `g${i}_go`,
      data: (r) => Object.assign({}, ...parts.map((part) => part.data(r))),
      line: (data) => [`g${i}`, "go", ...parts.flatMap((part) => part.words(data))],
    };
  });
  const programOf = (indexes) =>
    app().program({ commands: Object.fromEntries(indexes.map((i) => [`g${i}`, cases[i].group])), mcp: mcpServer() });
  return { whole: programOf([...cases.keys()]), cases: cases.map((one, i) => ({ ...one, alone: programOf([i]) })) };
}

const positionals = ({ parser, data }) => ({
  grammar: a.args(parser),
  data: (r) => r.some(0, 3, () => data(r)),
  words: (items) => ["--", ...items.map(String)],
});

const JUNK = [null, "1", 1, true, [], {}, ["a"], [1], { k: "a" }, "red"];

/** The data, with one value replaced or one key misspelt. */
export function spoilt(data, r) {
  const keys = Object(data) === data ? Object.keys(data) : [];
  if (!keys.length || !r.below(5)) return r.pick(JUNK);
  const key = r.pick(keys);
  if (Array.isArray(data)) return data.with(+key, spoilt(data[key], r));
  const { [key]: value, ...others } = data;
  return r.below(5) ? { ...others, [key]: spoilt(value, r) } : { ...others, [key.toLowerCase()]: value };
}
