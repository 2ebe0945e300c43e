import { object } from "@optique/core/constructs";
import { multiple, optional } from "@optique/core/modifiers";
import { parse } from "@optique/core/parser";
import { option } from "@optique/core/primitives";
import { choice, integer, string } from "@optique/core/valueparser";
import { personOf, table } from "./records.js";

function valueIn(result) {
  if (!result.success) throw new Error(JSON.stringify(result.error));
  return result.value;
}

// Flat, like the other peers: `or` and a nested `object` would be closer to our grammar, and more work for Optique.
export function person() {
  const parser = object({
    name: optional(option("-n", "--name", string())),
    agda: option("-a", "--agda"),
    elm: option("-e", "--elm"),
    ints: multiple(option("-i", "--ints", integer({ min: 0 }))),
    city: optional(option("-c", "--city", string())),
    street: optional(option("-s", "--street", string())),
    port: option("-p", "--port", integer({ min: 0 })),
    verbose: option("-v", "--verbose"),
    fast: option("-f", "--fast"),
    quiet: option("-q", "--quiet"),
    one: option("-o", "--one"),
    two: option("-t", "--two"),
    debug: optional(option("-d", "--debug", choice(["true", "false"]))),
  });
  return { parse: (argv) => parse(parser, argv), record: (result) => personOf(valueIn(result)) };
}

export function wide(names) {
  const parser = object(table(names, (name) => optional(option(`--${name}`, string()))));
  return { parse: (argv) => parse(parser, argv), record: (result) => ({ ...valueIn(result) }) };
}
