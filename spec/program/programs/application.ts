import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep, setImmediate as tick } from "node:timers/promises";
import { flag, pString, required } from "argriffle";
import { app, CommandError } from "argriffle/app";
import { prompts } from "argriffle/prompt";

const tool = app({ stuck: flag() });
const guarded = tool.use(({ defer, options, stdout, stderr }) => {
  defer(async (error) => {
    stdout.write("");
    stderr.write(`cleaning after ${error?.message}\n`);
    await sleep(options.stuck ? 600_000 : 5);
    stderr.write("clean\n");
  });
  stderr.write("ready\n");
});

function* lines() {
  for (;;) yield "line\n".repeat(100);
}

const forever = () => sleep(600_000);

const handlers = {
  heeds: ({ signal }) => sleep(600_000, undefined, { signal }),
  swallows: ({ signal }) => sleep(600_000, undefined, { signal }).catch(() => {}),
  exits: ({ signal }) => signal.addEventListener("abort", () => process.exit(0)) ?? forever(),
  idles: ({ signal }) => new Promise((resolve) => signal.addEventListener("abort", resolve)),
  ignores: forever,
  busy: () => void process.kill(process.pid, "SIGTERM"),
  hangs: () => new Promise(() => {}),
  fails: () => Promise.reject(new CommandError("no", { status: 7 })),
  throws: () => Promise.reject(new Error("a bug")),
  crashes({ signal }) {
    setTimeout(() => JSON.parse("{"));
    return sleep(600_000, undefined, { signal });
  },
  loops({ stdout }) {
    for (const text of lines()) stdout.write(text);
  },
  pipes: ({ stdout }) => pipeline(Readable.from(lines()), stdout),
  async logs({ signal }) {
    for (; !signal.aborted; await tick()) console.log("line");
  },
  ticks({ stdout, signal }) {
    setInterval(() => stdout.write("line\n"), 1);
    return sleep(600_000, undefined, { signal });
  },
  async cat({ stdin, stdout }) {
    await pipeline(stdin, stdout);
    console.log("logged");
    await pipeline(createReadStream("/dev/null"), stdout);
    stdout.write(`tty: ${!!stdout.isTTY}\n`);
  },
};

const commands = Object.entries(handlers).map(([name, run]) => [name, guarded.command({ run: (_, c) => run(c) })]);
const bare = tool.command({ run: (_, { stderr }) => stderr.write("ready\n") && forever() });

const greet = tool.command({ input: { who: required(pString) }, run: ({ who }) => console.log(`hello ${who}`) });
const late = {
  load: async () => ({ default: tool.group({ commands: { greet: { load: async () => ({ default: greet }) } } }) }),
};

tool
  .program({ name: "t", commands: { ...Object.fromEntries(commands), bare, late }, external: true, ask: prompts() })
  .start();
