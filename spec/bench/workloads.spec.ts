import { expect } from "chai";
import { CONTESTANTS } from "../../bench/contestants/index.js";
import { wordsFor } from "../../bench/workloads/ffmpeg.js";
import { ORDERS } from "../../bench/workloads/options.js";
import { SHAPES } from "../../bench/workloads/words.js";

/** Runs every case of a workload, untimed, and gives the inputs. */
async function checked(workload, job) {
  const { work, record, cases } = await (await import(`../../bench/workloads/${workload}.js`)).prepare(job);
  for (const { input, expected } of cases) expect(record(work(input)), `${input}`).to.deep.equal(expected);
  const inputs = cases.map(({ input }) => input);
  expect(new Set(inputs.map(String)).size, "different inputs").to.be.above(1);
  return inputs;
}

const lengths = (inputs) => [...new Set(inputs.map(({ length }) => length))];

describe("the benchmark's workloads", () => {
  for (const [contestant, name] of Object.entries(CONTESTANTS)) {
    it(`get the same records from ${name} as from the others`, async () => {
      expect(lengths(await checked("line", { contestant }))).to.deep.equal([12]);
      expect(lengths(await checked("options", { contestant, size: 12, groups: Object.keys(ORDERS) }))).to.deep.equal([
        24,
      ]);
    });
  }

  for (const shape of Object.keys(SHAPES)) {
    it(`have as many words of ${shape} as they say`, async () => {
      expect(lengths(await checked("words", { shape, size: 60 }))).to.deep.equal([60]);
    });
  }

  it("fit the ffmpeg example", async () => {
    const module = new URL("../../grammar-examples/ffmpeg.ts", import.meta.url).href;
    expect(lengths(await checked("ffmpeg", { module, size: 2 }))).to.deep.equal([wordsFor(2)]);
  });

  it("have slips that argriffle mends and that commander has a suggestion for", async () => {
    expect(await checked("slips", { contestant: "argriffle" })).to.deep.equal(
      await checked("slips", { contestant: "commander" }),
    );
  });

  it("have junk that fails, and a config that is as large as it says", async () => {
    expect(lengths(await checked("junk", { size: 50 }))).to.deep.equal([50]);
    expect(lengths(await checked("config", { size: 5000 }))[0]).to.be.within(5000, 5100);
  });
});
