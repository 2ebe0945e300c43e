import { spawnSync } from "node:child_process";
import { expect } from "chai";
import { inFolder } from "./support/helpers.js";
import { FULL_SIZE, TRIALS } from "./support/trials.js";

/** Far above what any trial needs: it is there to catch a hang, not to judge speed. */
const SECONDS = 600;

const module = JSON.stringify(new URL("support/trials.js", import.meta.url).href);
const script = `const { TRIALS } = await import(${module}); TRIALS[process.argv[1]][process.argv[2]]();`;

/** Runs a trial on the built package, in a process of its own with the heap that docs/limits.md states. */
function inCappedHeap(subject, claim) {
  const flags = [
    `--max-old-space-size=${subject === "a config" ? 2048 : 1024}`,
    "--input-type=module",
    "--eval",
    script,
  ];
  const child = spawnSync(process.execPath, [...flags, subject, claim], { encoding: "utf8", timeout: SECONDS * 1000 });
  expect(child.status, child.error?.message ?? child.stderr.slice(0, 2000)).to.equal(0);
}

describe("the trials of the limits", function () {
  this.timeout(2 * SECONDS * 1000);
  inFolder();

  for (const [subject, trials] of Object.entries(TRIALS)) {
    describe(subject, () => {
      for (const [claim, trial] of Object.entries(trials))
        it(claim, FULL_SIZE ? () => inCappedHeap(subject, claim) : trial);
    });
  }
});
