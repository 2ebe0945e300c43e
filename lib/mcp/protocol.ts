// All that uses the protocol's package. Its high-level server would check the arguments itself, so this uses the low one.

import { typed } from "../grammar/grammar.js";
import { closest } from "../words/spelling.js";
import type { Answer } from "./answer.js";
import type { Channel } from "./redirect.js";
import { SAYS } from "./sentences.js";
import { listingOf, type Served, type Tool } from "./tools.js";

type Protocol = typeof import("@modelcontextprotocol/server") & typeof import("@modelcontextprotocol/server/stdio");

/** What a client is offered. */
interface Service extends Pick<Served, "settings" | "log"> {
  readonly name: string;
  readonly tools: ReadonlyMap<string, Tool>;
  call(tool: Tool, data: object, signal: AbortSignal): Promise<Answer>;
}

/** There is none if the package is not installed. */
export async function loadProtocol(): Promise<Protocol | undefined> {
  try {
    return {
      ...(await import("@modelcontextprotocol/server")),
      ...(await import("@modelcontextprotocol/server/stdio")),
    };
  } catch (error) {
    if (/@modelcontextprotocol\/server['"]/.test(Object(error).message)) return undefined;
    throw error;
  }
}

/** Answers requests until the input ends, the output breaks or `signal` is aborted. */
export function listen(
  protocol: Protocol,
  { input, output }: Channel,
  service: Service,
  signal: AbortSignal,
): Promise<void> {
  return new Promise((resolve) => {
    const transport = new protocol.StdioServerTransport(input, output);
    const onerror = (error: Error): void => service.log(error.message);
    const connection = protocol.serveStdio(() => serverFor(protocol, service), { transport, onerror });
    const { onclose } = transport;
    transport.onclose = () => resolve(onclose?.());
    signal.addEventListener("abort", () => connection.close());
  });
}

function serverFor({ Server, ProtocolError, ProtocolErrorCode }: Protocol, { name, settings, tools, call }: Service) {
  const { version = "0.0.0", description } = settings;
  const server = new Server(
    { name, version },
    { capabilities: { tools: {} }, ...(description && { instructions: description }) },
  );
  server.setRequestHandler("tools/list", () => typed({ tools: [...tools.values()].map(listingOf) }));
  server.setRequestHandler("tools/call", async ({ params }, { mcpReq }) => {
    const tool = tools.get(params.name);
    if (tool) return { ...(await call(tool, params.arguments ?? {}, mcpReq.signal)) };
    const [meant] = closest(params.name, [...tools.keys()], String);
    throw new ProtocolError(ProtocolErrorCode.InvalidParams, SAYS.unknownTool(params.name, meant?.candidate));
  });
  return server;
}
