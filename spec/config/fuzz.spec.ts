import { writeFileSync } from "node:fs";
import { inspect } from "node:util";
import * as A from "argriffle";
import { configObject, configText, formatConfig, runConfig } from "argriffle/config";
import { configFile, responseFiles } from "argriffle/files";
import { expect } from "chai";
import fc from "fast-check";
import { dice, grammarOf, randomInput, randomNode } from "../engine/random.js";
import { inFolder } from "../support/helpers.js";
import { randomRecord } from "./random.js";
import { configured, hostile, person } from "./support.js";

/** Set RUNS for a longer search. */
const RUNS = Number(process.env.RUNS ?? 100);

function isWhole(value) {
  expect(inspect(value, { depth: null })).not.to.include("Symbol(");
  return undefined;
}

/** A success has a whole value, and a failure says why. */
function expectSound(result) {
  if (result.kind === "success") isWhole(result.value);
  else expect(result.errors).not.to.be.empty;
  expect(Object.keys(Object.prototype)).to.eql([]);
}

function mangled(die, text) {
  const lines = text.split("\n");
  const at = die.below(text.length + 1);
  const line = die.below(lines.length);
  return die.pick([
    text.slice(0, at) + text.slice(at + 1),
    text.slice(0, at) + die.pick([..."\"'[].=#\n x"]) + text.slice(at),
    lines.toSpliced(line, 1).join("\n"),
    lines.toSpliced(line, 0, die.pick(lines)).join("\n"),
  ]);
}

describe("the readers, given noise", () => {
  inFolder();

  it("answer any text", () => {
    const piece = fc.oneof(hostile, fc.constantFrom("port", "ints=1", "[address]", "elm", "\n", "city.", "{", "}"));
    const property = fc.property(fc.array(piece), fc.constantFrom(undefined, ";", " ", "||"), (pieces, separator) =>
      expectSound(runConfig(person, pieces.join(""), { separator })),
    );
    fc.assert(property, { seed: 1, numRuns: 5 * RUNS });
  });

  it("answer any object", () => {
    const key = fc.constantFrom("port", "ints", "address", "city", "prefers", "__proto__", "", ".");
    const anything = fc.anything({
      key,
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withSparseArray: false,
      withTypedArray: true,
      withNullPrototype: true,
    });
    const property = fc.property(fc.dictionary(key, anything), (object) =>
      expectSound(runConfig(person, configObject(object))),
    );
    fc.assert(property, { seed: 2, numRuns: 2 * RUNS });
  });

  it("answer any bytes in a file", () => {
    const contents = fc.oneof(fc.uint8Array(), fc.json(), hostile);
    const property = fc.property(contents, (bytes) => {
      for (const name of ["f.conf", "f.json"]) {
        writeFileSync(name, bytes);
        expectSound(runConfig(person, configFile(name)));
      }
      const result = A.run(person, ["@f.conf"], { expand: responseFiles() });
      if (result.kind !== "help") expectSound(result);
    });
    fc.assert(property, { seed: 3, numRuns: RUNS });
  });

  it("accept as JSON what JSON.parse does, and beyond that only a trailing comma, and read the same strings", () => {
    const grammar = A.interleave({ a: A.options(A.pString) });
    const property = fc.property(dice, fc.array(hostile), (die, a) => {
      const text = JSON.stringify({ a }, null, 1);
      writeFileSync("j.json", text);
      expect(configured(grammar, configFile("j.json"))).to.eql({ a });
      const broken = mangled(die, text);
      writeFileSync("j.json", broken);
      const result = runConfig(grammar, configFile("j.json"));
      if (result.kind === "failure" && result.text.includes("not JSON")) expect(() => JSON.parse(broken)).to.throw();
      else if (broken.trim()) JSON.parse(broken.replace(/,(\n ?[\]}])/, "$1"));
    });
    fc.assert(property, { seed: 4, numRuns: RUNS });
  });

  it("answer damaged configs for random grammars, in layers", () => {
    const property = fc.property(dice, (die) => {
      const { grammar, draw } = randomRecord(die);
      const source = () => configText(mangled(die, formatConfig(grammar, draw())));
      const checked = grammar.check(isWhole);
      expectSound(runConfig(checked, source()));
      const env = { [`T_KEY_${die.pick(["AX0", "BX1", "CX2", "DX3"])}`]: die.pick(["1", "x"]) };
      expectSound(
        A.run(checked, die.pick([[], ["c0"], ["--zzz"]]), { config: [source(), source()], env, envPrefix: "T" }),
      );
    });
    fc.assert(property, { seed: 5, numRuns: RUNS });
  });

  it("answer stray keys for grammars that have no field names", () => {
    const property = fc.property(dice, (die) => {
      const node = randomNode(die, 3);
      const grammar = grammarOf(node).check(isWhole);
      const key = () => die.pick(["n0", "n1", "n2", "n3", "0", "1", "0.1", "1.0", "a", "b", "nn0"]);
      const line = () => die.pick([`${key()} = 1`, `${key()} = 1`, `${key()} = a`, key(), `[${key()}]`]);
      const source = () => configText(Array.from({ length: die.below(4) }, line).join("\n"));
      const settings = { config: [source(), source()], envPrefix: "T", env: { T_N1: die.pick(["", "1", "a"]) } };
      try {
        expectSound(A.run(grammar, die.pick([[], randomInput(die, node)]), settings));
      } catch (error) {
        fc.pre(!(error instanceof A.GrammarError));
        throw error;
      }
    });
    fc.assert(property, { seed: 6, numRuns: 5 * RUNS });
  });
});

describe("a large config", () => {
  it("uses no stack for its size", () => {
    const grammar = A.interleave({ n: A.options(A.pInt), job: A.many(A.interleave({ id: A.required(A.pString) })) });
    const quotes = `[job]\nid = "${'""'.repeat(50_000)}"\n`;
    const value = configured(grammar, `${"n = 1\n".repeat(30_000)}${quotes}${"[job]\nid = a\n".repeat(15_000)}`);
    expect([value.n.length, value.job.length, value.job[0].id.length]).to.eql([30_000, 15_001, 50_000]);
  });
});
