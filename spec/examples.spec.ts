import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { run, unparse } from "argriffle";
import { expect } from "chai";
import { border } from "../grammar-examples/border.js";
import * as connection from "../grammar-examples/connection.js";
import * as darcs from "../grammar-examples/darcs.js";
import * as deploy from "../grammar-examples/deploy.js";
import * as editor from "../grammar-examples/editor.js";
import * as ffmpeg from "../grammar-examples/ffmpeg.js";
import * as find from "../grammar-examples/find.js";
import { log } from "../grammar-examples/jobs.js";
import * as mount from "../grammar-examples/mount.js";
import { codes, failed, inFolder, parsed } from "./support/helpers.js";
import { root } from "./support/pages.js";

/** The record as the example prints it, without the fields that are `undefined`. */
const record = ({ grammar, settings }, line) => JSON.parse(JSON.stringify(parsed(grammar, line, settings)));
const refusal = ({ grammar, settings }, line) => failed(grammar, line, settings);

describe("the examples", () => {
  describe("editor", () => {
    it("feeds one FILE and one DELIM to both sub-records", () => {
      expect(record(editor, "-i -d , expr f.txt")).to.deep.equal({
        expr: "expr",
        input: { file: "f.txt", delimiter: "," },
        output: { file: "f.txt", delimiter: "," },
      });
    });

    it("tells no -i, a bare -i and -i.bak apart", () => {
      expect(["expr f", "-i expr f", "expr f -i.bak"].map((line) => record(editor, line).output)).to.deep.equal([
        { delimiter: " " },
        { file: "f", delimiter: " " },
        { file: "f", backup: "f.bak", delimiter: " " },
      ]);
    });

    it("needs a FILE only with -i", () => {
      expect(record(editor, "expr").input).to.deep.equal({ delimiter: " " });
      for (const line of ["-i expr", "-i.bak expr"]) expect(refusal(editor, line).text).to.include("-i needs a FILE");
    });
  });

  describe("ffmpeg", () => {
    it("gives each file the options before it, and takes global flags anywhere", () => {
      const line = "-r 24 -y -i a.mp4 -ss 1.5 -f wav -i b.wav -c:v h264 -loglevel quiet -r 30 c.mp4 -f gif d.gif";
      expect(record(ffmpeg, line)).to.deep.equal({
        overwrite: true,
        loglevel: "quiet",
        inputs: [
          { options: { rate: 24 }, file: "a.mp4" },
          { options: { format: "wav", seek: 1.5 }, file: "b.wav" },
        ],
        outputs: [
          { options: { rate: 30, codec: "h264" }, file: "c.mp4" },
          { options: { format: "gif" }, file: "d.gif" },
        ],
      });
    });

    it("wants inputs before outputs, and a file after each group of options", () => {
      expect(refusal(ffmpeg, "out.mp4 -i in.mp4").repaired).to.deep.equal(["-i", "in.mp4", "out.mp4"]);
      refusal(ffmpeg, "-i in.mp4");
      refusal(ffmpeg, "-i in.mp4 out.mp4 -r 3");
    });
  });

  describe("find", () => {
    inFolder({ "src/": "" });

    it("binds -not tightest and -o loosest", () => {
      expect(record(find, "src -not -name a -type f -o -name b")).to.deep.equal({
        paths: ["src"],
        test: { any: [{ all: [{ not: { name: "a" } }, { type: "f" }] }, { name: "b" }] },
      });
    });

    it("groups with parentheses, at any depth", () => {
      expect(record(find, "-not ( ( -name a -o -name -o ) -type d )")).to.deep.equal({
        paths: ["."],
        test: { not: { all: [{ any: [{ name: "a" }, { name: "-o" }] }, { type: "d" }] } },
      });
    });

    it("closes a parenthesis that was left open", () => {
      expect(refusal(find, "( -name a").repaired).to.deep.equal(["(", "-name", "a", ")"]);
    });
  });

  describe("deploy", () => {
    it("has the options of the provider that was named", () => {
      expect(record(deploy, "--provider aws --region eu").target).to.deep.equal({ provider: "aws", region: "eu" });
      expect(record(deploy, "--provider ssh -n --host h")).to.deep.equal({
        dryRun: true,
        target: { provider: "ssh", host: "h", port: 22 },
      });
    });

    it("refuses another provider's option, and says whose it is", () => {
      expect(refusal(deploy, "--provider ssh --host h --region eu").text).to.include("--provider aws");
    });

    it("can be written back through its chain", () => {
      const value = parsed(deploy.grammar, "--provider ssh --host h --port 2222");
      expect(parsed(deploy.grammar, unparse(deploy.grammar, value))).to.deep.equal(value);
    });
  });

  it("darcs has help, with or without a topic", () => {
    expect(record(darcs, "help").command).to.deep.equal({ name: "help", value: {} });
    expect(record(darcs, "help patterns").command).to.deep.equal({ name: "help", value: { topic: "patterns" } });
    expect(refusal(darcs, "help recrod").repaired).to.deep.equal(["help", "record"]);
  });

  it("mount reads a record from one value, and leaves the container's own words alone", () => {
    expect(record(mount, "--mount type=bind,src=/data,target=/srv,readonly alpine ls --mount")).to.deep.equal({
      mounts: [{ type: "bind", source: "/data", target: "/srv", readonly: true }],
      image: "alpine",
      command: ["ls", "--mount"],
    });
    expect(refusal(mount, "--mount type=bind,target=/srv alpine").text).to.include("a bind mount needs a source");
  });

  it("connection reads a connection string, and never shows its password", () => {
    expect(record(connection, ["Host=db;User Id=ada;Password='a;b';Encrypt;"])).to.deep.equal({
      server: "db",
      port: 5432,
      userId: "ada",
      password: "a;b",
      encrypt: true,
    });
    const result = refusal(connection, "Sever=db;Password=hunter2");
    expect(codes(result)).to.deep.equal(["bad-value"]);
    expect(result.text).to.include("server").and.not.include("hunter2");
  });

  it("border reads its parts in any order, each at most once", () => {
    for (const text of ["2px solid #f00", "solid #f00 2px", "#f00  2px solid"]) {
      expect(border.tryParse(text)).to.deep.equal({ width: "2px", style: "solid", color: "#f00" });
    }
    expect(border.tryParse("dashed")).to.deep.equal({ width: undefined, style: "dashed", color: undefined });
    expect(border.parse("2px 3px").status).to.equal(false);
  });

  it("jobs untangles a log, and refuses one in which a job never stops", () => {
    expect(
      log.tryParse("start a\nstart ab\nwork ab lint\nwork a fetch\nstop ab\nwork a build\nstop a\n"),
    ).to.deep.equal([
      { name: "a", work: ["fetch", "build"] },
      { name: "ab", work: ["lint"] },
    ]);
    expect(log.parse("start a\nstart b\nstop a\n").status).to.equal(false);
  });

  it("each exports a grammar that has help under the example's name", async () => {
    const names = readdirSync(join(root, "grammar-examples")).flatMap((file) => /(.*)\.ts$/.exec(file)?.[1] ?? []);
    for (const name of names.filter((name) => name !== "run" && name !== "program")) {
      const { grammar, settings } = await import(`../grammar-examples/${name}.js`);
      expect(run(grammar, ["--help"], settings).text).to.include(`Usage: ${name}`);
    }
  });

  describe("as programs", () => {
    inFolder({ "server.conf": "port = 1\nlog level = warn\n[db]\nhost = db.example.org\n" });

    function npm(words, variables = {}) {
      const env = { PATH: process.env.PATH, HOME: process.env.HOME, ...variables };
      return spawnSync("npm", ["--silent", "--prefix", root, ...words], { env, encoding: "utf8" });
    }

    it("npm start shows a declaration, a good line, a mistyped line and the help, each with a caption", () => {
      const { status, stdout } = npm(["start"]);
      expect([status, stdout.match(/^\d\. \w/gm).length]).to.eql([0, 4]);
      expect(stdout).to.include("  port: required(pNatural, ");
      expect(stdout).to.include('{"name":"Ada"').and.include("did you mean --name?").and.include("Usage: person");
    });

    it("npm start -- ARGS prints person's record as JSON", () => {
      expect(JSON.parse(npm(["start", "--", "-p80", "--elm"]).stdout)).to.include({ port: 80, prefers: "elm" });
    });

    it("server layers the file in the user's folder, the environment and argv, and says which gave what", () => {
      const { stdout } = npm(["run", "example", "--", "server", "--explain", "--db-port", "3"], { SERVER_PORT: "2" });
      const { value, origins } = JSON.parse(stdout);
      expect(value).to.deep.include({ port: 2, logLevel: "warn", db: { host: "db.example.org", port: 3 } });
      expect(origins.port).to.deep.equal({ source: "env", variable: "SERVER_PORT" });
      expect(origins["db.host"]).to.include({ source: "config", file: "server.conf", line: 4 });
      expect(origins["db.port"]).to.include({ source: "argv", word: "--db-port" });
      expect(origins.origins).to.deep.equal({ source: "default" });
    });

    it("npm run example runs a tool that has a folder of its own", () => {
      expect(npm(["run", "example", "--", "notes", "--version"]).stdout).to.equal("notes 1.0.0\n");
    });

    it("npm run example lists the examples when given no such name", () => {
      const { status, stderr } = npm(["run", "example", "--", "nonesuch"]);
      expect(status).to.equal(2);
      expect(stderr).to.include("darcs, deploy");
    });
  });
});
