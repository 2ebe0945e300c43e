import { spawnSync } from "node:child_process";
import { joinArgs, splitArgs } from "argriffle/config";
import { expect } from "chai";
import fc from "fast-check";
import { hostile } from "../config/support.js";

describe("splitArgs and joinArgs", () => {
  for (const quoting of ["posix", "windows"] as const) {
    it(`are inverse to each other in ${quoting} quoting`, () => {
      const property = fc.property(fc.array(hostile), (words) => {
        expect(splitArgs(joinArgs(words, quoting), quoting)).to.eql(words);
      });
      fc.assert(property, { seed: 1, numRuns: 1000 });
    });
  }

  it("expand nothing", () => {
    expect(splitArgs('$HOME "$x" ~ *.ts `a` #b a|b')).to.eql(["$HOME", "$x", "~", "*.ts", "`a`", "#b", "a|b"]);
    expect(splitArgs("%PATH% ^a 'b c'", "windows")).to.eql(["%PATH%", "^a", "'b", "c'"]);
  });

  it("take backslashes as the Windows runtime does", () => {
    const line = String.raw`C:\a\\b\ "c d\\" e\"f g\\\"h "i""j" ""`;
    expect(splitArgs(line, "windows")).to.eql(["C:\\a\\\\b\\", "c d\\", 'e"f', 'g\\"h', 'i"j', ""]);
  });

  it("name a quote that is not closed", () => {
    expect(() => splitArgs("a 'b")).to.throw(SyntaxError, "character 3 is not closed");
    expect(() => splitArgs('a "b\\"', "windows")).to.throw(SyntaxError, "not closed");
  });

  describe("against sh", () => {
    const wordsInShell = (line) => {
      const { stdout, error } = spawnSync("sh", { input: `printf '%s\\0' ${line}`, encoding: "utf8" });
      return error ? undefined : stdout.split("\0").slice(0, -1);
    };
    before(function () {
      if (!wordsInShell("a") && !process.env.CI) this.skip();
    });

    it("joinArgs writes what sh reads as the same words", () => {
      const words = fc.sample(hostile, { seed: 2, numRuns: 2000 });
      expect(wordsInShell(joinArgs(words))).to.eql(words);
    });

    it("splitArgs reads quotes and escapes as sh does", () => {
      const piece = fc.constantFrom(
        "a",
        " ",
        "\t",
        "''",
        '""',
        "'\\ \"'",
        '"\\a\\\\ \\" \\$ \\\n\'"',
        "\\ ",
        "\\\\",
        "\\'",
        "\\a",
        "\\\n",
      );
      const line = fc.sample(piece, { seed: 3, numRuns: 3000 }).join("");
      expect(splitArgs(line)).to.eql(wordsInShell(line));
    });
  });
});
