import { run } from "argriffle";
import { describe as described, manPage } from "argriffle/docs";
import { expect } from "chai";
import fc from "fast-check";
import { dice, grammarOf, randomInput, randomNode } from "../engine/random.js";

/** A random grammar that is legal. */
function legal(node) {
  try {
    const grammar = grammarOf(node);
    described(grammar);
    return grammar;
  } catch (error) {
    fc.pre(!/nothing tells alternatives/.test(error.message));
    throw error;
  }
}

/** `node` as a grammar of fixed words in a fixed order, which a usage line can state exactly. */
function ordered(node) {
  if (node.kind === "option" || node.kind === "positional") return { kind: "literal", word: "c" };
  const kind = { interleave: "seq", merged: "many", chain: "map", lazy: "map" }[node.kind] ?? node.kind;
  const parts = { part: node.part && ordered(node.part), parts: node.parts?.map(ordered) };
  // The notation has no way to say that a round of optional words must hold one of them.
  const min = node.min && run(legal(parts.part), []).kind === "failure" ? 1 : 0;
  return { ...node, ...parts, kind, min, max: Infinity };
}

describe("on random grammars", () => {
  it("the usage line, read as a pattern, accepts just what the grammar does", () => {
    const SIGNS = { "[": "(?:", "]...": ")*", "]": ")?", "...": "+", " ": "" };
    const property = fc.property(dice, (die) => {
      const node = ordered(randomNode(die, 3));
      const grammar = legal(node);
      const { usage } = described(grammar, { name: "" });
      expect(usage).to.not.include("......");
      const pattern = new RegExp(`^(?:${usage.replace(/\[|]\.\.\.|]|\.\.\.| /g, (sign) => SIGNS[sign])})$`);
      for (let i = 0; i < 5; i++) {
        const words = randomInput(die, node).filter((word) => /^[abc]$/.test(word));
        expect(pattern.test(words.join("")), `${usage} on ${words}`).to.equal(run(grammar, words).kind === "success");
      }
    });
    fc.assert(property, { seed: 6, numRuns: 200 });
  });

  it("help and the manual page name every option that no chain hides", () => {
    const property = fc.property(dice, (die) => {
      const node = randomNode(die, 3);
      const grammar = legal(node);
      const names = JSON.stringify(node, (key, value) => (key === "tails" ? undefined : value)).match(/\bn\d/g) ?? [];
      for (const text of [run(grammar, ["--help"]).text, manPage(grammar)])
        expect(
          names.filter((name) => !text.includes(`-${name}`)),
          text,
        ).to.eql([]);
    });
    fc.assert(property, { seed: 6, numRuns: 100 });
  });
});
