// `mcpServer`, which looks for `--mcp`. Only a line that has it loads the rest of this folder.

import type { Server } from "../app/server.js";
import { Passes } from "../run/passes.js";
import { mayBeForShell, namesBuiltin } from "../words/builtins.js";
import { findHosted } from "../words/hosted.js";

/**
 * For the setting `mcp` of a program. It adds `--mcp`, which serves each command that declares an `effect` as a tool of
 * the Model Context Protocol, over stdio. That needs the package `@modelcontextprotocol/server`.
 */
export function mcpServer(): { readonly kind: "mcp" } {
  const server: Server = {
    kind: "mcp",
    async serve(root, request, host) {
      const { program, argv, settings } = request;
      if (!argv.some((word) => namesBuiltin(word, settings, "mcp")) || mayBeForShell(argv, settings)) return undefined;
      const find = (): number | undefined => findHosted(program.plan, argv, settings, "mcp");
      const index = await new Passes().settled(find, () => true);
      if (index === undefined || argv[index].includes("=")) return undefined;
      const { serve } = await import("./server.js");
      return { status: await serve(root, { ...request, argv: argv.toSpliced(index, 1) }, host) };
    },
  };
  return server;
}
