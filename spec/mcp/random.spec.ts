import Ajv from "ajv/dist/2020.js";
import { expect } from "chai";
import { inFolder } from "../support/helpers.js";
import { randomFrom, randomProgram, spoilt } from "./random.js";
import { bundled, connected, type Server, textsOf } from "./support.js";

const { SEED = "1", SIZE = "30" } = process.env;
const CALLS = 25;

describe("the tools of random grammars", () => {
  inFolder();
  let server: Server;
  before(async () => {
    bundled("programs/random.ts", "random.mjs");
    server = await connected(["random.mjs", "--mcp"], { SEED, SIZE });
  });
  after(() => server?.client.close());

  it("accept just what their schemas allow, and give the value of the matching line", async () => {
    const ajv = new Ajv({ strictTypes: false, strictTuples: false, code: { optimize: false } });
    const r = randomFrom(+SEED);
    const seen = { accepted: 0, refused: 0 };
    for (const { name, data: dataFor, line, alone } of randomProgram(+SEED, +SIZE).cases) {
      const allows = ajv.compile(server.tools[name].inputSchema);
      for (let i = 0; i < CALLS; i++) {
        // Most data has some mistake, so every other call looks for data that has none.
        let data = dataFor(r);
        for (let tries = i % 2 ? 0 : 50; tries && !allows(data); tries--) data = dataFor(r);
        if (i % 4 === 0) data = { ...spoilt(data, r) };
        const answer = await server.call(name, data);
        const about = `${name} ${JSON.stringify(data)}\n${textsOf(answer)}\n`;
        expect(!answer.isError, about).to.equal(allows(data));
        seen[answer.isError ? "refused" : "accepted"]++;
        if (answer.isError) {
          expect(textsOf(answer)[0], about).to.not.match(/--opt|Try:|some-key|the call:/);
        } else {
          const { result, stderr } = await alone.invoke(line(data));
          expect(JSON.stringify(answer.structuredContent), about + stderr).to.equal(JSON.stringify(result));
        }
      }
    }
    for (const count of Object.values(seen)) expect(count).to.be.above((SIZE * CALLS) / 4);
  });
});
