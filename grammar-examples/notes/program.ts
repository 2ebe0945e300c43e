// The table of commands, and the settings.
import { findConfig } from "argriffle/files";
import { mcpServer } from "argriffle/mcp";
import { append, create, init, move, remove } from "./commands/change.js";
import { list, search, show } from "./commands/read.js";
import { tag } from "./commands/tag.js";
import { tool } from "./tool.js";

export const program = tool.program({
  name: "notes",
  version: "1.0.0",
  description: "Keep Markdown notes in a folder.",
  commands: {
    init,
    new: create,
    append,
    move,
    remove,
    list,
    show,
    search,
    tag,
    export: { help: "Join notes into one document", effect: "read", load: () => import("./commands/export.js") },
    links: { help: "Find broken links in Markdown files", effect: "read", load: () => import("./plugin/index.js") },
  },
  envPrefix: "NOTES",
  config: [findConfig("notes")],
  mcp: mcpServer(),
  errors: ({ given }) => (given("--json") ? "json" : "text"),
});
