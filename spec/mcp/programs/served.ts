// A tool with a command for each thing that a server must get right.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeSync } from "node:fs";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import * as a from "argriffle";
import { app, CommandError } from "argriffle/app";
import { configObject, pConfig } from "argriffle/config";
import { configFile, responseFiles } from "argriffle/files";
import { mcpServer } from "argriffle/mcp";
import { fromSchema } from "argriffle/schema";
import { z } from "zod";

const tool = app(
  {
    profile: a.option(a.pString, { help: "Whose settings" }),
    json: a.flag(),
    yaml: a.flag(),
    token: a.option(a.pString, { secret: true, env: "TOKEN", formerly: ["--api-key"], default: "default-secret" }),
  },
  { conflicts: [["json", "yaml"]] },
);
const remote = tool.with({ url: a.option(a.pString) });

const echo = (input, info = {}, scope = tool) =>
  scope.command({ effect: "read", input, run: (input, { options }) => ({ input, options }), ...info });
const does = (run, input = {}) => tool.command({ effect: "read", input, run });

const announcing = (announce) => async () => {
  announce();
  return { default: echo({}) };
};

const nested = a.lazy(() => a.alt(a.literal("x"), a.seq([a.literal("("), nested, a.literal(")")])));
const RESULTS = {
  list: [1n, new Map([["a", new Set([1])]])],
  text: "hi",
  none: undefined,
  null: null,
  long: ["x".repeat(300_000)],
};
const circle = {};
circle.self = circle;

