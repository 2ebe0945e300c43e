import { createRequire } from "node:module";
import { expect } from "chai";
import P from "parsimmon";
import { codes } from "../support/helpers.js";

describe("one process with both builds", () => {
  const builds = {};
  before(async () => {
    builds.ESM = await import(new URL("../../dist/index.js", import.meta.url).href);
    builds.CommonJS = createRequire(import.meta.url)("../../dist/index.cjs");
    expect(builds.ESM.GrammarError).not.to.equal(builds.CommonJS.GrammarError);
  });

  for (const [from, to] of [
    ["CommonJS", "ESM"],
    ["ESM", "CommonJS"],
  ]) {
    describe(`takes from ${from} to ${to}`, () => {
      it("a grammar, even one that has run", () => {
        const [a, b] = [builds[from], builds[to]];
        const grammar = a.interleave({
          port: a.required(a.pInt).chain((port) => a.pure(port + 1)),
          command: a.commands({ go: b.command(a.lazy(() => b.seq({ n: b.arg(a.pInt), more: a.rest() }))) }),
        });
        const value = { port: 2, command: { name: "go", value: { n: 3, more: ["x"] } } };
        for (const { run, unparse } of [a, b, a]) {
          expect(run(grammar, ["--port=1", "go", "3", "--", "x"]).value).to.eql(value);
          expect(run(grammar, ["--prot=1", "go", "3"]).repaired).to.eql(["--port=1", "go", "3"]);
          expect(codes(run(grammar, ["--port=x", "go"]))).to.eql(["bad-value", "missing"]);
          expect(run(grammar, ["go", "-h"]).text).to.include("--port");
          expect(unparse(a.interleave({ v: b.flag() }), { v: true })).to.eql(["-v"]);
        }
      });

      it("a value parser, with its refusals", () => {
        const [a, b] = [builds[from], builds[to]];
        const grammar = b.arg(b.pTuple([a.pEnum(["a"]), a.pList(b.pInt, ":"), a.pList(P.digits, ":")]));
        expect(b.run(grammar, ["a,1:2,3"]).value).to.eql(["a", [1, 2], ["3"]]);
        for (const word of ["b,1,3", "a,x,3", "a,1,x"]) expect(codes(b.run(grammar, [word]))).to.eql(["bad-value"]);
      });

      it("a GrammarError", () => {
        expect(() => builds[from].pEnum([])).to.throw(builds[to].GrammarError);
        expect(new Error("other") instanceof builds[to].GrammarError).to.equal(false);
      });
    });
  }
});
