import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { bareEnv } from "../support/programs.js";

/** Bundles a module, by its path from here, into the working folder. */
export function bundled(path, outfile) {
  buildSync({
    entryPoints: [fileURLToPath(new URL(path, import.meta.url))],
    outfile: resolve(outfile),
    format: "esm",
    bundle: true,
    platform: "node",
    banner: { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' },
    logLevel: "error",
  });
}

/** Starts a server, and connects the official client to it. */
export async function connected(words, env = {}, options = {}) {
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: words,
    env: bareEnv(env),
    stderr: "pipe",
  });
  const client = new Client({ name: "spec", version: "1" }, options);
  const errors = [];
  let stderr = "";
  transport.stderr.on("data", (text) => (stderr += text));
  client.onerror = (error) => errors.push(error);
  await client.connect(transport);
  const tools = Object.fromEntries((await client.listTools()).tools.map((tool) => [tool.name, tool]));
  const call = (name, data = {}, more?) => client.callTool({ name, arguments: data }, more);
  return {
    client,
    tools,
    call,
    /** What the client could not make sense of. */
    errors,
    stderr: () => stderr,
    async logs(text) {
      while (!stderr.includes(text)) await new Promise((done) => transport.stderr.once("data", done));
    },
    async result(name, data?) {
      const answer = await call(name, data);
      expect(answer.isError, textsOf(answer).join("\n")).to.not.equal(true);
      return answer.structuredContent;
    },
    async error(name, data?) {
      const answer = await call(name, data);
      expect(answer.isError, textsOf(answer).join("\n")).to.equal(true);
      return textsOf(answer).at(-1);
    },
  };
}

export const textsOf = ({ content }) => content.map(({ text }) => text);

export type Server = Awaited<ReturnType<typeof connected>>;
