import { change, choose, count, field, flag, flags, GrammarError, interleave, run } from "argriffle";
import { expect } from "chai";
import { codes, failed, parsed } from "../support/helpers.js";

const valuesOf = (color, ...lines) => lines.map((line) => parsed(interleave({ color }), line).color);
const codesOf = (color, line) => codes(failed(interleave({ color }), line));

describe("flag", () => {
  it("is false until given, and may repeat", () => {
    expect(valuesOf(flag(), "", "--color", "--color --color")).to.eql([false, true, true]);
  });

  it("may be required", () => {
    expect(valuesOf(flag({ required: true }), "--color --color")).to.eql([true]);
    expect(codesOf(flag({ required: true }), "")).to.eql(["missing"]);
  });

  it("gives info.value when given, even a falsy one", () => {
    expect(valuesOf(flag({ value: "on" }), "", "--color")).to.eql([undefined, "on"]);
    expect(valuesOf(flag({ value: 0, default: 8 }), "", "--color")).to.eql([8, 0]);
  });

  it("has a --no- form only when negatable, and the last wins", () => {
    const color = flag({ negatable: true, default: true, short: "c" });
    expect(valuesOf(color, "", "--no-color", "--no-color -c", "--color --no-color")).to.eql([true, false, true, false]);
    expect(codesOf(flag(), "--no-color")).to.eql(["unknown-option"]);
  });

  it("negates each long name, before any prefix", () => {
    const color = field({ on: flag({ long: ["color", "colour"], negatable: true, default: true }) }, { prefix: "log" });
    expect(valuesOf(color, "--no-log-color", "--no-log-colour")).to.eql([{ on: false }, { on: false }]);
  });

  it("goes back to its default when it has a value and is negated", () => {
    expect(valuesOf(flag({ value: "on", default: "off", negatable: true }), "--color --no-color")).to.eql(["off"]);
  });

  it("needs a long name to be negatable, and a free --no- form", () => {
    expect(() => run(interleave({ c: flag({ negatable: true }) }), [])).to.throw(GrammarError, "long name");
    expect(() => run(interleave({ color: flag({ negatable: true }), noColor: flag() }), [])).to.throw(
      GrammarError,
      "--no-color",
    );
  });
});

describe("count", () => {
  it("gives the number of times it occurs", () => {
    expect(valuesOf(count({ short: "c" }), "", "-c", "-cc --color -c")).to.eql([0, 1, 4]);
  });

  it("has a default only for when it does not occur", () => {
    expect(valuesOf(count({ default: 2 }), "", "--color")).to.eql([2, 1]);
  });
});

describe("rows that share a field", () => {
  const rows = [
    { long: "red", short: "r", value: 0 },
    { long: ["grey", "gray"], value: "grey" },
    { short: "b", value: null },
  ];

  it("flags takes any, and the last wins", () => {
    expect(valuesOf(flags(rows), "", "--gray -r", "-rrb", "-r --grey")).to.eql([undefined, 0, null, "grey"]);
  });

  it("choose takes exactly one, once", () => {
    expect(valuesOf(choose(rows), "--red", "--gray", "-b")).to.eql([0, "grey", null]);
    expect(codesOf(choose(rows), "")).to.eql(["missing"]);
  });

  it("change takes at most one, once", () => expect(valuesOf(change(rows), "", "-r")).to.eql([undefined, 0]));

  it("choose and change tell a conflict from a repeat", () => {
    for (const entry of [choose(rows), change(rows)]) {
      expect(codesOf(entry, "--red --grey")).to.eql(["conflict"]);
      expect(codesOf(entry, "--red -r")).to.eql(["repeated"]);
    }
  });

  it("flags and change have a default", () => {
    for (const entry of [flags, change])
      expect(valuesOf(entry(rows, { default: "none" }), "", "-b")).to.eql(["none", null]);
  });

  it("take no name from their key", () => expect(codesOf(flags(rows), "--color")).to.eql(["unknown-option"]));

  it("must exist, each with names of its own", () => {
    for (const wrong of [[], undefined, [{ value: 1 }], [...rows, { short: "r", value: 1 }]]) {
      expect(() => run(interleave({ color: flags(wrong) }), [])).to.throw(GrammarError);
    }
  });
});
