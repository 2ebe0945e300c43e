import { readFileSync } from "node:fs";
import { args, flag, interleave, option, pString, run, toStream } from "argriffle";
import { expect } from "chai";
import { grammar as cp } from "../grammar-examples/cp.js";
import { grammar as darcs } from "../grammar-examples/darcs.js";
import { grammar as person } from "../grammar-examples/person.js";
import { grammar as rm } from "../grammar-examples/rm.js";
import { grammar as tail } from "../grammar-examples/tail.js";
import { cases, inFolder } from "./support/helpers.js";

function agrees(result, { argv, value, fails }) {
  const got = result.kind === "success" ? { value: JSON.parse(JSON.stringify(result.value)) } : result.kind;
  expect(got, argv.join(" ")).to.deep.equal(fails ? "failure" : { value });
}

describe("recorded cases", () => {
  inFolder({ "a.txt": "", "b.txt": "", "-odd.txt": "", "dir/": "" });

  it("agrees with uu-options on every line for person, as argv and as the stream", () => {
    for (const line of cases("person.jsonl")) {
      agrees(run(person, line.argv), line);
      agrees(run(person, toStream(line.argv)), line);
    }
  });

  it("agrees with cmdliner on every line for rm, cp, tail and darcs", () => {
    for (const line of cases("tools.jsonl")) agrees(run({ rm, cp, tail, darcs }[line.tool], line.argv), line);
  });

  it("repairs at least 97% of mistyped lines to what was meant, with one error for each slip", () => {
    const tools = JSON.parse(readFileSync(new URL("cases/typo-tools.json", import.meta.url), "utf8"));
    const entry = ({ long, short, value }) => [long, value ? option(pString, { short }) : flag({ short })];
    const lines = cases("typos.jsonl");
    const missed = lines.filter(({ tool, typed, meant, slips }) => {
      const result = run(interleave({ ...Object.fromEntries(tools[tool].map(entry)), files: args(pString) }), typed);
      return JSON.stringify(result.repaired) !== JSON.stringify(meant) || result.errors.length !== slips;
    });
    expect(missed.length / lines.length, JSON.stringify(missed)).to.be.at.most(0.03);
  });
});
