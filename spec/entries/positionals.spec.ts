import {
  alt,
  arg,
  args,
  commands,
  field,
  flag,
  GrammarError,
  interleave,
  literal,
  option,
  optional,
  pInt,
  pString,
  required,
  rest,
  run,
  seq,
} from "argriffle";
import { expect } from "chai";
import fc from "fast-check";
import { codes, failed, parsed } from "../support/helpers.js";

const word = arg(pString);

describe("arg", () => {
  it("takes exactly one word", () => {
    expect(parsed(arg(pInt), "7")).to.equal(7);
    expect(["", "7 8", "x"].map((line) => codes(failed(arg(pInt), line)))).to.eql([
      ["missing"],
      ["surplus"],
      ["bad-value"],
    ]);
  });

  it("is optional with any default", () => {
    for (const absent of [0, null, undefined]) expect(parsed(arg(pInt, { default: absent }), "")).to.equal(absent);
  });

  it("is not an option", () => failed(interleave({ file: word }), "--file a"));
});

describe("args", () => {
  it("takes any number of words, which replace its default", () => {
    expect(["", "1 2"].map((line) => parsed(args(pInt), line))).to.eql([[], [1, 2]]);
    expect(["", "1"].map((line) => parsed(args(pInt, { default: [9] }), line))).to.eql([[9], [1]]);
  });

  it("keeps to its bounds", () => {
    const some = args(pInt, { min: 2, max: 3 });
    expect(["1 2", "1 2 3"].map((line) => parsed(some, line).length)).to.eql([2, 3]);
    expect(codes(failed(some, "1"))).to.eql(["missing"]);
    expect(codes(failed(some, "1 2 3 4"))).to.eql(["surplus"]);
  });

  it("needs sound bounds", () => {
    for (const bounds of [{ min: -1 }, { min: 2, max: 1 }, { max: -1 }, { min: 0.5 }])
      expect(() => args(pInt, bounds)).to.throw(GrammarError);
  });
});

describe("positionals", () => {
  it("fill in declaration order, across nested interleave and field", () => {
    const grammar = interleave({ a: word, in: field({ v: flag(), b: word, in: interleave([word, word]) }), e: word });
    expect(parsed(grammar, "1 2 -v 3 4 5")).to.eql({ a: "1", in: { v: true, b: "2", in: ["3", "4"] }, e: "5" });
  });

  it("never swap to suit their value parsers", () => {
    failed(interleave({ n: arg(pInt), name: word }), "a 1");
    failed(interleave({ in: field({ v: flag(), n: arg(pInt) }), name: word }), "a 1");
    failed(interleave({ in: field({ a: word, n: arg(pInt) }), name: word }), "a b 1");
  });

  it("skip an optional one that refuses the word", () => {
    const grammar = interleave({ n: arg(pInt, { default: 0 }), names: args(pString) });
    expect(parsed(grammar, "a 1")).to.eql({ n: 0, names: ["a", "1"] });
  });

  it("leave enough words for the required ones after them", () => {
    const cp = interleave({ sources: args(pString, { min: 1 }), force: flag(), dest: word });
    expect(parsed(cp, "a b --force c")).to.eql({ sources: ["a", "b"], force: true, dest: "c" });
    expect(codes(failed(cp, "a"))).to.eql(["missing"]);
  });

  it("give each as many words as it can have, from the left, however they nest", () => {
    const bounds = fc
      .tuple(fc.nat(2), fc.constantFrom(0, 1, Infinity))
      .map(([min, more]) => ({ min, max: Math.max(min + more, 1) }));
    const { tree } = fc.letrec((tie) => ({
      tree: fc.array(fc.oneof({ maxDepth: 2 }, bounds, tie("tree")), { minLength: 1, maxLength: 3 }),
    }));
    const agrees = (shape, spare) => {
      let flags = 0;
      const declare = (part) =>
        Array.isArray(part)
          ? field({ flag: flag({ long: `f${flags++}` }), parts: interleave(part.map(declare)) }).map(({ parts }) =>
              parts.flat(),
            )
          : args(pInt, part).map((numbers) => [numbers]);
      let left = spare;
      let next = 0;
      const expected = shape.flat(Infinity).map(({ min, max }) => {
        const more = Math.max(0, Math.min(left, max - min));
        left -= more;
        return Array.from({ length: min + more }, () => next++);
      });
      fc.pre(next + left >= 0);
      const result = run(
        declare(shape),
        Array.from({ length: next + left }, (_, i) => `${i}`),
      );
      expect(result.value).to.eql(left ? undefined : expected);
    };
    fc.assert(fc.property(tree, fc.integer({ min: -1, max: 4 }), agrees), { seed: 1, numRuns: 200 });
  });
});

