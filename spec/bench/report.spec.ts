import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import { atLeast, atMost, growth, ratio, worst } from "../../bench/harness/targets.js";
import { filled } from "../../bench/report/docs.js";
import { SCENARIOS } from "../../bench/scenarios/index.js";
import { inFolder } from "../support/helpers.js";

describe("a benchmark target", () => {
  const [quick, slow, capped, failed] = [{ ms: 1 }, { ms: 4 }, { ms: 10, capped: true }, { error: "wrong" }];

  it("is judged on the ratio", () => {
    expect(atLeast("", ratio(slow, quick), 2, "")).to.include({ met: true, result: "4.00×" });
    expect(atMost("", ratio(slow, quick), 2, "")).to.include({ met: false });
  });

  it("takes a capped time as a lower bound only", () => {
    expect(atMost("", ratio(quick, capped), 1, "")).to.include({ met: true, result: "at most 0.100×" });
    expect(atMost("", ratio(capped, quick), 15, "")).to.include({ met: false, result: "over 10.0×" });
  });

  it("is missed when any of its figures failed", () => {
    const range = worst([ratio(quick, slow), ratio(quick, failed)]);
    expect(atMost("", range, 1, "")).to.include({ met: false, result: "unknown" });
  });

  it("scales growth to a step of ten times", () => {
    expect(
      growth([
        { size: 10, ms: 1 },
        { size: 1000, ms: 400 },
      ]),
    ).to.deep.equal([{ low: 20, high: 20 }]);
  });
});

describe("the benchmark's page", () => {
  it("has a place for each scenario, and keeps its prose when that is filled", () => {
    const page = readFileSync(new URL("../../docs/benchmark.md", import.meta.url), "utf8");
    const all = (text) =>
      Object.fromEntries(["machine", "targets", ...Object.keys(SCENARIOS)].map((name) => [name, text]));
    expect(filled(filled(page, all("old")), all("$& new")))
      .to.equal(filled(page, all("$& new")))
      .and.contain("## Method");
  });
});

describe("the benchmark on a user's grammar", () => {
  inFolder({
    "mine.ts": `import { interleave, pInt, required } from "argriffle";
      export const grammar = interleave({ port: required(pInt) });
      export const lines: string[] = ["--port 80", "--port 443"];`,
  });
  const script = fileURLToPath(new URL("../../bench/run.js", import.meta.url));
  const bench = (...words) =>
    spawnSync(process.execPath, [script, "--grammar", "mine.ts", "--rounds=1", "--time=1", ...words], {
      encoding: "utf8",
    });

  it("writes a figure for its lines", () => {
    const { status, stderr } = bench("--json", "out.json");
    expect(status, stderr).to.equal(0);
    const [, mine] = JSON.parse(readFileSync("out.json", "utf8")).results.own.figures;
    expect(mine).to.include({ name: "mine.ts", words: 2 });
    expect(mine.ms).to.be.above(0);
  });

  it("refuses a line that the grammar does not accept", () => {
    const { status, stderr } = bench("--", "--prot", "80");
    expect(status).to.equal(1);
    expect(stderr).to.contain("--port");
  });
});
