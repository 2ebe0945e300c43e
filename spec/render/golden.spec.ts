import { readFileSync, writeFileSync } from "node:fs";
import { run } from "argriffle";
import { describe as described } from "argriffle/docs";
import { expect } from "chai";
import { examples } from "./examples.js";

// To accept a change: UPDATE_GOLDEN=1 npx mocha -g "golden help"
describe("golden help", () => {
  const folder = new URL("golden/", import.meta.url);
  const paths = ({ commands }) => [[], ...commands.flatMap((sub) => paths(sub).map((path) => [sub.name, ...path]))];

  for (const { name, grammar, settings } of examples) {
    for (const width of [40, 80]) {
      it(`${name} at ${width} columns`, () => {
        const file = new URL(`${name}.${width}.txt`, folder);
        const pages = paths(described(grammar, settings)).map(
          (path) => run(grammar, [...path, "--help"], { ...settings, width }).text,
        );
        const text = pages.join(`${"=".repeat(width)}\n`);
        if (process.env.UPDATE_GOLDEN) writeFileSync(file, text);
        expect(text).to.equal(readFileSync(file, "utf8"));
        expect(text.split("\n").filter((line) => line.length > width)).to.eql([]);
      });
    }
  }
});
