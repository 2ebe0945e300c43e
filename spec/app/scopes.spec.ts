import * as A from "argriffle";
import { app, CommandError } from "argriffle/app";
import { configText } from "argriffle/config";
import { fromSchema } from "argriffle/schema";
import { expect } from "chai";
import { z } from "zod";
import { echo, invoked, rejection, resultOf } from "./support.js";

const { arg, count, flag, GrammarError, interleave, option, pInt, pString, UsageError } = A;

const tool = app({ verbose: count({ short: "v" }), token: option(pString, { secret: true }) });
const scope = tool.with({ url: option(pString, { env: "URL" }) });
const commands = {
  push: tool.command({ help: "Send", aliases: ["p"], input: { force: flag(), to: arg(pString) }, run: echo }),
  show: tool.with({ all: flag() }).command({ input: arg(pInt), run: echo }),
  remote: scope.group({
    commands: { add: scope.command({ input: arg(pString), run: echo }), list: scope.command({ run: echo }) },
    default: "list",
  }),
};
const program = tool.program({ name: "t", commands });
const running = (run, from = tool, settings = {}) => from.program({ name: "t", run, ...settings });

describe("a scope's options", () => {
  it("reach a handler flat, apart from its input", async () => {
    expect(await resultOf(program, "-v p main --force -v")).to.eql({
      command: ["push"],
      options: { verbose: 2, token: undefined },
      input: { force: true, to: "main" },
    });
    expect(await resultOf(program, "remote --url u add x -v")).to.eql({
      command: ["remote", "add"],
      options: { verbose: 1, token: undefined, url: "u" },
      input: "x",
    });
    expect(await resultOf(program, "remote")).to.deep.include({ command: ["remote", "list"], input: {} });
  });

  it("are a command's alone when its scope is derived from the group's", async () => {
    expect(await resultOf(program, "show 3 --all")).to.deep.nested.include({ input: 3, "options.all": true });
    expect((await invoked(program, "push x --all")).status).to.equal(2);
  });

  it("keep their rules", async () => {
    const ruled = app({ a: flag(), b: flag() }, { conflicts: [["a", "b"]] }).with(
      { c: flag(), d: flag() },
      { requires: { c: ["d"] } },
    );
    const statuses = ["-a -b", "-c", "-a -c -d"].map((line) => invoked(running(echo, ruled), line));
    expect((await Promise.all(statuses)).map(({ status }) => status)).to.eql([2, 2, 0]);
  });

  it("may be called command or value", async () => {
    const odd = app({ command: option(pString) });
    const go = odd.with({ value: flag() }).command({ input: arg(pInt), run: echo });
    expect(await resultOf(odd.program({ commands: { go } }), "go 1 --command c --value")).to.deep.include({
      options: { command: "c", value: true },
      input: 1,
    });
  });

  it("come from config and the environment, and tell their origin by their own keys", async () => {
    const origins = (...keys) => scope.command({ input: { n: option(pInt) }, run: (_, c) => keys.map(c.origin) });
    const remote = scope.group({ commands: { add: origins("verbose", "url", "n", "token") } });
    const configured = tool.program({ commands: { remote }, config: [configText("[remote.add]\nn = 1")] });
    const result = await resultOf(configured, "remote add -v", { env: { URL: "u" } });
    expect(result.map(({ source }) => source)).to.eql(["argv", "env", "config", "default"]);
  });

  it("stand beside an input from a schema, which keeps its own keys in config", async () => {
    const input = fromSchema(z.object({ port: z.int().default(80), host: z.string() }));
    const run = (value, { origin }) => [value, origin("port").source];
    const served = tool.program({ input, run, config: [configText("port = 1")] });
    expect(await resultOf(served, "--host h")).to.eql([{ port: 1, host: "h" }, "config"]);
  });
});

describe("a faulty declaration", () => {
  const run = () => {};
  for (const [cause, declare] of Object.entries({
    "the option verbose twice": () => tool.with({ verbose: flag() }),
    "url both in its input": () => scope.command({ input: { url: flag() }, run }),
    "token both in its input": () => tool.command({ input: interleave({ token: flag() }).check(run), run }),
    "a record of entries": () => app(flag()),
    "force is not a grammar": () => tool.command({ input: { force: flag }, run }),
    "needs the function run": () => tool.command({}),
    "pull is no command": () => tool.group({ commands: { pull: flag() } }),
    "pull, is no key": () => tool.program({ commands, default: "pull" }),
    "cannot stand beside commands": () => tool.program({ commands, run }),
    "no default": () => tool.program({ commands, default: "push", external: true }),
    "use takes a function": () => tool.use({}),
  }))
    it(`is a GrammarError: ${cause}`, () => expect(declare).to.throw(GrammarError, cause));

  it("is one too where a command from another scope has a key of its group", async () => {
    const other = app({ verbose: flag() }).command({ run });
    const error = await rejection(invoked(tool.program({ commands: { other } }), "other"));
    expect(error)
      .to.be.instanceOf(GrammarError)
      .and.include({ message: "the command other has the option verbose twice" });
  });
});

