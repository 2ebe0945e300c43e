import {
  alt,
  arg,
  args,
  choose,
  commands,
  count,
  EOT,
  field,
  flag,
  flags,
  fold,
  GrammarError,
  interleave,
  many,
  option,
  optional,
  options,
  pairs,
  pInt,
  pString,
  pure,
  required,
  rest,
  run,
  seq,
  toStream,
} from "argriffle";
import { expect } from "chai";
import fc from "fast-check";
import { argv, codes, failed, failure, parsed, success } from "../support/helpers.js";

const grammar = interleave({
  name: option(pString, { short: "n" }),
  port: option(pInt, { short: "p", default: 80 }),
  v: flag(),
  address: field({ city: option(pString, { default: "Delft" }), street: option(pString) }),
  words: args(pString),
});

const word = fc.oneof(
  fc.constantFrom("", "-", "--", "-v", "-n", "-vp", "--name", "--port=1", "--city", "7", "--help", "--nmae", "—v"),
  fc.string({ unit: fc.constantFrom(..."-=nvp1 é\n\0\ud800"), maxLength: 5 }),
);

describe("the stream", () => {
  it("is each argument followed by EOT", () => {
    expect(EOT).to.equal("\x04");
    expect([[], [""], ["a", "", "b"]].map(toStream)).to.eql(["", EOT, `a${EOT}${EOT}b${EOT}`]);
  });

  it("gives the result that its array gives, and neither ever throws", () => {
    const same = (words) => {
      expect(JSON.stringify(run(grammar, toStream(words)))).to.equal(JSON.stringify(run(grammar, words)));
    };
    fc.assert(fc.property(fc.array(word, { maxLength: 6 }), same), { seed: 1, numRuns: 200 });
  });

  it("may leave out its last EOT", () => {
    expect(success(run(grammar, `-n${EOT}Ada L`)).value.name).to.equal("Ada L");
  });

  it("keeps an EOT inside an array element as data", () => {
    const value = parsed(grammar, ["-n", `a${EOT}-v`, `${EOT}`, `b${EOT}--help${EOT}`]);
    expect(value).to.deep.include({ name: `a${EOT}-v`, v: false, words: [EOT, `b${EOT}--help${EOT}`] });
    failed(grammar, [`--port${EOT}1`]);
  });

  it("is what the offset of an error refers to", () => {
    const words = [`a${EOT}b`, "", "😀", "--nmae", "x"];
    const [{ index, offset }] = failed(grammar, words).errors;
    expect(index).to.equal(3);
    expect(toStream(words).slice(offset)).to.equal(`--nmae${EOT}x${EOT}`);
  });
});

describe("run", () => {
  it("leaves its input and settings alone, and reads no environment of its own", () => {
    const settings = Object.freeze({ defaults: Object.freeze({ words: Object.freeze(["a"]) }) });
    expect(success(run(grammar, Object.freeze(["-v"]), settings)).value.words).to.eql(["a"]);
    failure(run(grammar, Object.freeze(["--nmae", "a"]), settings));
    expect(parsed(option(pString, { long: "path", env: "PATH" }), "")).to.equal(undefined);
  });

  it("says which word a value came from", () => {
    const { origin, warnings } = success(run(grammar, argv("-v --city=Gouda")));
    expect(origin("address.city")).to.eql({ source: "argv", index: 1, word: "--city=Gouda" });
    expect(origin("port")).to.eql({ source: "default" });
    expect(warnings).to.eql([]);
  });

  it("blames only what is missing", () => {
    const { errors } = failed(interleave({ min: required(pInt), max: required(pInt) }), "--max 9");
    expect(errors.map(({ code, subject }) => [code, subject])).to.eql([["missing", "--min"]]);
  });

  describe("keeps alternatives open", () => {
    const wait = option(pInt, { implicit: 1 });

    it("while they share an option", () => {
      const tcp = interleave({ tcp: flag({ required: true }), wait });
      const pipe = interleave({ pipe: flag({ required: true }), wait });
      expect(parsed(alt(tcp, pipe), "--wait --pipe")).to.eql({ pipe: true, wait: 1 });
    });

    it("unless nothing can tell them apart", () => {
      const id = () => interleave({ id: required(pInt) });
      expect(() => run(alt(id(), id()), [])).to.throw(GrammarError, "--id");
    });
  });

  it("gives each round of a group its own options, and wants the last one finished", () => {
    const inputs = many(seq({ rate: option(pInt), in: required(pString) }));
    expect(parsed(inputs, "--rate 8 --in a --in b")).to.eql([
      { rate: 8, in: "a" },
      { rate: undefined, in: "b" },
    ]);
    expect(failed(inputs, "--in a --rate 8").text).to.match(/--in|--rate/);
  });
});

