// Random grammars, each with a way to write lines that it accepts, and ways to damage those lines.
import {
  alt,
  arg,
  args,
  choose,
  commands,
  flag,
  GrammarError,
  interleave,
  lazy,
  literal,
  many,
  merged,
  option,
  optional,
  options,
  pEnum,
  pInt,
  pString,
  required,
  rest,
  run,
  seq,
} from "argriffle";
import fc from "fast-check";

const NAMES = `anchor bucket copper dolphin engine fabric glacier hammock island jungle kitchen lantern
  meadow napkin orchard pyramid quiver ribbon saddle tunnel umbrella velvet walnut yogurt zipper
  biscuit cushion dragon eclipse furnace gravity horizon insect journal kingdom lobster`.split(/\s+/);

/** The choices of one test case, drawn from numbers that fast-check can shrink. */
export const dice = fc.array(fc.nat(9999), { minLength: 150, maxLength: 150 }).map((numbers) => () => {
  let at = 0;
  const below = (n) => numbers[at++ % numbers.length] % n;
  return { below, pick: (items) => items[below(items.length)] };
});

/** A grammar, and a line for it as a list of spans: an option with its value, or one other word. */
export function example({ below, pick }, structured: boolean) {
  let used = below(NAMES.length);
  const first = used;
  const fresh = () => NAMES[used % NAMES.length] + "x".repeat(Math.floor((used++ - first) / NAMES.length));
  const times = (n, write) => Array.from({ length: n }, write).flat();
  const valued = (entry, count) => {
    const long = fresh();
    const [parser, value] = pick([
      [pString, "text"],
      [pInt, "42"],
      [pEnum(["north", "south"]), "north"],
    ]);
    const write = () => times(count(), () => [below(3) ? [`--${long}`, value] : [`--${long}=${value}`]]);
    return { grammar: entry(parser, { long }), write };
  };
  const leaves = [
    () => valued(required, () => 1),
    () => {
      const rows = [fresh(), fresh()].map((long) => ({ long, value: long }));
      return { grammar: choose(rows), write: () => [[`--${pick(rows).long}`]] };
    },
    () => valued(option, () => below(2)),
    () => valued(options, () => below(3)),
    () => {
      const long = fresh();
      return { grammar: flag({ long }), write: () => times(below(2), () => [[`--${long}`]]) };
    },
  ];
  const riffle = (lines) => {
    const merge = [];
    while (lines.some((line) => line.length)) merge.push(pick(lines.filter((line) => line.length)).shift());
    return merge;
  };
  const mix = (parts) => ({
    grammar: interleave(parts.map(({ grammar }) => grammar)),
    write: () => riffle(parts.map(({ write }) => write())),
  });
  const steps = (parts) => ({
    grammar: seq(parts.map(({ grammar }) => grammar)),
    write: () => parts.flatMap(({ write }) => write()),
  });
  const solid = () => leaves[below(2)]();
  const part = (depth) => {
    if (!depth || !structured || !below(3)) return pick(leaves)();
    const [a, b] = [below(2) ? steps([solid(), part(depth - 1)]) : mix([solid(), part(depth - 1)]), solid()];
    return pick([
      () => steps([a, b]),
      () => ({ grammar: alt(a.grammar, b.grammar), write: () => pick([a, b]).write() }),
      () => ({ grammar: optional(lazy(() => a.grammar)), write: () => times(below(2), a.write) }),
      () => ({ grammar: many(a.grammar), write: () => times(below(3), a.write) }),
      () => ({ grammar: merged(steps([b, a]).grammar), write: () => times(below(3), steps([b, a]).write) }),
    ])();
  };
  const word = (grammar, text) => ({ grammar, write: () => [[text]] });
  const table = () => Object.fromEntries([0, 1].map(() => [fresh(), mix([part(1), part(0)])]));
  const tail = pick([
    () => mix([]),
    () => word(arg(pInt), "7"),
    () => ({ grammar: args(pString), write: () => times(below(3), () => [["a.txt"]]) }),
    ...(structured
      ? [
          () => steps([word(literal("from"), "from"), word(arg(pInt), "7"), part(0), word(literal("into"), "into")]),
          () => {
            const bodies = Object.entries(table());
            const grammar = commands(Object.fromEntries(bodies.map(([name, body]) => [name, body.grammar])));
            return { grammar, write: () => [pick(bodies)].flatMap(([name, body]) => [[name], ...body.write()]) };
          },
          () => {
            const [long, tails] = [fresh(), table()];
            const grammar = required(pEnum(Object.keys(tails)), { long }).chain((name) => tails[name].grammar);
            const write = () =>
              [pick(Object.keys(tails))].flatMap((name) => [[`--${long}`, name], ...tails[name].write()]);
            return { grammar, write };
          },
        ]
      : []),
  ])();
  const whole = mix([part(2), part(1), part(0), tail]);
  return { grammar: whole.grammar, spans: whole.write() as string[][] };
}

