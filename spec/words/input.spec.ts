import { interleave, pInt, required, run } from "argriffle";
import { runConfig } from "argriffle/config";
import { expect } from "chai";
import { failure, parsed } from "../support/helpers.js";

describe("what run is given", () => {
  const grammar = interleave({ n: required(pInt) });

  it("throws a TypeError that names the cause when it is not of the right type", () => {
    expect(() => run(grammar, ["-n", 3])).to.throw(TypeError, "argument 1 is not a string");
    expect(() => run(grammar, undefined)).to.throw(TypeError, "array of strings");
    expect(() => run(grammar, [], { expand: true })).to.throw(TypeError, "responseFiles");
  });

  it("may be frozen", () => {
    expect(parsed(Object.freeze(interleave({ n: required(pInt) })), Object.freeze(["-n1"]))).to.deep.equal({ n: 1 });
  });

  it("is shown in the error of a check, when it is a config", () => {
    const checked = interleave({ n: required(pInt).check(() => "no") });
    expect(failure(runConfig(checked, "n = 1")).errors[0].excerpt).to.equal("n = 1");
  });
});
