// What the server says: to its client, and on stderr to whoever started it.

import { either } from "../render/catalogue/entry.js";

const TYPES: Record<string, string> = {
  string: "a string",
  integer: "an integer",
  number: "a number",
  boolean: "a boolean",
  array: "an array",
  object: "an object",
};

const orElse = (meant: string | undefined): string => (meant ? `; did you mean ${meant}?` : "");

export const SAYS = {
  notInstalled:
    "--mcp needs the package @modelcontextprotocol/server; add it with: npm install @modelcontextprotocol/server",
  noTools: "no command is served: one needs an effect, and must not be hidden",
  leftOut: (words: readonly string[], why: string): string => `the command ${words.join(" ")} is not served: ${why}`,
  longName: (limit: number): string => `a tool's name has at most ${limit} characters`,
  recursive: "its input may nest without end",
  innerCommands: "its input has commands of its own, which a group would serve",
  sharedKey: "two alternatives of its input have one key: put each in a record",
  unlisted: "the keys of its input cannot be listed, as with a chain whose head has no choices",

  unknownTool: (name: string, meant: string | undefined): string => `unknown tool ${name}${orElse(meant)}`,
  notListed: (choices: readonly string[], meant: string | undefined): string =>
    `expected ${either(choices)}${orElse(meant)}`,
  wrongType: (expected: readonly string[], actual: string): string =>
    `expected ${either(expected.map((type) => TYPES[type])) || "no value"}, not ${TYPES[actual] ?? actual}`,
  wrongLength: (length: number): string => `expected an array of ${length} items`,
  inexact: "a JSON number of this size may have lost digits; give it as a string",
  ofServer: (name: string): string => `${name} (in the server's environment or config)`,
  inEachItem: (key: string): string => `in each item of ${key}`,
  notForCalls: "a call cannot give this",
  otherCommand: "the options beside --mcp leave no way to name this command",

  failed: (status: number): string => `failed with status ${status}`,
  notJson: (cause: string): string => `the command ran, but its result cannot be written as JSON: ${cause}`,
  cut: (more: number): string => `[cut here: ${more} more characters]`,
};
