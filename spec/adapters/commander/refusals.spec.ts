import { fromCommander } from "argriffle/commander";
import { expect } from "chai";
import { argv } from "../../support/helpers.js";
import { integerIn, offered, withEachVersion } from "./support.js";

withEachVersion("a refusal", (commander) => {
  const { Command, Option, Argument } = commander;

  function site(program = new Command("site")) {
    program.version("1.0").option("-v, --verbose");
    program
      .command("build <folder>")
      .option("-p, --port <n>", "", integerIn(commander))
      .option("--tag <t...>")
      .addOption(new Option("--mode <m>").choices(["dev", "prod"]).env("MODE"))
      .addOption(new Option("--json").conflicts("quiet").env("JSON"))
      .option("--quiet")
      .action(() => {});
    program
      .command("deploy")
      .requiredOption("--to <host>")
      .allowExcessArguments(false)
      .action(() => {});
    program
      .command("show")
      .addArgument(new Argument("[what]").choices(["pages", "links"]))
      .action(() => {});
    return program;
  }
  const invoked = (program, line, env?) => fromCommander(program).invoke(argv(line), { env });

  for (const [line, repaired] of Object.entries({
    "biuld docs --verbos": "build docs --verbose",
    "build docs --prot 80": "build docs --port 80",
    "build docs --port": "build docs --port <N>",
    "build docs --mode prd": "build docs --mode prod",
    "build docs --json --quiet": "build docs <--json|--quiet>",
    build: "build <FOLDER>",
    deploy: "deploy --to <HOST>",
    "deploy --to a b": "deploy --to a <b?>",
    "--to a deploy": "deploy --to a",
    "show lniks": "show links",
    "--verison": "--version",
    "build --hlep": "build --help",
    "hlep build": "help build",
  }))
    it(`of "${line}" offers "${repaired}", with commander's status`, async () => {
      const { status, stdout, stderr } = await invoked(site(), line);
      expect([status, stdout, offered(stderr)]).to.deep.equal([1, "", repaired]);
    });

  it("has the message of the author's parser, which runs only for commander", async () => {
    const seen = [];
    const program = new Command("t").option("--quiet").option("--port <n>", "", (word) => {
      seen.push(word);
      return integerIn(commander)(word);
    });
    const { stderr } = await invoked(program, "--port 1 --port x --qiuet");
    expect(stderr).to.include("bad value for --port: Not a whole number.");
    expect(offered(stderr)).to.equal("--port 1 --port <N> --quiet");
    expect(seen).to.deep.equal(["1", "x"]);
  });

  it("keeps that message when the repair finds another cause", async () => {
    const { stderr } = await invoked(site(), "build docs -p=80");
    expect(stderr).to.include("Not a whole number.");
    expect(offered(stderr)).to.equal("build docs -p80");
  });

  it("does not blame a word that the author's parser has accepted beyond its choices", async () => {
    const format = new Option("--format <f>").choices(["json"]).argParser((word) => word.toLowerCase());
    const { stderr } = await invoked(new Command("t").addOption(format).option("--quiet"), "--format JSON --qiuet");
    expect(offered(stderr)).to.equal("--format JSON --quiet");
  });

  it("names a bad variable, and takes any value for a flag's", async () => {
    expect((await invoked(site(), "build docs", { MODE: "prd" })).stderr).to.match(/MODE .*did you mean prod/);
    expect(offered((await invoked(site(), "biuld docs", { JSON: "*" })).stderr)).to.equal("build docs");
  });

  it("is commander's where our grammar finds no mistake, or commander would refuse the repair", async () => {
    expect((await invoked(site(), "build --tag a docs")).stderr).to.equal(
      "error: missing required argument 'folder'\n",
    );
    expect((await invoked(site(), "build --tga a docs")).stderr).to.match(/^error: unknown option '--tga'/);
  });

  it("is commander's for a program that no grammar can have", async () => {
    const program = new Command("t");
    program.command("one").alias("1");
    program.command("two").name("1");
    expect((await invoked(program, "three")).stderr).to.match(/^error: unknown command 'three'/);
  });

  it("goes through configureOutput, showHelpAfterError and exitOverride", async () => {
    const [written, exits] = [[], []];
    const program = new Command("site")
      .showHelpAfterError("(see --help)")
      .configureOutput({ writeErr: (text) => written.push(text), outputError: (text, write) => write(`! ${text}`) })
      .exitOverride((error) => exits.push(error));
    expect(await invoked(site(program), "build docs --qiuet")).to.include({ status: 1, stderr: "" });
    expect(written[0]).to.match(/^! site: 1 problem/);
    expect(written.slice(1)).to.deep.equal(["(see --help)\n"]);
    expect(exits.map(({ code }) => code)).to.deep.equal(["commander.unknownOption"]);
    expect(exits[0].message).to.match(/^error: unknown option '--qiuet'/);
  });

  it("of the author's own is left alone, whatever its code, and can be caught", async () => {
    const caught = [];
    const program = new Command("t").exitOverride().action(() => {
      try {
        program.error("not today", { code: "commander.invalidArgument", exitCode: 7 });
      } catch (error) {
        caught.push(error.code);
        throw error;
      }
    });
    expect(await invoked(program, "")).to.include({ status: 7, stderr: "not today\n" });
    expect(caught).to.deep.equal(["commander.invalidArgument"]);
  });

  it("is left to a subclass that has its own error", async () => {
    const ran = [];
    class Lenient extends Command {
      error() {}
    }
    expect(
      await invoked(
        new Lenient("t").action(() => ran.push(1)),
        "--what",
      ),
    ).to.include({ status: 0, stderr: "" });
    expect(ran).to.deep.equal([1]);
  });

  it("knows the options that a hook has added", async () => {
    const program = new Command("t").hook("preSubcommand", (_, below) => void below.option("--late"));
    program.command("go").action(() => {});
    expect(offered((await invoked(program, "go --ltae")).stderr)).to.equal("go --late");
  });

  it("follows the settings for presentation, and no others", async () => {
    const settings = { name: "web", abbreviations: true, failureStatus: 9, errors: "json" };
    const { status, stderr } = await fromCommander(site(), settings).invoke(["build", "docs", "--qui"]);
    expect([status, JSON.parse(stderr).repaired]).to.deep.equal([9, ["build", "docs", "--quiet"]]);
  });

  it("leaves no trace on the program", async () => {
    const program = site();
    const members = () =>
      [program, ...program.commands].map((one) => [
        Object.getOwnPropertyNames(one),
        { ...one.configureOutput() },
        one.options.map(({ parseArg }) => parseArg),
      ]);
    const before = members();
    await invoked(program, "build docs --port x");
    expect(members()).to.deep.equal(before);
  });
});
