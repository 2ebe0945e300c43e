import { spawnSync } from "node:child_process";
import { realpathSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import * as A from "argriffle";
import { app } from "argriffle/app";
import { configFile, envFile, findConfig, responseFiles } from "argriffle/files";
import { expect } from "chai";
import { codes, failed, inFolder, parsed } from "../support/helpers.js";
import { root } from "../support/pages.js";

const { interleave, option, options, pInt, pString } = A;

describe("where findConfig looks", () => {
  inFolder({
    ".riffrc": "port = 1",
    "repo/.git/": "",
    "repo/src/": "",
    "worktree/.git": "gitdir: elsewhere",
    "own/.git/": "",
    "own/.riffrc": "port = 2",
    "own/src/": "",
    "home/.config/riff/config": "name = home\nuser = ada",
    "roaming/riff/config": "name = roaming",
  });
  const grammar = interleave({ port: option(pInt), name: option(pString), user: option(pString) });
  const found = (options, env = {}) =>
    parsed(grammar, "", { config: [findConfig("riff", options)], env: { HOME: resolve("home"), ...env } });

  it("ends with the first folder that holds stopAt, as a folder or a file, and still reads the user's config", () => {
    const ports = ["repo/src", "worktree", "own/src", "home"].map((cwd) => found({ cwd, stopAt: ".git" }).port);
    expect(ports).to.eql([undefined, undefined, 2, 1]);
    expect(found({ cwd: "repo/src", stopAt: ".git" }).name).to.equal("home");
    expect(found({ cwd: "repo/src" }).port).to.equal(1);
    expect(() => findConfig("riff", { stopAt: "a/b" })).to.throw(TypeError, /stopAt takes/);
  });

  it("is also ~/.config where a system other than Windows has APPDATA", function () {
    if (process.platform === "win32") this.skip();
    expect(found({}, { APPDATA: resolve("roaming") })).to.include({ name: "roaming", user: "ada" });
    expect(found({}, { APPDATA: resolve("nowhere") })).to.include({ name: "home" });
  });

  it("passes over the folders that Node's permissions deny", () => {
    const script = `const A = require(${JSON.stringify(join(root, "dist/index.cjs"))});
      const { findConfig } = require(${JSON.stringify(join(root, "dist/files.cjs"))});
      const config = [findConfig("riff", { section: "tool.riff", stopAt: ".hg" })];
      console.log(A.main(A.interleave({ port: A.option(A.pInt) }), { config, argv: [] }).port);`;
    const permission = process.allowedNodeEnvironmentFlags.has("--permission")
      ? "--permission"
      : "--experimental-permission";
    const outputs = ["repo", "own"].map((allowed) => {
      const folders = [root, realpathSync(join(root, "node_modules")), resolve(allowed)];
      const flags = [permission, ...folders.map((folder) => `--allow-fs-read=${join(folder, "*")}`)];
      const options = {
        cwd: join(allowed, "src"),
        env: { HOME: resolve("home"), NODE_NO_WARNINGS: "1" },
        encoding: "utf8",
      };
      const { stdout, stderr } = spawnSync(process.execPath, [...flags, "-e", script], options);
      return stdout + stderr;
    });
    expect(outputs).to.eql(["undefined\n", "2\n"]);
  });
});

describe("a .env that is a folder", () => {
  inFolder({ ".env/bin/python": "" });
  const grammar = interleave({ port: option(pInt, { env: "PORT" }) });

  it("is as if absent", () => {
    expect(parsed(grammar, "", { config: [envFile(".env", { optional: true })] })).to.eql({ port: undefined });
    expect(codes(failed(grammar, "", { config: [envFile(".env")] }))).to.eql(["unreadable"]);
  });
});

describe("the files of a run under invoke", () => {
  const project = (name) => ({
    [`${name}/.riffrc`]: `found = ${name}`,
    [`${name}/.env`]: `DOTENV=${name}\nLOG=log.txt`,
    [`${name}/conf/named.conf`]: "extends = ../base.conf\nout = dist",
    [`${name}/base.conf`]: `base = ${name}`,
    [`${name}/args.rsp`]: "@more.rsp",
    [`${name}/more.rsp`]: `--word ${name}`,
    [`${name}/home/.config/riff/config`]: `user = ${name}`,
    [`${name}/sub/.riffrc`]: "found = sub",
  });
  inFolder({ ...project("."), ...project("a"), ...project("b"), "linked/base.conf": "base = linked" });

  const real = { HOME: process.env.HOME, XDG_CONFIG_HOME: process.env.XDG_CONFIG_HOME };
  before(() => Object.assign(process.env, { HOME: resolve("home"), XDG_CONFIG_HOME: resolve("home/.config") }));
  after(() => {
    for (const [name, value] of Object.entries(real)) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  });

  const texts = Object.fromEntries(["found", "user", "base", "word", "cwd"].map((key) => [key, option(pString)]));
  const program = app({}).program({
    name: "riff",
    input: {
      ...texts,
      dotenv: option(pString, { env: "DOTENV" }),
      config: options(pString, { default: ["conf/named.conf"] }),
      out: option(pString, { resolvePath: true }),
      log: option(pString, { resolvePath: true, env: "LOG" }),
    },
    run: ({ config, cwd, ...rest }) => Object.fromEntries(Object.entries(rest).filter(([, value]) => value)),
    expand: responseFiles(),
    config: async ({ given }) => [
      findConfig("riff", { cwd: given("--cwd") }),
      envFile(".env", { optional: true }),
      configFile({ entry: "config" }, { extends: true }),
    ],
  });

  it("are those of its cwd and env, with several runs at once", async () => {
    const runs = ["a", "b"].map((name) =>
      program.invoke(["@args.rsp"], { cwd: resolve(name), env: { HOME: resolve(name, "home") } }),
    );
    expect((await Promise.all(runs)).map(({ result, stderr }) => stderr || result)).to.eql(
      ["a", "b"].map((name) => ({
        ...{ found: name, user: name, base: name, word: name, dotenv: name },
        ...{ out: resolve(name, "conf/dist"), log: resolve(name, "log.txt") },
      })),
    );
  });

  it("include no file of the real home or working folder", async () => {
    expect(await program.invoke([])).to.deep.include({ result: {}, stderr: "" });
    expect((await program.invoke([], { cwd: resolve("a") })).result).not.to.have.property("user");
    for (const line of [["@args.rsp"], ["--config", "base.conf"]])
      expect((await program.invoke(line)).status).to.equal(2);
    expect((await program.invoke(["--config", resolve("base.conf")])).result).to.eql({ base: "." });
  });

  it("are searched for from a folder relative to its cwd", async () => {
    expect((await program.invoke(["--cwd", "sub"], { cwd: resolve("a") })).result.found).to.equal("sub");
    expect((await program.invoke(["--cwd", "sub"])).result).to.eql({});
  });

  it("are reached through the links of its cwd", async function () {
    if (process.platform === "win32") this.skip();
    symlinkSync(resolve("b/conf"), "linked/conf");
    expect((await program.invoke([], { cwd: resolve("linked") })).result.base).to.equal("b");
  });
});
