// The time of one call of a tool, beside a server that is written by hand on the protocol's package.

import { spawnSync } from "node:child_process";
import { type Reading, ratio } from "../harness/figures.js";
import { written } from "../harness/project.js";
import { timeOf } from "../report/format.js";
import { atMost } from "../report/targets.js";
import type { Context, Result } from "./scenario.js";

const CALLS = 1000;

/** Both servers have `size` tools with these four keys, and check a call's arguments. */
const ours = (size: number): string => `
  import { arg, flag, option, options, pEnum, pInt, pString } from "argriffle";
  import { app } from "argriffle/app";
  import { mcpServer } from "argriffle/mcp";
  const tool = app({ verbose: flag() });
  const commands = {};
  for (let i = 0; i < ${size}; i++)
    commands["tool" + i] = tool.command({
      effect: "read",
      input: { to: arg(pString), port: option(pInt, { default: 22 }), tags: options(pEnum(["a", "b"])) },
      run: (input, { options }) => ({ ...options, ...input }),
    });
  await tool.program({ name: "bench", commands, mcp: mcpServer() }).start();`;

const byHand = (size: number): string => `
  import { McpServer } from "@modelcontextprotocol/server";
  import { serveStdio } from "@modelcontextprotocol/server/stdio";
  import { z } from "zod";
  serveStdio(() => {
    const server = new McpServer({ name: "bench", version: "1" });
    for (let i = 0; i < ${size}; i++) {
      const inputSchema = z.strictObject({
        verbose: z.boolean().default(false),
        to: z.string(),
        port: z.int().default(22),
        tags: z.array(z.enum(["a", "b"])).default([]),
      });
      server.registerTool("tool" + i, { inputSchema }, (input) => ({
        content: [{ type: "text", text: JSON.stringify(input) }],
        structuredContent: input,
      }));
    }
    return server;
  });`;

/** The official client calls one tool again and again, and prints the mean time of a call once it has warmed up. */
const CLIENT = `
  import { deepStrictEqual } from "node:assert";
  import { Client } from "@modelcontextprotocol/client";
  import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
  const client = new Client({ name: "bench", version: "1" });
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [process.argv[2], "--mcp"] }));
  let start, answer;
  for (let i = -${CALLS}; i < ${CALLS}; i++) {
    if (i === 0) start = performance.now();
    answer = await client.callTool({ name: "tool0", arguments: { verbose: true, to: "main", tags: ["a", "b"] } });
  }
  console.log((performance.now() - start) / ${CALLS});
  deepStrictEqual(answer.structuredContent, { verbose: true, to: "main", port: 22, tags: ["a", "b"] });
  await client.close();`;

function caller(server: string): () => Reading {
  const client = written("agents/client.mjs", CLIENT);
  return () => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [client, server], { encoding: "utf8" });
    if (status !== 0) throw new Error(stderr.slice(0, 2000));
    return { ms: Number(stdout) };
  };
}

export function agents({ rounds, measure }: Context): Result {
  const rows = [1, 200].map((size) => {
    const [served, peer] = measure(
      Object.entries({ ours, byHand }).map(([name, source]) => ({
        label: `${name}, ${size}`,
        rounds: 2 * rounds,
        once: caller(written(`agents/${name}-${size}.mjs`, source(size))),
      })),
    );
    const title = size === 1 ? "1 tool" : `${size} tools`;
    return [title, timeOf(served), timeOf(peer), ...atMost(ratio(served, peer), 1.5)];
  });
  return { table: [["One call", "`mcpServer()`", "By hand, with zod", "Ratio", "Target"], ...rows] };
}
