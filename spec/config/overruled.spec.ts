// What of a config can fail a run: not what the command line overrules, nor the section of a command that is not loaded.
import * as A from "argriffle";
import { configObject, configText, pConfig } from "argriffle/config";
import { expect } from "chai";
import { argv, codes, failure, success } from "../support/helpers.js";

const { interleave, option, options, required, pInt, pString } = A;

const over = (grammar, line, config) =>
  A.run(grammar, argv(line), { config: [typeof config === "string" ? configText(config) : configObject(config)] });

describe("a bad value of a config", () => {
  const job = interleave({ n: required(pInt) });
  const table = A.commands({ up: job, down: interleave({}) });
  /** An entry under the key `x`, a config that is bad for it, a line that overrules that, and the value. */
  const rows = [
    [option(pInt), "x = a", "-x 1", 1],
    [option(pInt), "x", "-x 1", 1],
    [option(pInt), { x: [1, 2] }, "-x 1", 1],
    [option(pInt), { x: { a: 1 } }, "-x 1", 1],
    [options(pInt), { x: [1, "a"] }, "-x 1", [1]],
    [options(pInt), { x: [1, null] }, "-x 1", [1]],
    [A.pairs(pInt), { x: { a: "b" } }, "-x c=1", { c: 1 }],
    [option(pConfig(job)), { x: { n: "a" } }, "-x n=1", { n: 1 }],
    [A.many(job), { x: [{ n: 1 }, { n: "a" }] }, "-n 1", [{ n: 1 }]],
    [A.many(job), "n = a", "-n 1", [{ n: 1 }]],
    [A.many(table), { x: [{ up: { n: "a" } }] }, "down", [{ name: "down", value: {} }]],
    [table, "x = sideways", "down", { name: "down", value: {} }],
    [table, "[up]\nn = a", "up -n 1", { name: "up", value: { n: 1 } }],
    [A.alt(job, interleave({ m: required(pInt) })), "n = a", "-m 1", { m: 1 }],
    [option(pString).chain(() => job), "n = a", "-n 1", { n: 1 }],
  ];
  for (const [x, config, line, value] of rows) {
    it(`in ${JSON.stringify(config)} is a warning under "${line}", and an error without that`, () => {
      const result = success(over(interleave({ x }), line, config));
      expect(result.value).to.eql({ x: value });
      expect(result.warnings).to.have.length(1);
      expect(failure(over(interleave({ x }), line.startsWith("up") ? "up" : "", config)).errors[0].name).to.equal(
        "config",
      );
    });
  }

  it("is still an error where the line only adds to it", () => {
    expect(codes(over(interleave({ x: options(pInt, { merge: true }) }), "-x 1", "x = a"))).to.eql(["bad-value"]);
  });

  it("is not so with an unknown key, which no line overrules", () => {
    const unknown = [
      [A.many(job), { x: [{ n: 1, other: 2 }] }, "-n 1"],
      [option(pConfig(job)), { x: { n: "a", other: 2 } }, "-x n=1"],
      [table, "[up]\nother = 2", "down"],
    ];
    for (const [x, config, line] of unknown)
      expect(codes(over(interleave({ x }), line, config))).to.include("unknown-key");
  });
});

describe("the section of a lazy command", () => {
  const tool = () => {
    const built: string[] = [];
    const late = (name) =>
      A.lazy(() => {
        built.push(name);
        return interleave({ port: option(pInt), token: option(pString, { secret: true }) });
      });
    const command = A.commands({ up: late("up"), list: interleave({}) });
    return { built, grammar: interleave({ jobs: option(pInt), command }) };
  };

  for (const config of ["[up]\nprot = 1", { up: { prot: 1 } }]) {
    it(`is checked only when the command is entered, in ${JSON.stringify(config)}`, () => {
      const { grammar, built } = tool();
      success(over(grammar, "list", config));
      expect(built).to.eql([]);
      expect(failure(over(grammar, "up", config)).errors.map(({ subject }) => subject)).to.eql(["up.prot"]);
    });
  }

  it("gives its settings, also from the tail of a chain", () => {
    expect(success(over(tool().grammar, "up", "[up]\nport = 1")).value.command.value.port).to.equal(1);
    const { grammar, built } = tool();
    const chained = option(pString, { long: "mode" }).chain(() => grammar);
    success(over(chained, "list", "mode = m\n[up]\nprot = 1"));
    expect(built).to.eql([]);
    expect(codes(over(chained, "up", "mode = m\n[up]\nprot = 1"))).to.eql(["unknown-key"]);
  });

  it("is not built for another error, which shows no line that may hold its secret", () => {
    const { grammar, built } = tool();
    const result = failure(over(grammar, "list", "jobs = x\ntoken = hunter2"));
    expect(codes(result)).to.eql(["bad-value", "unknown-key"]);
    expect(JSON.stringify(result)).not.to.include("hunter2");
    expect(built).to.eql([]);
  });

  it("is named as the place for a key of the command that runs", () => {
    expect(failure(over(tool().grammar, "up", "port = 1")).errors[0].suggestions).to.eql(["up.port"]);
  });
});
