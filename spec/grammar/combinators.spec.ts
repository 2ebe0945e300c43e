import {
  alt,
  arg,
  args,
  commands,
  flag,
  type Grammar,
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
  pure,
  required,
  seq,
} from "argriffle";
import { expect } from "chai";
import { failed, parsed } from "../support/helpers.js";

const steps = (...words) => seq(words.map(literal));

describe("interleave", () => {
  it("lets two sequences alternate word by word, each in its own order", () => {
    const grammar = interleave([steps("a", "b", "c"), steps("x", "y")]);
    expect(parsed(grammar, "a x b y c")).to.deep.equal([
      ["a", "b", "c"],
      ["x", "y"],
    ]);
    failed(grammar, "a y b x c");
  });

  it("has no limit on the number of parts, at the top or further down", () => {
    const keys = Array.from({ length: 2000 }, (_, i) => `key${i}`);
    const wide = interleave(Object.fromEntries(keys.map((key) => [key, required(pInt)])));
    const line = keys.map((key, i) => `--${key}=${i}`).reverse();
    const value = Object.fromEntries(keys.map((key, i) => [key, i]));
    expect(parsed(wide, line)).to.deep.equal(value);
    expect(parsed(many(wide), [...line, ...line])).to.deep.equal([value, value]);
    failed(many(wide), line.slice(1));
  });

  it("matches undecided parts independently, so that their parses do not multiply", () => {
    const pair = (i) =>
      alt(
        ...["x", "y"].map((way) => seq([flag({ long: `wait${i}` }), required(pInt, { long: way + i })]).map(() => way)),
      );
    const numbers = Array.from({ length: 40 }, (_, i) => i);
    const line = [...numbers.map((i) => `--wait${i}`), ...numbers.map((i) => `--y${i}=1`)];
    expect(parsed(interleave(numbers.map(pair)), line)).to.deep.equal(numbers.map(() => "y"));
  });

  it("fills positionals in order across nesting, while a nested literal stays free", () => {
    const inner = interleave([interleave([arg(pString), optional(literal("x"))]), arg(pInt)]);
    for (const grammar of [inner, optional(inner)]) expect(parsed(grammar, "a 1 x")).to.deep.equal([["a", "x"], 1]);
  });

  it("leaves a positional free when a literal introduces it", () => {
    const grammar = interleave([seq([literal("from"), arg(pString)]), seq([literal("to"), arg(pString)])]);
    expect(parsed(grammar, "to b from a")).to.deep.equal([
      ["from", "a"],
      ["to", "b"],
    ]);
  });

  it("takes `__proto__` as a key like any other", () => {
    const value = parsed(interleave({ ["__proto__"]: options(pInt) }), "--__proto__=1");
    expect(Object.entries(value)).to.deep.equal([["__proto__", [1]]]);
    expect(Object.getPrototypeOf(value)).to.equal(Object.prototype);
  });
});

describe("seq", () => {
  it("reads its parts in order, and may use a name in several", () => {
    const grammar = seq({ from: required(pInt, { long: "at" }), to: required(pInt, { long: "at" }) });
    expect(parsed(grammar, "--at 1 --at 2")).to.deep.equal({ from: 1, to: 2 });
    failed(seq({ one: required(pInt), two: required(pInt) }), "--two 2 --one 1");
  });

  it("lends the enclosing key only to the parts of a tuple that have no name", () => {
    expect(parsed(interleave({ point: seq([required(pInt), required(pInt)]) }), "--point 1 --point 2")).to.deep.equal({
      point: [1, 2],
    });
    const named = interleave({ p: interleave([required(pInt, { long: "left" }), required(pInt, { short: "r" })]) });
    expect(parsed(named, "-r2 --left 1")).to.deep.equal({ p: [1, 2] });
  });
});

describe("alt", () => {
  it("keeps a shared option undecided until a later word decides", () => {
    const way = (name) => interleave({ [name]: flag({ required: true }), wait: flag() });
    expect(parsed(alt(way("tcp"), way("pipe")), "--wait --pipe")).to.deep.equal({ pipe: true, wait: true });
  });

  it("rules out only the branch whose value parser refuses, and prefers the earlier", () => {
    const grammar = alt(required(pInt, { long: "id" }), required(pString, { long: "id" }));
    expect([parsed(grammar, "--id 7"), parsed(grammar, "--id x")]).to.deep.equal([7, "x"]);
  });

  it("finds the last of more undecided alternatives than it first keeps", () => {
    const grammar = alt(...Array.from({ length: 300 }, (_, i) => steps("go", `to${i}`)));
    expect(parsed(grammar, "go to299")).to.deep.equal(["go", "to299"]);
  });
});

describe("optional", () => {
  it("is undefined when it read nothing, whatever its part would give", () => {
    const grammar = optional(interleave({ size: option(pInt, { default: 1 }), fast: flag() }));
    expect([parsed(grammar, ""), parsed(grammar, "--fast")]).to.deep.equal([undefined, { size: 1, fast: true }]);
  });
});

describe("many", () => {
  it("gives a word to the open round before it starts another", () => {
    const grammar = many(interleave({ a: option(pInt), b: option(pInt) }));
    expect(parsed(grammar, "-a1 -b2 -b3")).to.deep.equal([
      { a: 1, b: 2 },
      { a: undefined, b: 3 },
    ]);
  });

  it("keeps to its bounds, and counts no round that reads nothing", () => {
    const grammar = many(optional(literal("a")), { min: 2, max: 3 });
    expect(parsed(grammar, "a a")).to.deep.equal(["a", "a"]);
    for (const line of ["", "a", "a a a a"]) failed(grammar, line);
  });
});

