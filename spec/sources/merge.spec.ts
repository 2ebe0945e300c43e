import * as A from "argriffle";
import { configObject } from "argriffle/config";
import { expect } from "chai";
import { texts } from "../config/support.js";
import { argv, failed, parsed, success } from "../support/helpers.js";

const { interleave, options, pairs, pString } = A;

describe("merge", () => {
  const tags = options(pString, { merge: true, default: ["own"] });
  const grammar = interleave({ tags, vars: pairs(pString, { merge: true }), plain: options(pString) });

  it("adds up the sources, the lowest first, and each item keeps its origin", () => {
    const settings = { ...texts("tags = b\nplain = 1", "tags = c\nplain = 2"), defaults: { tags: ["a"] } };
    const { value, origin } = success(
      A.run(grammar, argv("--tags e"), { ...settings, envPrefix: "T", env: { T_TAGS: "d" } }),
    );
    expect(value).to.deep.include({ tags: ["a", "b", "c", "d", "e"], plain: ["2"] });
    const origins = value.tags.map((_, i) => origin(`tags.${i}`));
    expect(origins.map(({ source, file }) => file ?? source)).to.eql(["default", "1", "2", "env", "argv"]);
  });

  it("lets the higher source have a key of pairs", () => {
    const settings = { ...texts("[vars]\na = 1\nb = 1"), defaults: { vars: { a: "0", z: "0" } } };
    const { value, origin } = success(A.run(grammar, argv("--vars b=2"), settings));
    expect(value.vars).to.eql({ a: "1", b: "2", z: "0" });
    expect(["z", "a", "b"].map((key) => origin(`vars.${key}`).source)).to.eql(["default", "config", "argv"]);
  });

  it("uses the entry's own default only when no source speaks, and adds nothing for an empty list", () => {
    expect(parsed(grammar, "", texts("")).tags).to.eql(["own"]);
    expect(parsed(grammar, "--tags a", texts("")).tags).to.eql(["a"]);
    expect(parsed(grammar, "", { config: [configObject({ tags: ["a"] }), configObject({ tags: [] })] }).tags).to.eql([
      "a",
    ]);
  });

  it("works in commands, for positionals, and where the line needs the config to parse", () => {
    const add = interleave({ port: A.required(A.pInt), files: A.args(pString, { merge: true }), tags });
    const { value } = parsed(A.commands({ add }), "add y --tags b", texts("[add]\nport = 1\nfiles = x\ntags = a"));
    expect(value).to.eql({ port: 1, files: ["x", "y"], tags: ["a", "b"] });
  });

  it("gives a check the whole list, and keeps the secrets of every source out of its message", () => {
    const keys = options(pString, { merge: true, secret: true }).check((all) => `bad: ${all.length} ${all}`);
    const { text } = failed(interleave({ keys }), "--keys b0b0", texts("keys = hunter2"));
    expect(text)
      .to.include("bad: 2")
      .and.not.match(/hunter2|b0b0/);
  });

  it("is refused where it would mean nothing, or could not be kept", () => {
    expect(() => A.option(pString, { merge: true })).to.throw(A.GrammarError, "merge");
    expect(() => options(pString, { merge: true, max: 2 })).to.throw(A.GrammarError, "merge");
    const chained = interleave({ tags }).chain(() => A.pure(1));
    expect(() => A.run(chained, [], texts("tags = a"))).to.throw(A.GrammarError, "chain");
  });
});
