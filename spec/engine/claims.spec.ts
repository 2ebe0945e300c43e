import {
  adjacent,
  arg,
  args,
  commands,
  flag,
  interleave,
  many,
  merged,
  option,
  optional,
  options,
  pairs,
  pInt,
  pString,
  required,
  rest,
  run,
  seq,
} from "argriffle";
import { configObject, formatConfig, runConfig } from "argriffle/config";
import { describe as described } from "argriffle/docs";
import { expect } from "chai";
import { argv, codes, failed, helpFor, parsed, reads, refuses, success } from "../support/helpers.js";

describe("a variadic option", () => {
  const several = (short, more?) => options(pString, { short, variadic: true, ...more });

  describe("beside optional positionals", () => {
    const grammar = interleave({
      input: several("i"),
      output: several("o", { max: 2 }),
      v: flag(),
      files: args(pString),
    });
    reads(grammar, {
      "-i a b -o c d": { input: ["a", "b"], output: ["c", "d"], files: [] },
      "f -i a b -v g": { input: ["a", "b"], files: ["f", "g"] },
      "-vi a -1 -": { input: ["a", "-1", "-"], v: true },
      "-i a -- b": { input: ["a"], files: ["b"] },
      "-o a b c": { output: ["a", "b"], files: ["c"] },
      "-ia b --input=c d": { input: ["a", "c"], files: ["b", "d"] },
      "-i a -i b c": { input: ["a", "b", "c"] },
      "-i -v": "missing-value",
    });
    refuses(grammar, ["-o a b -o c", "-i a --nope"]);
  });

  describe("before required positionals", () => {
    const grammar = interleave({ tag: several("t"), from: args(pString, { min: 1 }), to: arg(pString), v: flag() });
    reads(grammar, {
      "-t a b f g": { tag: ["a", "b"], from: ["f"], to: "g" },
      "-t a b f -v g": { tag: ["a", "b"], from: ["f"], to: "g" },
      "-t a b -v e f g": { tag: ["a", "b"], from: ["e", "f"], to: "g" },
      "--tag=a e f g": { tag: ["a"], from: ["e", "f"], to: "g" },
      "-t a f": "missing",
    });
  });

  it("stops at a command word that is due, and at no other", () => {
    const tool = interleave({ tag: several("t"), command: optional(commands({ go: args(pString) })) });
    expect(parsed(tool, "-t go a go b")).to.eql({ tag: ["go", "a"], command: { name: "go", value: ["b"] } });
    expect(parsed(tool, "go -t a go")).to.eql({ tag: ["a", "go"], command: { name: "go", value: [] } });
  });

  it("does not pass a bad value on to a positional that can do without", () => {
    const port = options(pInt, { variadic: true });
    expect(codes(run(interleave({ port, files: args(pString) }), argv("--port 80 8o")))).to.eql(["bad-value"]);
    expect(parsed(interleave({ port, file: arg(pString) }), "--port 80 81 f")).to.eql({ port: [80, 81], file: "f" });
  });

  it("may be pairs, or have an optional first value", () => {
    expect(parsed(pairs(pInt, { short: "D", variadic: true }), "-D a=1 b=2")).to.eql({ a: 1, b: 2 });
    const letters = several("l", { implicit: true, separate: true });
    expect(["-l", "-l a b"].map((line) => parsed(letters, line))).to.eql([[true], ["a", "b"]]);
  });

  it("is bounded in every source", () => {
    const grammar = interleave({ size: options(pInt, { variadic: true, min: 2, max: 3, env: "SIZE" }) });
    expect(codes(run(grammar, argv("--size 1")))).to.eql(["missing"]);
    expect(codes(run(grammar, [], { env: { SIZE: "1" } }))).to.include("missing");
    for (const lower of [{ config: [configObject({ size: [1, 2] })] }, { defaults: { size: [1, 2] } }])
      expect(failed(grammar, "--size 1", lower).text).to.include("--size is required with at least 2 values");
    expect(codes(runConfig(grammar, configObject({ size: [1, 2, 3, 4] })))).to.eql(["repeated"]);
    expect(success(runConfig(grammar, configObject({ size: [1, 2] }))).value).to.eql({ size: [1, 2] });
    expect(helpFor(grammar)).to.include("--size <INT>... [required] [values: 2 to 3]");
    expect(described(grammar).entries[0]).to.include({ variadic: true, min: 2, max: 3 });
  });
});