const commands = {
  push: echo(
    {
      to: a.arg(a.pString, { help: "Where to" }),
      dryRun: a.flag({ env: "DRY" }),
      port: a.option(a.pInt, { default: 22, env: "PORT" }),
      format: a.option(a.pEnum(["json", "table"])),
      old: a.flag({ deprecated: true }),
      debug: a.flag({ hidden: true }),
      internal: a.option(a.pString, { long: false, env: "INTERNAL" }),
    },
    { effect: "add", help: "Send the changes" },
  ),
  remote: remote.group({
    commands: { "set:url": echo({ remote: a.field({ name: a.arg(a.pString) }) }, { effect: "change" }, remote) },
  }),
  words: echo(a.args(a.pString)),
  big: echo({ id: a.arg(a.pBigInt) }),
  maps: echo(
    a.interleave({ pw: a.option(a.pString, { secret: true, env: "PW" }) }).map(({ pw }) => {
      throw new Error(`bad ${pw}`);
    }),
  ),
  ...(process.env.CLASH && { remote_set_url: echo({}) }),
  named: echo({ name: a.alt(a.required(a.pString), a.arg(a.pString)) }),
  chained: echo({
    kind: a
      .option(a.pEnum(["x", "y"]), { default: "x" })
      .chain((kind) => a.interleave(kind === "x" ? { n: a.required(a.pInt) } : {})),
  }),
  zod: echo(
    fromSchema(
      z.object({
        maxAge: z.int().default(2),
        db: z.object({ hostName: z.string().refine((name) => name !== "bad", "no such host") }),
      }),
    ),
  ),
  login: echo({
    userName: a.required(a.pString, { env: "WHO" }),
    db: a.field({ host: a.option(a.pString), pw: a.required(a.pString, { secret: true, env: "PW" }) }),
  }),
  jobs: echo({
    jobs: a.many(a.interleave({ nodeVersion: a.required(a.pString), retries: a.option(a.pInt) })),
    mount: a.option(pConfig(a.interleave({ sourcePath: a.required(a.pString), readOnly: a.flag() }))),
  }),
  rules: echo(a.interleave({ signIt: a.flag(), keyFile: a.option(a.pString) }, { requires: { signIt: ["keyFile"] } })),
  either: echo({
    auth: a.alt(
      a.interleave({ user: a.required(a.pInt), key: a.option(a.pString, { secret: true }) }),
      a.interleave({ id: a.required(a.pInt), key: a.option(a.pString, { long: "public" }) }),
    ),
  }),
  awaits: echo({
    user: a.arg(
      a.pAsync({
        type: "USER",
        parse: async (name) => (name === "nobody" ? Promise.reject(new Error("no such user")) : name.toUpperCase()),
      }),
    ),
  }),
  configured: echo({ file: a.option(a.pString), colour: a.option(a.pString) }),
  origins: does((_, { origin }) => ({ a: origin("a").source, b: origin("b").source }), { a: a.flag(), b: a.flag() }),
  late: { help: "Loads late", load: announcing(() => console.log("loading")) },
  broken: { effect: "read", load: () => Promise.reject(new Error("no such module")) },

  hidden: echo({}, { hidden: true }),
  "hidden-late": {
    effect: "read",
    hidden: true,
    load: announcing(() => console.error("hidden module")),
  },
  "hidden-within": { effect: "read", load: async () => ({ default: echo({}, { hidden: true }) }) },
  admin: tool.group({ hidden: true, commands: { wipe: echo({}) } }),
  plain: echo({}, { effect: undefined }),
  recursive: echo(nested),
  open: echo({ head: a.arg(a.pString).chain(() => a.flag({ long: "more" })) }),
  shared: echo({ from: a.alt(a.required(a.pInt, { long: "id" }), a.required(a.pString, { long: "name" })) }),
  inner: echo(a.commands({ one: a.pure(1) })),

  gives: does(({ what }) => (what === "circle" ? circle : RESULTS[what]), { what: a.arg(a.pString) }),
  writes: does(
    async ({ word, times }, { stdout, stderr }) => {
      for (let i = 0; i < times; i++) {
        stdout.write(`${word}1`);
        await sleep(1);
        console.log(`${word}2`);
        process.stdout.write(Buffer.from(`${word}3`));
      }
      stderr.write(`${word}!`);
    },
    { word: a.arg(a.pString), times: a.option(a.pInt, { default: 1 }) },
  ),
  meddles: does(async (_, { stdin }) => {
    writeSync(1, "by descriptor\n");
    const child = ["-c", "cat; echo by child"];
    execFileSync("sh", child, { stdio: "inherit" });
    await once(spawn("sh", child, { stdio: [process.stdin, process.stdout, "inherit"] }), "exit");
    setTimeout(() => console.log("too late"));
    return [await text(stdin), await text(process.stdin), readFileSync(0, "utf8")];
  }),
  throws: does(
    async ({ how }, { options, stdout, signal }) => {
      stdout.write(`using ${options.token}`);
      if (how === "command") throw new CommandError(`refused ${options.token}`, { hint: "log in" });
      if (how === "silent") throw new CommandError("", { status: 3 });
      if (how === "usage") throw new a.UsageError("not like that");
      if (how === "bug") throw new TypeError(`bug with ${options.token}`);
      if (how === "timer") setTimeout(() => JSON.parse("{"));
      if (how === "promise") Promise.reject(new Error("never awaited"));
      await once(signal, "abort");
    },
    { how: a.arg(a.pString) },
  ),
  waits: does(
    async ({ name, forever }, { signal, defer }) => {
      defer(() => sleep(5).then(() => console.error(`${name} cleaned`)));
      console.error(`${name} waiting`);
      await (forever ? sleep(600_000) : once(signal, "abort"));
    },
    { name: a.arg(a.pString), forever: a.flag() },
  ),
  heap: does(() => {
    globalThis.gc();
    return { used: process.memoryUsage().heapUsed };
  }),
};

await tool
  .program({
    name: "served",
    version: "1.2.3",
    commands,
    external: true,
    expand: responseFiles(),
    config: ({ command, given }) => [
      configObject(given("--profile") === "night" ? { push: { port: 2222 }, configured: { colour: "black" } } : {}),
      ...(command[0] === "configured" && given("--file") ? [configFile(given("--file"))] : []),
    ],
    mcp: mcpServer(),
  })
  .start();
