import { args, commands, flag, interleave, option, pInt, pString, rest } from "argriffle";
import { expect } from "chai";
import { failed, helpFor, parsed, reads } from "../support/helpers.js";

describe("an entry that takes unknown options", () => {
  const own = { bail: flag({ short: "b" }), port: option(pInt) };

  reads(interleave({ ...own, words: args(pString, { unknown: true }) }), {
    "--max-old-space-size=64 --bail x.js": { bail: true, words: ["--max-old-space-size=64", "x.js"] },
    "-bz a --port 1 --trace b": { bail: false, port: 1, words: ["-bz", "a", "--trace", "b"] },
    "-- --bail": { bail: false, words: ["--bail"] },
    "--port x": "bad-value",
    "--bail=1": "unexpected-value",
    "—bail": "unknown-option",
  });

  const node = args(pString, { unknown: (word) => word.startsWith("--trace") });
  reads(interleave({ ...own, files: args(pString), node }), {
    "a --trace-gc b": { files: ["a", "b"], node: ["--trace-gc"] },
    "--bial": "unknown-option",
  });

  reads(interleave({ ...own, tail: rest({ unknown: true }) }), {
    "-b --other --port 1 --help -- x": {
      bail: true,
      port: undefined,
      tail: ["--other", "--port", "1", "--help", "--", "x"],
    },
    "-- --other": { tail: ["--other"] },
  });

  it("leaves help its meaning", () => {
    const grammar = interleave({ words: args(pString, { unknown: true }) });
    expect(helpFor(grammar, "--other --help")).to.include("<WORDS>... [takes unknown options]");
    expect(parsed(grammar, "-hz").words).to.eql(["-hz"]);
  });

  it("takes them only where its command is open", () => {
    const tool = commands({ exec: args(pString, { unknown: true }), list: interleave({}) });
    expect(parsed(tool, "exec -x").value).to.eql(["-x"]);
    for (const line of ["list -x", "-x exec"]) failed(tool, line);
  });
});
