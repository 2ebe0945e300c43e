import { Command } from "commander";
import { cosmiconfigSync } from "cosmiconfig";

const { config } = cosmiconfigSync("riff", { searchStrategy: "global" }).search(FOLDER);
const program = new Command()
  .option("--name <name>")
  .option("--port <port>")
  .option("-v, --verbose")
  .option("--color <color>");
const all = { ...config, ...program.parse().opts() };
export const values = all.color === "blue" && all;
