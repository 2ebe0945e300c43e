import { fromCommander } from "argriffle/commander";
import { splitArgs } from "argriffle/config";
import { describe as described } from "argriffle/docs";
import { expect } from "chai";
import fc from "fast-check";
import { built, lineFor, programs } from "./random.js";
import { withEachVersion } from "./support.js";

/** What a program does with a line: how it ends, its calls and output, and the values that it is left with. */
async function observed({ program, log }, parse) {
  const exit = await parse(program).then(
    () => undefined,
    ({ code, exitCode, message }) => ({ code, exitCode, message }),
  );
  const stateOf = (command) => [command.opts(), command.args, command.processedArgs, command.commands.map(stateOf)];
  const stderr = log.map((entry) => entry.stderr ?? "").join("");
  return { exit, calls: log.filter((entry) => !entry.stderr), state: stateOf(program), stderr };
}

withEachVersion("random programs and lines", (commander, version) => {
  const alone = (data, words) =>
    observed(built(commander, data), (program) => program.parseAsync(words, { from: "user" }));
  const through = (data, argv) => observed(built(commander, data), (program) => fromCommander(program).start({ argv }));

  before(() => Object.assign(process.env, { RANDOM_FORCE: "anything", RANDOM_LEVEL: "7" }));
  after(() => ["RANDOM_FORCE", "RANDOM_LEVEL"].map((name) => delete process.env[name]));

  it("do just what commander does, but for the text of a refusal, whose lines commander accepts", async () => {
    const seen = { accepted: 0, refused: 0, explained: 0, offered: 0 };
    const numbers = fc.infiniteStream(fc.noBias(fc.nat()));
    const samples = fc.sample(fc.tuple(programs, numbers), { seed: version, numRuns: 30, unbiased: true });
    for (const [n, [data, stream]] of samples.entries()) {
      described(await fromCommander(built(commander, data).program).grammar());
      for (let i = 0; i < 6; i++) {
        const words = lineFor(data, (n) => stream.next().value % n);
        const where = `${words.join(" ")}\nprogram ${n}`;
        const [before, after] = [await alone(data, words), await through(data, words)];
        const isRefused = before.exit?.message.startsWith("error:");
        seen[isRefused ? "refused" : "accepted"]++;
        expect(after, where).to.deep.equal(isRefused ? { ...before, stderr: after.stderr } : before);
        if (after.stderr === before.stderr) continue;
        expect(after.stderr, where).to.match(/^tool: \d+ problem/m);
        seen.explained++;
        for (const [, line] of after.stderr.matchAll(/^(?:Try|Or): +tool([^<\n]*)$/gm)) {
          seen.offered++;
          const { exit } = await alone(data, splitArgs(line));
          // Only the author's parser can judge a word that it has not yet seen, and we do not call it.
          const isUnseen = /Not a whole number/.test(exit?.message) && exit.message !== before.exit.message;
          if (!isUnseen) expect(exit?.exitCode ?? 0, `${exit?.message}: ${line} for ${where}`).to.equal(0);
        }
      }
    }
    expect(seen.accepted).to.be.above(50);
    expect(seen.offered).to.be.above(10);
    expect(seen.explained / seen.refused).to.be.above(0.75);
  });
});
