import {
  alt,
  field,
  fold,
  GrammarError,
  interleave,
  many,
  option,
  optional,
  options,
  optionsf,
  optionsl,
  pairs,
  pInt,
  pString,
  required,
  run,
} from "argriffle";
import { expect } from "chai";
import { argv, codes, failed, parsed, success } from "../support/helpers.js";

const valuesOf = (entry, ...lines) => lines.map((line) => parsed(interleave({ n: entry }), line).n);
const codesOf = (entry, line) => codes(failed(interleave({ n: entry }), line));

describe("an entry with a value", () => {
  it("required occurs exactly once", () => {
    expect(valuesOf(required(pInt), "-n1")).to.eql([1]);
    expect(codesOf(required(pInt), "")).to.eql(["missing"]);
    expect(codesOf(required(pInt), "-n1 -n1")).to.eql(["repeated"]);
    expect(codesOf(required(pInt), "-nx")).to.eql(["bad-value"]);
  });

  it("option occurs at most once", () => {
    expect(valuesOf(option(pInt), "", "-n0")).to.eql([undefined, 0]);
    expect(codesOf(option(pInt), "-n1 -n2")).to.eql(["repeated"]);
  });

  it("options keeps input order, and replaces its default list", () => {
    expect(valuesOf(options(pInt), "", "-n3 -n1 -n3")).to.eql([[], [3, 1, 3]]);
    expect(valuesOf(options(pString, { default: ["en"] }), "-n fr", "")).to.eql([["fr"], ["en"]]);
  });

  it("optionsl keeps the last, and optionsf the first", () => {
    expect(valuesOf(optionsl(pInt), "", "-n1 -n2 -n3")).to.eql([undefined, 3]);
    expect(valuesOf(optionsf(pInt), "", "-n1 -n2 -n3")).to.eql([undefined, 1]);
  });

  it("judges the values that it does not keep", () => {
    expect(codesOf(optionsl(pInt), "-nx -n1")).to.eql(["bad-value"]);
    expect(codesOf(optionsf(pInt), "-n1 -nx")).to.eql(["bad-value"]);
  });

  it("gives its default, as it is, when absent", () => {
    for (const entry of [option, optionsl, optionsf]) {
      for (const absent of [0, 5, null])
        expect(valuesOf(entry(pInt, { default: absent }), "", "-n1")).to.eql([absent, 1]);
    }
  });

  it("gives its implicit value when bare", () => {
    for (const entry of [required, option, optionsl, optionsf]) {
      for (const implicit of [0, false, null])
        expect(valuesOf(entry(pInt, { implicit }), "-n", "-n2")).to.eql([implicit, 2]);
    }
    expect(valuesOf(options(pInt, { implicit: 1 }), "-n -n2 -n")).to.eql([[1, 2, 1]]);
  });

  it("fold updates its field in input order", () => {
    expect(
      valuesOf(
        fold(pInt, ">", (text, n) => text + n),
        "",
        "-n1 -n2",
      ),
    ).to.eql([">", ">12"]);
    expect(() => fold(pInt, (a, b) => a + b)).to.throw(GrammarError, "fold");
  });

  it("fold updates once for each value, on the chosen parse alone", () => {
    const seen = [];
    const branch = (name) => interleave({ n: fold(pInt, 0, (_, n) => seen.push(name + n)), [name]: required(pInt) });
    parsed(alt(branch("a"), branch("b")), "-n1 -n2 -b0");
    expect(seen).to.eql(["b1", "b2"]);
  });

  it("pairs gathers a record, in which the last value for a key wins", () => {
    expect(valuesOf(pairs(pString), "", "-na=1 -n b=x,y=z -na=")).to.eql([{}, { a: "", b: "x,y=z" }]);
    expect(valuesOf(pairs(pInt, { default: { a: 1 } }), "", "-nb=2")).to.eql([{ a: 1 }, { b: 2 }]);
    expect(codesOf(pairs(pInt), "-na")).to.eql(["bad-value"]);
    expect(Object.entries(valuesOf(pairs(pInt), "-n__proto__=1")[0])).to.eql([["__proto__", 1]]);
  });
});

