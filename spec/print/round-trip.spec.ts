import * as A from "argriffle";
import { formatConfig } from "argriffle/config";
import { expect } from "chai";
import fc from "fast-check";
import { randomRecord } from "../config/random.js";
import { configured, hostile, person } from "../config/support.js";
import { dice } from "../engine/random.js";
import { argv, parsed } from "../support/helpers.js";

const { interleave, option, options, required, flag, pString, pInt, unparse } = A;

function roundTrip(grammar, value) {
  expect(parsed(grammar, unparse(grammar, value))).to.eql(value);
  for (const separator of [undefined, ";"])
    expect(configured(grammar, formatConfig(grammar, value, { separator }), { separator })).to.eql(value);
}

describe("unparse and formatConfig", () => {
  it("write only what differs from the defaults", () => {
    const value = {
      ...parsed(person, "-p80 --elm --ints 1 --ints 2 --dry-run"),
      address: { city: " a", street: undefined },
    };
    expect(unparse(person, value)).to.eql(["--port=80", "--ints=1", "--ints=2", "--dry-run", "--elm", "--city= a"]);
    expect(formatConfig(person, value)).to.equal(
      'port = 80\nints = 1\nints = 2\ndryRun = true\nprefers = elm\naddress.city = " a"\n',
    );
  });

  it("give back any string, wherever it stands", () => {
    const grammar = interleave({
      long: required(pString),
      s: options(pString),
      first: A.arg(pString),
      more: A.args(pString),
    });
    const value = fc.record({ long: hostile, s: fc.array(hostile), first: hostile, more: fc.array(hostile) });
    fc.assert(
      fc.property(value, (drawn) => roundTrip(grammar, { ...drawn })),
      { seed: 1, numRuns: 300 },
    );
  });

  it("give back the values of random grammars", () => {
    const property = fc.property(dice, (die) => {
      const { grammar, draw } = randomRecord(die);
      roundTrip(grammar, draw());
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it("keep to the word rules that they are given", () => {
    const grammar = interleave({ name: option(pString), n: option(pString), files: A.args(pString) });
    for (const rules of [{ style: "single-dash" }, { permute: false }] as const) {
      const property = fc.property(hostile, fc.array(hostile), (name, files) => {
        const value = { name, n: name, files };
        expect(parsed(grammar, unparse(grammar, value, rules), rules)).to.eql(value);
      });
      fc.assert(property, { seed: 3, numRuns: 200 });
    }
  });

  const tagged = (tag) =>
    required(pString, { long: tag }).map(
      (text) => ({ tag, text }),
      ({ text }) => text,
    );
  const cases = {
    "rounds that only their order tells apart": [
      A.many(interleave({ a: option(pInt), b: option(pInt) })),
      "-b1 -b2 -a3",
    ],
    "alternatives under one key": [interleave({ x: A.many(A.alt(tagged("aa"), tagged("bb"))) }), "--bb 1 --aa 2"],
    "a default that must be written": [
      interleave({ a: A.arg(pString, { default: "x" }), b: A.arg(pString, { default: "y" }) }),
      "x z",
    ],
    "overlapping rounds": [
      interleave({ x: A.merged(A.seq({ a: required(pInt), b: required(pInt) })) }),
      "-a1 -a2 -b3 -b4",
    ],
    "repeated commands": [
      interleave({ x: A.many(A.commands({ a: interleave({ n: flag() }), b: A.pure(0) })) }),
      "a -n b a",
    ],
    "nested commands": [A.commands({ a: interleave({ v: flag(), c: A.commands({ b: A.arg(pInt) }) }) }), "a -v b -1"],
    "an eager rest": [interleave({ program: A.arg(pString), tail: A.rest({ eager: true }) }), "ls -- --help"],
    "a group that only a negation selects": [A.optional(interleave({ color: A.toggle(), v: A.count() })), "--no-color"],
    "such a group under a key": [
      interleave({ look: A.optional(interleave({ color: flag({ negatable: true, default: true }) })) }),
      "--no-color",
    ],
    literals: [A.seq([A.literal("from"), A.arg(pInt), A.optional(A.literal("--up"))]), "from 1 --up"],
    "a fold with an inverse": [
      interleave({ sum: A.fold(pInt, 0, (a, b) => a + b, { inverse: (sum) => [sum] }) }),
      "--sum 1 --sum 2",
    ],
  } as const;
  for (const [name, [grammar, line]] of Object.entries(cases))
    it(`give back ${name}`, () => roundTrip(grammar, parsed(grammar, line)));

  const unwritable = [
    [required(pInt).map(String), "1", "x: it is behind a map with no inverse"],
    [A.fold(pInt, 0, (a, b) => a + b), 1, "x: it is behind a fold with no inverse"],
    [flag().chain(() => A.pure(1)), 1, "x: it is behind a chain with no inverse"],
    [required(pInt), 1.5, "x: no input gives this value"],
    [required(pInt).check(() => "too big"), 1, "x: too big"],
    [options(pString, { default: ["en"] }), [], "reads back"],
  ] as const;
  for (const [x, value, cause] of unwritable) {
    it(`throw a GrammarError that says "${cause}"`, () => {
      for (const write of [unparse, formatConfig])
        expect(() => write(interleave({ x }), { x: value } as never)).to.throw(A.GrammarError, cause);
    });
  }
});

describe("unparse", () => {
  it("puts rounds that would claim a word after the positionals", () => {
    const tag = A.many(A.adjacent(A.seq([required(pString, { long: "tag" }), A.optional(A.arg(pString))])));
    const value = { files: ["a"], tag: [["x", undefined]] };
    expect(unparse(interleave({ files: A.args(pString), tag }), value)).to.eql(["a", "--tag=x"]);
  });

  it("ends the options before a rest that only unknown options precede", () => {
    const grammar = interleave({ passed: A.args(pString, { unknown: true }), tail: A.rest({ eager: true }) });
    expect(unparse(grammar, parsed(grammar, "--zz -- a"))).to.eql(["--zz", "--", "a"]);
  });

  it("writes a joined option as it is declared, and an empty list under split", () => {
    const grammar = interleave({
      define: A.pairs(pString, { joined: ":" }),
      tag: options(pString, { split: ",", default: ["a"] }),
    });
    expect(unparse(grammar, { define: { K: "v" }, tag: [] })).to.eql(["--define:K=v", "--tag="]);
    expect(() => unparse(grammar, { define: {}, tag: ["a,b"] })).to.throw(A.GrammarError, 'tag: an item holds ","');
  });

  it("writes no line that draws a warning, where there is another", () => {
    const grammar = interleave({ o: option(pString), wipe: flag(), files: A.args(pString) });
    expect(unparse(grammar, { o: "=x", wipe: true, files: ["false"] })).to.eql(["-o", "=x", "--wipe", "--", "false"]);
  });

  it("gives back what any line gave, under each setting of the word rules", () => {
    const shared = {
      wipe: flag({ short: "w" }),
      k: flag({ default: true }),
      color: A.toggle(),
      o: option(pString),
      i: option(pString, { implicit: "on" }),
      output: option(A.pEnum(["a", "A", "true"])),
      tag: options(pString, { split: ",", default: ["a"] }),
      define: A.pairs(pString, { joined: ":" }),
      external: options(pString, { joined: "." }),
      group: A.optional(interleave({ g: flag(), list: options(pString, { split: " " }) })),
    };
    const grammars = [
      { files: A.args(pString) },
      { files: A.args(pString, { split: "," }), tail: A.rest() },
      { files: A.args(pString, { unknown: true }), tail: A.rest({ eager: true }) },
      { files: A.args(pString, { unknown: true, min: 2 }), tail: A.rest({ eager: true }) },
      { first: A.arg(pString), tail: A.rest({ eager: true, unknown: true }) },
      { command: A.commands({ true: A.args(pString), a: A.pure(1) }) },
    ].map((more) => interleave({ ...shared, ...more }));
    const phrases = [
      ...[
        "-w",
        "--wipe=true",
        "--WIPE",
        "-k=false",
        "--no-color",
        "--color false",
        "-g",
        "-g=no",
        "--list=",
        "--list=a",
      ],
      ...["-o =x", "-o==x", "-o=", "-o utput", "-o-x", "-i", "-i=", "-i==x", "--output A", "--output=TRUE"],
      ...["--tag=", "--tag=a,", "--tag=,b,c", "--define:K=v", "--define:K=", "--define:a.b c", "--external.fs"],
      ...["--external=", "a", "a,b", ",", "true", "false", "--", "--", "--zz", "-5", "-"],
    ];
    const rules = fc.record({
      style: fc.constantFrom("gnu", "gnu", "single-dash"),
      spellings: fc.record({
        flagValues: fc.constantFrom(undefined, "attached", "next"),
        shortEquals: fc.boolean(),
        anyCase: fc.boolean(),
      }),
    });
    const line = fc.array(fc.constantFrom(...phrases), { maxLength: 5 }).map((some) => argv(some.join(" ")));
    let read = 0;
    const property = fc.property(fc.constantFrom(...grammars), line, rules, (grammar, words, settings) => {
      const result = A.run(grammar, words, settings);
      if (result.kind !== "success") return;
      read++;
      const strict = { ...settings, doubtful: "error" } as const;
      expect(parsed(grammar, unparse(grammar, result.value, strict), strict)).to.eql(result.value);
    });
    fc.assert(property, { seed: 5, numRuns: 600 });
    expect(read).to.be.above(150);
  });

  it("passes on no word that a program would answer itself", () => {
    for (const word of ["--completion", "--completion=zsh", "--argriffle-complete", "--help"])
      expect(unparse(A.args(pString, { unknown: true }), [word])).to.eql(["--", word]);
  });
});
