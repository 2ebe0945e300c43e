import { readdirSync } from "node:fs";

const folder = new URL("../../grammar-examples/", import.meta.url);
const programs = readdirSync(folder).filter((file) => file.endsWith(".ts") && file !== "run.ts");
const modules = await Promise.all(
  programs.map(async (file) => ({ name: file.slice(0, -3), ...(await import(new URL(file, folder).href)) })),
);

/** The name, grammar and settings of each example program. */
export const examples = modules.filter(({ grammar }) => grammar);
