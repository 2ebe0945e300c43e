import { spawnSync } from "node:child_process";
import {
  alt,
  args,
  command,
  commands,
  count,
  flag,
  interleave,
  many,
  option,
  pInt,
  pString,
  required,
  run,
  toStream,
} from "argriffle";
import { expect } from "chai";
import { codes, failed, failure } from "../support/helpers.js";

const grammar = interleave({ name: option(pString), port: required(pInt), v: count(), files: args(pString) });

describe("the text of a failure", () => {
  it("has a row for each error, and ends with the line to try", () => {
    expect(failed(grammar, "--nmae Ada", { name: "tool" }).text).to.equal(
      [
        "tool: 2 problems",
        "  --nmae     unknown option; did you mean --name?",
        "  (missing)  --port is required",
        "Try:  tool --name Ada --port <INT>\n",
      ].join("\n"),
    );
  });

  it("is coloured only when asked", () => {
    expect(failed(grammar, "--prot 1", { color: true }).text).to.include("\x1b[32m--port\x1b[0m");
    expect(failed(grammar, "--prot 1").text).not.to.include("\x1b");
  });

  it("escapes the control characters of the input", () => {
    const { text, errors } = failed(grammar, ["--\x1b[2J\x07", "--port", "1\r\n\u202e", "\x9b"]);
    const raw = [...(text.replaceAll("\n", "") + errors.map(({ message }) => message))];
    expect(raw.filter((character) => /\p{C}/u.test(character))).to.be.empty;
    expect(text).to.include("--\\x1b[2J\\x07");
  });

  it("quotes the line to try so that sh reads it back the same", function () {
    const words = [
      "",
      "a b",
      "it's",
      '"',
      "$HOME",
      "`x`",
      "\\",
      "*",
      "~",
      "#",
      ";",
      "a=b",
      "<x>",
      "!",
      "é",
      "a\nb",
      "\t%s\\n'",
      "\x1b[0m",
    ];
    const { text, repaired } = failed(grammar, ["--prot", "1", ...words], { name: "show" });
    const script = `show() { printf '%s\\0' "$@"; }; ${text.split("Try:")[1]}`;
    const { stdout, error } = spawnSync("sh", ["-c", script], { encoding: "utf8" });
    if (error && !process.env.CI) this.skip();
    expect(repaired).to.deep.equal(["--port", "1", ...words]);
    expect(stdout.split("\0").slice(0, -1)).to.deep.equal(repaired);
  });

  it("takes its wording from the setting, where that gives any", () => {
    const wording = ({ code, suggestions }) => (code === "unknown-option" ? `bedoelde u ${suggestions}?` : undefined);
    const { text, errors } = failed(grammar, "--nmae Ada", { wording });
    expect(errors.map(({ message }) => message)).to.deep.equal(["bedoelde u --name?", "--port is required"]);
    expect(text).to.include("--nmae     bedoelde u --name?");
  });
});

describe("the data of a failure", () => {
  it("places an error in argv and in the stream", () => {
    const [error] = failure(run(grammar, toStream(["-v", "--prot", "1"]))).errors;
    expect(error).to.deep.include({
      subject: "--prot",
      index: 1,
      offset: 3,
      suggestions: ["--port"],
      correction: { kind: "replace", index: 1, count: 1, words: ["--port"] },
    });
    expect(error.expected).to.include.members(["--name", "--port"]);
  });

  it("never offers what is hidden", () => {
    const hidden = { long: "covert", hidden: true };
    const table = commands({ open: interleave({}), covert: command(interleave({}), { hidden: true }) });
    for (const [declared, line] of [
      [interleave({ a: flag(hidden) }), "--cover"],
      [table, "cover"],
      [table, ""],
      [alt(flag({ ...hidden, required: true }), flag({ long: "open", required: true })), ""],
      [many(interleave({ a: flag(hidden), open: flag() }), { min: 1 }), ""],
    ] as const) {
      expect(JSON.stringify(failed(declared, line))).not.to.include("covert");
    }
  });
});

describe("the author's functions, on a failure", () => {
  it("leaves a map alone", () => {
    const seen = [];
    failed(
      grammar.map((value) => seen.push(value)),
      "--prot 1",
    );
    expect(seen).to.be.empty;
  });

  it("runs a check once, on the repaired line, and then offers no line", () => {
    const seen = [];
    const checked = grammar.map(({ port }) => port).check((port) => (seen.push(port) ? "too low" : undefined));
    const result = failed(checked, "--prot 1");
    expect(codes(result)).to.deep.equal(["unknown-option", "check"]);
    expect([seen, result.repaired]).to.deep.equal([[1], undefined]);
  });

  it("points at an entry for its own check, and at none for a record's", () => {
    const own = interleave({ port: required(pInt).check(() => "too low") });
    expect(failed(own, "--port 1").errors[0].message).to.equal("--port: too low");
    expect(
      failed(
        grammar.check(() => "too low"),
        "--port 1",
      ).errors[0].message,
    ).to.equal("too low");
  });
});

describe("the bounds of the search", () => {
  const numbered = (stem, length) => Array.from({ length }, (_, i) => stem + i);

  it("mends 20 errors, and past that stops and says so", () => {
    const junk = numbered("--junk", 20);
    expect(failed(grammar, ["--port=1", ...junk]).repaired).to.deep.equal([
      "--port=1",
      ...junk.map((word) => `<${word}?>`),
    ]);
    for (const length of [21, 100_000]) {
      const { errors, repaired } = failed(grammar, ["--port=1", ...numbered("--junk", length)]);
      expect(errors).to.have.length(21);
      expect(errors[20]).to.include({ code: "limit", message: "stopped at the limit of 20 errors; there may be more" });
      expect(repaired).to.equal(undefined);
    }
  });

  it("lists the first 20 of many things that are missing", () => {
    const wide = interleave(numbered("name", 50).map((long) => required(pInt, { long })));
    expect(codes(failed(wide, ""))).to.deep.equal([...Array(20).fill("missing"), "limit"]);
  });

  it("does not search a line past its limit of length", () => {
    const { errors } = failed(grammar, [`-${"v".repeat(1_200_000)}x`]);
    expect(errors.map(({ message }) => message).join()).to.match(/^the input is not accepted.* 1200000 words/);
  });

  it("mends one slip in a long line or a long bundle", () => {
    const files = numbered("file", 20_000);
    expect(failed(grammar, [...files, "--prot", "1"]).repaired).to.deep.equal([...files, "--port", "1"]);
    expect(failed(commands({ add: args(pString) }), ["ad", ...files]).repaired).to.deep.equal(["add", ...files]);
    const bundle = `-${"v".repeat(100_000)}`;
    expect(failed(grammar, [`${bundle}x`, "--port=1"]).repaired).to.deep.equal([bundle, "<-x?>", "--port=1"]);
  });
});
