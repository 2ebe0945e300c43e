import { basename } from "node:path";
import { run } from "argriffle";
import { splitArgs } from "argriffle/config";
import { compiled } from "./project.js";

/** Loads a user's module and tries its lines, or else `words`. Throws an error that says what is wrong with them. */
export async function ownGrammar(path, words) {
  const module = compiled(path, "own");
  const { grammar, settings, lines: listed } = await import(module);
  if (!grammar) throw new Error(`${path} does not export \`grammar\``);
  const given = words.length ? [words] : listed;
  if (!Array.isArray(given) || !given.length) {
    throw new Error(`${path} does not export \`lines\`; export an array of them, or give one line after --`);
  }
  const lines = given.map((line) => (typeof line === "string" ? splitArgs(line) : line));
  for (const line of lines) {
    const result = run(grammar, line, settings);
    if (result.kind !== "success") throw new Error(`the line "${line.join(" ")}" gives no value:\n${result.text}`);
  }
  return { module, lines, name: basename(path) };
}
