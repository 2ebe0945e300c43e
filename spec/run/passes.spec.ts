import { setImmediate as tick } from "node:timers/promises";
import * as A from "argriffle";
import { configText, pConfig } from "argriffle/config";
import { expect } from "chai";
import * as v from "valibot";
import { z } from "zod";
import { started } from "../support/helpers.js";

const { arg, args, flag, GrammarError, interleave, option, pAsync, pSchema, pString, required } = A;

/** A parser that knows the names which start with a vowel. `rounds` has the words of each lot that was awaited together. */
function users() {
  const rounds = [];
  let open: string[] | undefined;
  const parser = pAsync({
    type: "USER",
    async parse(name) {
      if (!open) rounds.push((open = []));
      open.push(name);
      await tick();
      open = undefined;
      if (!/^[aeiou]/.test(name)) throw new Error("no such user");
      return name.toUpperCase();
    },
  });
  return { parser, rounds };
}

async function outcome(grammar, line, settings?) {
  const { status, stdout, stderr } = await started(
    grammar,
    (value, io) => io.stdout.write(JSON.stringify(value)),
    line,
    settings,
  );
  return status ? stderr : JSON.parse(stdout);
}

describe("an async value parser", () => {
  it("has independent words awaited together, each once, from every source", async () => {
    const { parser, rounds } = users();
    const grammar = interleave({
      to: args(parser),
      cc: option(A.pList(parser)),
      by: option(parser, { env: "BY" }),
      as: option(parser),
    });
    const settings = { env: { BY: "uma" }, config: [configText("as = ada")] };
    expect(await outcome(grammar, "ada eve ada --cc ian,eve,oz", settings)).to.eql({
      to: ["ADA", "EVE", "ADA"],
      cc: ["IAN", "EVE", "OZ"],
      by: "UMA",
      as: "ADA",
    });
    expect(rounds.map((words) => words.sort())).to.eql([["ada", "eve", "ian", "oz", "uma"]]);
  });

  it("is not called for the section of a command that does not run", async () => {
    const { parser, rounds } = users();
    const tool = A.commands({ a: interleave({ by: option(parser) }), b: interleave({ by: option(parser) }) });
    const settings = { config: [configText("a.by = ada\nb.by = bob")] };
    expect(await outcome(tool, "a", settings)).to.eql({ name: "a", value: { by: "ADA" } });
    expect(rounds).to.eql([["ada"]]);
    expect(await outcome(tool, "b", settings)).to.include("no such user");
  });

  it("steers the parse as any other does", async () => {
    const { parser, rounds } = users();
    const either = interleave({ user: arg(parser, { default: "me" }), files: args(pString) });
    expect(await outcome(either, "x.txt")).to.eql({ user: "me", files: ["x.txt"] });
    const chained = arg(parser).chain((name) => interleave({ name: A.pure(name), friend: required(parser) }));
    expect(await outcome(chained, "ada --friend eve")).to.eql({ name: "ADA", friend: "EVE" });
    expect(rounds).to.eql([["x.txt"], ["ada"], ["eve"]]);
    expect(await outcome(arg(pConfig(interleave({ by: required(parser) }))), "by=ada")).to.eql({ by: "ADA" });
  });

  it("may be made within a chain", async () => {
    const calls = [];
    const within = (repo) => arg(pAsync({ parse: async (name) => calls.push(name) && `${repo.name}/${name}` }));
    expect(await outcome(interleave({ name: required(pString) }).chain(within), "--name a b")).to.equal("a/b");
    expect(calls).to.eql(["b"]);
    class Repo {
      name = "a";
    }
    const endless = required(A.pValue({ parse: () => new Repo() }), { long: "repo" }).chain(within);
    expect(await outcome(endless, "--repo a b").catch((error) => error.message)).to.include("make it once");
  });

  it("is not given a secret that follows a misspelt option", async () => {
    const { parser, rounds } = users();
    const grammar = interleave({ token: required(pString, { secret: true }), to: args(parser) });
    const names = Array.from({ length: 12 }, (_, i) => `a${i}`);
    const text = await outcome(grammar, ["--tokn", "hunter2", ...names, "bob"]);
    expect(text).to.include("2 problems").and.include("no such user");
    expect(rounds.flat()).to.eql([...names, "bob"]);
  });

  it("lets a map or a check run once, on real values", async () => {
    const seen = [];
    const note = (value) => void seen.push(value);
    await outcome(interleave({ user: arg(users().parser).check(note), dry: flag().map(note) }), "ada");
    expect(seen).to.eql(["ADA", false]);
  });

  it("is refused with the message of its rejection", async () => {
    expect(await outcome(interleave({ to: required(users().parser) }), "--to bob")).to.include(
      "bad value for --to: no such user",
    );
  });

  it("is not called for help", async () => {
    const { parser, rounds } = users();
    expect((await started(arg(parser), () => 1, "ada --help")).status).to.equal(0);
    expect(rounds).to.eql([]);
  });

  it("is asked by repair only about the lines that it offers", async () => {
    const { parser, rounds } = users();
    const grammar = interleave({
      owner: option(parser),
      ...Object.fromEntries([..."abcdefgh"].map((key) => [key, option(parser)])),
    });
    expect(await outcome(grammar, "--onwer ada")).to.include("Try:  t --owner ada\n");
    expect(await outcome(grammar, "--onwer bob"))
      .to.include("no such user")
      .and.not.include("--owner bob");
    expect(rounds.flat()).to.eql(["ada", "bob"]);
  });

  it("is called a bounded number of times by repair", async () => {
    const { parser, rounds } = users();
    const line = Array.from({ length: 12 }, (_, i) => `--onwer=x${i}`);
    expect(await outcome(interleave({ owner: A.options(parser) }), line)).not.to.match(/Try:.*--owner[= ]x\d/);
    expect(rounds.flat().length).to.be.at.most(8);
  });

  it("keeps two runs at once apart", async () => {
    const grammar = arg(users().parser);
    expect(await Promise.all(["ada", "eve"].map((name) => outcome(grammar, name)))).to.eql(["ADA", "EVE"]);
  });

  it("throws, anywhere but under start, a GrammarError that names it", () => {
    const grammar = interleave({ to: option(A.pList(users().parser)) });
    for (const use of [
      () => A.run(grammar, []),
      () => A.main(grammar, { argv: [] }),
      () => A.unparse(grammar, { to: ["a"] }),
    ])
      expect(use).to.throw(GrammarError, "start");
  });
});

