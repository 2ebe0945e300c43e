import { spawnSync } from "node:child_process";
import { args, flag, interleave, options, pString, run } from "argriffle";
import { expect } from "chai";
import fc from "fast-check";

const LONGS = ["all", "allow", "almost", "ver", "verbose", "verify", "out", "output", "dry-run", "x"];
const SHORTS = [..."abovxZ"];
const VALUES = ["", "a", "b c", "-", "--", "=", "=a", "a=b", "-a", "--all", "é", "it's", "---"];
const COLONS = { nothing: "", value: ":", attached: "::" };

const take = fc.constantFrom(...Object.keys(COLONS));
const table = fc
  .tuple(
    fc.shuffledSubarray(LONGS, { minLength: 4 }),
    fc.shuffledSubarray(SHORTS, { minLength: 3 }),
    fc.array(take, { minLength: LONGS.length, maxLength: LONGS.length }),
  )
  .map(([longs, shorts, takes]) => longs.map((long, i) => ({ long, short: shorts[i], takes: takes[i] })));

function line(rows) {
  const value = fc.constantFrom(...VALUES);
  const name = fc.constantFrom(...rows.map(({ long }) => long));
  const prefix = fc.tuple(fc.constantFrom(...LONGS), fc.integer({ min: 1, max: 5 })).map(([a, n]) => a.slice(0, n));
  const long = fc.oneof(name, name, prefix).map((typed) => `--${typed}`);
  const letter = fc.constantFrom(...rows.flatMap(({ short }) => (short ? [short, short, short] : [])), "q");
  const bundle = fc.string({ unit: letter, minLength: 1, maxLength: 3 }).map((letters) => `-${letters}`);
  const attached = fc.oneof(
    fc.tuple(long, value).map((parts) => parts.join("=")),
    fc.tuple(bundle, value).map((parts) => parts.join("")),
  );
  return fc.array(fc.oneof(long, long, bundle, bundle, value, value, attached), { minLength: 1, maxLength: 5 });
}

/** What getopt makes of each line: its normalised words, or `undefined`. One shell runs them all. */
function getopt(samples, permute) {
  const quote = (word) => `'${word.replaceAll("'", "'\\''")}'`;
  const script = samples.map(([rows, words]) => {
    const shorts = rows.map(({ short, takes }) => (short ? short + COLONS[takes] : "")).join("");
    const longs = rows.map(({ long, takes }) => long + COLONS[takes]);
    const call = `getopt -q -o ${permute ? "" : "+"}${shorts} -l ${longs} -- ${words.map(quote).join(" ")}`;
    return `if out=$(${call}); then eval "set -- $out"; printf '%s\\t' "$@"; fi; echo`;
  });
  const { stdout } = spawnSync("sh", { input: script.join("\n"), encoding: "utf8", env: { PATH: process.env.PATH } });
  return stdout.split("\n").map((reply) => (reply ? reply.split("\t").slice(0, -1) : undefined));
}

/** The record that getopt's words stand for. It writes an optional value that is absent as "". */
function recordOf(rows, words) {
  const record = Object.fromEntries(rows.map(({ long, takes }) => [long, takes === "nothing" ? false : []]));
  for (let word = words.shift(); word !== "--"; word = words.shift()) {
    const { long, takes } = rows.find((row) => word === `--${row.long}` || word === `-${row.short}`);
    if (takes === "nothing") record[long] = true;
    else record[long].push(words.shift());
  }
  return { ...record, words };
}

function grammarOf(rows) {
  const entries = rows.map(({ long, short = [], takes }) => {
    const info = { long, short, greedy: true, implicit: takes === "attached" ? "" : undefined };
    return [long, takes === "nothing" ? flag({ long, short }) : options(pString, info)];
  });
  return interleave({ ...Object.fromEntries(entries), words: args(pString) });
}

describe("util-linux getopt, given greedy values and abbreviations", () => {
  before(function () {
    // Only the util-linux one answers -T with 4.
    if (spawnSync("getopt", ["-T"]).status === 4) return;
    if (process.env.CI) throw new Error("util-linux getopt is not installed");
    this.skip();
  });

  for (const permute of [true, false]) {
    it(`agrees on random tables and lines, ${permute ? "with" : "without"} permutation`, () => {
      const sample = table.chain((rows) => fc.tuple(fc.constant(rows), line(rows)));
      const samples = fc.sample(sample, { seed: permute ? 1 : 2, numRuns: 400 });
      const replies = getopt(samples, permute);
      expect(replies).to.have.length(samples.length + 1);
      const accepted = replies.filter(Boolean).length;
      expect(accepted / samples.length).to.be.within(0.3, 0.8);
      samples.forEach(([rows, words], i) => {
        const result = run(grammarOf(rows), words, { abbreviations: true, permute });
        const context = JSON.stringify({ rows, words });
        expect(result.kind, context).to.equal(replies[i] ? "success" : "failure");
        if (replies[i]) expect(result.value, context).to.eql(recordOf(rows, replies[i]));
      });
    });
  }
});
