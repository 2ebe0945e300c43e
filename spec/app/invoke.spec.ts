import { createReadStream, existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setImmediate as tick } from "node:timers/promises";
import * as A from "argriffle";
import { app, CommandError } from "argriffle/app";
import { envFile, findConfig, responseFiles } from "argriffle/files";
import { pFile, pPathName } from "argriffle/node";
import { expect } from "chai";
import { inFolder } from "../support/helpers.js";
import { invoked, rejection, resultOf } from "./support.js";

const { option, pList, pString } = A;

const running = (run) => app().program({ name: "t", input: { token: option(pString, { secret: true }) }, run });

describe("invoke", () => {
  inFolder({
    ".env": "WHO=developer",
    ".trc": "colour = red",
    "own.txt": "",
    "a/.env": "WHO=a",
    "a/t.config.json": '{ "colour": "green", "read": { "file": "in.txt" } }',
    "a/in.txt": "",
    "a/words": "--file in.txt",
    "b/.env": "WHO=b",
  });
  const tool = app({ who: option(pString, { env: "WHO" }), colour: option(pString) });
  const read = tool.command({
    input: { file: option(pFile), out: option(pList(pPathName)) },
    run: async (input, { options, cwd, env }) => (await tick()) ?? { ...input, ...options, cwd, env },
  });
  const config = [findConfig("t"), envFile(".env", { optional: true })];
  const program = tool.program({ name: "t", commands: { read }, config, expand: responseFiles() });

  it("sees nothing of the real environment or working folder", async () => {
    const { who, colour, env, cwd } = await resultOf(program, "read");
    expect([who, colour, env, existsSync(cwd)]).to.eql([undefined, undefined, {}, false]);
    expect((await invoked(program, "read --file own.txt")).stderr).to.include("own.txt");
    expect(
      await resultOf(
        running((_, { cwd }) => readdirSync(cwd)),
        "",
      ),
    ).to.eql([]);
  });

  it("follows cwd for config, .env, response files and paths, in several runs at once", async () => {
    const [a, b] = await Promise.all(["a", "b"].map((cwd) => resultOf(program, "read --out x,-", { cwd })));
    expect(a).to.deep.include({ who: "a", colour: "green", cwd: resolve("a"), file: resolve("a/in.txt") });
    expect(b).to.deep.include({ who: "b", colour: "red", out: [resolve("b/x"), "-"] });
    expect((await resultOf(program, "read @words", { cwd: "a" })).file).to.equal(resolve("a/in.txt"));
  });

  it("leaves a path as it is where cwd is the process's", async () => {
    expect((await resultOf(program, "read --file own.txt", { cwd: process.cwd() })).file).to.equal("own.txt");
  });

  it("gives stdin from a text, bytes or a stream, and else an empty one", async () => {
    const reading = running((_, { stdin }) => text(stdin));
    for (const stdin of ["é\n", Buffer.from("é\n"), Readable.from(["é", "\n"])])
      expect(await resultOf(reading, "", { stdin })).to.equal("é\n");
    expect(await resultOf(reading, "")).to.equal("");
  });

  describe("has a stdout", () => {
    const printed = async (use) =>
      (
        await invoked(
          running((_, { stdout }) => use(stdout)),
          "",
        )
      ).stdout;

    it("that outlasts each pipeline, also one that fails", async () => {
      const written = await printed(async (stdout) => {
        for (let i = 0; i < 12; i++) {
          await pipeline(Readable.from([`${i}`]), stdout);
          await pipeline(createReadStream(join("no", "file")), stdout).catch(({ code }) => stdout.write(code[0]));
        }
        await pipeline(["x".repeat(200_000), "y"], stdout);
        stdout.end("z");
      });
      expect(written.replace(/x{200000}/, "x")).to.equal("0E1E2E3E4E5E6E7E8E9E10E11Exyz");
    });

    it("that goes on with one source when another ends", async () => {
      const written = await printed(async (stdout) => {
        const [one, two] = [new PassThrough(), new PassThrough()];
        one.pipe(stdout);
        const piped = pipeline(two, stdout);
        await tick(one.end("1"));
        await tick(two.write("2"));
        await piped.then(two.end("3"));
      });
      expect(written).to.equal("123");
    });

    it("that refuses what is neither text nor bytes", async () => {
      expect(await rejection(printed((stdout) => stdout.write(3)))).to.be.instanceOf(TypeError);
    });

    it("that takes encodings, and a character in two chunks", async () => {
      const write = (stdout) => [...Buffer.from("é")].map((byte) => stdout.write(Uint8Array.of(byte)));
      expect(await printed((stdout) => write(stdout) && stdout.write("21", "hex"))).to.equal("é!");
    });
  });
});

describe("cleanups", () => {
  /** Runs a handler after deferring `cleanups`, and notes the error that each of them got. */
  async function cleaned(run, cleanups = [() => {}, () => {}], options?) {
    const log = [];
    const program = running((_, context) => {
      for (const [i, cleanup] of cleanups.entries())
        context.defer(async (error) => (await tick()) ?? cleanup(log.push([i, error?.message])));
      return run(context);
    });
    const ending = await invoked(program, "--token hunter2", options).catch((error) => ({ error }));
    return { ...ending, log };
  }
  const throwing = (error) => () => Promise.reject(error);

  it("run the last first, and get the error if there was one", async () => {
    const log = (message) => [1, 0].map((i) => [i, message]);
    expect(await cleaned(() => "done")).to.deep.include({ status: 0, result: "done", log: log(undefined) });
    expect(await cleaned(throwing(new CommandError("no")))).to.deep.include({ status: 1, log: log("no") });
    expect(await cleaned(throwing(new Error("bug")))).to.deep.nested.include({
      "error.message": "bug",
      log: log("bug"),
    });
  });

  it("run when a later setup fails", async () => {
    const log = [];
    const scope = app()
      .use(({ defer }) => defer(() => log.push("closed")))
      .use(throwing(new Error("no")));
    await rejection(invoked(scope.program({ run: () => log.push("ran") }), ""));
    expect(log).to.eql(["closed"]);
  });

  it("do not hide the first error, nor stop the others", async () => {
    const cleanups = [() => {}, throwing(new Error("hunter2 is locked"))];
    expect(await cleaned(throwing(new CommandError("no", { status: 3 })), cleanups)).to.deep.include({
      status: 3,
      stderr: "t: warning: a cleanup failed: <SECRET> is locked\nt: no\n",
      log: [1, 0].map((i) => [i, "no"]),
    });
    const { error, log } = await cleaned(() => {}, cleanups);
    expect([error.message, log[1]]).to.eql(["hunter2 is locked", [0, "hunter2 is locked"]]);
  });

  it("run when the signal of invoke is aborted, and the status is 130", async () => {
    const controller = new AbortController();
    const waiting = ({ signal }) => controller.abort(new Error("stop")) ?? tick(undefined, { signal });
    expect(await cleaned(waiting, [() => {}], controller)).to.deep.include({ status: 130, log: [[0, "stop"]] });
    expect(await cleaned(() => expect.fail(), [], controller)).to.deep.include({ status: 130 });
  });
});