describe("use and around", () => {
  const logged = () => {
    const log = [];
    const step = (name) => () => log.push(name) && { [name]: true };
    const root = app().use(step("outer"));
    const inner = root.around(async (_, next) => [log.push("around") && (await next())]).use(step("inner"));
    const run = (_, { outer, inner }) => ({ outer, inner });
    const table = { a: inner.command({ run }), b: root.command({ run }), c: app().command({ run }) };
    return { log, program: root.program({ commands: { ...table, g: inner.group({ commands: table }) } }) };
  };

  it("run once each, the outermost first, for the commands under them", async () => {
    const [all, one] = [["outer", "around", "inner"], ["outer"]];
    for (const [line, steps] of Object.entries({ a: all, b: one, c: one, "g a": all, "g b": all, "g c": all })) {
      const { log, program } = logged();
      const result = await resultOf(program, line);
      expect(log, line).to.eql(steps);
      expect(result).to.eql(steps === all ? [{ outer: true, inner: true }] : { outer: true, inner: undefined });
    }
  });

  it("do not run for help, completion or a failure", async () => {
    const { log, program } = logged();
    for (const line of ["a --help", "", "a --x", "--argriffle-complete words a -", "--completion bash"])
      await invoked(program, line);
    expect(log).to.eql([]);
  });

  it("repeat for a retry only the setups that have failed", async () => {
    const calls = { first: 0, second: 0, run: 0 };
    const failingOnce = (key) => () => (calls[key]++ ? undefined : Promise.reject(new Error(key)));
    const retrying = app()
      .around((_, next) => next().catch(next).catch(next))
      .use(() => void calls.first++)
      .use(failingOnce("second"));
    await resultOf(running(failingOnce("run"), retrying), "");
    expect(calls).to.eql({ first: 1, second: 2, run: 2 });
  });

  it("refuse a setup that takes a key of the context, or returns an instance", async () => {
    const faulty = (setup) => rejection(invoked(running(echo, tool.use(() => ({ db: 1 })).use(setup)), ""));
    expect(await faulty(() => ({ db: 2 }))).to.be.instanceOf(GrammarError);
    expect((await faulty(() => ({ stdout: 2 }))).message).to.include("stdout, which the context has already");
    expect((await faulty(() => new Map())).message).to.include("returns a record");
  });
});

describe("the end of a handler", () => {
  const throwing = (error, settings?) => running(() => Promise.reject(error), tool, settings);

  it("is a result, and never a status", async () => {
    expect(
      await invoked(
        running(() => 300),
        "",
      ),
    ).to.eql({ status: 0, stdout: "", stderr: "", result: 300 });
    expect(commands.push.run(1, { command: [], options: 2 })).to.eql({ command: [], options: 2, input: 1 });
  });

  it("prints a CommandError with its hint, and without secrets or control characters", async () => {
    const error = new CommandError("hunter2 has expired\x1b[2J", { status: 4, hint: "renew hunter2" });
    expect(await invoked(throwing(error), "--token hunter2")).to.include({
      status: 4,
      stderr: "t: <SECRET> has expired\\x1b[2J\nHint: renew <SECRET>\n",
    });
    expect(await invoked(throwing(new CommandError("no")), "")).to.include({ status: 1, stderr: "t: no\n" });
    expect(await invoked(throwing(new CommandError("", { status: 3 })), "")).to.include({ status: 3, stderr: "" });
    expect(() => new CommandError("no", { status: 256 })).to.throw("0 to 255");
  });

  it("prints it as JSON where errors are", async () => {
    const errors = ({ given }) => (given("-v") ? "json" : "text");
    const failing = throwing(new CommandError("no", { hint: "later" }), { errors });
    for (const { stderr } of [
      await invoked(failing, "-v"),
      await invoked(failing, "", { env: { ARGRIFFLE_ERRORS: "json" } }),
    ])
      expect(JSON.parse(stderr).errors[0]).to.include({ code: "failed", message: "no", hint: "later" });
  });

  it("prints a UsageError as start does, also from the setting config, and passes any other exception on", async () => {
    const usage = { status: 2, stderr: "t: 1 problem\n  no\n" };
    expect(await invoked(throwing(new UsageError("no")), "")).to.include(usage);
    const config = () => Promise.reject(new UsageError("no"));
    expect(await invoked(running(echo, tool, { config }), "")).to.include(usage);
    const bug = new TypeError("a bug");
    expect(await rejection(invoked(throwing(bug), ""))).to.equal(bug);
  });
});

describe("a doubtful line", () => {
  it("is a failure in an application, unless its settings say otherwise", async () => {
    const out = app({ out: option(pString, { short: "o" }) });
    expect((await invoked(running(echo, out), "-o=dist")).status).to.equal(2);
    expect((await invoked(running(echo, out, { doubtful: "warn" }), "-o=dist")).status).to.equal(0);
  });
});