describe("the value", () => {
  it("is a plain object with every declared key, in order", () => {
    const value = parsed(grammar, "a -v");
    expect(Object.getPrototypeOf(value)).to.equal(Object.prototype);
    expect(Object.keys(value)).to.eql(["name", "port", "v", "address", "words"]);
    expect(Object.keys(value.address)).to.eql(["city", "street"]);
  });

  it("may have any key", () => {
    const value = parsed(interleave({ ["__proto__"]: pairs(pInt), constructor: flag() }), "--__proto__ a=1");
    expect(Object.getPrototypeOf(value)).to.equal(Object.prototype);
    expect(JSON.stringify(value)).to.equal('{"__proto__":{"a":1},"constructor":false}');
  });

  it("can be changed, at any depth, without changing a later run", () => {
    const deep = () => ({ list: [{ n: 1 }], map: new Map([["k", [1]]]), set: new Set([1]), date: new Date(0) });
    const everything = interleave({
      option: option(pString, { default: deep() }),
      implicit: option(pString, { implicit: deep() }),
      options: options(pString, { default: [deep()] }),
      empty: options(pString),
      fold: fold(pString, deep(), (total, n) => Object.assign(total, { n: total.list.push(n) })),
      pairs: pairs(pInt),
      flag: flag({ value: deep() }),
      row: flags([{ long: "row", value: deep() }]),
      pure: pure(deep()),
      given: option(pString),
      args: args(pString),
      rest: rest(),
    });
    const spoil = (value) => {
      if (typeof value !== "object" || !value) return;
      for (const item of value instanceof Map ? value.values() : Object.values(value)) spoil(item);
      value.clear?.();
      value.setTime?.(1);
      value.push?.("spoilt");
      value.spoilt = true;
    };
    const settings = { defaults: { given: deep() } };
    for (const line of ["", "--implicit --flag --row --fold a --pairs a=1"]) {
      const first = parsed(everything, line, settings);
      const before = structuredClone(first);
      spoil(first);
      expect(parsed(everything, line, settings)).to.eql(before);
    }
  });
});

describe("settings.defaults", () => {
  it("outranks an entry's default, at any depth, and yields to the command line", () => {
    const defaults = { port: 8080, name: "Ada", address: { street: "Markt" } };
    const address = { city: "Delft", street: "Markt" };
    expect(parsed(grammar, "", { defaults })).to.deep.include({ port: 8080, name: "Ada", address });
    expect(parsed(grammar, "-p80 --street A", { defaults })).to.deep.include({
      port: 80,
      address: { ...address, street: "A" },
    });
  });

  it("counts falsy values, but not undefined", () => {
    expect(parsed(grammar, "", { defaults: { port: 0, name: "" } })).to.include({ port: 0, name: "" });
    expect(parsed(grammar, "", { defaults: { port: undefined } }).port).to.equal(80);
  });

  it("meets a demand", () => {
    const strict = interleave({ port: required(pInt), mode: choose([{ long: "a", value: 1 }]), file: arg(pString) });
    const defaults = { port: 1, mode: 1, file: "f" };
    expect(parsed(strict, "", { defaults })).to.eql(defaults);
    expect(codes(failed(strict, "", { defaults: { port: 1, mode: 1 } }))).to.eql(["missing"]);
  });

  it("is replaced, not extended, by a list or a count", () => {
    const lists = interleave({ lang: options(pString), v: count() });
    expect(parsed(lists, "--lang fr -v", { defaults: { lang: ["en"], v: 3 } })).to.eql({ lang: ["fr"], v: 1 });
  });

  it("reaches into a command and an optional group", () => {
    const tool = interleave({
      tls: optional(field({ cert: required(pString), key: required(pString) })),
      command: commands({ serve: interleave({ port: option(pInt) }), stop: interleave({ port: option(pInt) }) }),
    });
    const defaults = { tls: { cert: "c", key: "k" }, command: { name: "serve", value: { port: 1 } } };
    expect(parsed(tool, "", { defaults })).to.eql(defaults);
    expect(parsed(tool, "--key K stop", { defaults })).to.eql({
      tls: { cert: "c", key: "K" },
      command: { name: "stop", value: { port: undefined } },
    });
  });

  it("is judged by a check, and does not outlast its run", () => {
    const checked = grammar.check(({ port }) => (port > 99 ? "too high" : undefined));
    expect(codes(failed(checked, "", { defaults: { port: 100 } }))).to.eql(["check"]);
    expect(parsed(checked, "").port).to.equal(80);
  });
});
