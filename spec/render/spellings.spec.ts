import { args, field, interleave, option, options, pairs, pEnum, pInt, pString } from "argriffle";
import { describe as described, manPage, markdown } from "argriffle/docs";
import { expect } from "chai";
import { helpFor, parsed } from "../support/helpers.js";

describe("help with other spellings", () => {
  for (const [label, entry, line, settings] of [
    ["--define:<KEY=STRING>", pairs(pString, { long: "define", joined: ":" }), "--define:a=b"],
    ["--tag.<KEY=STRING>", pairs(pString, { long: "tag", joined: "." }), "--tag.a=b"],
    ["-skip:<STRING>", options(pString, { long: "skip", joined: ":" }), "-skip:a", { style: "single-dash" }],
    ["-D <KEY=STRING>", pairs(pString, { short: "D", long: false, joined: ":" }), "-D a=b"],
    ["--tag <STRING,...>", options(pString, { long: "tag", split: "," }), "--tag a,b"],
    ["--use:<a|b,...>", options(pEnum(["a", "b"]), { long: "use", split: ",", joined: ":" }), "--use:a,b"],
    ["<IT,...>", args(pString, { split: "," }), "a,b"],
    ["--db.port <INT>", field({ port: option(pInt) }, { prefix: "db." }), "--db.port 1"],
  ]) {
    it(`shows ${label} in every form, and that is read`, () => {
      const grammar = interleave({ it: entry });
      const { usage, entries } = described(grammar, settings);
      expect(usage).to.include(`[${label}]`);
      expect(entries[0].label.replace(/>\.\.\.$/, ">")).to.equal(label);
      expect(helpFor(grammar, "-h", settings)).to.include(`\n ${label}`);
      expect(markdown(grammar, settings)).to.include(`- \`${label}`);
      expect(manPage(grammar, settings).replace(/\\f[BIR]|\\&?/g, "")).to.include(`.TP\n${label}`);
      parsed(grammar, line, settings);
    });
  }
});
