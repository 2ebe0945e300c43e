import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import { arg, args, flag, GrammarError, pString } from "argriffle";
import { app } from "argriffle/app";
import { mcpServer } from "argriffle/mcp";
import { expect } from "chai";
import { rejection } from "../app/support.js";
import { inFolder } from "../support/helpers.js";
import { bareEnv } from "../support/programs.js";
import { bundled, connected, type Server, textsOf } from "./support.js";

const TOKEN = "hunter2-token";

describe("a program as a server for agents", () => {
  inFolder({ "bin/served-outer": "#!/bin/sh\n", "words.txt": "--json", "red.json": '{"configured":{"colour":"red"}}' });
  let server: Server;
  let other: Server;
  before(async () => {
    chmodSync("bin/served-outer", 0o755);
    bundled("programs/served.ts", "served.mjs");
    server = await connected(["--expose-gc", "served.mjs", "--mcp"], { TOKEN });
    const env = { PORT: "tcp://x", DRY: "1", WHO: "ann", PW: "pass-word" };
    const modern = { versionNegotiation: { mode: "auto" } };
    other = await connected(["served.mjs", "@words.txt", "--mcp", "--profile", "night"], env, modern);
  });
  after(() => Promise.all([server?.client.close(), other?.client.close()]));
  afterEach(() => expect([...server.errors, ...other.errors]).to.deep.equal([]));

  describe("its tools", () => {
    it("are named by their words, and have the hints of their effects", () => {
      const { push, remote_set_url, late } = server.tools;
      expect(push).to.deep.include({
        description: "Send the changes",
        annotations: { readOnlyHint: false, destructiveHint: false },
      });
      expect(remote_set_url.annotations).to.deep.equal({ readOnlyHint: false, destructiveHint: true });
      expect(late).to.deep.include({
        description: "Loads late",
        annotations: { readOnlyHint: true, destructiveHint: false },
      });
      expect(server.client.getServerVersion()).to.include({ name: "served", version: "1.2.3" });
    });

    it("have a schema of their input and options, by their keys", () => {
      const { if: rules, else: _, ...schema } = server.tools.push.inputSchema;
      expect(schema).to.deep.equal({
        type: "object",
        properties: {
          profile: { type: "string", description: "Whose settings" },
          json: { type: "boolean", default: false },
          yaml: { type: "boolean", default: false },
          to: { type: "string", description: "Where to" },
          dryRun: { type: "boolean", default: false },
          port: { type: "integer", default: 22, minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
          format: { type: "string", enum: ["json", "table"] },
          old: { type: "boolean", default: false, deprecated: true },
        },
        required: ["to"],
        additionalProperties: false,
      });
      expect(rules.allOf).to.have.length(1);
    });

    it("require only what the server does not supply", async () => {
      expect(server.tools.login.inputSchema.required).to.deep.equal(["userName"]);
      expect(other.tools.login.inputSchema.required).to.equal(undefined);
      expect((await other.result("login")).input).to.deep.equal({ userName: "ann", db: { pw: "pass-word" } });
    });

    it("require what the default of a chain's head leads to", () => {
      const allows = new Ajv({ strictTypes: false }).compile(server.tools.chained.inputSchema);
      expect([{}, { "kind.n": 1 }, { kind: "y" }].map((data) => allows(data))).to.deep.equal([false, true, true]);
    });

    it("have value for an input that is no record, and the keys of a schema", async () => {
      expect((await server.result("words", { value: ["a"] })).input).to.deep.equal(["a"]);
      expect(server.tools.zod.inputSchema.properties.maxAge.default).to.equal(2);
      expect((await server.result("zod", { db: { hostName: "h" } })).input).to.deep.equal({
        maxAge: 2,
        db: { hostName: "h" },
      });
    });

    it("leave out, with the reason, what no object can express and what does not load", async () => {
      await server.logs("inner is not served");
      expect(server.stderr().split("\n")).to.include.members([
        "served: cannot load the command broken: no such module",
        "served: the command recursive is not served: its input may nest without end",
        "served: the command open is not served: the keys of its input cannot be listed, as with a chain whose head has no choices",
        "served: the command shared is not served: two alternatives of its input have one key: put each in a record",
        "served: the command inner is not served: its input has commands of its own, which a group would serve",
      ]);
      expect(server.tools).to.not.have.any.keys("broken", "recursive", "open", "inner");
    });
  });

  describe("a call", () => {
    it("gives each scope its keys, even one that is also a command's word", async () => {
      expect(await server.result("remote_set_url", { json: true, url: "u", remote: { name: "n" } })).to.deep.equal({
        input: { remote: { name: "n" } },
        options: { json: true, yaml: false, url: "u", token: TOKEN },
      });
    });

    it("takes no argument for an option, a response file or a command", async () => {
      const value = ["--help", "@words.txt", "--", "--token=x", "push", "", "--mcp"];
      expect(await server.result("words", { value })).to.deep.equal({
        input: value,
        options: { json: false, yaml: false, token: TOKEN },
      });
    });

    it("outranks the environment and config, and overrules a bad variable", async () => {
      const answer = await other.call("push", { to: "x", port: 1, dryRun: false });
      expect(answer.structuredContent.input).to.include({ port: 1, dryRun: false });
      expect(textsOf(answer).at(-1)).to.match(/^served: warning: PORT/);
      expect((await other.result("push", { to: "x", port: 1 })).input.dryRun).to.equal(true);
      expect(await other.error("push", { to: "x" })).to.match(/^PORT: bad value/);
      expect((await other.result("configured", { colour: "blue" })).input.colour).to.equal("blue");
    });

    it("chooses the config as a line would, and is the line to origin", async () => {
      expect((await server.result("push", { to: "x", profile: "night" })).input.port).to.equal(2222);
      expect((await server.result("configured", { file: "red.json" })).input.colour).to.equal("red");
      expect(await server.result("origins", { a: true })).to.deep.equal({ a: "argv", b: "default" });
    });

    it("takes an integer that JSON cannot hold as a string", async () => {
      expect((await server.result("big", { id: "9007199254740993" })).input).to.deep.equal({ id: "9007199254740993" });
    });

    it("awaits its values", async () => {
      expect((await server.result("awaits", { user: "ann" })).input).to.deep.equal({ user: "ANN" });
      expect(await server.error("awaits", { user: "nobody" })).to.equal("user: bad value: no such user");
    });

    it("hears of every mistake at once, in its own keys", async () => {
      const error = await server.error("push", {
        "dry-run": true,
        port: "80",
        format: "tabel",
        json: true,
        yaml: true,
      });
      expect(error.split("\n")).to.have.members([
        "dry-run: unknown key; did you mean dryRun?",
        "port: expected an integer, not a string",
        "format: expected json or table; did you mean table?",
        "yaml: cannot be used with json in the call",
        "to is required",
      ]);
    });

    for (const [name, data, error] of [
      ["push", { too: "x" }, "too: unknown key; did you mean to?"],
      ["push", { to: null }, "to: expected a string, not null"],
      [
        "push",
        { to: "x", port: 2 ** 60 },
        "port: a JSON number of this size may have lost digits; give it as a string",
      ],
      ["words", { value: ["a", 1] }, "value: expected a string, not a number"],
      ["zod", { db: { hostName: "bad" } }, "db.hostName: no such host"],
      ["zod", { db: { hostname: "h" } }, "db.hostname: unknown key; did you mean db.hostName?"],
      ["chained", {}, "kind.n is required"],
      ["named", {}, "name is required"],
      ["remote_set_url", {}, "remote.name is required"],
      ["rules", { signIt: true }, "keyFile is required with signIt, which is set in the call"],
      ["jobs", { jobs: [{ retries: 1 }] }, "nodeVersion is required in each item of jobs"],
      ["jobs", { mount: { readOnly: true } }, "sourcePath is required"],
      ["login", { userName: "u" }, "PW (in the server's environment or config) is required"],
    ])
      it(`says: ${error}`, async () => expect(await server.error(name, data)).to.equal(error));

    it("is a protocol error for an unknown tool", async () => {
      const error = await rejection(server.call("psuh"));
      expect(error.code).to.equal(-32602);
      expect(error.message).to.include("unknown tool psuh; did you mean push?");
    });
  });

  describe("the answer", () => {
    it("has the result as structured content and as text", async () => {
      const results = { list: { result: ["1", { a: [1] }] }, text: { result: "hi" }, null: { result: null } };
      for (const [what, result] of Object.entries(results)) {
        const answer = await server.call("gives", { what });
        expect([answer.structuredContent, textsOf(answer)]).to.deep.equal([result, [JSON.stringify(result)]]);
      }
      expect(await server.call("gives", { what: "none" })).to.deep.equal({ content: [] });
      expect(await server.error("gives", { what: "circle" })).to.match(/^the command ran, but its result/);
    });

    it("has the warnings", async () => {
      expect(textsOf(await server.call("push", { to: "x", old: true })).at(-1)).to.match(
        /warning: old.* is deprecated/,
      );
    });

    it("has the output of its own call alone", async () => {
      const words = ["a", "é", "c", "d"];
      const answers = await Promise.all(words.map((word) => server.call("writes", { word, times: 10 })));
      expect(answers.map(textsOf)).to.deep.equal(words.map((w) => [`${w}1${w}2\n${w}3`.repeat(10), `${w}!`]));
    });

    it("is cut at the limit, and says so", async () => {
      const [text] = textsOf(await server.call("writes", { word: "x".repeat(100_000) }));
      expect(text.slice(249_999)).to.equal("x\n[cut here: 50004 more characters]");
      const long = await server.call("gives", { what: "long" });
      expect(long.structuredContent).to.equal(undefined);
      expect(textsOf(long)[0].slice(250_000)).to.equal("\n[cut here: 50015 more characters]");
    });

    it("is a tool error if the handler throws, with no secret and no stack", async () => {
      const errors = {
        command: /^refused <SECRET>\nlog in$/,
        silent: /^failed with status 3$/,
        usage: /^not like that$/,
        bug: /^bug with <SECRET>$/,
        timer: /JSON/,
        promise: /^never awaited$/,
      };
      for (const [how, error] of Object.entries(errors)) {
        const answer = await server.call("throws", { how });
        expect(answer.isError).to.equal(true);
        expect(textsOf(answer)[0]).to.equal("using <SECRET>");
        expect(textsOf(answer)[1]).to.match(error);
      }
      await server.logs("served: throws: TypeError: bug with <SECRET>\n    at ");
      expect(server.stderr()).to.not.include(TOKEN);
      expect(await other.error("maps")).to.equal("bad <SECRET>");
    });
  });

  describe("what is withheld", () => {
    it("is no tool", async () => {
      for (const name of ["hidden", "hidden-late", "hidden-within", "admin_wipe", "admin", "plain", "outer", "remote"])
        expect((await rejection(server.call(name))).code, name).to.equal(-32602);
      expect(server.stderr()).to.not.include("hidden module");
    });

    it("is in no schema", () => {
      expect(JSON.stringify(server.tools)).to.not.match(/token|secret|"pw"|debug|internal/i);
      expect(other.tools.words.inputSchema.properties).to.have.all.keys("value");
    });

    it("has no key, in any spelling", async () => {
      const spellings = [
        "token",
        "TOKEN",
        "--token",
        "api-key",
        "pw",
        "db.pw",
        "db-pw",
        "login.db.pw",
        "command",
        "$schema",
      ];
      for (const key of spellings) expect(await other.error("login", { [key]: "x" })).to.include(`${key}: unknown key`);
      expect(await other.error("login", { db: { pw: "x" } })).to.include("db.pw: unknown key");
      for (const key of ["debug", "internal"])
        expect(await server.error("push", { to: "x", [key]: "1" })).to.include("unknown key");
      expect(await server.error("either", { auth: { user: 1, key: "x" } })).to.equal("key: a call cannot give this");
    });

    it("includes the options beside --mcp, and those that they rule out", async () => {
      expect((await other.result("configured")).options).to.include({ json: true, profile: "night" });
      expect((await other.result("configured")).input.colour).to.equal("black");
      for (const data of [{ json: false }, { yaml: true }, { profile: "day" }])
        expect(await other.error("words", data)).to.include("unknown key");
    });
  });

  describe("the process", () => {
    /** A server that has answered one call and is in the middle of others, with all that it has written. */
    async function busy(...calls) {
      const child = spawn(process.execPath, ["served.mjs", "--mcp"], {
        env: bareEnv(),
        timeout: 50_000,
        killSignal: "SIGKILL",
      });
      const written = { stdout: "", stderr: "" };
      for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (written[name] += text));
      const send = (message) => child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
      const clientInfo = { name: "spec", version: "1" };
      send({
        id: "first",
        method: "initialize",
        params: { protocolVersion: "2025-06-18", capabilities: {}, clientInfo },
      });
      send({ id: "second", method: "tools/call", params: { name: "meddles" } });
      while (!written.stderr.includes("too late")) await once(child.stderr, "data");
      for (const [id, data] of calls.entries())
        send({ id, method: "tools/call", params: { name: "waits", arguments: data } });
      while (!calls.every(({ name }) => written.stderr.includes(`${name} waiting`))) await once(child.stderr, "data");
      return { child, written };
    }

    it("keeps stdin and stdout for the protocol, and ends with stdin after the cleanups", async () => {
      const { child, written } = await busy({ name: "one" }, { name: "two", forever: true });
      child.stdin.end();
      expect(await once(child, "close")).to.deep.equal([0, null]);
      const messages = written.stdout
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line));
      expect(messages.map(({ id }) => id)).to.deep.equal(["first", "second"]);
      expect(messages[1].result.structuredContent).to.deep.equal({ result: ["", "", ""] });
      for (const text of ["loading", "by descriptor\nby child\nby child", "one cleaned", "two cleaned"])
        expect(written.stderr).to.include(text);
    });

    it("cleans up at a signal, and then ends by it", async () => {
      const { child, written } = await busy({ name: "one" });
      child.kill("SIGTERM");
      expect(await once(child, "close")).to.deep.equal([null, "SIGTERM"]);
      expect(written.stderr).to.include("one cleaned");
    });

    it("aborts the signal of a call that is cancelled, and of no other", async () => {
      const [first, second] = [new AbortController(), new AbortController()];
      const calls = Object.entries({ first, second }).map(([name, { signal }]) =>
        rejection(server.call("waits", { name }, { signal })),
      );
      await server.logs("second waiting");
      first.abort();
      await server.logs("first cleaned");
      await server.result("late");
      expect(server.stderr()).to.not.include("second cleaned");
      second.abort();
      await Promise.all([...calls, server.logs("second cleaned")]);
    });

    it("holds no more memory after a thousand calls", async () => {
      const heapAfter = async (calls) => {
        for (let i = 0; i < calls; i++) await server.call("push", { to: `${i}`.padEnd(4000), port: i % 4 ? i : "bad" });
        return (await server.result("heap")).used;
      };
      const before = await heapAfter(500);
      // To keep just the argument of each call would take 4 MB.
      expect((await heapAfter(1000)) - before).to.be.below(1_000_000);
    });

    it("ends with a GrammarError as any program does", () => {
      const { status, stderr } = spawnSync(process.execPath, ["served.mjs", "--mcp"], {
        env: { CLASH: "1" },
        encoding: "utf8",
      });
      expect(status).to.equal(1);
      expect(stderr).to.include("would both be the tool remote_set_url");
    });

    it("refuses a mistake beside --mcp", () => {
      for (const [line, error] of [
        ["--porfile x", "did you mean --profile?"],
        ["words", "unexpected argument"],
      ]) {
        const { status, stdout, stderr } = spawnSync(process.execPath, ["served.mjs", ...line.split(" "), "--mcp"], {
          encoding: "utf8",
        });
        expect([status, stdout]).to.deep.equal([2, ""]);
        expect(stderr).to.include(error);
      }
    });
  });

  it("serves the example application", async () => {
    bundled("../../grammar-examples/notes/bin.ts", "notes.mjs");
    const notes = await connected(["notes.mjs", "--mcp", "--folder", "book"]);
    try {
      await notes.result("init");
      await notes.result("new", { name: "shop", words: ["milk"], tag: ["home"] });
      await notes.result("tag_add", { name: "shop", tags: ["today"] });
      expect(await notes.result("list")).to.deep.equal({ result: [{ name: "shop", tags: ["home", "today"] }] });
      expect(textsOf(await notes.call("export"))).to.deep.equal(["# Notes\n\n## shop\n\nmilk\n"]);
      expect(readFileSync("book/shop.md", "utf8")).to.include("milk");
    } finally {
      await notes.client.close();
    }
  });
});

