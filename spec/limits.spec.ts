import { spawnSync } from "node:child_process";
import { expect } from "chai";
import { inFolder } from "./support/helpers.js";
import { TRIALS } from "./support/trials.js";

const HEAP_MIB = 1024;

/** Far above what any trial needs: it is there to catch a hang, not to judge speed. */
const SECONDS = 60;

const module = JSON.stringify(new URL("support/trials.js", import.meta.url).href);
const script = `const { TRIALS } = await import(${module}); TRIALS[process.argv[1]][process.argv[2]]();`;

/** Runs a trial on the built package, in a process of its own. */
function attempt(...names) {
  const flags = [`--max-old-space-size=${HEAP_MIB}`, "--input-type=module", "--eval", script];
  const child = spawnSync(process.execPath, [...flags, ...names], { encoding: "utf8", timeout: SECONDS * 1000 });
  expect(child.status, child.error?.message ?? child.stderr.slice(0, 2000)).to.equal(0);
}

describe("under a memory cap and a time cap", function () {
  this.timeout(2 * SECONDS * 1000);
  inFolder();

  for (const [subject, trials] of Object.entries(TRIALS)) {
    describe(subject, () => {
      for (const claim of Object.keys(trials)) it(claim, () => attempt(subject, claim));
    });
  }
});