describe("merged", () => {
  const grammar = merged(seq({ open: required(pInt), close: required(pInt) }));

  it("gives a word to the oldest round that can take it, and lists rounds in order of starting", () => {
    expect(parsed(grammar, "--open 1 --open 2 --close 3 --close 4")).to.deep.equal([
      { open: 1, close: 3 },
      { open: 2, close: 4 },
    ]);
    failed(grammar, "--open 1 --open 2 --close 3");
  });

  it("holds any number of rounds open", () => {
    const numbers = Array.from({ length: 20000 }, (_, i) => i);
    const line = ["open", "close"].flatMap((name) => numbers.map((i) => `--${name}=${i}`));
    expect(parsed(grammar, line)).to.deep.equal(numbers.map((i) => ({ open: i, close: i })));
  });
});

describe("two open commands that disagree on whether a name takes a value", () => {
  const table = commands({ a: interleave({ files: args(pInt), n: flag() }), b: interleave({ n: required(pInt) }) });
  const a = (...files) => ({ name: "a", value: { files, n: true } });
  const b = (n) => ({ name: "b", value: { n } });

  it("each read it in their own way", () => {
    expect(parsed(merged(table), "b -n 1 a -n")).to.deep.equal([b(1), a()]);
    expect(parsed(merged(table), "a -n b -n 1")).to.deep.equal([a(), b(1)]);
    expect(parsed(merged(table), "b -n 1 a -n 2 3")).to.deep.equal([b(1), a(2, 3)]);
    expect(parsed(merged(table), "a -n b -n1")).to.deep.equal([a(), b(1)]);
  });

  it("do so while it is undecided whether the second has begun", () => {
    const chain = many(
      commands({ a: interleave({ files: args(pString), n: flag() }), b: interleave({ n: required(pInt), z: flag() }) }),
    );
    expect(parsed(chain, "a x b -n 1 -z")[1]).to.deep.equal({ name: "b", value: { n: 1, z: true } });
  });
});

describe("lazy", () => {
  it("ties a recursive knot", () => {
    const tree: Grammar<unknown> = lazy(() =>
      alt(
        arg(pInt),
        seq([literal("("), many(tree), literal(")")]).map(([, items]) => items),
      ),
    );
    expect(parsed(tree, "( 1 ( 2 3 ) ( ) )")).to.deep.equal([1, [2, 3], []]);
  });

  it("unfolds a function that calls itself only as far as the input goes", () => {
    const from = (n) => optional(seq([required(pInt, { long: `at${n}` }), lazy(() => from(n + 1))]));
    expect(parsed(from(0), "--at0 5 --at1 6 --at2 7 --at3 8")).to.deep.equal([5, [6, [7, [8, undefined]]]]);
  });
});

describe("map and check", () => {
  it("run once, on the chosen parse alone", () => {
    const calls = [];
    const way = (end) =>
      seq([
        arg(pString)
          .map(() => calls.push(`map ${end}`))
          .check(() => void calls.push(`check ${end}`)),
        literal(end),
      ]);
    parsed(alt(way("a"), way("b")), "x b");
    expect(calls).to.deep.equal(["map b", "check b"]);
  });

  it("report every refusal, and pass no refused value on", () => {
    const even = (name) => required(pInt).check((n) => (n % 2 ? `${name} must be even` : undefined));
    const grammar = interleave({ a: even("a"), b: even("b") }).map(() => expect.fail("it was mapped"));
    expect(failed(grammar, "-a1 -b3").errors.map(({ reason }) => reason)).to.deep.equal([
      "a must be even",
      "b must be even",
    ]);
  });
});

describe("a check that returns neither a message nor undefined", () => {
  it("is a fault, and not a pass", () => {
    for (const f of [() => false, async () => "bad"])
      expect(() => parsed(pure(1).check(f), "")).to.throw(/must return a message/);
  });
});

describe("chain", () => {
  it("lets a value decide what follows", () => {
    const grammar = arg(pInt).chain((n) => args(pString, { min: n, max: n }));
    expect(parsed(many(grammar), "2 a b 1 c")).to.deep.equal([["a", "b"], ["c"]]);
    expect(parsed(grammar, "0")).to.deep.equal([]);
    for (const line of ["2 a", "0 a"]) failed(grammar, line);
  });

  it("brings in options, among which those outside may stand", () => {
    const head = option(pEnum(["tcp", "pipe"]), { default: "tcp" });
    const grammar = interleave({
      via: head.chain((via) => (via === "tcp" ? interleave({ port: required(pInt) }) : pure(via))),
      verbose: flag(),
    });
    expect(parsed(grammar, "--via tcp --verbose --port 1")).to.deep.equal({ via: { port: 1 }, verbose: true });
    expect(parsed(grammar, "--port 1").via).to.deep.equal({ port: 1 });
    failed(grammar, "--via pipe --port 1");
  });

  it("reports a check that refuses its head", () => {
    const grammar = arg(pInt)
      .check((n) => (n < 1 ? "too few" : undefined))
      .chain((n) => args(pString, { max: n }));
    expect(failed(grammar, "0 a").text).to.include("too few");
  });
});