describe("rest", () => {
  const grammar = interleave({ v: flag(), files: args(pString), rest: rest() });

  it("is every word after --, untouched", () => {
    expect(parsed(grammar, ["a", "-v", "--", "b", "-v", "", "--", "—v"])).to.eql({
      v: true,
      files: ["a"],
      rest: ["b", "-v", "", "--", "—v"],
    });
  });

  it("is empty without any", () => {
    for (const line of ["a", "a --"]) expect(parsed(grammar, line)).to.eql({ v: false, files: ["a"], rest: [] });
  });

  it("does not start without --", () => failed(interleave({ rest: rest() }), "a"));

  it("may be declared only once", () => {
    expect(() => run(interleave({ a: rest(), b: rest() }), [])).to.throw(GrammarError, "rest");
  });

  it("belongs to the innermost command that has one", () => {
    const tool = interleave({ outer: rest(), command: commands({ run: grammar, list: args(pString) }) });
    expect(parsed(tool, "run a -- -b")).to.eql({
      outer: [],
      command: { name: "run", value: { v: false, files: ["a"], rest: ["-b"] } },
    });
    expect(parsed(tool, "list a -- -b")).to.eql({ outer: ["-b"], command: { name: "list", value: ["a"] } });
  });

  it("opens in a command that itself follows --", () => {
    expect(parsed(commands({ run: rest() }), "-- run -a b").value).to.eql(["-a", "b"]);
  });
});

describe("an eager rest", () => {
  const tail = rest({ eager: true });
  const sudo = interleave({ v: flag(), user: option(pString), program: word, tail });

  it("starts right after the positional before it", () => {
    expect(parsed(sudo, ["-v", "child", "-v", "--help", ""])).to.eql({
      v: true,
      user: undefined,
      program: "child",
      tail: ["-v", "--help", ""],
    });
    expect(parsed(sudo, "--user a child").tail).to.eql([]);
  });

  it("keeps a -- that comes after it has started", () => expect(parsed(sudo, "rm -- -f").tail).to.eql(["--", "-f"]));

  it("leaves the first word after -- to that positional", () => {
    expect(parsed(sudo, "-- -odd -v --")).to.deep.include({ v: false, program: "-odd", tail: ["-v", "--"] });
  });

  it("lets options stand among the positionals before it", () => {
    const grammar = interleave({ host: word, v: flag(), to: field({ program: word }), tail });
    expect(parsed(grammar, "h -v ls -v")).to.eql({ host: "h", v: true, to: { program: "ls" }, tail: ["-v"] });
  });

  it("waits for as many words as args needs", () => {
    const grammar = interleave({ v: flag(), pair: args(pString, { min: 2 }), tail });
    expect(parsed(grammar, "a -v b c -v")).to.eql({ v: true, pair: ["a", "b"], tail: ["c", "-v"] });
  });

  it("follows an optional positional too", () => {
    const node = interleave({ script: arg(pString, { default: undefined }), tail });
    expect(parsed(node, "a -b")).to.eql({ script: "a", tail: ["-b"] });
    expect(parsed(node, "-- a -b")).to.eql({ script: undefined, tail: ["a", "-b"] });
    expect(parsed(interleave({ script: optional(word), tail }), "a -b")).to.eql({ script: "a", tail: ["-b"] });
  });

  it("with no positional before it, starts at the first word that is not an option", () => {
    const time = interleave({ v: flag(), out: option(pString), tail });
    expect(parsed(time, "--out a ls -v --")).to.eql({ v: false, out: "a", tail: ["ls", "-v", "--"] });
    expect(parsed(time, "-v -- -v").tail).to.eql(["-v"]);
    expect(codes(failed(time, "--nope"))).to.eql(["unknown-option"]);
  });

  it("works inside a command, and hides outer options from its words", () => {
    const tool = interleave({ debug: flag(), command: commands({ exec: sudo, time: tail, list: args(pString) }) });
    expect(parsed(tool, "exec --debug ls --debug").command.value.tail).to.eql(["--debug"]);
    expect(parsed(tool, "time ls --debug")).to.eql({
      debug: false,
      command: { name: "time", value: ["ls", "--debug"] },
    });
    expect(parsed(tool, "list a --debug").debug).to.equal(true);
  });

  it("works in a seq", () => {
    expect(parsed(seq([literal("run"), word, tail]), "run ls -l")).to.eql(["run", "ls", ["-l"]]);
  });

  it("is not started by a positional of another alternative", () => {
    const grammar = alt(
      interleave({ file: word, check: flag({ required: true }) }),
      interleave({ exec: required(pString), tail }),
    );
    expect(parsed(grammar, "a --check")).to.eql({ file: "a", check: true });
    expect(parsed(grammar, "--exec ls a -l")).to.eql({ exec: "ls", tail: ["a", "-l"] });
  });

  it("starts after whichever alternative gave the positional before it", () => {
    const grammar = interleave({ target: alt(arg(pInt), word), tail });
    for (const target of [1, "a"]) expect(parsed(grammar, `${target} -l`)).to.eql({ target, tail: ["-l"] });
  });
});