describe("the setting mcp", () => {
  const tool = app();
  const one = (input = {}) => tool.command({ effect: "read", input, run: (given) => given });
  const programOf = (commands, more = {}) => tool.program({ commands, mcp: mcpServer(), ...more });

  it("lists --mcp in help, where it is set", async () => {
    expect((await programOf({ a: one() }).invoke(["--help"])).stdout).to.match(/--mcp +Serve the commands/);
    expect((await programOf({ a: one() }, { mcp: undefined }).invoke(["--mcp"])).status).to.equal(2);
  });

  it("leaves the word to a grammar that takes it", async () => {
    const program = programOf({ own: one({ mcp: flag() }), say: one({ words: args(pString) }) });
    expect((await program.invoke(["own", "--mcp"])).result).to.deep.equal({ mcp: true });
    expect((await program.invoke(["say", "--", "--mcp"])).result).to.deep.equal({ words: ["--mcp"] });
  });

  it("serves the streams of invoke", async () => {
    let resolve: () => void;
    const promise = new Promise((done) => (resolve = done));
    const say = tool.command({
      effect: "read",
      input: { word: arg(pString) },
      run({ word }) {
        resolve();
        return word;
      },
    });
    async function* stdin() {
      const params = { name: "say", arguments: { word: "hi" } };
      yield `${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params })}\n`;
      await promise;
      await new Promise(setImmediate);
    }
    const { status, stdout } = await programOf({ say }).invoke(["--mcp"], { stdin: stdin() });
    expect([status, JSON.parse(stdout).result.structuredContent]).to.deep.equal([0, { result: "hi" }]);
  });

  it("is a GrammarError with two tools alike, with no commands, or with another value", async () => {
    const faults = [
      [programOf({ a_b: one(), a: tool.group({ commands: { b: one() } }) }), "a_b and a b would both be the tool a_b"],
      [tool.program({ run() {}, mcp: mcpServer() }), "mcp is for a program with commands"],
      [programOf({ a: one() }, { mcp: true }), "takes mcpServer()"],
    ];
    for (const [program, message] of faults) {
      const error = await rejection(program.invoke(["--mcp"]));
      expect(error).to.be.instanceOf(GrammarError);
      expect(error.message).to.include(message);
    }
  });
});