describe("an async schema", () => {
  it("works under start, and sees each word once", async () => {
    const calls = [];
    const known = async (name) => calls.push(name) > 0 && name !== "bob";
    const yup = {
      "~standard": {
        validate: async (name) => ((await known(name)) ? { value: name } : { issues: [{ message: "unknown" }] }),
      },
    };
    for (const schema of [
      v.pipeAsync(v.string(), v.checkAsync(known, "unknown")),
      yup,
      z.string().refine(known, "unknown"),
    ]) {
      calls.length = 0;
      expect(await outcome(args(pSchema(schema)), "ada eve ada")).to.eql(["ada", "eve", "ada"]);
      expect(calls).to.eql(["ada", "eve"]);
      expect(await outcome(args(pSchema(schema)), "bob")).to.include("unknown");
    }
  });

  it("is refused, and no more, when a refinement throws", async () => {
    const down = z.string().refine(() => Promise.reject(new Error("no network")));
    expect(await outcome(arg(pSchema(down)), "ada")).to.include("no network");
    await tick();
  });
});

describe("completion under start", () => {
  const branch = A.pValue({
    parse: String,
    complete: async (_, { given }) => [`${given("--repo")}/main`, `${given("dir")}/x`],
  });
  const grammar = interleave({
    repo: option(users().parser, { env: "REPO" }),
    branch: option(A.pList(branch)),
    dir: arg(pString),
  });
  const offers = async (line, settings?) =>
    (await started(grammar, () => 1, ["--argriffle-complete", "words", ...line.split(" ")], settings)).stdout.match(
      /(?<=word\t)\S+/g,
    );

  it("awaits a completer, and tells it what the line, the environment or config has so far", async () => {
    expect(await offers("d --repo ada --branch ")).to.eql(["ADA/main", "d/x"]);
    expect(await offers("--branch a,E", { env: { REPO: "eve" } })).to.eql(["a,EVE/main"]);
    expect(await offers("--branch I", { config: [configText("repo = ian")] })).to.eql(["IAN/main"]);
    expect(await offers("--repo bob --branch ")).to.eql(["undefined/main", "undefined/x"]);
  });
});

describe("a chain under start", () => {
  const cyclic = (n) => {
    const value = { self: {}, n };
    return (value.self = value);
  };
  const shared = {};
  const hidden = Symbol();
  class Stamp extends Date {
    #n;
    constructor(n) {
      super(0);
      this.#n = n;
    }
    n() {
      return this.#n;
    }
  }

  /** What a function sees of each value, with the values in the rounds of one line, before a word that is awaited. */
  function seen(makers, see, last: A.ValueParser<string> = users().parser) {
    const round = required(A.pValue({ parse: (n) => makers[n]() }), { long: "at" }).chain((one) => A.pure(see(one)));
    const grammar = interleave([A.many(round), arg(last)]).map(([rounds]) => rounds);
    return outcome(grammar, "ada --at 0 --at 1");
  }

  for (const [what, one, other, see] of [
    ["the order of keys", () => ({ a: 1, b: 1 }), () => ({ b: 1, a: 1 }), Object.keys],
    ["a key that holds undefined", () => ({ a: undefined }), () => ({}), Object.keys],
    ["a symbol", () => ({ [hidden]: 1 }), () => ({ [hidden]: 2 }), (value) => value[hidden]],
    ["a prototype", () => ({}), () => Object.create(null), (value) => "toString" in value],
    ["the length of a sparse array", () => Array(1), () => Array(2), (value) => value.length],
    ["a part of cyclic data", () => cyclic(1), () => cyclic(2), (value) => value.self.n],
    ["what they share", () => [shared, shared], () => [{}, {}], ([a, b]) => a === b],
    ["a private field of a date", () => new Stamp(1), () => new Stamp(2), (value) => value.n()],
    ["what the function takes out of them", () => [1, 2], () => [2], (value) => value.shift()],
    ["the sign of zero", () => 0, () => -0, (value) => 1 / value > 0],
  ] as [string, () => unknown, () => unknown, (value) => unknown][]) {
    it(`tells values apart by ${what}`, async () => {
      expect(await seen([one, other], see)).to.eql([see(one()), see(other())]);
    });
  }

  it("tells constants apart by identity, where nothing is awaited", async () => {
    expect(await seen([() => shared, () => ({})], (value) => value === shared, pString)).to.eql([true, false]);
  });

  it("keeps an async parser that it made for cyclic data, a date or a URL", async () => {
    for (const parse of [cyclic, () => new Date(0), () => new URL("a://b")]) {
      const calls = [];
      const within = () => arg(pAsync({ parse: async (word) => calls.push(word) }));
      await outcome(required(A.pValue<unknown>({ parse }), { long: "at" }).chain(within), "--at 1 b");
      expect(calls).to.eql(["b"]);
    }
  });
});
