// Each private member that we use is there in each version, and a program still runs without it.
import { readFileSync } from "node:fs";
import { fromCommander } from "argriffle/commander";
import { expect } from "chai";
import { offered, withEachVersion } from "./support.js";

const source = readFileSync(new URL("../../../lib/adapters/commander/private.ts", import.meta.url), "utf8");
const used = [...new Set(source.match(/\b_[a-z]\w+/g))];

withEachVersion("the private members", ({ Command, Option }) => {
  it("are all there", () => {
    expect(used).to.include("_actionHandler");
    expect(used.filter((name) => !(name in new Command().version("1")))).to.deep.equal([]);
    expect(new Option("--a").conflicts("b").conflictsWith).to.deep.equal(["b"]);
  });

  for (const name of used.filter((one) => !/^_(exit|optionValues|optionValueSources)$/.test(one)))
    it(`may lack ${name}`, async () => {
      const ran = [];
      const program = new Command("t").option("--quiet");
      program.command("go").action(() => ran.push("go"));
      delete program[name];
      expect(offered((await fromCommander(program).invoke(["go", "--qiuet"])).stderr)).to.equal("go --quiet");
      expect((await fromCommander(program).invoke(["go"])).status).to.equal(0);
      expect(ran).to.deep.equal(["go"]);
    });
});