describe("an entry's names", () => {
  it("come from its key", () => {
    const names = {
      dryRun: "--dry-run",
      parseURLPath: "--parse-url-path",
      ipv6Only: "--ipv6-only",
      "a-b": "--a-b",
      a_b: "--a_b",
      x: "-x",
      X: "-X",
    };
    for (const [key, name] of Object.entries(names)) {
      expect(parsed(interleave({ [key]: option(pInt) }), [name, "1"])).to.eql({ [key]: 1 });
    }
  });

  it("include no other", () => {
    for (const line of ["-d 1", "--dryRun 1", "--x 1"])
      failed(interleave({ dryRun: option(pInt), x: option(pInt) }), line);
  });

  it("come from the nearest key, through any combinator", () => {
    const grammar = interleave({ port: optional(required(pInt).map(String)), tag: many(required(pString)) });
    expect(parsed(grammar, "--tag a --port 1")).to.eql({ port: "1", tag: ["a"] });
  });

  it("may be several, and then replace the key's", () => {
    const grammar = interleave({ tint: options(pInt, { long: ["color", "colour"], short: ["c", "C"] }) });
    expect(parsed(grammar, "--color 1 --colour 2 -c3 -C4").tint).to.eql([1, 2, 3, 4]);
    failed(grammar, "--tint 1");
  });

  it("share one count", () => {
    expect(codesOf(option(pInt, { long: "number" }), "--number 1 -n 2")).to.eql(["repeated"]);
  });

  it("may be short only", () => {
    const grammar = interleave({ jobs: option(pInt, { long: false, short: "j" }) });
    expect(parsed(grammar, "-j2")).to.eql({ jobs: 2 });
    failed(grammar, "--jobs 2");
  });

  it("must be well formed, and there must be one", () => {
    for (const info of [
      { long: "--a" },
      { long: "a b" },
      { long: "a=b" },
      { long: "" },
      { short: "ab" },
      { short: "-" },
      { long: false },
    ]) {
      expect(() => run(interleave({ jobs: option(pInt, info) }), [])).to.throw(GrammarError, "jobs");
    }
    expect(() => run(option(pInt), [])).to.throw(GrammarError, "name");
  });
});

describe("an entry's info", () => {
  const help = (info, settings?) => run(interleave({ token: option(pInt, info) }), ["--help"], settings).text;

  it("gives help its text and metavar", () => {
    expect(help({ help: "Opens doors", metavar: "KEY" })).to.match(/--token <KEY> +Opens doors/);
  });

  it("hidden keeps it out of help and suggestions, but it still works", () => {
    const grammar = interleave({ token: option(pInt, { hidden: true }) });
    expect(help({ hidden: true })).not.to.include("token");
    expect(failed(grammar, "--tokn 1").text).not.to.include("token");
    expect(parsed(grammar, "--token 1")).to.eql({ token: 1 });
  });

  it("env names a variable, which help shows without its value", () => {
    const env = { TOKEN: "4711" };
    expect(parsed(interleave({ token: required(pInt, { env: "TOKEN" }) }), "", { env })).to.eql({ token: 4711 });
    expect(help({ env: "TOKEN" }, { env }))
      .to.include("TOKEN")
      .and.not.include("4711");
  });

  it("secret keeps its value out of errors and help", () => {
    expect(help({ secret: true, default: 4711 })).not.to.include("4711");
    expect(failed(interleave({ token: option(pInt, { secret: true }) }), "--token hunter2").text).not.to.include(
      "hunter2",
    );
  });

  it("deprecated warns once, and only when it is used", () => {
    const grammar = interleave({
      old: options(pInt, { deprecated: "use --new" }),
      older: many(required(pInt, { deprecated: true })),
    });
    const warnings = (line) => success(run(grammar, argv(line))).warnings;
    expect(warnings("")).to.eql([]);
    const [first, second, ...more] = warnings("--old 1 --old 2 --older 1 --older 2");
    expect(first).to.match(/--old .*deprecated.*use --new/);
    expect(second).to.match(/--older .*deprecated/);
    expect(more).to.eql([]);
  });
});

describe("field", () => {
  const endpoint = { host: option(pString), port: required(pInt) };

  it("gives a sub-record whose entries interleave with its parent's", () => {
    const grammar = interleave({ n: option(pInt), to: field(endpoint) });
    expect(parsed(grammar, "--port 1 -n2 --host h")).to.eql({ n: 2, to: { host: "h", port: 1 } });
  });

  it("serves twice under two prefixes, and not without them", () => {
    const grammar = interleave({ db: field(endpoint, { prefix: "db" }), web: field(endpoint, { prefix: "webApp" }) });
    expect(parsed(grammar, "--web-app-port 80 --db-port 5432 --db-host h")).to.eql({
      db: { host: "h", port: 5432 },
      web: { host: undefined, port: 80 },
    });
    expect(() => run(interleave({ a: field(endpoint), b: field(endpoint) }), [])).to.throw(GrammarError, "--host");
  });

  it("nests prefixes, which apply to long names and one-letter keys but not to short names", () => {
    const inner = field({ x: option(pInt), size: option(pInt, { long: "max", short: "s" }) }, { prefix: "pool" });
    const grammar = field({ inner }, { prefix: "db" });
    for (const size of ["--db-pool-max=2", "-s2"])
      expect(parsed(grammar, ["--db-pool-x=1", size])).to.eql({ inner: { x: 1, size: 2 } });
  });

  it("has a heading in help", () => {
    expect(run(interleave({ db: field(endpoint, { heading: "Database" }) }), ["-h"]).text).to.match(
      /^Database:?\n +--host/m,
    );
  });

  it("needs a well-formed prefix", () => {
    for (const prefix of ["--db", "a b", "a=b"])
      expect(() => field(endpoint, { prefix })).to.throw(GrammarError, "prefix");
  });
});