/** A misspelling of a word. */
export function misspelt({ below, pick }, word: string): string {
  const start = word.startsWith("--") ? 2 : 0;
  const end = word.split("=")[0].length;
  const at = start + below(Math.max(1, end - start - 1));
  const splice = (count, text) => word.slice(0, at) + text + word.slice(at + count);
  return pick([
    splice(1, ""),
    splice(0, word.charAt(at)),
    splice(1, "q"),
    splice(2, [...word.slice(at, at + 2)].reverse().join("")),
    word.slice(0, end).toUpperCase() + word.slice(end),
    word.replace("--", "-"),
    word.replace("--", "—"),
  ]);
}

const JUNK = [
  "--",
  "-",
  "=",
  "",
  "-x",
  "-xyz",
  "--zzz",
  "--zzz=1",
  "stray",
  "-5",
  "a b",
  "--a b",
  "\x1b[2J",
  "—",
  "-=",
];

/** The spans with one slip of any kind. */
export function damaged(roll, spans: string[][]): string[][] {
  const { below, pick } = roll;
  const place = (line, span) => line.toSpliced(below(line.length + 1), 0, span);
  if (!spans.length) return [[pick(JUNK)]];
  const at = below(spans.length);
  const [word, ...value] = spans[at];
  return pick([
    () => spans.with(at, [misspelt(roll, word), ...value]),
    () => spans.with(at, [word, ...value.map((text) => misspelt(roll, text))]),
    () => spans.with(at, [spans[at].join(pick(["", " ", "=", "=="]))]),
    () => spans.with(at, [word]),
    () => spans.toSpliced(at, 1),
    () => place(spans, spans[at]),
    () => place(spans.toSpliced(at, 1), spans[at]),
    () => place(spans, [pick(JUNK)]),
  ])();
}

/** The grammar with short options and a `rest` beside it, under any of the word rules. */
export function varied({ below }, { grammar, spans }) {
  // No line would do if the options ended at a positional that more steps must follow.
  const mayEnd = !spans.flat().includes("into");
  const shorts = { x: flag(), y: option(pInt), z: option(pString, { implicit: "" }) };
  return {
    grammar: interleave({ grammar, ...shorts, ...(below(3) ? {} : { rest: rest({ eager: mayEnd && !below(2) }) }) }),
    settings: {
      abbreviations: !below(3),
      permute: !mayEnd || !!below(4),
      style: below(5) ? "gnu" : "single-dash",
    } as const,
  };
}

function isSound(grammar) {
  try {
    return !!run(grammar, ["--version"], { version: "1" });
  } catch (error) {
    if (error instanceof GrammarError) return false;
    throw error;
  }
}

/** A grammar with rules between its entries and perhaps a default command, any words for it, and other sources. */
export function withSources({ below, pick }) {
  let used = 0;
  const [spans, env, config] = [[], {}, []];
  const sometimes = (list, item) => below(2) && list.push(item);
  const named = (key, section) => {
    const [entry, value] = pick([
      [flag(), undefined],
      [flag({ negatable: true }), undefined],
      [option(pInt), "42"],
      [required(pString), "text"],
      [options(pEnum(["north", "south"])), "north"],
    ]);
    sometimes(spans, value ? [`--${key}`, value] : [`--${key}`]);
    if (!below(5)) env[`T_${key.toUpperCase()}`] = value ?? "true";
    if (!below(5)) config.push(`${section}${key} = ${value ?? "true"}`);
    return entry;
  };
  const record = (section, more = () => ({})) => {
    const entries = {};
    for (let n = 1 + below(3); n--; used++) entries[NAMES[used]] = named(NAMES[used], section);
    if (below(2)) {
      entries[NAMES[used++]] = pick([() => args(pString), () => optional(arg(pString)), () => arg(pInt)])();
      sometimes(spans, [pick(["7", "a.txt"])]);
    }
    Object.assign(entries, more());
    const keys = Object.keys(entries);
    const pair = () => {
      const first = below(keys.length);
      return [keys[first], keys[(first + 1 + below(keys.length - 1)) % keys.length]];
    };
    const [[a, b], rule] = [keys.length > 1 ? pair() : [], keys.length > 1 ? below(3) : 0];
    const rules = [{}, { conflicts: [[a, b]] }, { requires: { [a]: [b] } }][rule];
    // Some rules, such as a conflict with what is required, are faults of the declaration.
    return isSound(interleave(entries, rules)) ? interleave(entries, rules) : interleave(entries);
  };
  const table = () => {
    const bodies = {};
    for (const name of ["build", "clean"]) {
      if (!below(3)) spans.push([name]);
      bodies[name] = record(`${name}.`);
    }
    return { command: commands(bodies, { default: pick([undefined, "build"]) }) };
  };
  const grammar = record("", pick([undefined, table, table, () => ({ words: rest() })]));
  return {
    grammar,
    spans,
    env,
    config: config.join("\n"),
    rules: { permute: !!below(6), doubtful: pick(["warn", "error"]) },
  };
}
