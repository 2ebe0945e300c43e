import { run } from "argriffle";
import { fromCommander } from "argriffle/commander";
import { describe as described, manPage } from "argriffle/docs";
import { expect } from "chai";
import { argv } from "../../support/helpers.js";
import { withEachVersion } from "./support.js";

withEachVersion("the grammar", ({ Command, Option }, version) => {
  const noop = () => {};

  /** Checks that commander and the grammar both accept the `good` lines, and both refuse the `bad`. */
  function agree(title, declare, good, bad) {
    it(`has ${title}`, async () => {
      for (const line of [...good, ...bad]) {
        const program = new Command("t").allowExcessArguments(false);
        declare(program);
        const adapted = fromCommander(program);
        const ours = run(await adapted.grammar(), argv(line)).kind === "success";
        const theirs = (await adapted.invoke(argv(line))).status === 0;
        expect({ ours, theirs }, line).to.deep.equal({ ours: good.includes(line), theirs: good.includes(line) });
      }
    });
  }

  agree(
    "values that repeat and take any word",
    (t) => t.option("-o, --out <s>").option("-f"),
    ["-o -f", "-fo a --out=b"],
    ["-o", "--f"],
  );
  agree("optional values", (t) => t.option("-c, --cheese [s]"), ["-c", "-c brie", "--cheese=brie"], ["-c a b"]);
  agree("variadic options", (t) => t.option("--tag <t...>").option("--any [t...]"), ["--tag a b", "--any"], ["--tag"]);
  agree(
    "negations",
    (t) => t.option("--no-color").option("--sauce <s>").option("--no-sauce"),
    ["--no-color", "--sauce a --no-sauce"],
    ["--color"],
  );
  agree(
    "required options",
    (t) => t.requiredOption("--to <s>").requiredOption("--by <s>", "", "air"),
    ["--to a --to b"],
    ["", "--by sea"],
  );
  agree("a required option that code has set", (t) => t.requiredOption("--to <s>").setOptionValue("to", "a"), [""], []);
  agree("choices", (t) => t.addOption(new Option("--size <s>").choices(["s", "m"])), ["--size m"], ["--size l"]);
  agree(
    "conflicts",
    (t) => t.addOption(new Option("--json").conflicts("color")).option("--no-color"),
    ["--json"],
    ["--json --no-color"],
  );
  agree("arguments", (t) => t.arguments("<a> [b] [c...]"), ["1", "1 2 3 4"], [""]);
  agree("excess arguments", (t) => t.argument("<a>").allowExcessArguments(), ["1 2"], ["1 -x"]);
  agree("unknown options", (t) => t.argument("[a...]").allowUnknownOption(), ["-x 1 --y"], []);
  agree(
    "aliases and hidden commands",
    (t) => t.command("install", { hidden: true }).alias("i"),
    ["i", "install"],
    ["in"],
  );
  agree(
    "a default command",
    (t) => t.command("serve", { isDefault: true }).option("--port <n>"),
    ["", "--port 1"],
    ["x"],
  );
  agree(
    "an action beside commands",
    (t) => t.argument("[a]").action(noop).command("go <b>"),
    ["", "x", "go 1"],
    ["go", "x y"],
  );
  agree(
    "outer options, which come first",
    (t) => t.option("-p").command("go").option("-p, --port <n>"),
    ["go -p", "go --port 1"],
    ["go -p 1"],
  );
  agree(
    "positional options",
    (t) => t.enablePositionalOptions().option("-p").option("-q").command("go").option("-p <n>"),
    ["-p go -p 1"],
    ["go -q"],
  );
  agree(
    "options that pass through",
    (t) => t.passThroughOptions().option("-n").arguments("<cmd> [words...]"),
    ["-n ls -l -n"],
    ["-l ls"],
  );

  it("gives an executable subcommand every word", async () => {
    const grammar = await fromCommander(new Command("t").command("install [name]", "Install")).grammar();
    expect(run(grammar, ["install", "-x", "a", "--y"]).kind).to.equal("success");
  });

  function documented() {
    const program = new Command("t").description("A tool").version("1.0");
    program.command("secret", { hidden: true });
    program
      .command("serve")
      .summary("Serve")
      .description("Serve the files")
      .addOption(new Option("--port <n>", "The port").default(80).env("PORT"))
      .addOption(new Option("--wait <s>").default(60, "a minute"))
      .addOption(new Option("--mode <m>").choices(["dev", "prod"]))
      .addOption(new Option("--debug").hideHelp());
    return program;
  }

  it("describes the program for --help=json and a manual page", async () => {
    const program = fromCommander(documented());
    const { status, stdout } = await program.invoke(["--help=json"]);
    const { description, commands } = JSON.parse(stdout);
    expect([status, description, commands.map(({ name }) => name)]).to.deep.equal([0, "A tool", ["serve", "help"]]);
    const [port, wait, mode, ...others] = commands[0].entries;
    expect(port).to.deep.include({ names: ["--port"], help: "The port", default: "80", env: "PORT" });
    expect([wait.default, mode.choices]).to.deep.equal(["a minute", ["dev", "prod"]]);
    expect(others.flatMap(({ names }) => names)).not.to.include("--debug");
    expect(manPage(await program.grammar(), { name: "t" })).to.include("Serve the files");
    expect((await program.invoke(["--help=groff"])).stdout).to.match(/^\.TH /m);
  });

  it("completes commands, options and choices", async () => {
    const program = fromCommander(documented());
    const offers = async (...words) =>
      [...(await program.invoke(["--argriffle-complete", "words", ...words])).stdout.matchAll(/^word\t(.*)\t/gm)].map(
        ([, word]) => word,
      );
    expect(await offers("se")).to.deep.equal(["serve"]);
    expect(await offers("serve", "--m")).to.deep.equal(["--mode"]);
    expect(await offers("serve", "--mode", "")).to.deep.equal(["dev", "prod"]);
    expect((await program.invoke(["--completion", "fish"])).stdout).to.include("--argriffle-complete");
  });

  if (version > 12) {
    agree("two long names", (t) => t.option("--ws, --workspace <s>"), ["--ws a", "--workspace a"], ["-w a"]);

    it("has help groups", async () => {
      const program = new Command("t").optionsGroup("Network:").option("--port <n>");
      program.commandsGroup("Daily:").command("go");
      const { entries, commands } = described(await fromCommander(program).grammar());
      expect([entries[0].heading, commands[0].heading]).to.deep.equal(["Network", "Daily"]);
    });
  } else
    it("does not call a short name of several letters unknown", async () => {
      const { stderr } = await fromCommander(new Command("t").option("-qz, --quiz")).invoke(["-qz", "--qiuz"]);
      expect(stderr).to.match(/^error: unknown option '--qiuz'/);
    });
});
