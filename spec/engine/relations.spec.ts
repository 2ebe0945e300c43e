import {
  args,
  commands,
  count,
  field,
  flag,
  flags,
  interleave,
  many,
  option,
  pString,
  required,
  run,
  unparse,
} from "argriffle";
import { configText, runConfig } from "argriffle/config";
import { describe as described, manPage, markdown } from "argriffle/docs";
import { expect } from "chai";
import { argv, codes, failed, helpFor, parsed, reads, success } from "../support/helpers.js";

describe("conflicts and requires", () => {
  const grammar = interleave(
    {
      json: flag({ negatable: true }),
      quiet: flag(),
      format: option(pString, { default: "text" }),
      key: option(pString),
      cert: option(pString, { default: "c.pem" }),
    },
    {
      conflicts: [
        ["json", "quiet"],
        ["json", "format"],
      ],
      requires: { key: ["cert"] },
    },
  );
  const from = (env, ...texts) => ({ envPrefix: "T", env, config: texts.map((text) => configText(text)) });

  reads(grammar, {
    "--json": { json: true, format: "text" },
    "--quiet --format x": { quiet: true, format: "x" },
    "--json --quiet --no-json": { json: false, quiet: true },
    "--key k --cert c.pem": { key: "k", cert: "c.pem" },
    "--cert c": { cert: "c" },
    "--quiet --json": "conflict",
    "--json --format text": "conflict",
    "--key k": "missing",
  });

  it("let the higher source win, and put the loser back to its default", () => {
    const winner = (line, settings) => {
      const { json, quiet, format } = parsed(grammar, line, settings);
      return [json, quiet, format];
    };
    expect(winner("--json", from({ T_QUIET: "1" }, "format = x"))).to.eql([true, false, "text"]);
    expect(winner("", from({ T_QUIET: "1" }, "json"))).to.eql([false, true, "text"]);
    expect(winner("", from({}, "quiet", "json"))).to.eql([true, false, "text"]);
    expect(winner("", from({}, "json", "quiet"))).to.eql([false, true, "text"]);
    expect(winner("--json", { defaults: { format: "d" }, ...from({}, "format = x") })).to.eql([true, false, "d"]);
    expect(success(run(grammar, ["--json"], from({ T_QUIET: "1" }))).origin("quiet")).to.eql({ source: "default" });
  });

  it("let no loser, and no flag that is off, beat anything", () => {
    expect(parsed(grammar, "--quiet", from({ T_JSON: "1" }, "format = x"))).to.include({ json: false, format: "x" });
    expect(parsed(grammar, "--no-json", from({ T_JSON: "1" }, "quiet"))).to.include({ json: false, quiet: true });
    expect(parsed(grammar, "", from({ T_JSON: "0" }, "quiet", "json"))).to.include({ json: false, quiet: true });
    expect(parsed(grammar, "", from({}, "json = false\nquiet"))).to.include({ quiet: true });
  });

  it("make a conflict within one source an error, which names both", () => {
    expect(failed(grammar, "", from({ T_JSON: "1", T_QUIET: "1" })).text).to.include(
      "T_QUIET  cannot be used with T_JSON",
    );
    expect(failed(grammar, "", from({}, "json\nquiet")).errors[0]).to.include({ code: "conflict", line: 2 });
  });

  it("take what is required from any source, but not from a default", () => {
    expect(parsed(grammar, "--key k", from({ T_CERT: "c" })).cert).to.equal("c");
    expect(failed(grammar, "", from({ T_KEY: "k" })).text).to.include("--cert is required with T_KEY");
    failed(grammar, "--key k", { defaults: { cert: "d" } });
  });

  it("hold in a field, in each round, and for positionals and groups", () => {
    const round = field({ name: required(pString), a: flag(), b: count() }, { conflicts: [["a", "b"]] });
    const rounds = interleave({ rounds: many(round) });
    expect(parsed(rounds, "--name x -a").rounds).to.have.length(1);
    expect(codes(run(rounds, argv("--name x --name y -ab")))).to.eql(["conflict"]);
    expect(codes(runConfig(rounds, "name = x\na\nb"))).to.eql(["conflict"]);
    expect(codes(runConfig(rounds, "[rounds]\nname = x\na\nb"))).to.eql(["conflict"]);
    const parts = { all: flag(), files: args(pString), db: field({ host: option(pString), user: option(pString) }) };
    const wide = interleave(parts, { conflicts: [["all", "files", "db"]] });
    for (const line of ["--all a", "--user u a", "--host h --all"])
      expect(codes(run(wide, argv(line)))).to.eql(["conflict"]);
    expect(parsed(wide, "--all", { config: [configText("files = a")] })).to.deep.include({ all: true, files: [] });
  });

  it("do not count a row that gives false, or a default command with no word", () => {
    const wrap = flags([
      { long: "wrap", value: true },
      { long: "no-wrap", value: false },
    ]);
    const command = commands({ show: interleave({}) }, { default: "show" });
    const tool = interleave(
      { raw: flag(), wrap, command },
      {
        conflicts: [
          ["raw", "wrap"],
          ["raw", "command"],
        ],
      },
    );
    expect(unparse(tool, parsed(tool, "--raw --no-wrap"))).to.eql(["--raw", "--no-wrap"]);
    expect(success(runConfig(tool, "raw\nwrap = off")).value.wrap).to.equal(false);
    for (const line of ["--raw --wrap", "--raw show"]) expect(codes(run(tool, argv(line)))).to.eql(["conflict"]);
  });

  it("show in help and in a description", () => {
    expect(helpFor(grammar))
      .to.include("--[no-]json [conflicts with: --quiet, --format]")
      .and.include("[requires: --cert]");
    const [json, quiet, , key] = described(grammar).entries;
    expect([json.conflicts, quiet.conflicts, key.requires]).to.eql([["--quiet", "--format"], ["--json"], ["--cert"]]);
    expect(markdown(grammar)).to.include("requires: --cert");
    expect(manPage(grammar)).to.include("[requires:");
  });
});
