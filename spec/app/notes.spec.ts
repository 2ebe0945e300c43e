// The tests of grammar-examples/notes, as its author would write them, and then the tool as it would be shipped.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { program } from "../../grammar-examples/notes/program.js";
import { argv, inFolder } from "../support/helpers.js";
import { root } from "../support/pages.js";

describe("the tool notes", () => {
  inFolder({ "site/a.md": "[b](b.md) and [a](a.md#top)" });

  /** A new notebook with two notes, and a function that runs the tool beside it. */
  async function session() {
    const cwd = resolve(mkdtempSync("work-"));
    const notes = (line, options?) => program.invoke(argv(line), { cwd, ...options });
    for (const line of ["init", "new shop -t home Milk and eggs", "new plan -t work -t home"]) await notes(line);
    return { cwd, notes };
  }

  it("writes, renames, finds and removes notes", async () => {
    const { cwd, notes } = await session();
    await notes("append shop", { stdin: "More milk\n" });
    await notes("mv shop list");
    expect(readFileSync(join(cwd, "notes/list.md"), "utf8")).to.equal("Tags: home\n\nMilk and eggs\nMore milk\n");
    expect((await notes("search -i milk")).stdout).to.equal("list\tMilk and eggs\nlist\tMore milk\n");
    expect(await notes("search tea")).to.include({ status: 1, stdout: "", stderr: "" });
    expect((await notes("rm list shop")).stderr).to.equal(
      "notes: there is no note shop\nHint: notes list shows them\n",
    );
    await notes("rm plan");
    expect((await notes("ls")).result).to.eql([{ name: "list", tags: ["home"] }]);
  });

  it("has a group whose option its commands heed", async () => {
    const { notes } = await session();
    expect((await notes("tag -n add shop urgent")).stdout).to.equal("shop\thome,urgent\n");
    await notes("tag remove plan home");
    expect((await notes("tag")).stdout).to.equal("home\t1\nwork\t1\n");
  });

  it("prints results and errors as JSON", async () => {
    const { notes } = await session();
    expect(JSON.parse((await notes("show shop --json")).stdout)).to.eql({ text: "Milk and eggs\n" });
    expect(JSON.parse((await notes("--json show tea")).stderr).errors[0].message).to.equal("there is no note tea");
    expect(JSON.parse((await notes("--json shwo shop")).stderr).repaired).to.eql(["--json", "show", "shop"]);
  });

  it("finds its config from a folder below, with a section for the module that loads late", async () => {
    const { cwd, notes } = await session();
    writeFileSync(join(cwd, ".notesrc"), "folder = notes\n[export]\ntitle = Mine\n");
    mkdirSync(join(cwd, "below"));
    const { stdout } = await notes("export", { cwd: join(cwd, "below") });
    expect(stdout).to.equal("# Mine\n\n## plan\n\n\n## shop\n\nMilk and eggs\n");
    expect((await notes("list", { env: { NOTES_FOLDER: "other" } })).stderr).to.include("run notes init");
  });

  it("holds a lock while it changes a note, and releases it when interrupted", async () => {
    const { cwd, notes } = await session();
    const controller = new AbortController();
    const appending = notes("append shop", { stdin: new PassThrough(), signal: controller.signal });
    while (!existsSync(join(cwd, "notes/.lock"))) await sleep(1);
    expect((await notes("rm shop")).stderr).to.include("another run");
    controller.abort();
    expect([(await appending).status, (await notes("rm shop")).status]).to.eql([130, 0]);
  });

  describe("installed, with a second copy of argriffle for its plugin", () => {
    const plain = { platform: "node", format: "esm", tsconfigRaw: {}, logLevel: "error" } as const;
    let inputs: string[];
    before(() => {
      const source = join(root, "grammar-examples/notes");
      buildSync({ ...plain, entryPoints: [`${source}/**/*.ts`], outdir: resolve("tool") });
      for (const folder of ["tool", "tool/plugin"]) {
        for (const name of ["dist", "package.json"])
          cpSync(join(root, name), join(folder, "node_modules/argriffle", name), { recursive: true });
        cpSync(join(source, "plugin/package.json"), join(folder, "package.json"));
      }
      symlinkSync(join(root, "node_modules/parsimmon"), "tool/node_modules/parsimmon", "junction");
      const whole = {
        bundle: true,
        metafile: true,
        entryPoints: [resolve("tool/bin.js")],
        outfile: resolve("one.mjs"),
      };
      inputs = Object.keys(buildSync({ ...plain, ...whole }).metafile.inputs);
    });

    it("runs the plugin under the tool's around, in the folder of invoke", async () => {
      const installed = (await import(pathToFileURL("tool/program.js").href)).program;
      const links = (line) => installed.invoke(argv(`links ${line}`), { cwd: "site" });
      expect(JSON.parse((await links("a.md --json")).stdout)).to.eql([{ file: resolve("site/a.md"), target: "b.md" }]);
      expect((await links("a.md --strict")).status).to.equal(3);
      expect((await links("a.md --strcit")).stderr).to.include("Try:  notes links a.md --strict");
      expect((await links("--help")).stdout).to.include("Fail at the first broken link");
    });

    it("works bundled into one file", async () => {
      expect(inputs.filter((path) => path.endsWith("argriffle/dist/app.js"))).to.have.length(2);
      const { cwd } = await session();
      const notes = (line) => spawnSync(process.execPath, [resolve("one.mjs"), ...argv(line)], { cwd, env: {} });
      expect(`${gunzipSync(notes("export -z").stdout)}`).to.include("## shop\n\nMilk and eggs\n");
      expect(`${notes("links ../site/a.md").stdout}`).to.equal("../site/a.md\tb.md\n");
      expect(`${notes("exprot --gzpi").stderr}`).to.include("Try:  notes export --gzip");
    });
  });
});