describe("a separate optional value", () => {
  const host = option(pString, { implicit: true, separate: true });
  const level = option(pInt, { short: "O", implicit: 1, separate: true });

  reads(interleave({ host, level, v: flag(), root: arg(pString, { default: "." }) }), {
    "--host 0.0.0.0": { host: "0.0.0.0", root: "." },
    "--host": { host: true },
    "--host -v src": { host: true, root: "src" },
    "--host -- src": { host: true, root: "src" },
    "--host a src": { host: "a", root: "src" },
    "--host=a src": { host: "a", root: "src" },
    "-vO 3": { level: 3, root: "." },
    "-O src": { level: 1, root: "src" },
  });
  reads(interleave({ host, file: arg(pString), tail: rest() }), {
    "--host f": { host: true, file: "f" },
    "--host a f": { host: "a", file: "f" },
    "f --host -- x": { host: true, file: "f", tail: ["x"] },
  });
  reads(interleave({ host, command: optional(commands({ build: interleave({}) })) }), {
    "--host build": { host: true, command: { name: "build", value: {} } },
  });

  it("shows as one in help", () => {
    expect(helpFor(interleave({ host }))).to.include("--host [<STRING>]");
  });
});

describe("adjacent", () => {
  const point = adjacent(seq([required(pInt, { long: "point" }), arg(pInt)]));
  const grammar = interleave({ files: args(pString), points: many(point), v: flag() });

  reads(grammar, {
    "a --point 1 2 3": { files: ["a", "3"], points: [[1, 2]] },
    "--point 1 -2 -v --point=3 4": {
      files: [],
      points: [
        [1, -2],
        [3, 4],
      ],
    },
    "--point 1 -- 2": { points: [[1, 2]] },
  });
  refuses(grammar, ["--point 1 -v 2", "--point 1 a 2", "--point 1"]);

  it("keeps a group's options with it", () => {
    const input = adjacent(seq({ in: required(pString), rate: option(pInt) }));
    for (const repeat of [many, merged]) {
      const tool = interleave({ inputs: repeat(input), v: flag() });
      expect(parsed(tool, "--in a -v --in b --rate 2").inputs).to.eql([
        { in: "a", rate: undefined },
        { in: "b", rate: 2 },
      ]);
      failed(tool, "--in a -v --rate 2");
    }
  });

  it("neither ends the options, nor opens a rest, nor decides on a default command", () => {
    expect(parsed(grammar, "--point 1 2 -v", { permute: false }).v).to.equal(true);
    const runner = interleave({ at: optional(point), v: flag(), program: rest({ eager: true }) });
    expect(parsed(runner, "--point 1 2 -v ls -l")).to.eql({ at: [1, 2], v: true, program: ["ls", "-l"] });
    const tool = commands({ show: optional(point), draw: optional(point) }, { default: "show" });
    expect(parsed(tool, "--point 1 2 draw")).to.eql({ name: "draw", value: [1, 2] });
  });

  it("is not finished by a lower source", () => {
    const settings = { config: [configObject({ at: [1, 2] })] };
    const tool = interleave({ at: optional(point) });
    expect([parsed(tool, "", settings).at, parsed(tool, "--point 8 9", settings).at]).to.eql([
      [1, 2],
      [8, 9],
    ]);
    expect(failed(tool, "--point 9", settings).text).to.include("to finish the group that --point began");
  });

  it("is as its part in config and help", () => {
    const value = parsed(grammar, "--point 1 2 --point 3 4");
    expect(success(runConfig(grammar, formatConfig(grammar, value))).value).to.eql(value);
    expect(success(runConfig(interleave({ at: point }), configObject({ at: [1, 2] }))).value).to.eql({ at: [1, 2] });
    expect(helpFor(grammar)).to.include("[--point <INT> <POINTS>]...");
  });
});
