// `argriffle/mcp`: an application's commands as tools for agents.

export { mcpServer } from "./mcp/setting.js";
