import {
  arg,
  GrammarError,
  interleave,
  option,
  pBool,
  pEnum,
  pFloat,
  pInt,
  pList,
  pMap,
  pString,
  pTuple,
  run,
} from "argriffle";
import { expect } from "chai";
import fc from "fast-check";
import { failed, parsed } from "../support/helpers.js";
import { accepts, reason, refuses, roundTrips } from "./support.js";

describe("pList", () => {
  it("cuts at the separator, and keeps empty items", () => {
    accepts(pList(pInt), ["1,-2", [1, -2]], ["1", [1]], ["", []]);
    accepts(pList(pString, "::"), ["a,b::::c ", ["a,b", "", "c "]]);
  });

  it("says which item is bad", () => {
    expect(reason(pList(pInt), "1,x")).to.equal("item 2: expected an integer");
    refuses(pList(pInt), "1,", ",", "1, 2");
  });

  it("abbreviates and mends its items", () => {
    const colours = arg(pList(pEnum(["red", "green"])));
    expect(parsed(colours, "r,gr", { abbreviations: true })).to.eql(["red", "green"]);
    expect(failed(colours, "red,gren").repaired).to.eql(["red,green"]);
  });

  it("completes its last item", () => {
    expect(pList(pEnum(["a", "b"])).complete("b,a")).to.eql(["b,a", "b,b"]);
    expect(pList(pBool, "::").complete("on::")).to.eql(["on::true", "on::false"]);
  });

  it("prints what it reads", () => roundTrips(pList(pInt), fc.array(fc.integer())));
});

describe("pTuple", () => {
  const pPoint = pTuple([pInt, pFloat, pBool], "x");

  it("reads each item with its own parser", () => accepts(pPoint, ["1x2.5xon", [1, 2.5, true]]));

  it("wants exactly that many", () => {
    expect(reason(pPoint, "1x2")).to.equal("expected INTxNUMBERxBOOL");
    refuses(pPoint, "", "1x2xonx", "1.5x2xon");
  });

  it("prints what it reads", () => {
    roundTrips(pList(pTuple([pInt, pBool], ":")), fc.array(fc.tuple(fc.integer(), fc.boolean())));
  });
});

describe("pMap", () => {
  it("cuts each pair at its first =", () => {
    accepts(pMap(pString), ["a=1,b=x=y,c=", { a: "1", b: "x=y", c: "" }], ["", {}]);
    accepts(pMap(pList(pInt), ";"), ["a=1,2;b=", { a: [1, 2], b: [] }]);
  });

  it("refuses a missing key, a bad value and a key given twice", () =>
    refuses(pMap(pInt), "a", "=1", "a=x", "a=1,a=1"));

  it("treats __proto__ as any other key", () => {
    const value = parsed(arg(pMap(pList(pInt, ":"))), "__proto__=1");
    expect(Object.entries(value)).to.eql([["__proto__", [1]]]);
    expect(Object.getPrototypeOf(value)).to.equal(Object.prototype);
  });
});

describe("a value with items", () => {
  it("shows its shape in help", () => {
    const sides = pEnum(["in", "out"]);
    const grammar = interleave({
      list: option(pList(sides)),
      pair: option(pTuple([sides, pInt])),
      map: option(pMap(pInt)),
    });
    expect(run(grammar, ["-h"]).text)
      .to.include("in|out,...")
      .and.include("in|out,INT")
      .and.include("KEY=INT,...");
  });

  it("needs a separator that its items do not use", () => {
    for (const declare of [
      () => pList(pInt, ""),
      () => pList(pTuple([pInt, pInt])),
      () => pTuple([pInt, pList(pInt)]),
      () => pMap(pList(pInt)),
    ]) {
      expect(declare).to.throw(GrammarError, "separator");
    }
  });

  it("needs value parsers for its items", () => {
    for (const declare of [() => pList(Number), () => pTuple([]), () => pTuple(pInt), () => pTuple([pInt, "x"])]) {
      expect(declare).to.throw(GrammarError, "value parser");
    }
  });
});
