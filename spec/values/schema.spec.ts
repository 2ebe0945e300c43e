import { arg, GrammarError, pList, pSchema, run } from "argriffle";
import { expect } from "chai";
import * as v from "valibot";
import { z } from "zod";
import { failed } from "../support/helpers.js";
import { accepts, reason } from "./support.js";

describe("pSchema", () => {
  const ports = {
    zod: z.coerce.number().int("not whole").min(1, "too low"),
    valibot: v.pipe(v.string(), v.transform(Number), v.integer("not whole"), v.minValue(1, "too low")),
  };

  for (const [library, schema] of Object.entries(ports)) {
    it(`gives the output of a ${library} schema, or its messages`, () => {
      accepts(pSchema(schema), ["80", 80]);
      accepts(pList(pSchema(schema)), ["1,2", [1, 2]]);
      expect(reason(pSchema(schema), "0")).to.equal("too low");
    });
  }

  it("shows every issue", () => expect(reason(pSchema(ports.valibot), "0.5")).to.equal("not whole; too low"));

  it("refuses a word on which the schema throws", () => {
    expect(reason(pSchema(v.pipe(v.string(), v.transform(JSON.parse))), "{")).to.include("JSON");
    expect(reason(pSchema(z.string().transform((text) => JSON.parse(text))), "{")).to.include("JSON");
  });

  it("takes choices", () => {
    const grammar = arg(pSchema(z.enum(["red", "green"]), { choices: ["red", "green"] }));
    expect(failed(grammar, "gren").repaired).to.eql(["green"]);
  });

  it("throws at the first run for a schema that says it is async", () => {
    const schema = v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    );
    expect(() => run(arg(pSchema(schema)), [])).to.throw(GrammarError, /async.*start/);
  });

  it("throws at the first value for one that only then turns out to be", () => {
    const parser = pSchema(z.string().refine(async () => true));
    const others = [z.string().transform(async () => 1), { "~standard": { validate: () => Promise.reject() } }];
    for (const outer of [parser, pList(parser), ...others.map((schema) => pSchema(schema))])
      expect(() => run(arg(outer), ["a"])).to.throw(GrammarError, "async");
  });

  it("needs a Standard Schema", () => {
    for (const schema of [undefined, {}, Number])
      expect(() => pSchema(schema)).to.throw(GrammarError, "Standard Schema");
  });
});
