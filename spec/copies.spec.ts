// What one installed copy makes works with another, whether each is imported, required or bundled.
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import P from "parsimmon";
import { codes, success } from "./support/helpers.js";
import { root } from "./support/pages.js";

const ENTRY_POINTS = ["index", "config", "files", "docs", "app"];

describe("two installed copies", () => {
  const copies = {};
  let folder: string;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), "argriffle-copies-"));
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    writeFileSync(join(folder, "tool.json"), '{ "port": 80, "db": { "host": "h" }, "tag": ["a"] }');
    writeFileSync(join(folder, "bad.json"), '{ "prot": 80 }');
    writeFileSync(join(folder, "tool.env"), "PORT=81");
    writeFileSync(join(folder, "words"), "--port\n82");
    const imported = (path) => import(pathToFileURL(path).href);
    const forms = {
      ESM: ["mjs", imported],
      CommonJS: ["cjs", createRequire(import.meta.url)],
      bundlers: ["js", imported],
    };
    for (const [name, [extension, load]] of Object.entries(forms)) {
      cpSync(join(root, "dist"), join(folder, name), { recursive: true });
      copies[name] = {};
      for (const entry of ENTRY_POINTS)
        Object.assign(copies[name], await load(join(folder, name, `${entry}.${extension}`)));
    }
    expect(new Set(Object.values(copies).map(({ GrammarError }) => GrammarError)).size).to.equal(3);
  });

  after(() => rmSync(folder, { recursive: true }));

  for (const [from, to] of [
    ["CommonJS", "ESM"],
    ["ESM", "bundlers"],
    ["bundlers", "CommonJS"],
  ]) {
    describe(`take from the build for ${from} to that for ${to}`, () => {
      let [a, b] = [];
      before(() => {
        [a, b] = [copies[from], copies[to]];
      });

      async function started(grammar, argv, settings = {}) {
        let [value, stderr] = [undefined, ""];
        const streams = { stdout: { write() {} }, stderr: { write: (text) => (stderr += text) } };
        const status = await b.start(grammar, (given) => void (value = given), {
          argv,
          env: {},
          ...streams,
          ...settings,
        });
        return { status, value, stderr };
      }

      it("a grammar, even one that has run", () => {
        const grammar = a.interleave({
          port: a.required(a.pInt).chain((port) => a.pure(port + 1)),
          command: a.commands({ go: b.command(a.lazy(() => b.seq({ n: b.arg(a.pInt), more: a.rest() }))) }),
        });
        const value = { port: 2, command: { name: "go", value: { n: 3, more: ["x"] } } };
        for (const { run, unparse } of [a, b, a]) {
          expect(run(grammar, ["--port=1", "go", "3", "--", "x"]).value).to.eql(value);
          expect(run(grammar, ["--prot=1", "go", "3"]).repaired).to.eql(["--port=1", "go", "3"]);
          expect(codes(run(grammar, ["--port=x", "go"]))).to.eql(["bad-value", "missing"]);
          expect(run(grammar, ["go", "-h"]).text).to.include("--port");
          expect(unparse(a.interleave({ v: b.flag() }), { v: true })).to.eql(["-v"]);
        }
        expect(b.manPage(grammar, { name: "t" })).to.equal(a.manPage(grammar, { name: "t" }));
      });

      it("a value parser, with its refusals", () => {
        const grammar = b.arg(b.pTuple([a.pEnum(["a"]), a.pList(b.pInt, ":"), a.pList(P.digits, ":")]));
        expect(b.run(grammar, ["a,1:2,3"]).value).to.eql(["a", [1, 2], ["3"]]);
        for (const word of ["b,1,3", "a,x,3", "a,1,x"]) expect(codes(b.run(grammar, [word]))).to.eql(["bad-value"]);
      });

      it("a value parser that is async", async () => {
        const parse = async (text) => (text === "ann" ? { user: text } : Promise.reject(new Error("no such user")));
        const grammar = b.arg(a.pAsync({ parse }));
        expect(await started(grammar, ["ann"])).to.eql({ status: 0, value: { user: "ann" }, stderr: "" });
        expect((await started(grammar, ["bob"])).stderr).to.include("no such user");
      });

      it("a value parser that holds a grammar, on the line and in a config", () => {
        const grammar = b.interleave({ db: b.option(a.pConfig(b.interleave({ host: a.required(a.pString) }))) });
        expect(success(b.run(grammar, ["--db", "host=h"])).value).to.eql({ db: { host: "h" } });
        const config = [b.configObject({ db: { host: "h" } })];
        expect(success(b.run(grammar, [], { config })).value).to.eql({ db: { host: "h" } });
        expect(b.run(grammar, ["--db", "hots=h"]).text).to.include("host");
      });

      it("sources, and the result that they give", () => {
        const grammar = b.interleave({
          port: b.required(b.pInt, { env: "PORT" }),
          db: b.field({ host: b.option(b.pString) }),
          tag: b.options(b.pString, { merge: true }),
          user: b.option(b.pString),
        });
        const config = [
          a.configFile(join(folder, "tool.json")),
          b.configText("tag = b"),
          a.envFile(join(folder, "tool.env")),
        ];
        const result = success(b.run(grammar, ["--tag", "c"], { config, env: {}, defaults: { user: "u" } }));
        expect(result.value).to.eql({ port: 81, db: { host: "h" }, tag: ["a", "b", "c"], user: "u" });
        expect(["db.host", "user"].map((path) => result.origin(path).source)).to.eql(["config", "default"]);
        expect(a.explain(grammar, result)).to.equal(b.explain(grammar, result));
        expect(b.explain(grammar, result)).to.include("tool.json");
        const { errors } = b.run(grammar, ["--port=1"], { config: [a.configFile(join(folder, "bad.json"))] });
        expect(errors.map(({ code, suggestions }) => [code, suggestions])).to.eql([["unknown-key", ["port"]]]);
        expect(codes(b.run(grammar, [], { config: [a.configText("port = x")] }))).to.eql(["bad-value"]);
        expect(b.run(grammar, [`@${join(folder, "words")}`], { expand: a.responseFiles() }).value.port).to.equal(82);
      });

      it("a command of an application, and the errors that it throws", async () => {
        const run = ({ name }) => {
          if (!name) throw new a.CommandError("who?", { status: 7 });
          if (name === "-") throw new a.UsageError("not that");
          return { name };
        };
        const program = b
          .app()
          .program({ commands: { greet: a.app().command({ input: { name: a.option(a.pString) }, run }) } });
        expect((await program.invoke(["greet", "--name", "ann"])).result).to.eql({ name: "ann" });
        expect(await program.invoke(["greet"])).to.include({ status: 7 });
        expect(await program.invoke(["greet", "--name", "-"])).to.include({ status: 2 });
      });

      it("a GrammarError", () => {
        expect(() => a.pEnum([])).to.throw(b.GrammarError);
        expect(new Error("other") instanceof b.GrammarError).to.equal(false);
      });
    });
  }
});
