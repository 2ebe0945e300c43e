// `start` in a process of its own, with the built package.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "chai";
import { inFolder } from "../../support/helpers.js";
import { root } from "../../support/pages.js";

const required = (path) => `require(${JSON.stringify(join(root, path))})`;

const source = (settings) => `
  const { program } = ${required("node_modules/commander")};
  const { fromCommander } = ${required("dist/commander.cjs")};
  program.name("t").option("--quiet").argument("[files...]");
  fromCommander(program, ${settings}).start().then((status) => {
    const loaded = Object.keys(require.cache).filter((path) => path.startsWith(${JSON.stringify(join(root, "dist"))}));
    console.log(JSON.stringify({ status, args: program.args, loaded }));
  });`;

describe("start, for a commander program", () => {
  inFolder({
    "plain.cjs": source("{}"),
    "moved.cjs": source(`{ commands: { go: ${required("dist/app.cjs")}.app().command({ run() {} }) } }`),
  });
  const ran = (...words) => spawnSync(process.execPath, words, { encoding: "utf8", env: {} });

  it("goes on after an accepted line, which has loaded no engine", () => {
    const { status, args, loaded } = JSON.parse(ran("plain.cjs", "a", "--quiet").stdout);
    expect([status, args]).to.deep.equal([0, ["a"]]);
    expect(loaded).to.have.length.within(1, 2);
    expect(loaded.join()).not.to.include("core");
  });

  it("exits after a refusal, help or completion, as commander does", () => {
    const refused = ran("plain.cjs", "--qiuet");
    expect([refused.status, refused.stdout]).to.deep.equal([1, ""]);
    expect(refused.stderr).to.include("Try:  t --quiet");
    expect(JSON.parse(ran("plain.cjs", "--help=json").stdout).name).to.equal("t");
    expect(ran("plain.cjs", "--argriffle-complete", "words", "--q").stdout).to.equal("word\t--quiet\t\n");
    expect(ran("moved.cjs", "go", "--what")).to.include({ status: 1, stdout: "" });
  });
});
